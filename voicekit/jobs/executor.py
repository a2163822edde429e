"""Running a pure function over tasks: in this process, on this machine's cores, or on a cluster.

Results come in the order of the tasks, and only a few are ever waiting, so the outcome and the
caller's memory are the same however the work is spread.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from voicekit.errors import VoicekitError

Task = TypeVar("Task")
Result = TypeVar("Result")

LOOK_AHEAD = 3
"""How many tasks for each worker may be begun before the oldest result is taken."""
RESUME = "run the command again to go on from what was finished"


class WorkerError(VoicekitError):
    """Workers keep dying, or cannot be reached."""

    def __init__(self, message: str, task: int | None = None) -> None:
        super().__init__(message)
        self.task = task
        """The number of the task that they die of, if that is known."""


class Executor:
    """Works in the calling process. Subclasses spread the work."""

    def map(self, function: Callable[[Task], Result], tasks: Sequence[Task]) -> Iterator[Result]:
        return map(function, tasks)

    def preload(self, function: Callable[[], object]) -> None:
        """Call `function` now, if workers would inherit what it loads and so be spared that."""

    def run_in_background(self, function: Callable[[], Result]) -> Callable[[], Result]:
        """Begin one task beside the others. What is returned waits for its result."""
        return function

    def close(self) -> None:
        """Stop all work at once."""

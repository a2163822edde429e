"""Running a pure function over tasks: in this process, on this machine's cores, or on a cluster.

Results come in the order of the tasks, and only a few are ever waiting, so the outcome and the
caller's memory are the same however the work is spread.
"""

import multiprocessing
import operator
import os
import signal
import sys
import threading
import traceback
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

from voicekit.errors import SettingError, VoicekitError

Task = TypeVar("Task")
Result = TypeVar("Result")

LOOK_AHEAD = 3
"""How many tasks for each worker may be begun before the oldest result is taken."""
CONNECT_SECONDS = 10
_RESUME = "run the command again to go on from what was finished"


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

    def aside(self, function: Callable[[], Result]) -> Callable[[], Result]:
        """Begin one task beside the others. What is returned waits for its result."""
        return function

    def close(self) -> None:
        """Stop all work at once."""


@contextmanager
def _deferring_ctrl_c() -> Iterator[None]:
    """A new worker inherits this, so Ctrl-C cannot reach it before it is ready to ignore it."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(pipe: Connection) -> None:
    """A worker's life. Ctrl-C is for the parent to handle, and the parent's death ends it too."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
        os._exit(1)

    threading.Thread(target=follow_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            function, task = pipe.recv()
            try:
                reply: tuple[Exception | None, object] = (None, function(task))
            except Exception as error:
                error.add_note(traceback.format_exc())
                reply = (error, None)
            pipe.send(reply)


class Processes(Executor):
    """Worker processes with a pipe each.

    The standard library's pools share one queue, which hangs for good if a worker is killed while
    writing to it. Here a death costs only that worker's task, which is tried once more.
    """

    def __init__(self, jobs: int) -> None:
        self._jobs = jobs
        self._forks = sys.platform == "linux"
        self._workers: dict[Connection, BaseProcess] = {}
        self._aside: set[Connection] = set()

    def preload(self, function: Callable[[], object]) -> None:
        if self._forks:
            function()

    def aside(self, function: Callable[[], Result]) -> Callable[[], Result]:
        self._aside.add(pipe := self._start())
        pipe.send((operator.call, function))

        def result() -> Result:
            with suppress(EOFError, OSError), closing(pipe):
                error, value = pipe.recv()
                if not error:
                    return value  # type: ignore[no-any-return]
            return function()

        return result

    def _start(self) -> Connection:
        context: Any = multiprocessing.get_context("fork" if self._forks else "spawn")
        ours, theirs = context.Pipe()
        self._workers[ours] = context.Process(target=_serve, args=(theirs,), daemon=True)
        with _deferring_ctrl_c():
            self._workers[ours].start()
        theirs.close()
        return ours  # type: ignore[no-any-return]

    def _stop(self, pipe: Connection) -> None:
        worker = self._workers.pop(pipe)
        if worker.pid is not None:
            worker.kill()
            worker.join()
        pipe.close()

    def map(self, function: Callable[[Task], Result], tasks: Sequence[Task]) -> Iterator[Result]:
        waiting, idle = deque(range(len(tasks))), list(self._workers.keys() - self._aside)
        idle += [self._start() for _ in range(min(self._jobs, len(tasks)) - len(idle))]
        busy: dict[Connection, int] = {}
        done: dict[int, Result] = {}
        retried: set[int] = set()

        def hand_out(limit: int) -> None:
            while idle and waiting and waiting[0] < limit:
                pipe = idle.pop()
                busy[pipe] = waiting.popleft()
                with suppress(OSError):  # a dead worker is noticed on reading
                    pipe.send((function, tasks[busy[pipe]]))

        def collect(timeout: float | None) -> None:
            ready = wait(busy, timeout)
            for pipe in [pipe for pipe in busy if pipe in ready]:
                index = busy.pop(pipe)
                try:
                    error, done[index] = pipe.recv()
                except (EOFError, OSError):
                    self._stop(pipe)
                    if index in retried:
                        cause = "workers keep dying, perhaps for lack of memory; lower --jobs"
                        raise WorkerError(f"{cause}, and {_RESUME}", index) from None
                    retried.add(index)
                    waiting.appendleft(index)
                    error, pipe = None, self._start()
                idle.append(pipe)
                if error:
                    raise error

        try:
            for index in range(len(tasks)):
                limit = index + LOOK_AHEAD * self._jobs
                collect(0)
                hand_out(limit)
                while index not in done:
                    collect(None)
                    hand_out(limit)
                yield done.pop(index)
        finally:
            for pipe in busy.keys() & self._workers.keys():  # their answers are no longer wanted
                self._stop(pipe)

    def close(self) -> None:
        for pipe in list(self._workers):
            self._stop(pipe)


class Cluster(Executor):
    """A Dask cluster whose workers see the corpus and the output under the same paths."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
            from distributed.comm.addressing import resolve_address
        except ImportError:
            remedy = "install voicekit's extra `cluster`, or pip install 'dask[distributed]'"
            raise SettingError(f"--scheduler needs Dask; {remedy}") from None
        connect: Any = Client
        try:
            resolve_address(address)  # a client with a malformed one cannot be closed
            self._client = connect(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError) as error:
            raise WorkerError(f"no Dask scheduler answers at {address}: {error}") from None
        try:
            self._client.wait_for_workers(1, timeout=6 * CONNECT_SECONDS)
        except TimeoutError:
            self.close()
            raise WorkerError(f"the Dask scheduler at {address} has no workers") from None

    def map(self, function: Callable[[Task], Result], tasks: Sequence[Task]) -> Iterator[Result]:
        from concurrent.futures import CancelledError
        from functools import partial

        from distributed import KilledWorker
        from distributed.comm.core import CommClosedError

        futures: deque[Any] = deque()
        try:
            limit = LOOK_AHEAD * max(sum(self._client.nthreads().values()), 1)
            for task in tasks:
                # Inside a partial, Dask does not search the task for keys and nested calls.
                futures.append(self._client.submit(partial(function, task), pure=False))
                if len(futures) >= limit:
                    yield futures.popleft().result()
            while futures:
                yield futures.popleft().result()
        except Exception as error:
            lost = isinstance(error, KilledWorker | CancelledError | CommClosedError)
            if lost or self._client.status != "running":
                cause = " ".join(str(error).split())
                raise WorkerError(f"the cluster lost a task ({cause}); {_RESUME}") from None
            raise

    def aside(self, function: Callable[[], Result]) -> Callable[[], Result]:
        return lambda: next(self.map(operator.call, [function]))

    def close(self) -> None:
        self._client.close()


def open_executor(jobs: int | None = None, scheduler: str | None = None) -> Executor:
    """The cluster at `scheduler`, else `jobs` processes: by default one for each core."""
    if scheduler:
        return Cluster(scheduler)
    if jobs is None:
        jobs = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    alone = jobs == 1 or multiprocessing.current_process().daemon
    return Executor() if alone else Processes(jobs)

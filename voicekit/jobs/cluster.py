"""Spreading tasks over a Dask cluster."""

import operator
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from voicekit.errors import SettingError
from voicekit.jobs.executor import LOOK_AHEAD, RESUME, Executor, Result, Task, WorkerError

CONNECT_SECONDS = 10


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
                raise WorkerError(f"the cluster lost a task ({cause}); {RESUME}") from None
            raise

    def run_in_background(self, function: Callable[[], Result]) -> Callable[[], Result]:
        return lambda: next(self.map(operator.call, [function]))

    def close(self) -> None:
        self._client.close()

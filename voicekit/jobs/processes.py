"""Spreading tasks over this machine's cores."""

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
from itertools import islice
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any

from voicekit.jobs.executor import LOOK_AHEAD, RESUME, Executor, Result, Task, WorkerError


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
        self._background: set[Connection] = set()

    def preload(self, function: Callable[[], object]) -> None:
        if self._forks:
            function()

    def run_in_background(self, function: Callable[[], Result]) -> Callable[[], Result]:
        self._background.add(pipe := self._start())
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

    def _working(self) -> list[Connection]:
        return [pipe for pipe in self._workers if pipe not in self._background]

    def _stop(self, pipe: Connection) -> None:
        worker = self._workers.pop(pipe)
        if worker.pid is not None:
            worker.kill()
            worker.join()
        pipe.close()

    def map(self, function: Callable[[Task], Result], tasks: Sequence[Task]) -> Iterator[Result]:
        waiting, idle = deque(range(len(tasks))), self._working()
        idle += [self._start() for _ in range(min(self._jobs, len(tasks)) - len(idle))]
        busy: dict[Connection, int] = {}
        done: dict[int, Result] = {}
        retried: set[int] = set()

        def hand_out(limit: int) -> None:
            while idle and waiting and waiting[0] < limit:
                pipe = idle.pop()
                # Stages cut a corpus alike, so a worker that keeps to every nth task meets the
                # same texts again, and has their words derived already.
                seat, near = self._working().index(pipe), islice(waiting, self._jobs)
                own = (index for index in near if index % self._jobs == seat and index < limit)
                busy[pipe] = next(own, waiting[0])
                waiting.remove(busy[pipe])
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
                        raise WorkerError(f"{cause}, and {RESUME}", index) from None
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

"""Choosing where work is done."""

import multiprocessing
import os
import sys

from voicekit.jobs.cluster import Cluster
from voicekit.jobs.executor import Executor
from voicekit.jobs.processes import Processes


def open_executor(jobs: int | None = None, scheduler: str | None = None) -> Executor:
    """The cluster at `scheduler`, else `jobs` processes: by default one for each core."""
    if scheduler:
        return Cluster(scheduler)
    if jobs is None:
        jobs = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    alone = jobs == 1 or multiprocessing.current_process().daemon
    return Executor() if alone else Processes(jobs)

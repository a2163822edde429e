"""Running batches of work on cores or a cluster, with progress."""

from voicekit.jobs.choice import open_executor
from voicekit.jobs.executor import Executor, WorkerError
from voicekit.jobs.progress import Progress, no_progress, progress_bar

__all__ = ["Executor", "Progress", "WorkerError", "no_progress", "open_executor", "progress_bar"]

"""Showing how far a stage of work has come."""

import sys
from collections.abc import Callable, Iterable, Iterator
from typing import Any

Progress = Callable[[Iterator[Any], int, str], Iterable[Any]]
"""Wraps the results of one stage, given their number and the stage's title."""


def no_progress(results: Iterator[Any], total: int, title: str) -> Iterable[Any]:
    return results


def progress_bar(results: Iterator[Any], total: int, title: str) -> Iterable[Any]:
    """A bar on standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        return results
    from tqdm import tqdm

    tqdm.monitor_interval = 0  # its thread would be running when workers are forked
    layout = "{desc:<24}{percentage:3.0f}% |{bar}| {remaining} left"
    return tqdm(results, title, total, leave=False, bar_format=layout)

"""Listing the files of a corpus, without those that are no part of it."""

import os
from collections.abc import Iterator
from pathlib import Path

from voicekit.errors import InputError
from voicekit.output.names import OUTPUT_FOLDERS, STATE_FOLDER

PROMPT_LISTS = ("utts.data", "etc/txt.done.data", "txt.done.data", "etc/utts.data")


def prompt_list(folder: Path) -> Path | None:
    return next((folder / name for name in PROMPT_LISTS if (folder / name).is_file()), None)


def _is_output(folder: Path) -> bool:
    # The hidden folder is easily lost in a copy, so the visible files count too.
    both = ("utterances.tsv", "aligned.mlf")
    return (folder / STATE_FOLDER).is_dir() or all((folder / name).is_file() for name in both)


def walk(folder: Path, lists: bool = True) -> Iterator[Path | InputError]:
    """Every file in a fixed order, and an error for each folder that cannot be listed.

    With `lists`, a folder that has a prompt list gives only that.
    """
    return _walk(folder, lists, frozenset())


def _walk(folder: Path, lists: bool, above: frozenset[Path]) -> Iterator[Path | InputError]:
    try:
        if (real := folder.resolve()) in above:  # a link back up
            return
        is_output = _is_output(folder)
        if is_output and above:
            return
        if lists and (prompts := prompt_list(folder)):
            yield prompts
            return
        with os.scandir(folder) as listing:
            entries = sorted(listing, key=lambda entry: entry.name)
    except OSError as error:
        yield InputError(folder, f"cannot be read: {error.strerror}")
        return
    for entry in entries:
        if entry.name.startswith(".") or entry.name == "__MACOSX":
            continue
        if not os.path.isdir(entry):  # noqa: PTH112 (false, not an error, for a broken link)
            yield folder / entry.name
        elif not (is_output and entry.name in OUTPUT_FOLDERS):
            yield from _walk(folder / entry.name, lists, above | {real})

"""Listing the files of a corpus, without those that are no part of it."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from voicekit.errors import InputError
from voicekit.output import OutputFolder
from voicekit.output.names import OUTPUT_FOLDERS, STATE_FOLDER, VOICE_MARKER

# In order of preference.
VIDEO_SUFFIXES = (".mov", ".m4v", ".mkv", ".avi", ".wmv", ".3gp", ".mts", ".m2ts")
AUDIO_SUFFIXES = (
    *(".wav", ".flac", ".sph", ".nist", ".aiff", ".aif", ".aifc", ".au", ".caf", ".w64", ".rf64"),
    *(".ogg", ".oga", ".opus", ".mp3", ".m4a", ".aac", ".wma", ".amr", ".webm", ".mp4", ".m4b"),
    *(".mka", *VIDEO_SUFFIXES),
)
PROMPT_LISTS = ("utts.data", "etc/txt.done.data", "txt.done.data", "etc/utts.data")
_RUN_TABLES = {"utterances.tsv", "aligned.mlf"}
_RUN_FILES = {"check.tsv", "intervals.tsv", "variants.tsv", "scores.tsv", "run.json"}
_RUN_FILES |= {"missing_diphones.tsv", "unexplained.tsv", *_RUN_TABLES}


class Exported(NamedTuple):
    """A folder whose recordings voicekit wrote, and which would double the corpus."""

    folder: Path


Found = Path | InputError | Exported


def prompt_list(folder: Path) -> Path | None:
    return next((folder / name for name in PROMPT_LISTS if (folder / name).is_file()), None)


def walk(folder: Path, lists: bool = True) -> Iterator[Found]:
    """Every file in a fixed order, and an error for each folder that cannot be listed.

    With `lists`, a folder that has a prompt list gives only that.
    """
    return _walk(folder, lists, frozenset())


def _walk(folder: Path, lists: bool, above: frozenset[tuple[int, int]]) -> Iterator[Found]:
    try:
        status = folder.stat()
        if (identity := (status.st_dev, status.st_ino)) in above:  # a link back up
            return
        with os.scandir(folder) as listing:
            entries = {entry.name: _is_folder(entry) for entry in listing}
        may_have_list = lists and not entries.keys().isdisjoint(("etc", *PROMPT_LISTS))
        prompts = prompt_list(folder) if may_have_list else None
    except OSError as error:
        yield InputError(folder, f"cannot be read: {error.strerror}")
        return
    if VOICE_MARKER in entries:
        return
    # The hidden folder is easily lost in a copy, so the visible files count too.
    is_output = STATE_FOLDER in entries or entries.keys() >= _RUN_TABLES
    ignored = {"__MACOSX", *((*OUTPUT_FOLDERS, *_RUN_FILES) if is_output else ())}

    def inside(lists: bool) -> Iterator[Found]:
        for name in sorted(entries.keys() - ignored):
            if name.startswith("."):
                continue
            if entries[name]:
                yield from _walk(folder / name, lists, above | {identity})
            else:
                yield folder / name

    if is_output and above:  # it is part of the corpus only if the labels lie among the recordings
        files = (item for item in inside(False) if isinstance(item, Path))
        sound = next((file for file in files if file.suffix.lower() in AUDIO_SUFFIXES), None)
        if sound is None:
            return
        if not prompts and _is_written_by_voicekit(sound, folder):
            yield Exported(folder)
            return
    yield from [prompts] if prompts else inside(lists)


def _is_folder(entry: os.DirEntry[str]) -> bool:
    try:
        return entry.is_dir()
    except OSError:  # a link that leads to itself
        return False


def _is_written_by_voicekit(file: Path, folder: Path) -> bool:
    try:
        return OutputFolder(folder).read_only().is_untouched(file.relative_to(folder).as_posix())
    except InputError:
        return False

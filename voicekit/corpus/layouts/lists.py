"""Pairing the entries of a list with recordings, in the same way for every kind of list."""

import os
from collections.abc import Iterable, Iterator
from math import isinf
from pathlib import Path
from typing import NamedTuple

from voicekit.corpus import tiers, transcript
from voicekit.corpus.listing import (
    NO_RECORDING,
    SOUND_FOLDER,
    Listing,
    top_folder,
    with_twins,
    without_sound_suffix,
)
from voicekit.corpus.speakers import speaker_name
from voicekit.corpus.utterance import Span, Utterance
from voicekit.errors import InputError


class Entry(NamedTuple):
    """One line of a list."""

    line: int
    audio: str = ""
    """The recording's name or path, as it is written."""
    text: str = ""
    speaker: str | None = None
    """None leaves it to the folders."""
    id: str = ""
    """If it does not come from the recording's name."""
    times: tuple[float, float] | None = None
    """If it is only part of the recording. An infinite end is that of the recording."""
    fault: InputError | None = None


class Listed(NamedTuple):
    layout: str
    entries: Iterable[Entry]


def utterances_of(listing: Listing, path: Path, entries: Iterable[Entry]) -> list[Utterance]:
    """Without entries whose recording already has a transcript from elsewhere."""
    home = listing.name(path.parent)
    by_recording: dict[str | Path, list[Entry]] = {}
    found, taken = [], 0
    for entry in entries:
        if not entry.audio or not (place := listing.locate(entry.audio, home)):
            found.append(_unpaired(entry, path))
        elif place in listing.recordings or (
            isinstance(place, Path) and place not in listing.outside
        ):
            by_recording.setdefault(place, []).append(entry)
        else:
            taken += 1
    if taken and not by_recording:
        listing.unused.append(path)
        return []
    if taken:
        listing.remarks.append(f"{path}: {taken} not used, as their recordings have other texts.")
    outside = [place for place in by_recording if isinstance(place, Path)]
    listing.outside.update(outside)
    common = os.path.commonpath([place.parent for place in outside]) if outside else ""
    for place, own in by_recording.items():
        if isinstance(place, Path):
            name, sounds = without_sound_suffix(place.relative_to(common).as_posix()), [place]
        else:
            name, sounds = _short(place, home), listing.recordings.pop(place)
            if sounds[1:]:  # a list that gives the suffix has chosen between them
                suffix = Path(own[0].audio).suffix
                sounds = [sound for sound in sounds if sound.suffix == suffix] or sounds
        recording = Utterance(own[0].id or name, _speaker(own[0], home, name), sounds[0], path)
        found += with_twins(list(_said(recording, path, own)), recording.id, sounds)
    return found


def _short(name: str, home: str) -> str:
    """A recording's name from its list, and without a folder such as `wavs/`."""
    name = name.removeprefix(f"{home}/")
    folder, slash, rest = name.partition("/")
    return rest if slash and SOUND_FOLDER.fullmatch(folder) else name


def _speaker(entry: Entry, home: str, name: str) -> str:
    if entry.speaker is not None:
        return speaker_name(entry.speaker)
    return home.partition("/")[0] or top_folder(name)


def _unpaired(entry: Entry, path: Path) -> Utterance:
    written = without_sound_suffix(entry.audio.replace("\\", "/").rpartition("/")[2])
    if entry.fault:
        return Utterance(entry.id or f"{path.name} line {entry.line}", problem=str(entry.fault))
    name = entry.id or written or f"{path.name} line {entry.line}"
    problem = NO_RECORDING if name == entry.audio else f"{path}: there is no file '{entry.audio}'"
    return Utterance(name, transcript=path, text=" ".join(entry.text.split()), problem=problem)


def _said(recording: Utterance, path: Path, entries: list[Entry]) -> Iterator[Utterance]:
    """One text for the whole recording, or else stretches of it, perhaps of several speakers."""
    good: list[Entry] = []
    for entry in entries:
        try:
            if entry.fault:
                raise entry.fault
            if good and not (entry.times and good[0].times):
                cause = f"'{entry.audio}' is already on line {good[0].line}; give it one text"
                raise InputError(path, cause, entry.line)
            good.append(entry._replace(text=transcript.check_text(entry.text, path, entry.line)))
        except InputError as error:
            name = f"{recording.id} line {entry.line}" if entries[1:] else recording.id
            yield recording._replace(id=name, problem=str(error))
    if good and not good[0].times:
        yield recording._replace(text=good[0].text)
    elif good:
        said = ((e.speaker or "", _span(recording, *e.times, e.text)) for e in good if e.times)
        try:
            yield from tiers.by_speaker(recording, tiers.grouped(said), None)
        except InputError as error:
            yield recording._replace(problem=str(error))


def _span(recording: Utterance, start: float, end: float, text: str) -> Span:
    if isinf(end) and recording.audio:
        from voicekit.corpus.audio import probe

        end = probe(recording.audio).seconds
    return Span(start, end, text)

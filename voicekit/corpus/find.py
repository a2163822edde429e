"""Trying each layout on a folder, so that every file found is accounted for."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from voicekit.corpus.layouts import (
    beside,
    common_voice,
    festival,
    folders,
    kaldi,
    librispeech,
    libritts,
    nemo,
    openslr,
    tables,
)
from voicekit.corpus.layouts.lists import utterances_of
from voicekit.corpus.listing import NO_RECORDING, NO_TRANSCRIPT, Listing, top_folder, with_twins
from voicekit.corpus.matching import distinct, with_near_matches
from voicekit.corpus.utterance import Utterance
from voicekit.errors import InputError
from voicekit.files import StrPath
from voicekit.phrases import first_few

# A recording goes to the first layout that has a text for it.
PAIRED_BY_NAME = (beside.find, libritts.find, folders.find)
LISTS = (
    *((each.NAME, each.read) for each in (kaldi, librispeech, common_voice, openslr, tables, nemo)),
    (tables.OTHER_NAME, tables.read),
)
_PAPERWORK = re.compile(
    r"(?:.*/)?(?:(?:read_?me|licen[cs]e|copying|notice|changelog)[^/]*"
    r"|(?:speakers|speaker-info|chapters|books|update|about|note|log)\.(?:txt|tsv))",
    re.I,
)
_LIKE_A_TRANSCRIPT = re.compile(
    r".*\.(?:[cpt]sv|jsonl?|xlsx?|ods|docx?|odt|rtf|trs|cha|exb|stm|ctm|ass|ssa|sbv|ttml|scp)", re.I
)
_MOST_NAMED = 5


class Corpus(NamedTuple):
    """What a folder holds."""

    utterances: list[Utterance]
    """By id. One that is unusable says why."""
    layouts: list[str]
    """The names of those that were found."""
    lists: list[Path]
    """The files that were read, apart from each utterance's own."""
    remarks: list[str]
    """What was left out, for the user to know."""


def find_utterances(folder: StrPath, tier: str | Sequence[str] | None = None) -> list[Utterance]:
    """The utterances of `find_corpus`."""
    return find_corpus(folder, [tier] if isinstance(tier, str) else tier or ()).utterances


def find_corpus(folder: StrPath, tiers: Sequence[str] = ()) -> Corpus:
    """Every recording and transcript under `folder`, in any layout or mix of layouts.

    `tiers` names or numbers those of a timed transcript that hold the words.
    """
    root = Path(folder)
    if not root.is_dir():
        cause = "is not a folder" if root.exists() else "no such folder"
        raise InputError(root, f"{cause}; give the folder of recordings and transcripts")
    listing = Listing(root, tiers)
    if listing.unreadable and Path(listing.unreadable[0].path) == root:
        raise listing.unreadable[0]
    layouts: dict[str, None] = {}
    found: list[Utterance] = []
    for find in PAIRED_BY_NAME:
        for layout, utterances in find(listing):
            layouts[layout] = None
            found += utterances
    prompted = [
        (listing.name(festival.home_of(listing, path)), list(festival.listed(listing, path)))
        for path in listing.prompt_lists
    ]
    listed = list(_listed(listing))
    layouts |= dict.fromkeys(["Festival"] * bool(prompted) + [name for name, _, _ in listed])
    found += _unpaired(listing)
    found += _kept_apart(found, prompted)
    found += _kept_apart(found, [(home, utterances) for _, home, utterances in listed])
    remarks = [*listing.remarks, *_unused(listing)]
    if not found:
        example = "recordings beside .txt files of the same names, or wavs/ with metadata.csv"
        cause = f"holds no recordings or transcripts; a corpus is, for example, {example}"
        raise InputError(root, ". ".join([cause, *remarks]))
    found = list(distinct(with_near_matches(found, set(listing.lists))))
    found.sort(key=lambda utterance: utterance.id)
    return Corpus(found, list(layouts), listing.lists, remarks)


def _listed(listing: Listing) -> Iterator[tuple[str, str, list[Utterance]]]:
    """The layout, folder and utterances of each list."""
    for pattern, read in LISTS:
        files = [(name, file) for name, file in listing.files() if pattern.fullmatch(file.name)]
        # metadata.csv comes before metadata_train.csv, and data/train before data/train_10k.
        for name, file in sorted(files, key=lambda pair: (len(pair[0]), pair[0])):
            if _PAPERWORK.fullmatch(name) or not listing.has(name) or not file.is_file():
                continue
            try:
                listed = read(listing, file)
                utterances = utterances_of(listing, file, listed.entries) if listed else []
            except InputError as error:
                if pattern not in (tables.OTHER_NAME, nemo.NAME) or "manifest" in name:
                    listing.take(file)
                    listing.unreadable.append(error)
                continue
            if listed:
                listing.take(file)
                if utterances:
                    yield listed.layout, name.rpartition("/")[0], utterances


def _unpaired(listing: Listing) -> Iterator[Utterance]:
    for name, sounds in listing.recordings.items():
        utterance = Utterance(name, top_folder(name), sounds[0], problem=NO_TRANSCRIPT)
        yield from with_twins([utterance], name, sounds)
    for name, (text, *rest) in listing.transcripts.items():
        if not _PAPERWORK.fullmatch(name + text.suffix):
            note = f"not used: {', '.join(other.name for other in rest)}" if rest else ""
            yield Utterance(name, top_folder(name), None, text, problem=NO_RECORDING, note=note)
    for error in listing.unreadable:
        yield Utterance(listing.name(Path(error.path)), problem=str(error))


def _kept_apart(
    found: list[Utterance], lists: Sequence[tuple[str, list[Utterance]]]
) -> list[Utterance]:
    """If any two lists share an id, or one shares it with `found`, all ids get their folder."""
    groups = (found, *(utterances for _, utterances in lists)) if lists else ()
    names = Counter(name for group in groups for name in {u.id for u in group})
    clash = any(count > 1 for count in names.values())
    return [u.under(home) if clash and home else u for home, group in lists for u in group]


def _unused(listing: Listing) -> Iterator[str]:
    left = (
        file
        for name, file in listing.others.items()
        if _LIKE_A_TRANSCRIPT.fullmatch(name) and not _PAPERWORK.fullmatch(name)
    )
    if names := [listing.name(file) for file in (*listing.unused, *left)]:
        yield f"Not used as a transcript: {first_few(names, _MOST_NAMED)}."

"""Festival's voices: `wav/` with `utts.data` or `etc/txt.done.data`."""

import re
from collections.abc import Iterator
from pathlib import Path

from voicekit.corpus import transcript
from voicekit.corpus.layouts import beside, tables
from voicekit.corpus.listing import NO_RECORDING, NO_TRANSCRIPT, Listing, top_folder, with_twins
from voicekit.corpus.utterance import Utterance
from voicekit.errors import InputError
from voicekit.formats import prompts


def home_of(listing: Listing, prompt_list: Path) -> Path:
    folder = prompt_list.parent
    return folder.parent if folder.name == "etc" and folder != listing.root else folder


def spaced_words(text: str) -> str:
    """In a form in which `in` tells whether one text was read as part of another."""
    return " " + " ".join(re.findall(r"\w+", text.lower())) + " "


def _long_takes(sounds: Listing, ids: set[str], owner: str) -> Iterator[Utterance]:
    """Recordings of many prompts, each of which has a transcript of its own beside it."""
    for name in sorted(sounds.recordings.keys() & sounds.transcripts.keys() - ids):
        files = sounds.recordings.pop(name), sounds.transcripts.pop(name)
        yield from beside.paired(sounds, name, owner or top_folder(name), *files)


def listed(listing: Listing, prompt_list: Path) -> Iterator[Utterance]:
    """The prompts of one list, and the recordings in `wav/` or, failing that, beside it."""
    home = home_of(listing, prompt_list)
    own = Listing(home / "wav" if (home / "wav").is_dir() else home, listing.tiers, lists=False)
    listing.lists.append(prompt_list)
    listing.unreadable += own.unreadable
    listing.unused += sorted(file for file in home.glob("*") if tables.NAME.fullmatch(file.name))
    owner = listing.name(home).partition("/")[0]
    try:
        lines = prompts.read(prompt_list)
    except InputError as error:
        if home == listing.root:
            raise
        lines = [prompts.Prompt(listing.name(prompt_list), "", fault=error)]
    takes = list(_long_takes(own, {prompt.id for prompt in lines}, owner))
    yield from takes
    read_out = "".join(spaced_words(take.text) for take in takes)
    for prompt in sorted(lines, key=lambda prompt: prompt.fault is not None):
        name = prompt.id or f"{prompt_list.name} line {prompt.line}"
        sounds = own.recordings.pop(name, [])
        if takes and not sounds and not prompt.fault and spaced_words(prompt.text) in read_out:
            continue
        speaker = owner or (top_folder(name) if sounds else "")
        utterance = Utterance(name, speaker, next(iter(sounds), None), prompt_list)
        try:
            if prompt.fault:
                raise prompt.fault
            text = transcript.check_text(prompt.text, prompt_list, prompt.line)
            utterance = utterance._replace(text=text, problem="" if sounds else NO_RECORDING)
        except InputError as error:
            utterance = utterance._replace(problem=str(error))
        yield from with_twins([utterance], name, sounds)
    for name, sounds in own.recordings.items():
        utterance = Utterance(name, owner or top_folder(name), sounds[0], problem=NO_TRANSCRIPT)
        yield from with_twins([utterance], name, sounds)

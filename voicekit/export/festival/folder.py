"""An accent's lexicon, phoneset and rules as a folder that Festival loads."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from voicekit.accent import Transcriber
from voicekit.errors import OutputError, SettingError
from voicekit.export.festival.entries import finished_lines, key_lines, write_compiled
from voicekit.export.festival.loading import loader, locator, registration, voice_definition
from voicekit.export.festival.phones import PhoneSet
from voicekit.export.festival.rules import listed, rule_settings
from voicekit.export.festival.text import added_entries, text_settings
from voicekit.export.festival.trees import guesser, learnt_settings
from voicekit.files import StrPath, read_bytes, shipped
from voicekit.formats.scheme import quote
from voicekit.output import write_bytes, write_text
from voicekit.phonology import NOISE, SILENCE

FORMAT = 1
"""Of `NAME_rules.scm`; festival/voicekit.scm checks it."""
VARIANTS = 4
_OURS = "`voicekit festlex` replaces this file."


class Written(NamedTuple):
    folder: Path
    name: str
    words: int
    entries: int
    """Lines of the compiled lexicon."""


def write_festlex(
    transcriber: Transcriber,
    folder: StrPath | None = None,
    *,
    name: str | None = None,
    variants: int = VARIANTS,
) -> Written:
    """Write the files that docs/festival.md lists. `name` is the accent's code unless given."""
    if variants < 1:
        raise SettingError("--variants must be 1 or more")
    accent = transcriber.accent
    name = name or accent.code
    folder = Path(f"festlex_{name}" if folder is None else folder)
    # These are the names that a voice's own files have, too.
    for path in (folder / f"{name}_{part}.scm" for part in ("phones", "lexicon", "voice")):
        if path.is_file() and _OURS.encode() not in read_bytes(path):
            raise OutputError(f"{path}: was not written by voicekit; choose another --output")
    phones = PhoneSet(accent.phones, accent.ipa)
    # The small files go first, so that a folder that cannot be written is known at once.
    for source in sorted(shipped("festival").glob("*.scm")):
        write_bytes(folder / source.name, read_bytes(source))
    write_text(folder / f"{name}_phones.scm", _heading("phoneset") + phones.definition(quote(name)))
    entries = transcriber.lexicon.entries() + added_entries(transcriber)
    lines = finished_lines(transcriber.pronounce(entries, variants), accent.alphabet)
    write_compiled(folder / f"{name}.out", lines)
    write_compiled(folder / f"{name}_keys.out", key_lines(entries, accent.alphabet))
    guessing, trees = guesser()
    write_text(folder / "letter_trees.scm", trees)
    settings = [
        listed("format", FORMAT),
        *_phone_settings(phones, accent.phones),
        *rule_settings(accent),
        *text_settings(transcriber),
        *learnt_settings(accent),
        *guessing,
    ]
    write_text(folder / f"{name}_rules.scm", _heading("rules") + "\n".join([*settings, ""]))
    for file, text in _loading_files(folder, name).items():
        write_text(folder / file, text)
    return Written(folder, name, len({entry.word for entry in entries}), len(lines))


def _loading_files(folder: Path, name: str) -> dict[str, str]:
    files = registration(folder, f"{name}_kal", f"{name}_voice.scm")
    voice = voice_definition(f"{name}_kal", f"(voicekit_kal_voice {quote(name)})")
    for file, what, ending in (
        (f"{name}_lexicon.scm", "lexicon", f"(voicekit_select {quote(name)})\n"),
        (f"{name}_voice.scm", "kal voice", voice),
    ):
        load = locator(file, f"{name}_rules.scm"), loader(name, "voicekit_folder")
        files[file] = _heading(what) + "\n".join([*load, ending])
    return files


def _heading(what: str) -> str:
    return f";;; An accent's {what} for Festival. {_OURS}\n"


def _phone_settings(phones: PhoneSet, names: Iterable[str]) -> Iterator[str]:
    kal = [listed(name, *phones.kal(name)) for name in names]
    yield listed("kal", *kal, *(listed(name, "pau", "pau") for name in (SILENCE, NOISE)))
    yield "(stand_ins"
    for name in names:
        yield " " + listed(name, *(listed(*pair) for pair in phones.stand_ins(name)))
    yield ")"

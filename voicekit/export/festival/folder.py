"""An accent's lexicon, phoneset and rules as a folder that Festival loads."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from voicekit.accent import Transcriber
from voicekit.errors import SettingError
from voicekit.export.festival.entries import compiled, finished_lines, key_lines
from voicekit.export.festival.listed_words import word_settings
from voicekit.export.festival.loading import loader, locator, registration, voice_definition
from voicekit.export.festival.phones import PhoneSet
from voicekit.export.festival.rules import listed, rule_settings
from voicekit.export.festival.text import added_entries, text_settings
from voicekit.export.festival.trees import guesser, learnt_settings
from voicekit.files import StrPath, shipped
from voicekit.formats.scheme import quote
from voicekit.output import OutputFolder
from voicekit.phonology import NOISE, SILENCE

FORMAT = 1
"""Of `NAME_rules.scm`; festival/voicekit.scm checks it."""
VARIANTS = 4
_OURS = "`voicekit festlex` replaces this file."
_ENDINGS = ("_phones.scm", "_lexicon.scm", "_voice.scm", "_rules.scm", ".out", "_keys.out")
# Release 0.1.0 kept no ledger. Its files show a heading, our functions, a last entry or trees.
_SIGNATURE = re.compile(
    _OURS.encode() + rb'|\A;;; (?s:.*)\n\(define \(voicekit_|~" nil nil\)\n\Z|\A\("a" \(.*\(leaf '
)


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
    force: bool = False,
) -> Written:
    """Write the files that docs/festival.md lists. `name` is the accent's code unless given."""
    if variants < 1:
        raise SettingError("--variants must be 1 or more")
    name = name or transcriber.accent.code
    folder = Path(f"festlex_{name}" if folder is None else folder)
    shared = sorted(shipped("festival").glob("*.scm"))
    names = [*(f"{name}{end}" for end in _ENDINGS), "letter_trees.scm", *(f.name for f in shared)]
    with OutputFolder(folder, force, owner="festlex").claim(names, _is_ours) as out:
        for source in shared:
            out.write(source.name, source.read_bytes())
        return _write_accent(transcriber, out, name, variants)


def _is_ours(path: Path) -> bool:
    return bool(_SIGNATURE.search(path.read_bytes()))


def _write_accent(transcriber: Transcriber, out: OutputFolder, name: str, variants: int) -> Written:
    accent, folder = transcriber.accent, out.path
    phones = PhoneSet(accent.phones, accent.ipa)
    out.write(f"{name}_phones.scm", _heading("phoneset") + phones.definition(quote(name)))
    entries = transcriber.lexicon.entries() + added_entries(transcriber)
    lines = finished_lines(transcriber.pronounce(entries, variants), accent.alphabet)
    out.write(f"{name}.out", compiled(lines))
    out.write(f"{name}_keys.out", compiled(key_lines(entries, accent.alphabet)))
    guessing, trees = guesser()
    out.write("letter_trees.scm", trees)
    settings = [
        listed("format", FORMAT),
        *_phone_settings(phones, accent.phones),
        *rule_settings(accent),
        *word_settings(transcriber, entries),
        *text_settings(transcriber),
        *learnt_settings(accent),
        *guessing,
    ]
    out.write(f"{name}_rules.scm", _heading("rules") + "\n".join([*settings, ""]))
    for file, text in _loading_files(folder, name).items():
        out.write(file, text)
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

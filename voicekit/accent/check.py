"""Checking a lexicon file: its format, and its phonotactics once the notation is converted."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from voicekit.accent.accent import Accent, load_accent
from voicekit.accent.citation import citation_forms
from voicekit.errors import NotationError, unknown
from voicekit.files import StrPath
from voicekit.lexicon import Entry
from voicekit.lexicon.addenda import read_lexicon_lines
from voicekit.phonology import ALPHABET, MARKS, Alphabet, phonotactics
from voicekit.phonology.wellformed import check_notation

PENN_TAGS = (
    "NN NNS NNP NNPS PRP PRP$ WP$ WP VB VBP VBZ VBD VBG VBN MD JJ JJR JJS RB RBR RBS WRB "
    "DT CC IN RP TO POS WDT PDT EX CD UH FW LS SYM"
).split()
_HEADWORD = re.compile(r"(?:[^\W_]|[-'.])+")
_BRACKETS = re.compile(r"[{<]")


class Fault(NamedTuple):
    line: int
    word: str
    cause: str
    serious: bool = True
    """Otherwise it is only uncommon, or says how a short line was read."""


class Checked(NamedTuple):
    entries: int
    faults: list[Fault]


def check_lexicon(path: StrPath, accent: Accent | None = None) -> Checked:
    """Check a base lexicon, or an accent's. With `accent`, only its phones are allowed."""
    alphabet = accent.alphabet if accent else ALPHABET
    faults, rows = [], []
    for number, word, entry, remark in read_lexicon_lines(path):
        try:
            if not entry:
                raise NotationError(remark)
            faults += [Fault(number, word, remark, serious=False)] if remark else []
            rows.append((number, entry, check_notation(entry.keys, alphabet)))
            faults += [Fault(number, entry.word, cause) for cause in _field_faults(entry)]
        except NotationError as error:
            faults.append(Fault(number, word[:40], str(error)))
    faults += _homograph_faults(rows)
    faults += _sound_faults(rows, accent, alphabet)
    return Checked(len(rows), sorted(set(faults)))


def _field_faults(entry: Entry) -> Iterator[str]:
    if not _HEADWORD.fullmatch(entry.word):
        yield "a headword has only letters, digits, hyphens, apostrophes and full stops"
    for tag in re.split("[/|]", entry.pos) if entry.pos else ():
        if tag not in PENN_TAGS:
            yield unknown("part of speech", tag, PENN_TAGS)
    morphemes = entry.morphemes
    if morphemes.count("{") != morphemes.count("}") or morphemes.count("<") % 2:
        yield f"unbalanced bracket in '{morphemes}'"
    elif (
        morphemes
        and "{" in entry.keys
        and _BRACKETS.findall(morphemes) != _BRACKETS.findall(entry.keys)
    ):
        yield f"the brackets of '{morphemes}' do not mirror those of the pronunciation"


def _homograph_faults(rows: list[tuple[int, Entry, str]]) -> Iterator[Fault]:
    seen: dict[tuple[str, int], int] = {}
    for number, entry, _ in rows:
        if (first := seen.setdefault((entry.word, entry.rank), number)) != number:
            cause = f"also on line {first}; number a word's entries 1, 2, ... in the second field"
            yield Fault(number, entry.word, cause)


def _sound_faults(
    rows: list[tuple[int, Entry, str]], accent: Accent | None, alphabet: Alphabet
) -> Iterator[Fault]:
    used = set("".join(coded for _, _, coded in rows)) - set(MARKS)
    stages = {f for code in used & alphabet.phones.keys() for f in alphabet.phones[code].features}
    has_notation = "prerule" in stages or bool(used - alphabet.phones.keys())
    base = accent is None and (has_notation or "postrule" not in stages)
    readings = [[coded for _, _, coded in rows]]
    if base:
        entries, root = [entry for _, entry, _ in rows], load_accent("keysymbols")
        both = root, root.changed(scores={"conv_basic": 5})
        readings = [[forms[0][0] for forms in citation_forms(a, entries)] for a in both]
    allowed = {c for c, p in alphabet.phones.items() if accent and accent.phones.get(p.name) == p}
    # Liverpool can end "what" in h.
    cases = [case for rule in (accent.rules if accent else ()) for case in rule.cases]
    makes_h = any((alphabet.codes["h"],) in outcome for c in cases for outcome in c.outcomes)
    for (number, entry, coded), *forms in zip(rows, *readings, strict=True):
        if accent and (foreign := set(coded) - allowed - set(MARKS)):
            symbols = ", ".join(sorted(map(alphabet.keys, foreign)))
            yield Fault(number, entry.word, f"{accent.code} has no {symbols}")
            continue
        for form in dict.fromkeys(forms):
            for cause in phonotactics.faults(form, alphabet, base=base):
                if not (makes_h and cause == phonotactics.FINAL_H):
                    yield Fault(number, entry.word, cause)
            for cause in phonotactics.oddities(form, alphabet):
                yield Fault(number, entry.word, cause, serious=False)

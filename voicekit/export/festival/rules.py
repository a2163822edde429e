"""An accent's rules as the lists that festival/voicekit_rules.scm interprets."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from voicekit.accent.accent import Accent
from voicekit.accent.notation import PAUSE, Case, Element, Outcome
from voicekit.formats.scheme import quote
from voicekit.phonology import MARKS, Alphabet


def listed(*items: object) -> str:
    return f"({' '.join(map(str, items))})"


class Spelling:
    """Codes as Scheme strings: a phone's name, or a mark or marker as the notation writes it."""

    def __init__(self, alphabet: Alphabet) -> None:
        names = {code: symbol for symbol, code in alphabet.codes.items()} | {PAUSE: "pause"}
        names |= {code: phone.name for code, phone in alphabet.phones.items()}
        self._table = {ord(code): f" {quote(name)}" for code, name in names.items()}
        self.codes = frozenset(alphabet.codes.values())

    def __call__(self, coded: str) -> str:
        return coded.translate(self._table)[1:]

    def group(self, kind: str, codes: Iterable[str]) -> str:
        return listed(kind, self("".join(sorted(codes))))


def rule_settings(accent: Accent) -> Iterator[str]:
    spell = Spelling(accent.alphabet)
    yield "(rules"
    for rule in accent.rules:
        spared = listed(*map(quote, sorted(rule.spared.spellings)))
        yield f" ({quote(rule.name)} {spell.group('', rule.triggers)} {spared}"
        for case, chances in zip(rule.cases, rule.chances, strict=True):
            yield f"  ;; {case.text}\n  {_case(case, chances, spell)}"
        yield " )"
    yield ")"
    yield listed("mappings", *(listed(spell(old + new)) for old, new in accent.mappings.items()))


def _case(case: Case, chances: Iterable[tuple[int, Outcome, float]], spell: Spelling) -> str:
    sides = (case.left.inside, case.right.inside, case.left.outside, case.right.outside)
    ranked = sorted(chances, key=lambda chance: -round(chance[2], 9))
    return listed(
        listed(*_groups(case.target, spell)),
        *(listed(*(spell.group(*element) for element in side)) for side in sides),
        *(listed(f"{p:.6f}", *_pieces(outcome, spell)) for _, outcome, p in ranked),
    )


def _groups(target: Sequence[Element], spell: Spelling) -> Iterator[str]:
    """Element n is group 2n, and the marks before it are group 2n - 1."""
    yield spell.group("one", target[0].codes)
    for before, element in pairwise(target):
        yield spell.group("any", "" if "anything" in (before.kind, element.kind) else MARKS)
        if element.kind == "anything":
            yield spell.group("any", spell.codes - {"#"})
        else:
            yield spell.group("one", element.codes)


def _pieces(outcome: Outcome, spell: Spelling) -> Iterator[str | int]:
    for slot, pieces in enumerate(outcome):
        if slot:
            yield 2 * slot - 1
        yield from (spell(piece) if isinstance(piece, str) else 2 * piece for piece in pieces)

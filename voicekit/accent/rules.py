"""A rule, and the search for the sites at which it applies."""

import re
from collections.abc import Iterable, Sequence
from functools import cache, cached_property, partial
from itertools import pairwise
from typing import NamedTuple

from voicekit.accent.notation import PAUSE, Case, Element, Outcome
from voicekit.accent.words import Words
from voicekit.phonology import MARKS

_MARK = f"[{re.escape(MARKS + '#')}]"


def _one_of(codes: Iterable[str]) -> str:
    return f"[{re.escape(''.join(sorted(codes)))}]"


def _context_pattern(elements: Sequence[Element]) -> str:
    shapes = {
        "symbol": "{mark}*+{codes}",
        "repeat": "(?:{mark}*+{codes})*",
        "mark": "(?={mark}*?{codes})",
        "no_mark": "(?!{mark}*?{codes})",
    }
    return "".join(shapes[e.kind].format(mark=_MARK, codes=_one_of(e.codes)) for e in elements)


@cache
def context_regex(elements: tuple[Element, ...]) -> re.Pattern[str]:
    """Matches from the edge of a target outwards; for a left context, in the reversed text."""
    return re.compile(_context_pattern(elements))


@cache
def _site_regex(
    target: tuple[Element, ...], ahead: tuple[Element, ...], behind: tuple[Element, ...]
) -> re.Pattern[str]:
    """Element n of the target is group 2n, and the marks before it are group 2n - 1.

    Only the first element is consumed, so that a site that fails hides none that overlaps it.
    `re` cannot look behind by a varying width, so of `behind` it checks only the nearest character.
    """
    rest = ""
    for before, element in pairwise(target):
        rest += "()" if "anything" in (before.kind, element.kind) else f"({_one_of(MARKS)}*?)"
        rest += "([^#]*?)" if element.kind == "anything" else f"({_one_of(element.codes)})"
    pattern, nearest = _one_of(target[0].codes), set(MARKS + "#")
    for kind, codes in behind:
        nearest |= codes if kind in ("symbol", "repeat") else set()
        if kind in ("symbol", "mark"):
            pattern += f"(?<={_one_of(nearest)}.)"
            break
    return re.compile(f"{pattern}(?={rest}{_context_pattern(ahead)})")


def _matches(case: Case, text: str, backwards: str) -> Iterable[re.Match[str]]:
    target, left, right, size = case.target, case.left.inside, case.right.inside, len(text)
    forwards = _site_regex(target, right, left)
    if not left:
        return forwards.finditer(text)
    if not right and len(target) == 1:  # far fewer places pass if the search starts from the left
        found = _site_regex(target, left, ()).finditer(backwards)
        return filter(None, [forwards.match(text, size - match.end()) for match in found])
    behind = context_regex(left).match
    return [match for match in forwards.finditer(text) if behind(backwards, size - match.start())]


class Site(NamedTuple):
    start: int
    order: int
    """The number of the case. Where several match at one place, the first applies."""
    end: int
    match: re.Match[str]

    def spans(self, outcome: Outcome) -> Iterable[tuple[int, str | tuple[int, int]]]:
        """An outcome in pieces, each a new code or a span to keep, with the element it replaces."""
        for slot, pieces in enumerate(outcome):
            if slot:
                yield slot, self.match.span(2 * slot - 1)
            for piece in pieces:
                yield slot, piece if isinstance(piece, str) else self.match.span(2 * piece)

    def rewritten(self, outcome: Outcome) -> str:
        text = self.match.string
        return "".join(
            p if isinstance(p, str) else text[p[0] : p[1]] for _, p in self.spans(outcome)
        )


_site = partial(tuple.__new__, Site)  # three times as fast as `Site(...)`


class Rule:
    """Cases that apply at once: each context is read from the rule's input, never its output."""

    def __init__(
        self,
        name: str,
        cases: Iterable[Case],
        spared: Words | None = None,
        only: Words | None = None,
    ) -> None:
        self.name = name
        self.cases = tuple(cases)
        self.spared = spared or Words()
        """Words in which the rule is switched off."""
        self.only = only
        """The words to which it is confined, if it is."""
        self.is_limited = bool(spared) or only is not None
        self.triggers = frozenset[str]().union(*(case.target[0].codes for case in self.cases))

    @cached_property
    def chances(self) -> list[list[tuple[int, Outcome, float]]]:
        """For each case, the outcomes that can happen, with their numbers and probabilities.

        The standard one comes first, and so wins a tie.
        """
        return [
            [
                (n, case.outcomes[n], case.probabilities[n])
                for n in dict.fromkeys([case.standard, *range(len(case.outcomes))])
                if case.probabilities[n]
            ]
            for case in self.cases
        ]

    def skips(self, word: str) -> bool:
        return word in self.spared or (self.only is not None and word not in self.only)

    @property
    def is_variable(self) -> bool:
        return any(len(chances) > 1 for chances in self.chances)

    def sites(self, text: str) -> list[Site]:
        """Every match within the words of `text`, in order. Neighbouring words are not checked."""
        sites: list[Site] = []
        backwards = text[::-1]
        for order, case in enumerate(self.cases):
            if any(map(text.__contains__, case.target[0].codes)):
                last, matches = 2 * len(case.target) - 2, _matches(case, text, backwards)
                sites += [_site((m.start(), order, m.end(last), m)) for m in matches]
        sites.sort()
        return sites

    def between_pauses(self) -> "Rule":
        """The rule as it applies to a word said alone."""
        cases = (
            case
            for case in self.cases
            if all(context_regex(side.outside).match(PAUSE) for side in (case.left, case.right))
        )
        return Rule(self.name, cases, self.spared, self.only)

    def possible_after(self, before: frozenset[str]) -> frozenset[str]:
        """The codes that can stand in its output, given those that can stand in its input."""
        gone: set[str] = set()
        kept = set(before) if self.is_limited else set()
        for case, chances in zip(self.cases, self.chances, strict=True):
            if all(e.kind == "anything" or e.codes & (before - gone) for e in case.target):
                for _, outcome, _ in chances:
                    for piece in (piece for pieces in outcome for piece in pieces):
                        kept |= (
                            {piece} if isinstance(piece, str) else case.target[piece].codes & before
                        )
                if len(case.target) == 1 and not (case.left.inside or case.right.inside):
                    gone |= case.target[0].codes
        return before - gone | kept

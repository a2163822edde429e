"""The rewrite notation of the rules: `name: target -> outcome | outcome / left _ right`.

docs/rules.md describes it for those who write rules.
"""

import re
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Literal, NamedTuple

from voicekit.errors import NotationError, unknown
from voicekit.phonology import MARKS, Alphabet

PAUSE = "\n"
"""The code of a pause, which is the neighbour of a word that has no other."""
_BOUNDARIES = frozenset(MARKS + "#")
_CASE = re.compile(r"(?:(\w+):\s)?(.+?)\s->\s(.+?)(?:\s/\s(.*))?")
_MAX_OPTIONAL = 4
_MAX_OPEN_ENDED = 3

Kind = Literal["symbol", "repeat", "mark", "no_mark", "anything"]


class Element(NamedTuple):
    kind: Kind
    """`symbol`: the next symbol, past any marks. `repeat`: any number of them. `mark` and
    `no_mark`: one of the codes does, or none does, stand among the marks here."""
    codes: frozenset[str]


class Context(NamedTuple):
    """One side of a target. Elements run outwards from it, so a left context is backwards."""

    inside: tuple[Element, ...] = ()
    outside: tuple[Element, ...] = ()
    """What must hold of the neighbouring word, read from its nearer end."""


Outcome = tuple[tuple[str | int, ...], ...]
"""For each element of the target, what replaces it: codes, or the numbers of elements to copy."""


class Case(NamedTuple):
    environment: str
    """Its name. Cases of one name share their probabilities."""
    target: tuple[Element, ...]
    outcomes: tuple[Outcome, ...]
    probabilities: tuple[float, ...]
    left: Context
    right: Context
    text: str
    standard: int = 0
    """The number of the outcome that wins a tie."""


def unchanged(target: tuple[Element, ...]) -> Outcome:
    return tuple((number,) for number in range(len(target)))


class Notation:
    """Reads cases over one alphabet. Every feature names a class, as does each of `classes`."""

    def __init__(self, alphabet: Alphabet, classes: Mapping[str, str]) -> None:
        self._alphabet, self._phones = alphabet, frozenset(alphabet.phones)
        featured: dict[str, set[str]] = {"Phone": set(self._phones), "Pause": {PAUSE}}
        for code, phone in alphabet.phones.items():
            for feature in phone.features:
                featured.setdefault(feature.capitalize(), set()).add(code)
        self._sets = {name: frozenset(codes) for name, codes in featured.items()}
        self._sets |= {symbol: frozenset(code) for symbol, code in alphabet.codes.items()}
        for name, members in classes.items():
            self._sets[name] = self._set("|".join(members.split()))

    def parse(self, text: str) -> list[Case]:
        """One case for each way of taking or leaving the optional elements of the contexts."""
        text = " ".join(text.split())
        if not (match := _CASE.fullmatch(text)):
            raise NotationError(f"'{text}' is not of the form 'target -> outcome / left _ right'")
        environment, before, after, context = match.groups()
        try:
            names, around = before.split(), (context or "_").split()
            if around.count("_") != 1:
                raise NotationError("the context needs one '_' where the target stands")
            target = tuple(map(self._target, names))
            if target[0].kind != "symbol":
                raise NotationError("a target cannot begin with '...'")
            outcomes = tuple(self._outcome(o.split(), names, target) for o in after.split(" | "))
            focus = around.index("_")
            lefts, rights = (
                self._contexts(around[:focus][::-1]),
                self._contexts(around[focus + 1 :]),
            )
            contexts = list(product(lefts, rights))
            for left, right in contexts:
                for elements in (*left, target + right.inside, right.outside):
                    _check_search_is_short(elements)
        except NotationError as error:
            raise NotationError(f"in '{text}': {error}") from None
        if len(outcomes) == 1 and outcomes[0] != unchanged(target):
            outcomes += (unchanged(target),)
        certain = (1.0,) + (0.0,) * (len(outcomes) - 1)
        standard = outcomes.index(unchanged(target)) if unchanged(target) in outcomes else 0
        return [
            Case(environment or "", target, outcomes, certain, *sides, text, standard)
            for sides in contexts
        ]

    def _set(self, text: str) -> frozenset[str]:
        if text in self._sets:
            return self._sets[text]
        if "|" in text:
            return frozenset().union(*map(self._set, text.split("|")))
        if "&" in text:
            return frozenset.intersection(*map(self._set, text.split("&")))
        if text.startswith("!"):
            return self._phones - self._set(text[1:])
        raise NotationError(unknown("keysymbol or class", text, self._sets))

    def _target(self, text: str) -> Element:
        if text == "...":
            return Element("anything", frozenset())
        codes = self._set(text)
        if not codes or codes & {"#", PAUSE}:
            raise NotationError(f"'{text}' cannot be a target: a rule rewrites within a word")
        return Element("symbol", codes)

    def _outcome(self, texts: list[str], names: list[str], target: tuple[Element, ...]) -> Outcome:
        if texts == ["same"]:
            return unchanged(target)
        pieces: list[list[str | int]] = [[] for _ in names]
        for number, text in enumerate(texts):
            slot = min(number, len(names) - 1)
            if text in names:
                pieces[slot].append(slot if names[slot] == text else names.index(text))
            elif text != "0":
                codes = self._set(text)
                if len(codes) != 1 or codes & {"#", PAUSE}:
                    raise NotationError(f"an outcome cannot name '{text}' unless the target does")
                pieces[slot].extend(codes)
        return tuple(map(tuple, pieces))

    def _contexts(self, texts: list[str]) -> Iterator[Context]:
        options = [
            (text[:-1], None)
            if text.endswith("?") and text[-2:-1] not in ("", "|", "!")
            else (text,)
            for text in texts
        ]
        if sum(len(option) - 1 for option in options) > _MAX_OPTIONAL:
            raise NotationError(f"a context may have at most {_MAX_OPTIONAL} optional elements")
        for chosen in product(*options):
            elements = tuple(self._element(text) for text in chosen if text)
            inside, outside = _split_at_word_boundary(elements)
            if _split_at_word_boundary(outside)[1]:
                raise NotationError(
                    "a context can reach into the neighbouring word, but no further"
                )
            if any(element.codes == {PAUSE} for element in inside):
                raise NotationError("a pause lies beyond the word; write '# Pause' or 'Pause #'")
            yield Context(tuple(e._replace(codes=e.codes - {PAUSE}) for e in inside), outside)

    def _element(self, text: str) -> Element:
        if text.startswith("!") and (codes := self._set(text[1:])) <= _BOUNDARIES:
            return Element("no_mark", codes)
        repeated = text.endswith("*") and text[-2:-1] not in ("", "|")
        codes = self._set(text[:-1] if repeated else text)
        if not codes:
            raise NotationError(f"'{text}' matches nothing")
        if codes.isdisjoint(_BOUNDARIES):
            return Element("repeat" if repeated else "symbol", codes)
        if repeated or not codes <= _BOUNDARIES:
            raise NotationError(f"'{text}': marks cannot be repeated, or mixed with keysymbols")
        return Element("mark", codes)


def _check_search_is_short(elements: tuple[Element, ...]) -> None:
    """Each run that could end in several places multiplies the ways of matching a word."""
    open_ended = 0
    following: frozenset[str] = frozenset()
    for kind, codes in reversed(elements):
        open_ended += kind == "anything" or (kind == "repeat" and bool(codes & following))
        if kind in ("symbol", "repeat"):
            following = codes | following if kind == "repeat" else codes
    if open_ended > _MAX_OPEN_ENDED:
        raise NotationError(
            f"matching could take too long: on each side, at most {_MAX_OPEN_ENDED} elements with "
            "* or ... may also match what follows them"
        )


def _split_at_word_boundary(
    elements: tuple[Element, ...],
) -> tuple[tuple[Element, ...], tuple[Element, ...]]:
    """What comes up to and with a `#`, and what lies beyond it in the neighbouring word."""
    for place, element in enumerate(elements, 1):
        if (
            element.kind == "mark"
            and element.codes == {"#"}
            and any(e.kind == "symbol" for e in elements[place:])
        ):
            return elements[:place], elements[place:]
    return elements, ()

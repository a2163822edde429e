"""What festival/voicekit_tokens.scm and voicekit_choice.scm need to read text as voicekit does."""

import string
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

from voicekit.accent import Transcriber
from voicekit.export.festival.amounts import amount_tables
from voicekit.export.festival.rules import listed
from voicekit.formats.scheme import quote
from voicekit.lexicon import Entry, Lexicon
from voicekit.text import abbreviations, choice
from voicekit.text.characters import fold
from voicekit.text.grammar import GRAMMAR

# Signs that are part of a currency or unit, and dashes, of which "a--b" has a pause.
_FOR_FESTIVAL = str.maketrans(
    {"£": "GBP", "€": "EUR", "¥": "JPY", "₹": "INR", "¢": "CENT", "°": "deg", "μ": "mu", "Ω": "OHM"}
    | {"—": "--", "–": "--"}
)
_RESPELT = (range(0xA0, 0xA00), range(0x1E00, 0x1F00), range(0x2000, 0x2270), range(0xFF01, 0xFF5F))
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-", strict=True))


def respell(text: str) -> str:
    """In ASCII, without what has no ASCII spelling."""
    return fold(text).text.translate(_FOR_FESTIVAL).encode("ascii", "ignore").decode()


def _sign_name(character: str) -> str:
    """Unicode's name for a sign of money or mathematics, such as "won" or "square root"."""
    if unicodedata.category(character) not in ("Sc", "Sm") and character != "‰":
        return ""
    return f" {unicodedata.name(character).lower().removesuffix(' sign')} "


def added_entries(transcriber: Transcriber) -> list[Entry]:
    """What Festival looks up in any lexicon: the names of the letters, and `'s`."""
    lacking = [letter for letter in string.ascii_lowercase if letter not in transcriber.lexicon]
    entries = [entry for letter in lacking for entry in Lexicon.load().lookup(letter)]
    return entries + [Entry("'s", "", "POS", "> z >", "", 0)] * ("'s" not in transcriber.lexicon)


def text_settings(transcriber: Transcriber) -> Iterator[str]:
    yield listed("american", "t" * transcriber.accent.american)
    known = transcriber.abbreviations or abbreviations.built_in()
    # A sign with no ASCII spelling becomes its words, so that "≤5" does not turn into "5".
    plain = {c: respell(c) or _sign_name(c) for c in map(chr, chain(*_RESPELT))}
    plain |= {c: f" {ways[0]} " for c, ways in known.table("symbols").items() if not respell(c)}
    yield _table("respellings", {c: [text] for c, text in plain.items() if text})
    yield _table("raised", {sign: [figure] for sign, figure in _RAISED.items()})
    yield _table("powers", {"2": [plain["²"]], "3": [plain["³"]]})

    def table(name: str) -> dict[str, str]:
        """Of two keys that are respelt alike, the first stands."""
        rows = [(respell(key), ways[0]) for key, ways in known.table(name).items()]
        return {key: words for key, words in reversed(rows) if key}

    for name in ("anywhere", "before_name", "after_name", "symbols"):
        yield _table(name, {key: words.split() for key, words in table(name).items()})
    currencies, pence = table("currencies"), table("subunits")
    names = {
        sign: words.rpartition(" ")[2].rpartition("|")[2] for sign, words in currencies.items()
    }
    subunits = {sign: pence[name] for sign, name in names.items() if name in pence}
    for one, many, rows in (
        ("unit", "units", currencies | table("units")),
        ("currency", "currencies", currencies),
        ("subunit", "subunits", subunits),
    ):
        for name, form in ((one, 0), (many, -1)):
            yield _table(name, {key: words.split("|")[form].split() for key, words in rows.items()})
    yield from (_table(*named) for named in amount_tables(transcriber, table("units")))
    yield from _grammar()


def _strings(words: Iterable[str]) -> str:
    return listed(*map(quote, words))


def _table(name: str, rows: Mapping[str, Sequence[str]]) -> str:
    return listed(name, *(_strings((key, *row)) for key, row in rows.items()))


def _grammar() -> Iterator[str]:
    for name in ("closed", "also", "tags"):
        classes: dict[str, list[str]] = {}
        for group, members in GRAMMAR[name].items():
            for member in members.lower().split():
                classes.setdefault(member, []).append(group)
        yield listed(name, *(listed(quote(member), *row) for member, row in classes.items()))
    yield "(cues"
    for pattern, factors in GRAMMAR["cues"].items():
        odds: dict[str, float] = {}
        for group, factor in factors.items():
            for name in GRAMMAR["groups"].get(group, group).split():
                odds[name] = odds.get(name, 1) * factor
        yield " " + listed(_pattern(pattern), *(listed(*pair) for pair in odds.items()))
    yield ")"
    rows = (
        listed(quote(word), *(_strings((vowel, *near.split())) for vowel, near in senses.items()))
        for word, senses in GRAMMAR["senses"].items()
    )
    yield listed("senses", *rows)
    yield listed("rank_odds", choice.RANK_ODDS)
    yield listed("sense_odds", choice.SENSE_ODDS)
    yield "\n ".join(["(weak", *map(_weak_case, _weak_cases()), ")"])


def _pattern(pattern: str) -> str:
    steps = ["any" if step == "..." else listed(*step.split("|")) for step in pattern.split()]
    place = steps.index("(_)")
    adverbs = "t" if "adverb" in pattern else "nil"
    return listed(listed(*steps[:place][::-1]), listed(*steps[place + 1 :]), adverbs)


def _weak_cases() -> Iterator[dict[str, Any]]:
    """Of these rows, the first that holds gives the chance of a weak form."""
    yield from GRAMMAR["weak_cases"]
    chances = dict(GRAMMAR["weak"])
    usual, rare = chances.pop("closed_class"), chances.pop("open_class")
    yield from ({"words": word, "chance": chance} for word, chance in chances.items())
    yield {"words": " ".join(GRAMMAR["closed"].values()), "chance": usual}
    yield {"chance": rare}


def _weak_case(case: Mapping[str, Any]) -> str:
    fits, unless = (
        listed(*(listed(above, _pattern(pattern)) for pattern in case.get(key, ())))
        for key, above in (("fits", case.get("above", 0)), ("unless", 0))
    )
    last = "t" if case.get("last") else "nil"
    return listed(case["chance"], _strings(case.get("words", "").split()), last, fits, unless)

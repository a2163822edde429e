"""Times of day."""

import re

from voicekit.text.grammar import is_function_word, is_in
from voicekit.text.numerals import decimal, pair, words
from voicekit.text.scanner import Match, Piece, Scanner, rule, spoken
from voicekit.text.ways import Ways, either, ranked, say

_HOUR = "2[0-4]|[01]?[0-9]"
_HALF_DAY = r"(?i:[ap]\.?m)(?![A-Za-z])"
# What shows that "8" or "8.30" is a time: am or pm, after it or after the end of its range.
_SHOWN = re.compile(rf"(?: ?(?:[-–]|to|and) ?(?:{_HOUR})(?:[:.][0-5][0-9])?)? ?{_HALF_DAY}")
_CLAUSE_END = re.compile(r"$|[.,;:!?)](?![0-9])")
_WHEN = ("today", "tomorrow", "tonight", "yesterday", "sharp", "last", "next")


def _on_the_hour(hour: int, has_half_day: bool) -> Ways:
    o_clock = f"{words(hour % 12 or 12)} o'clock"
    if has_half_day:
        return ranked(words(hour), o_clock)
    if hour in (0, 24):
        return ranked("midnight", o_clock, f"{words(hour)} hundred hours")
    if hour == 12:
        return either(("noon", 0.4), (o_clock, 0.3), ("twelve", 0.2), ("midday", 0.1))
    if hour < 12:
        return ranked(o_clock, words(hour), f"{words(hour)} hundred hours")
    return ranked(say(words(hour), ranked("hundred hours", "hundred")), o_clock)


def _clock(hour: int, minute: int, has_half_day: bool) -> Ways:
    if not minute:
        return _on_the_hour(hour, has_half_day)
    this, coming = words(hour % 12 or 12), words((hour + 1) % 12 or 12)
    gap = min(minute, 60 - minute)
    count = {15: ranked("quarter", "a quarter"), 30: say("half")}.get(gap) or say(words(gap))
    by_the_hands = say(count, f"past {this}" if minute <= 30 else f"to {coming}")
    return either(
        (f"{words(hour)} {pair(minute)}", 0.7),
        (f"{this} {pair(minute)}", 0.12),
        (by_the_hands, 0.18 * (minute % 5 == 0)),
    )


def _stands_as_time(scanner: Scanner, end: int) -> bool:
    """As in "due at 12.05", but not in "at 12.05 metres"."""
    if scanner.previous().lower() not in ("at", "until", "till"):
        return False
    if _CLAUSE_END.match(scanner.text, end):
        return True
    word = scanner.following(end).lower()
    return word in _WHEN or (is_function_word(word) and word != "per")


@rule(
    rf"({_HOUR})(?:([:hH.])([0-5][0-9])(?::([0-5][0-9])|'([0-5][0-9])(?:\"|''))?)?(?![0-9]|:[0-9]|,[0-9]{{3}}\b)"
)
def time(scanner: Scanner, match: Match) -> list[Piece] | None:
    half_day = _SHOWN.match(scanner.text, match.end())
    has_half_day = bool(half_day or re.fullmatch(r"[AP]M|pm|(?i:[ap]\.m\.?)", scanner.previous()))
    is_doubtful = match[2] in (None, ".") and not has_half_day
    if is_doubtful and not (match[2] and _stands_as_time(scanner, match.end())):
        return None
    hour = int(match[1])
    ways = _clock(hour, int(match[3]), has_half_day) if match[3] else say(words(hour))
    if is_doubtful:
        ways = ranked(ways, decimal(match[0], scanner.american, amount=True))
    if seconds := int(match[4] or match[5] or 0):
        ways = say(ways, "and", words(seconds), "second" if seconds == 1 else "seconds")
    return [spoken(*match.span(), ways, "quantity")]


@rule(rf"{_HALF_DAY}(?=(\.? [0-9]{{1,2}}[:.hH][0-9])?)")
def half_day(scanner: Scanner, match: Match) -> list[Piece] | None:
    if scanner.role != "quantity" and (not match[1] or match[0] == "am"):
        return None
    end = scanner.past_dot(match.end(), before_name=True) if "." in match[0] else match.end()
    return [spoken(match.start(), end, f"{match[0][0].upper()} M", "quantity")]


@rule(r"([01][0-9]|2[0-3])([0-5][0-9])( ?(?:hours|hrs)\b|(?= ?(?:GMT|UTC)))")
def four_digits(scanner: Scanner, match: Match) -> list[Piece] | None:
    """As in "0900 hours" and "at 1430 hrs", but not in "1500 hrs of work"."""
    if match[0][0] != "0" and match[3] and not is_in(scanner.previous().lower(), "timing"):
        return None
    minutes = pair(int(match[2])) if int(match[2]) else "hundred"
    ways = say(ranked(pair(int(match[1])), words(int(match[1]))), minutes, "hours" * bool(match[3]))
    return [spoken(*match.span(), ways, "quantity")]


RULES = (four_digits, time, half_day)

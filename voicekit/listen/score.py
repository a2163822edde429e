"""From listeners' answers, or from counts, to preferences and consistency."""

import warnings
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

from voicekit.errors import InputError, InputErrors, SettingError, VoicekitWarning, unknown
from voicekit.files import StrPath
from voicekit.formats import tsv
from voicekit.listen.key import NAME, Answers, Choice, Key, read_answers, read_key
from voicekit.listen.statistics import Preference, corrected

COUNTS = ("a", "b", "a_chosen", "b_chosen")
MOST_CHOICES = 1_000_000

Groups = Mapping[str, Sequence[str]]
Wins = Counter[tuple[str, str]]
"""By winner and loser."""


class Listener(NamedTuple):
    listener: str
    name: str
    equipment: str
    answers: int
    chose_a: int
    consistent: int
    """The repeated pairs in which the same voice was chosen again."""
    inconsistent: int


class Results(NamedTuple):
    """What a test found. Scoring from counts gives only `pairs` and `groups`."""

    pairs: list[Preference]
    groups: list[Preference]
    """Each named group of voices against all the others."""
    listeners: Sequence[Listener] = ()
    sentences: Sequence[tuple[str, Preference]] = ()
    by_listener: Sequence[Preference] = ()
    """As `pairs`, but counting the listeners who mostly chose each voice."""


def score_answers(
    test: StrPath, answers: Iterable[StrPath], groups: Groups | None = None
) -> Results:
    """`test` is the folder that `make_test` wrote, and `answers` are files or folders of them.

    A listener's first answer to a pair is the one that counts. The second measures consistency.
    """
    key = read_key(test)
    listeners, counted = [], []
    for sheet in _sheets(answers, key):
        first: dict[tuple[int, frozenset[str]], Choice] = {}
        again = []
        for choice in sheet.choices:
            pair = (choice.sentence, frozenset((choice.winner, choice.loser)))
            if pair in first:
                again.append(choice.winner == first[pair].winner)
            first.setdefault(pair, choice)
        counted.append(list(first.values()))
        counts = (len(sheet.choices), sum(choice.is_first for choice in sheet.choices))
        listeners.append(Listener(*sheet[:3], *counts, again.count(True), again.count(False)))
    choices = [choice for own in counted for choice in own]
    if not choices:
        raise SettingError("the listeners have not yet made any choice")
    sentences = [
        (text, pair)
        for number, text in enumerate(key.sentences)
        for pair in _pairs(key.voices, _wins(c for c in choices if c.sentence == number))
    ]
    majorities = Counter(
        (a, b) for own in map(_wins, counted) for a, b in own if own[a, b] > own[b, a]
    )
    results = _results(key.voices, _wins(choices), groups or {})
    by_listener = corrected(_pairs(key.voices, majorities))
    return results._replace(listeners=listeners, sentences=sentences, by_listener=by_listener)


def score_counts(path: StrPath, groups: Groups | None = None) -> Results:
    """From a table with the columns `a`, `b`, `a_chosen` and `b_chosen`."""
    wins: Wins = Counter()
    for row in tsv.read(path, required=COUNTS):
        a, b, *counts = (row[name].strip() for name in COUNTS)
        if not a or not b or a == b:
            raise InputError(path, f"'{a}' and '{b}' must be the names of two voices")
        for pair, count in zip([(a, b), (b, a)], counts, strict=True):
            if not (count.isdecimal() and float(count) <= MOST_CHOICES):
                cause = f"is not a count from 0 to {MOST_CHOICES:,}"
                raise InputError(path, f"for {a} against {b}, '{count}' {cause}")
            wins[pair] += int(count)
    if not wins.total():
        raise InputError(path, "counts no choices")
    return _results(list(dict.fromkeys(winner for winner, _ in wins)), wins, groups or {})


def _sheets(paths: Iterable[StrPath], key: Key) -> list[Answers]:
    """One for each listener. Someone who saved part-way and again at the end counts once."""
    files: list[Path] = []
    for path in map(Path, paths):
        found = [each for each in sorted(path.glob("[!.]*.json")) if each.name != NAME]
        if path.is_dir() and not found:
            raise InputError(path, "has no .json files of answers")
        files += found or [path]
    sheets: dict[str, Answers] = {}
    faults = []
    for file in files:
        try:
            sheet = read_answers(file, key)
        except InputError as error:
            faults.append(error)
            continue
        if other := sheets.get(sheet.listener):
            message = f"{file}: its listener has another file too; the fuller one is used"
            warnings.warn(message, VoicekitWarning, stacklevel=3)
            sheet = max(sheet, other, key=lambda each: len(each.choices))
        sheets[sheet.listener] = sheet
    if faults:
        raise InputErrors(faults)
    return list(sheets.values())


def _wins(choices: Iterable[Choice]) -> Wins:
    return Counter((choice.winner, choice.loser) for choice in choices)


def _pairs(voices: Sequence[str], wins: Wins) -> list[Preference]:
    pairs = (Preference(a, b, wins[a, b], wins[b, a]) for a, b in combinations(voices, 2))
    return [pair for pair in pairs if pair.total]


def _results(voices: Sequence[str], wins: Wins, groups: Groups) -> Results:
    pooled = []
    for name, members in groups.items():
        if strays := [voice for voice in members if voice not in voices]:
            raise SettingError(f"in --group {name}: {unknown('voice', strays[0], voices)}")
        across = [(a, b) for a in set(members) for b in voices if b not in members]
        counts = sum(wins[a, b] for a, b in across), sum(wins[b, a] for a, b in across)
        if not any(counts):
            raise SettingError(f"no voice of --group {name} was compared with one outside it")
        pooled.append(Preference(name, "the others", *counts))
    return Results(corrected(_pairs(voices, wins)), corrected(pooled))

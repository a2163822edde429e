"""Each phone with its place in its syllable, word, phrase and utterance."""

import re
import tomllib
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from string import Formatter
from typing import NamedTuple

from voicekit.accent import Accent
from voicekit.labels import TimedWord
from voicekit.phonology import KEYSYMBOLS, NOISE

DATA = tomllib.loads(Path(__file__).with_name("contexts.toml").read_text("utf-8"))
LAYOUT: str = DATA["layout"]
FIELDS = [name for _, name, _, _ in Formatter().parse(LAYOUT) if name]
POSITIONS = ("LL", "L", "C", "R", "RR")
EDGE, PAUSE, CONTENT, NO_VOWEL, UNDEFINED = "sil", "pau", "content", "novowel", "x"
FRAME = 50_000
"""5 ms, in HTK's units of 100 ns."""
_CLASSES = {tag: name for name, tags in DATA["classes"].items() for tag in tags}
_WORDS = {word: name for name, words in DATA["words"].items() for word in words}
_LETTERS = {"@": "A", "?": "Q", "^": "T", "!": "S"}

Context = dict[str, int | str]


class Line(NamedTuple):
    start: int
    end: int
    context: Context


def phone_name(name: str) -> str:
    """In letters, since `@ ^ !` separate fields, `?` is a wildcard and `x` is no value."""
    if name in (UNDEFINED, EDGE, PAUSE):
        return name.upper()
    return re.sub("[^a-zA-Z]", lambda mark: _LETTERS.get(mark[0], f"U{ord(mark[0]):X}"), name)


def lines(words: Sequence[TimedWord], text: str, accent: Accent) -> list[Line]:
    """Times count from the first label, in whole frames, and each label has at least one."""
    contexts = list(_contexts(words, text, accent))
    names = [UNDEFINED] * 2 + [context["C"] for context in contexts] + [UNDEFINED] * 2
    segments = [segment for word in words for segment in word.segments]
    origin = segments[0].start
    edges = [0]
    for segment in segments:
        edges.append(max(round((segment.end - origin) * 1e7 / FRAME) * FRAME, edges[-1] + FRAME))
    return [
        Line(edges[n], edges[n + 1], context | dict(zip(POSITIONS, names[n : n + 5], strict=True)))
        for n, context in enumerate(contexts)
    ]


def _contexts(words: Sequence[TimedWord], text: str, accent: Accent) -> Iterator[Context]:
    runs = groupby(words, lambda word: word.kind == "word")
    phrases = [list(run) for is_phrase, run in runs if is_phrase]
    by_phrase = [_phrase(phrases, number, text) for number in range(len(phrases))]
    by_word = [context for phrase in phrases for context in _words(phrase)]
    by_syllable = [context for phrase in phrases for context in _syllables(phrase, accent)]
    whole = dict.fromkeys(FIELDS, UNDEFINED) | {
        "Utt_Syls": len(by_syllable),
        "Utt_Words": len(by_word),
        "Utt_Phrases": len(phrases),
    }
    # The next syllable, word and phrase. A pause has none of its own, and stands before these.
    s = w = p = 0
    for number, word in enumerate(words):
        if word.kind != "word":
            pause = EDGE if number in (0, len(words) - 1) else PAUSE
            around = _between(by_syllable, s) | _between(by_word, w) | _between(by_phrase, p)
            yield whole | around | {"C": NOISE if word.kind == "noise" else pause}
            continue
        for syllable in word.syllables:
            around = _within(by_syllable, s) | _within(by_word, w) | _within(by_phrase, p)
            for place, segment in enumerate(syllable.segments):
                own = _position("Seg", place, len(syllable.segments))
                yield whole | around | own | {"C": phone_name(segment.name)}
            s += 1
        w += 1
        p += number + 1 == len(words) or words[number + 1].kind != "word"


def _between(units: Sequence[Context], index: int) -> Context:
    return _neighbour("L", units, index - 1) | _neighbour("R", units, index)


def _within(units: Sequence[Context], index: int) -> Context:
    return _neighbour("L", units, index - 1) | units[index] | _neighbour("R", units, index + 1)


def _neighbour(side: str, units: Sequence[Context], index: int) -> Context:
    unit = units[index] if 0 <= index < len(units) else dict.fromkeys(units[0], 0)
    return {f"{side}_{name}": value for name, value in unit.items() if f"{side}_{name}" in FIELDS}


def _position(name: str, index: int, count: int) -> Context:
    return {f"{name}_Fw": index + 1, f"{name}_Bw": count - index}


def _marked(name: str, marks: Sequence[bool], index: int, base: int) -> Context:
    """How many are marked on each side, counting from `base`, and how far off the nearest are."""
    before, after = marks[:index][::-1], marks[index + 1 :]
    return {
        f"{name}_Before": base + sum(before),
        f"{name}_After": base + sum(after),
        f"From_{name}": before.index(True) + 1 if any(before) else 0,
        f"To_{name}": after.index(True) + 1 if any(after) else 0,
    }


def _class(word: TimedWord) -> str:
    return str(_WORDS.get(word.text.lower()) or _CLASSES.get(word.pos, CONTENT))


def _syllables(phrase: Sequence[TimedWord], accent: Accent) -> Iterator[Context]:
    phones = KEYSYMBOLS | accent.phones
    placed = [(word, n, each) for word in phrase for n, each in enumerate(word.syllables)]
    stressed = [syllable.stress > 0 for _, _, syllable in placed]
    # Pitch is not measured, so each content word is taken to have an accent on its main stress.
    accented = [syllable.stress == 1 and _class(word) == CONTENT for word, _, syllable in placed]
    for index, (word, place, syllable) in enumerate(placed):
        nuclei = (each.name for each in syllable.segments if phones[each.name].is_nucleus)
        yield {
            "Syl_Stress": int(stressed[index]),
            "Syl_Accent": int(accented[index]),
            "Syl_Segs": len(syllable.segments),
            "Syl_Vowel": phone_name(next(nuclei, NO_VOWEL)),
            **_position("Syl_in_Word", place, len(word.syllables)),
            **_position("Syl_in_Phrase", index, len(placed)),
            **_marked("Stressed", stressed, index, 1),
            **_marked("Accented", accented, index, 1),
        }


def _words(phrase: Sequence[TimedWord]) -> Iterator[Context]:
    content = [_class(word) == CONTENT for word in phrase]
    for index, word in enumerate(phrase):
        yield {
            "Word_Class": _class(word),
            "Word_Syls": len(word.syllables),
            **_position("Word_in_Phrase", index, len(phrase)),
            **_marked("Content", content, index, 0),
        }


def _phrase(phrases: Sequence[Sequence[TimedWord]], index: int, text: str) -> Context:
    phrase = phrases[index]
    after = re.split(r"\w", text[phrase[-1].span[1] :], maxsplit=1)[0]
    usual = "." if index + 1 == len(phrases) and "," not in after else ""
    return {
        "Phrase_Syls": sum(len(word.syllables) for word in phrase),
        "Phrase_Words": len(phrase),
        "Phrase_Tone": DATA["tones"][next((c for c in after if c in DATA["tones"]), usual)],
        **_position("Phrase", index, len(phrases)),
    }

"""Transcriptions as people and other programs read them."""

import json
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, groupby
from math import floor, log
from typing import Any, Literal

from voicekit.accent.accent import Accent
from voicekit.accent.arpabet import arpabet
from voicekit.accent.derivation import Form, Segment
from voicekit.accent.lattice import Lattice, Node, Variant
from voicekit.errors import SettingError, unknown
from voicekit.phonology.alphabet import Memo
from voicekit.phonology.sampa import sampa

Notation = Literal["keys", "phones", "sampa", "ipa", "arpabet", "acapela"]
_STRESS = {1: "ˈ", 2: "ˌ"}
# What stands between two words, and between two phrases.
_JOINS = {
    "keys": ("#.#", "# #"),
    "phones": (" | ", " | "),
    "arpabet": (" | ", " | "),
    "acapela": (" ", " _ "),
}


def word_writer(accent: Accent, notation: Notation) -> Callable[[str], str]:
    """A function that writes one coded word."""
    alphabet = accent.alphabet

    def ipa(coded: str) -> str:
        return "".join(
            _STRESS.get(stress, "") + "".join(accent.ipa[name] for name in phones)
            for phones, stress in alphabet.syllables(coded)
        )

    def segments(coded: str) -> list[Segment]:
        return [
            Segment(name, number, stress, "", "", 0)
            for number, (phones, stress) in enumerate(alphabet.syllables(coded))
            for name in phones
        ]

    def acapela(coded: str) -> str:
        from voicekit.accent.acapela import acapela

        return acapela(alphabet.syllables(coded))

    if notation == "acapela" and not any(layer.code == "rpx" for layer in accent.layers):
        raise SettingError("the acapela format has only RP's sounds; use --accent rpx")
    writers: dict[str, Callable[[str], str]] = {
        "keys": alphabet.keys,
        "phones": lambda coded: " ".join(alphabet.names(coded)),
        "sampa": lambda coded: sampa(ipa(coded)),
        "ipa": ipa,
        "arpabet": lambda coded: _arpabet(segments(coded), accent),
        "acapela": acapela,
    }
    if notation not in writers:
        raise SettingError(unknown("format", notation, writers))
    return writers[notation]


def _arpabet(segments: Sequence[Segment], accent: Accent) -> str:
    return " ".join(chain.from_iterable(arpabet(segments, accent)))


def _form_writer(accent: Accent, notation: Notation) -> Callable[[Form], str]:
    if notation == "arpabet":  # a form knows whether its tap was a t, a d or an r
        return lambda form: _arpabet(form.segments, accent)
    word = Memo(word_writer(accent, notation))
    return lambda form: word[form.coded]


def distinct_variants(
    lattice: Lattice, accent: Accent, notation: Notation, prune: float | None = None
) -> Iterator[Variant]:
    """Likeliest first. Variants that the notation writes alike are one."""
    word = _form_writer(accent, notation)
    return lattice.variants(prune, lambda node: node.form.coded and word(node.form))


def write(variant: Variant, accent: Accent, notation: Notation = "keys") -> str:
    """One line, as `voicekit transcribe` prints it."""
    word = _form_writer(accent, notation)
    between_words, between_phrases = _JOINS.get(notation, (" ", " | "))
    line = between_phrases.join(
        between_words.join(word(node.form) for node in phrase)
        for is_word, phrase in groupby(variant.nodes, lambda node: node.word.kind == "word")
        if is_word
    )
    return f"#{line}#" if line and notation == "keys" else line


def write_probability(log_probability: float) -> str:
    """Six figures, also where a long sentence's probability is too small for a float."""
    power = log_probability / log(10)
    if power > -300:
        return f"{10**power:.6g}"
    return f"{10 ** (power - floor(power)):.6g}e{floor(power)}"


def write_json(variant: Variant, accent: Accent, text: str) -> str:
    record = {
        "text": text,
        "accent": accent.code,
        "probability": float(write_probability(variant.log_probability)),
        "log_probability": round(variant.log_probability, 6) + 0.0,
        "keys": write(variant, accent),
        "ipa": write(variant, accent, "ipa"),
        "words": [_record(node, accent, text) for node in variant.nodes],
    }
    return json.dumps(record, ensure_ascii=False)


def _record(node: Node, accent: Accent, text: str) -> dict[str, Any]:
    word, form = node.word, node.form
    record = {
        "kind": word.kind,
        "text": text[word.start : word.end],
        "span": [word.start, word.end],
    }
    if word.entry is None:
        return record
    return record | {
        "word": word.text,
        "entry": word.entry.keys,
        "guessed": word.entry.is_guess,
        "keys": accent.alphabet.keys(form.coded),
        "segments": [dict(zip(s._fields[:-1], s, strict=False)) for s in form.segments],
        "decisions": [
            {"rule": d.rule, "environment": d.environment, "chosen": d.outcomes[d.chosen]}
            | {"probability": round(d.probabilities[d.chosen], 6)}
            for d in form.decisions
        ],
    }


def trace(variant: Variant, accent: Accent) -> Iterator[str]:
    """Each word's entry, then each rule that changed it or chose to leave it, with the result."""
    order = [rule.name for rule in accent.rules] + ["mappings", "model"]
    for word, form, _ in variant.words:
        assert word.entry
        notes = ", ".join(note for note in word.entry.notes if note and not note.isdecimal())
        head = f"{word.entry.word:<23}" if word.entry.word else ""
        yield f"  {head}{word.entry.keys}" + (f"  ({notes})" if notes else "")
        steps = dict(form.steps)
        for rule in order:
            chances = ", ".join(
                f"{d.environment} {d.probabilities[d.chosen]:.3g}".strip()
                for d in form.decisions
                if d.rule == rule
            )
            if rule in steps or chances:
                result = accent.alphabet.keys(steps[rule]) if rule in steps else "no change"
                yield f"    {rule:<20} {result}" + (f"  ({chances})" if chances else "")

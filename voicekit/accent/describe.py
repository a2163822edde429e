"""Accents described for a person."""

from collections.abc import Iterator
from textwrap import wrap

from voicekit.accent.accent import Accent
from voicekit.accent.definition import accent_codes, read_layers
from voicekit.phonology.sampa import sampa


def list_accents() -> Iterator[str]:
    for code in accent_codes():
        yield f"{code:<6}{read_layers(code)[-1].settings['name']}"


def describe(accent: Accent) -> Iterator[str]:
    yield f"{accent.code}: {accent.name}"
    yield f"inherits from: {' < '.join(layer.code for layer in accent.layers[-2::-1])}"
    yield ""
    yield f"{'rule':<20}score  {'set by':<14}what it does"
    rules = {rule.name: rule for rule in accent.rules}
    for name, score in accent.scores.items():
        yield f"{name:<20}{score.value:<7}{score.source:<14}{score.about}".rstrip()
        if rule := rules.get(name):
            # Cases of one environment share their probabilities, so the last stands for them all.
            for case in {case.environment: case for case in rule.cases}.values():
                if case.probabilities[0] < 1:
                    chances = ", ".join(f"{p:.3g}" for p in case.probabilities)
                    yield f"    {chances:<37}{case.text}"
            if rule.spared:
                yield f"{'':<4}off for: {rule.spared}"
            if rule.only is not None:
                yield f"{'':<4}only in: {rule.only}"
    keys, phones = accent.alphabet.keys, accent.alphabet.phones
    mappings = [
        f"{keys(code)}→{keys(codes).replace(' ', '+')}"
        for code, codes in accent.mappings.items()
        if code in phones and "postrule" not in phones[code].features
    ]
    yield ""
    yield from wrap(f"mappings: {'  '.join(mappings)}", 100)
    yield ""
    yield f"{'phone':<8}{'IPA':<8}{'SAMPA':<8}keyword"
    for name, ipa in accent.ipa.items():
        padding = " " * (8 - sum(not "\u0300" <= letter <= "\u036f" for letter in ipa))
        yield f"{name:<8}{ipa}{padding}{sampa(ipa):<8}{accent.phones[name].keyword}".rstrip()

"""How likely each of a word's entries is in its context: homographs, and weak or strong forms."""

from collections.abc import Sequence

from voicekit.lexicon import Entry
from voicekit.text.grammar import GRAMMAR, Context, is_in, tag_classes

# The audio has the last word, so no entry is ever ruled out.
FLOOR = 0.01
# Each of a word's entries is this much less likely than the one before, other things being equal.
_RANK_ODDS = 0.4
_SENSE_ODDS = 30


def _class_odds(context: Context) -> dict[str, float]:
    odds: dict[str, float] = {}
    for pattern, factors in GRAMMAR["cues"].items():
        if fit := context.fit(pattern):
            for group, factor in factors.items():
                for name in GRAMMAR["groups"].get(group, group).split():
                    odds[name] = odds.get(name, 1.0) * factor**fit
    return odds


def _homographs(entries: Sequence[Entry], context: Context, near: Sequence[str]) -> list[float]:
    if len(entries) < 2:
        return [1.0] * len(entries)
    odds = _class_odds(context) if near else {}
    symbols, suggestive = GRAMMAR["senses"].get(entries[0].word, ("", ""))
    is_suggested = not set(suggestive.split()).isdisjoint(near)
    weights = []
    for rank, entry in enumerate(entries):
        weight = max(odds.get(name, 1.0) for name in tag_classes(entry) or ["name"])
        if is_suggested and not set(symbols.split()).isdisjoint(entry.keys.split()):
            weight *= _SENSE_ODDS
        weights.append(weight * _RANK_ODDS**rank)
    return [weight / sum(weights) for weight in weights]


def _weakness(word: str, context: Context, is_last: bool) -> float:
    """The chance that a word which has a weak form takes it."""
    if is_last:
        return 0.4 if is_in(word, "object") else 0.07
    if is_in(word, "have"):
        is_auxiliary = context.fit("_ participle|be") or context.fit(
            "_ subject|third_person participle|be"
        )
        return 0.8 if is_auxiliary else 0.12
    if is_in(word, "do"):
        return (
            0.7 if context.fit("_ subject|third_person") and not context.fit("to|modal _") else 0.2
        )
    if word == "that":
        opens = context.fit("_ subject|third_person|determiner|plural_determiner|name")
        relative = context.fit("noun|plural _ modal|have|be|verb|verb_s|past") > 0.25
        return 0.85 if (opens or relative) and not context.fit("edge|preposition|of _") else 0.15
    if word == "there":
        return 0.7 if context.fit("_ be|modal") else 0.05
    if context.fit("_ conjunction|and") and word in ("to", "of", "for", "from", "at"):
        return 0.4  # stranded: "what we hoped for but never had"
    chance: float = GRAMMAR["weak"].get(word, GRAMMAR["weak"]["usual"])
    return chance


def weigh(
    entries: Sequence[Entry], context: Context, near: Sequence[str], is_last: bool
) -> tuple[tuple[Entry, float], ...]:
    """The entries with their probabilities, the likeliest first. `near` are the words nearby."""
    strong = [entry for entry in entries if not entry.is_weak]
    weak = [entry for entry in entries if entry.is_weak]
    weakness = (
        _weakness(entries[0].word, context, is_last) if weak and strong else float(not strong)
    )
    weighted = [
        (entry, max(FLOOR, share * probability))
        for group, share in ((strong, 1 - weakness), (weak, weakness))
        for entry, probability in zip(group, _homographs(group, context, near), strict=True)
    ]
    total = sum(weight for _, weight in weighted)
    return tuple((entry, w / total) for entry, w in sorted(weighted, key=lambda pair: -pair[1]))

"""How likely each of a word's entries is in its context: homographs, and weak or strong forms."""

from collections.abc import Sequence

from voicekit.lexicon import Entry
from voicekit.text.grammar import GRAMMAR, Context, is_function_word, tag_classes

# The audio has the last word, so no entry is ever ruled out.
FLOOR = 0.01
# Each of a word's entries is this much less likely than the one before, other things being equal.
RANK_ODDS = 0.4
SENSE_ODDS = 30
# The chance that a word with a capital inside a sentence is the name that is spelt so.
NAME_CHANCE = 0.9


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
    senses = GRAMMAR["senses"].get(entries[0].word, {})
    suggested = {vowel for vowel, words in senses.items() if set(words.split()) & set(near)}
    weights = []
    for rank, entry in enumerate(entries):
        weight = max(odds.get(name, 1.0) for name in tag_classes(entry) or ["name"])
        if suggested.intersection(entry.keys.replace("/", " ").split()):
            weight *= SENSE_ODDS
        weights.append(weight * RANK_ODDS**rank)
    return [weight / sum(weights) for weight in weights]


def _weakness(word: str, context: Context, is_last: bool) -> float:
    """The chance that a word which has a weak form takes it."""
    for case in GRAMMAR["weak_cases"]:
        if (
            word in case.get("words", word).split()
            and (is_last or not case.get("last"))
            and any(context.fit(fit) > case.get("above", 0) for fit in case.get("fits", ["_"]))
            and not any(map(context.fit, case.get("unless", ())))
        ):
            return float(case["chance"])
    chances: dict[str, float] = GRAMMAR["weak"]
    return chances.get(word, chances["closed_class" if is_function_word(word) else "open_class"])


def _names_first(weighted: list[tuple[Entry, float]]) -> list[tuple[Entry, float]]:
    def is_name(entry: Entry) -> bool:
        return any(tag.startswith("NNP") for tag in entry.tags)

    names = sum(weight for entry, weight in weighted if is_name(entry))
    others = sum(weight for entry, weight in weighted if not is_name(entry))
    if not (names and others):
        return weighted
    return [
        (entry, weight * (NAME_CHANCE / names if is_name(entry) else (1 - NAME_CHANCE) / others))
        for entry, weight in weighted
    ]


def weigh(
    entries: Sequence[Entry],
    context: Context,
    near: Sequence[str],
    is_last: bool,
    is_capitalised: bool = False,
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
    if is_capitalised:
        weighted = _names_first(weighted)
    total = sum(weight for _, weight in weighted)
    return tuple((entry, w / total) for entry, w in sorted(weighted, key=lambda pair: -pair[1]))

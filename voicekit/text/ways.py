"""The ways of saying something: phrases with their probabilities.

A phrase is lower-case words between spaces. A capital stands for the name of that letter.
"""

from collections.abc import Iterable

Ways = dict[str, float]

# Every way is a path for the aligner to search, so only the likeliest are kept.
MOST = 12


def _likeliest(weighted: Iterable[tuple[str, float]]) -> Ways:
    ways: Ways = {}
    for phrase, weight in weighted:
        if weight:
            ways[phrase] = ways.get(phrase, 0) + weight
    kept = sorted(ways.items(), key=lambda way: -way[1])[:MOST]
    total = sum(weight for _, weight in kept)
    return {phrase: weight / total for phrase, weight in kept}


def _as_ways(part: str | Ways) -> Ways:
    return {part: 1.0} if isinstance(part, str) else part


def either(*choices: tuple[str | Ways, float]) -> Ways:
    """One of the choices, in proportion to its weight. A weight of zero leaves a choice out."""
    return _likeliest(
        (phrase, weight * probability)
        for choice, weight in choices
        for phrase, probability in _as_ways(choice).items()
    )


def ranked(*choices: str | Ways) -> Ways:
    """One of the choices, each a quarter as likely as the one before."""
    return either(*((choice, 0.25**rank) for rank, choice in enumerate(choices)))


def say(*parts: str | Ways) -> Ways:
    """The parts one after another."""
    ways = {"": 1.0}
    for part in parts:
        ways = _likeliest(
            (f"{head} {tail}".strip(), p * q)
            for head, p in ways.items()
            for tail, q in _as_ways(part).items()
        )
    return ways


def first(ways: Ways) -> str:
    return next(iter(ways))


def spell(letters: str) -> str:
    return " ".join(filter(str.isalpha, letters.upper()))

"""From the margins of a choice to the probability that it is right."""

from collections.abc import Mapping, Set
from math import exp

from voicekit.phonology import KEYSYMBOLS

_CLOSE, _COLOURED = 1.5, 2.5
_MANNERS = {"stop", "fricative", "nasal"}


def confidence(chosen: str, margins: Mapping[str, float], following: str, scale: float) -> float:
    """`margins` has each rival, and `following` is the phone after the site.

    A distinct rival that falls short by `scale` is e times less likely than the chosen form.
    """
    odds = (
        exp(-margin / (scale * _likeness(chosen, rival, following)))
        for rival, margin in margins.items()
    )
    return 1 / (1 + sum(odds))


def _likeness(first: str, second: str, following: str) -> float:
    """How many times the usual margin it takes to be sure of one sound against the other."""
    shared, after = _features(first) & _features(second), _features(following)
    if "vowel" not in shared:
        return _CLOSE if shared & _MANNERS else 1  # such as th and f, which differ only in place
    # These draw one vowel towards another, as in American "marry", "bag" and "ham".
    if following in ("r", "g") or "lateral" in after:
        return _COLOURED
    return _CLOSE if "nasal" in after else 1


def _features(name: str) -> Set[str]:
    return KEYSYMBOLS[name].features if name in KEYSYMBOLS else set()

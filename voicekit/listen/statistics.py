"""Tests of whether one of two things is chosen more often than by chance."""

from collections.abc import Sequence
from math import erfc, exp, lgamma, log, sqrt
from statistics import NormalDist
from typing import NamedTuple

_Z = NormalDist().inv_cdf(0.975)


class Preference(NamedTuple):
    """How often `a` was chosen over `b`, and `b` over `a`."""

    a: str
    b: str
    a_chosen: int
    b_chosen: int
    p_corrected: float = 1.0
    """`p` after Holm's correction for the other comparisons."""

    @property
    def total(self) -> int:
        return self.a_chosen + self.b_chosen

    @property
    def share(self) -> float:
        return self.a_chosen / self.total

    @property
    def interval(self) -> tuple[float, float]:
        """Wilson's 95% interval for `share`."""
        spread = _Z * sqrt(self.a_chosen * self.b_chosen / self.total + _Z**2 / 4)
        middle, scale = self.a_chosen + _Z**2 / 2, self.total + _Z**2
        return max((middle - spread) / scale, 0.0), min((middle + spread) / scale, 1.0)

    @property
    def p(self) -> float:
        """By the sign test."""
        return sign_test(self.a_chosen, self.b_chosen)

    @property
    def chi_squared(self) -> float:
        """Against an even split, with no continuity correction."""
        return (self.a_chosen - self.b_chosen) ** 2 / self.total

    @property
    def chi_squared_p(self) -> float:
        return erfc(sqrt(self.chi_squared / 2))


def sign_test(first: int, second: int) -> float:
    """The exact chance that a fair coin gives a split as uneven as this, either way."""
    total = first + second
    scale = lgamma(total + 1) - total * log(2)
    tail = range(min(first, second) + 1)
    return min(1.0, 2 * sum(exp(scale - lgamma(n + 1) - lgamma(total - n + 1)) for n in tail))


def corrected(family: Sequence[Preference]) -> list[Preference]:
    """By Holm's method: of six, the least `p` is multiplied by six, the next by five, and so on."""
    adjusted, floor = {}, 0.0
    for rank, (p, index) in enumerate(sorted((one.p, n) for n, one in enumerate(family))):
        adjusted[index] = floor = min(1.0, max(floor, p * (len(family) - rank)))
    return [one._replace(p_corrected=adjusted[index]) for index, one in enumerate(family)]

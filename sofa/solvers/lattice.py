"""Which (cost, benefit) totals the alternatives could add up to at all.

Costs in whole millions cannot use an odd dollar. Less obviously, where every benefit is its cost
plus a multiple of 10, most pairs just under the relaxation's bound do not exist. Knowing so ends
searches that would otherwise list hundreds of millions of states in vain.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from math import gcd


@dataclass(frozen=True)
class Lattice:
    """Every total is a whole multiple of (shift, benefit_step) plus one of (period, 0)."""

    shift: int
    benefit_step: int
    period: int

    @classmethod
    def spanned_by(cls, points: Iterable[tuple[int, int]]) -> "Lattice":
        """The Hermite normal form, by Euclid's algorithm on the benefits."""
        shift = step = period = 0
        for cost, benefit in points:
            while benefit:
                times = step // benefit
                shift, step, cost, benefit = (
                    cost,
                    benefit,
                    shift - times * cost,
                    step - times * benefit,
                )
            period = gcd(period, cost)
            if period:
                shift %= period
            if period == 1 and abs(step) == 1:
                break
        if step < 0:
            shift, step = -shift, -step
        if step == 0 or period == 0:  # the points are on a line: keep only each axis's divisor
            return cls(0, step or 1, gcd(shift, period) or 1)
        return cls(shift, step, period)

    def dearest(self, benefit: int, limit: int) -> int:
        """The highest cost up to `limit` that can go with a benefit."""
        return limit - (limit - self.shift * (benefit // self.benefit_step)) % self.period

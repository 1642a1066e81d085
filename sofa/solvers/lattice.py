"""Which (cost, benefit) totals the alternatives could add up to at all.

Costs in whole millions cannot use an odd dollar. Less obviously, where every benefit is its cost
plus a multiple of 10, most pairs just under the relaxation's bound do not exist. Knowing so ends
searches that would otherwise list hundreds of millions of states in vain.

Any total is a sum of the alternatives' (cost, benefit) pairs. Allowing each pair any whole number
of times, even a negative one, gives a regular grid of points that holds every real total: a
*lattice*. Two pairs are enough to describe it, and Euclid's algorithm finds them. Taking one pair
from another leaves the lattice the same, so that is done until only one pair has a benefit other
than zero.

For example, (3, 13) and (4, 14) come down to (1, 1) and (10, 0). So cost and benefit always end in
the same digit, and with a budget of 100, a benefit of 123 can cost at most 93.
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
    def spanned_by(cls, points: Iterable[tuple[int, int]], cost_step: int = 1) -> "Lattice":
        """The Hermite normal form, by Euclid's algorithm on the benefits.

        `cost_step` divides every cost. Once the lattice is that fine, no later point can change it.
        """
        shift = step = period = 0
        for cost, benefit in points:
            while benefit:
                times = benefit // step if step else 0
                cost, benefit = cost - times * shift, benefit - times * step
                if benefit:  # a smaller step than any so far, so the two pairs change places
                    shift, step, cost, benefit = cost, benefit, shift, step
            period = gcd(period, cost)
            if period:
                shift %= period
            if period == cost_step and abs(step) == 1:
                break
        if step < 0:
            shift, step = -shift, -step
        if step == 0 or period == 0:  # the points are on a line: keep only each axis's divisor
            return cls(0, step or 1, gcd(shift, period) or 1)
        return cls(shift, step, period)

    def dearest(self, benefit: int, limit: int) -> int:
        """The highest cost up to `limit` that can go with a benefit."""
        return limit - (limit - self.shift * (benefit // self.benefit_step)) % self.period

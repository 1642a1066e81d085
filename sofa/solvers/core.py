"""The alternatives to the reference allocation that are worth a search, and bounds on them.

An *alternative* is any plan but its district's reference plan, with cost and benefit counted as
extras over that. By the relaxation (see relaxation.py), any set of alternatives has

    extra benefit = price * extra cost - penalties,

and its extra cost may not pass `slack`, the money that the reference leaves. So to reach some extra
benefit, it can bear penalties of at most price * slack - that benefit. This is the *allowance*, and
it falls as better allocations are found. With a price of 2 and a slack of 10, nothing gains over
20. Once a gain of 17 is known, any plan with a penalty above 3 is ruled out, and most are.

A second bound, `cost_of_balancing`, looks ahead. A partial allocation that is over the budget must
win money back in the later districts, and one that is under it must spend or waste the rest. Either
adds penalty, and a lower limit on that is known before those districts are visited.

Bounds are worked out in floats, so each is loosened by `margin`, which covers their rounding.
"""

from bisect import bisect_right
from functools import cached_property
from math import floor, gcd

import numpy as np
from numpy.typing import NDArray

from sofa.problem import Integers
from sofa.problem.arrays import sum_of
from sofa.solvers.lattice import Lattice
from sofa.solvers.menu import Floats, Rows
from sofa.solvers.relaxation import Relaxation

# Each bound is a handful of float operations, and each of those errs by at most 2**-53 of its
# operands. This allows for thirty-two.
ROUNDING = 2.0**-48
# Long running sums of floats are stretched by far more than they can err.
STRETCH = 1 + 1e-7
LATTICE_STEPS = 1024

Flags = NDArray[np.bool_]


class Core:
    """Alternatives by stage. A stage is a district, in the relaxation's order."""

    def __init__(self, relaxation: Relaxation) -> None:
        menu, self.price = relaxation.menu, relaxation.price
        self._relaxation = relaxation
        extra_costs, extra_benefits = relaxation.extra_costs, relaxation.extra_benefits
        penalties = relaxation.penalties

        widest = sum_of(np.maximum.reduceat(np.abs(extra_costs), menu.starts)) + relaxation.slack
        tallest = sum_of(np.maximum.reduceat(np.abs(extra_benefits), menu.starts))
        # Rounding can leave a reference plan short of the best buy, and so a penalty below zero.
        self.margin = (
            ROUNDING * (self.price * float(widest) + float(tallest))
            - float(np.minimum(relaxation.nearest, 0).sum()) * STRETCH
        )

        # Reduced-cost fixing: a larger penalty than this cannot match even the reference.
        rows = (penalties <= self.price * relaxation.slack + self.margin).nonzero()[0]
        rows = rows[(extra_costs[rows] < 0) | (extra_benefits[rows] > 0)]
        stage_of = np.empty_like(relaxation.order)
        stage_of[relaxation.order] = np.arange(len(stage_of))
        stages = stage_of[menu.starts.searchsorted(rows, side="right") - 1]
        by_stage = stages.argsort(kind="stable")
        self.rows: Rows = rows[by_stage]
        self.costs: Integers = extra_costs[self.rows]
        self.benefits: Integers = extra_benefits[self.rows]
        self.penalties: Floats = np.maximum(penalties[self.rows], 0)
        sizes = np.bincount(stages)
        sizes = sizes[sizes > 0]
        self.stages = len(sizes)
        self.edges: list[int] = [0, *sizes.cumsum().tolist()]
        self._starts = np.array(self.edges[:-1], dtype=np.intp)
        self.least_penalty: list[float] = [np.inf]  # of any alternative from this stage on
        self.most_saved: list[int] = [0]  # by all the stages from this one on
        if self.stages:
            least = np.minimum.reduceat(self.penalties, self._starts)
            self.least_penalty[:0] = np.minimum.accumulate(least[::-1])[::-1].tolist()
            savings = np.maximum(-np.minimum.reduceat(self.costs, self._starts), 0)
            self.most_saved[:0] = savings[::-1].cumsum()[::-1].tolist()

        self._lattice = lattice = self._lattice_of(slice(None))
        # Only what some total of the costs could spend.
        self.slack = relaxation.slack - relaxation.slack % gcd(lattice.shift, lattice.period)

    def allowance(self, benefit: int, cost: int) -> float:
        """The most penalty that can go with more than `benefit`, or as much for at most `cost`."""
        return self._allowance_on(self._lattice, benefit, cost)

    def tight_allowance(self, benefit: int, cost: int) -> float:
        """The same, but slower and at times lower: it counts only the alternatives within that."""
        allowance = self.allowance(benefit, cost)
        lattice = self._lattice_of(self.penalties <= allowance * STRETCH)
        return min(allowance, self._allowance_on(lattice, benefit, cost))

    def _lattice_of(self, alternatives: slice | Flags) -> Lattice:
        costs, benefits = self.costs[alternatives], self.benefits[alternatives]
        # One at a time, since the first few points usually settle the lattice.
        points = zip(map(int, costs), map(int, benefits), strict=True)
        return Lattice.spanned_by(points, int(np.gcd.reduce(costs, initial=0)))

    def _allowance_on(self, lattice: Lattice, benefit: int, cost: int) -> float:
        """Only totals on the lattice exist, so each benefit is tried at its dearest cost.

        That goes on until no higher benefit could bear more, even with all the slack.
        """
        if short := -benefit % lattice.benefit_step:  # no total has that very benefit
            benefit, cost = benefit + short, self.slack
        most = self.price * lattice.dearest(benefit, cost) - benefit
        for _ in range(LATTICE_STEPS):
            benefit += lattice.benefit_step
            if self.price * self.slack - benefit <= most:
                break
            most = max(most, self.price * lattice.dearest(benefit, self.slack) - benefit)
        return max(most, self.price * self.slack - benefit) + self.margin

    def least_cost_of(self, benefit: int) -> int:
        """No allocation with so much extra benefit has less extra cost."""
        cheapest = -self.most_saved[0]
        if not self.price:
            return cheapest
        return max(cheapest, floor((benefit - 2 * self.margin) / self.price))

    @property
    def benefit_step(self) -> int:
        """Every extra benefit is a multiple of this."""
        return self._lattice.benefit_step

    @property
    def most_benefit(self) -> int:
        """No allocation has more extra benefit than this."""
        step = self._lattice.benefit_step
        return int(self.price * self.slack + self.margin) // step * step

    def stage_of(self, alternative: int) -> int:
        return bisect_right(self.edges, alternative) - 1

    def menu_rows(self, alternatives: list[int]) -> Rows:
        """The reference allocation with some alternatives taken."""
        rows, changed = self._relaxation.reference.copy(), self.rows[alternatives]
        rows[self._relaxation.menu.starts.searchsorted(changed, side="right") - 1] = changed
        return rows

    def cost_of_balancing(self, stage: int, money_left: Floats) -> Floats:
        """The same as `cost_of_balancing_in` the stages from this one on."""
        return self.cost_of_balancing_in(np.arange(self.stages) >= stage, money_left)

    def cost_of_balancing_in(self, undecided: Flags, money_left: Floats) -> Floats:
        """A lower bound on the penalty for spending, wasting or winning back the money left.

        Each undecided stage is relaxed to moving any amount, up to its widest move, at its
        best rate. The bound is then convex in the money, and is read off by interpolation.
        """
        (down, down_penalty), (up, up_penalty) = (
            (lengths[undecided[stages]].cumsum(), penalties[undecided[stages]].cumsum())
            for stages, lengths, penalties in self._moves
        )
        spent, paid = (up[-1], up_penalty[-1]) if len(up) else (0.0, 0.0)
        wasted = max(float(money_left.max()), spent, 1.0)
        money = np.concatenate((-down[::-1], [0.0], up, [spent + wasted]))
        penalty = np.concatenate(
            (down_penalty[::-1], [0.0], up_penalty, [paid + self.price * wasted])
        )
        # Interpolating from the far end of a steep piece errs by a fraction of that end's height.
        bound = np.interp(money_left, money * STRETCH, penalty / STRETCH)
        return np.asarray(bound - ROUNDING * float(penalty[0]))

    @cached_property
    def _moves(self) -> list[tuple[Rows, Floats, Floats]]:
        """Downward, then upward: stage, widest move and its penalty, best rate first."""
        moves = []
        for direction, worst_rate in ((-1.0, np.inf), (1.0, self.price)):
            distance = direction * self.costs.astype(np.float64)
            rates = np.full(len(distance), np.inf)
            np.divide(self.penalties, distance, out=rates, where=distance > 0)
            rates = np.minimum.reduceat(rates, self._starts)
            lengths = np.maximum.reduceat(distance, self._starts)
            stages = rates.argsort(kind="stable")
            stages = stages[rates[stages] < worst_rate]
            moves.append((stages, lengths[stages], rates[stages] * lengths[stages]))
        return moves

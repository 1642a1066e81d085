"""The linear relaxation: a price for money, a reference allocation, and each plan's penalty.

At any price p, an allocation that differs from the reference satisfies

    extra benefit = p * extra cost - (the sum of its plans' penalties).

So the penalties bound every allocation, and no error in finding p can make the bound false.
They also fix the last tie rule, which all three methods follow (see README.md): stored results
depend on it, so the arithmetic and the order here must not change.
"""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from sofa.problem import Integers
from sofa.problem.arrays import sum_of
from sofa.solvers.menu import Floats, Menu, Rows

MAX_PRICE_STEPS = 100


@dataclass(frozen=True, eq=False)
class Relaxation:
    menu: Menu
    price: float  # benefit for each unit of cost, at the margin
    reference: Rows  # affordable, and each plan is its district's best buy at that price
    slack: int  # the money that the reference leaves
    extra_costs: Integers  # of each row, over its district's reference plan
    extra_benefits: Integers
    penalties: Floats  # infinite for the reference plans, which are no alternative to themselves
    nearest: Floats  # each district's smallest penalty
    order: Rows  # the districts, closest call first

    def preference(self, district: int) -> Rows:
        """A district's rows as the tie rule ranks them: the reference, then input order."""
        rows, first = self.menu.rows_of(district), self.reference[district]
        return np.concatenate(([first], rows[rows != first]))


def relax(menu: Menu) -> Relaxation:
    price, lower, upper = _bracket(menu)
    # Both ends are best buys at this price. Go from one toward the other while the money lasts.
    slack = menu.budget - sum_of(menu.costs[lower])
    steps = menu.costs[upper] - menu.costs[lower]
    too_dear = steps.cumsum() > slack
    split = int(too_dear.argmax())
    reference = np.concatenate((upper[:split], lower[split:]))
    slack -= sum_of(steps[:split])

    extra_costs = menu.costs - menu.costs[reference].repeat(menu.sizes)
    extra_benefits = menu.benefits - menu.benefits[reference].repeat(menu.sizes)
    penalties = extra_costs.astype(np.float64)
    penalties *= price
    penalties -= extra_benefits.astype(np.float64)
    penalties[reference] = np.inf
    nearest = np.minimum.reduceat(penalties, menu.starts)
    # Equal calls go outward from the split, so districts that can save money alternate with
    # districts that can spend it.
    order = np.lexsort((np.abs(np.arange(len(reference)) - split), nearest))
    return Relaxation(
        menu, price, reference, slack, extra_costs, extra_benefits, penalties, nearest, order
    )


def exact_price(menu: Menu) -> Fraction:
    """The price, free of rounding."""
    _, lower, upper = _bracket(menu)
    cost, benefit = (sum_of(a[upper]) - sum_of(a[lower]) for a in (menu.costs, menu.benefits))
    return Fraction(benefit, cost) if cost and benefit > 0 else Fraction(0)


def benefit_bound(menu: Menu) -> int:
    """No affordable allocation yields more. Worked out exactly."""
    top, bottom = exact_price(menu).as_integer_ratio()
    worths = bottom * menu.benefits.astype(object) - top * menu.costs.astype(object)
    return (top * menu.budget + sum_of(np.maximum.reduceat(worths, menu.starts))) // bottom


def _bracket(menu: Menu) -> tuple[float, Rows, Rows]:
    """The price, and the corners of the relaxation on either side of the budget."""
    costs, benefits = menu.costs, menu.benefits
    upper = _best_by(menu, benefits, -costs)
    upper_cost = sum_of(costs[upper])
    if upper_cost <= menu.budget:
        return 0.0, upper, upper
    lower = _best_by(menu, -costs, benefits)
    lower_cost = sum_of(costs[lower])
    lower_benefit, upper_benefit = sum_of(benefits[lower]), sum_of(benefits[upper])

    rows = np.arange(len(costs))
    starts, sizes = menu.starts, menu.sizes
    float_costs, float_benefits = costs.astype(np.float64), benefits.astype(np.float64)
    price = 0.0
    for step in range(MAX_PRICE_STEPS):
        price = max(0.0, (upper_benefit - lower_benefit) / (upper_cost - lower_cost))
        worth = float_benefits - price * float_costs
        best = (worth == np.maximum.reduceat(worth, starts).repeat(sizes)).nonzero()[0]
        corner = rows[best[best.searchsorted(starts)]]
        cost, benefit = sum_of(costs[corner]), sum_of(benefits[corner])
        above_chord = (benefit - lower_benefit) * (upper_cost - lower_cost) > (
            upper_benefit - lower_benefit
        ) * (cost - lower_cost)
        if not (above_chord and lower_cost < cost < upper_cost):
            break
        if cost <= menu.budget:
            lower, lower_cost, lower_benefit = corner, cost, benefit
        else:
            upper, upper_cost, upper_benefit = corner, cost, benefit
        if step % 2 and len(rows) > 4000:
            # Every later corner lies between the two ends, district by district.
            ends = costs[lower].astype(np.float64), costs[upper].astype(np.float64)
            inside = float_costs >= np.minimum(*ends).repeat(sizes)
            inside &= float_costs <= np.maximum(*ends).repeat(sizes)
            kept = inside.nonzero()[0]
            rows, float_costs, float_benefits = rows[kept], float_costs[kept], float_benefits[kept]
            starts = kept.searchsorted(starts)
            sizes = np.diff(starts, append=len(kept))
    return price, lower, upper


def _best_by(menu: Menu, first: Integers, second: Integers) -> Rows:
    """Each district's earliest row with the most of `first`, and among those of `second`."""
    rows: Rows = (first == np.maximum.reduceat(first, menu.starts).repeat(menu.sizes)).nonzero()[0]
    if len(rows) > len(menu.starts):
        starts, tied = rows.searchsorted(menu.starts), second[rows]
        sizes = np.diff(starts, append=len(rows))
        rows = rows[tied == np.maximum.reduceat(tied, starts).repeat(sizes)]
        rows = rows[rows.searchsorted(menu.starts)]
    return rows

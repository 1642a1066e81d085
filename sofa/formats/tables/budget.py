"""A budget so far from the costs that one of them is likely in another unit."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from statistics import median_low

from sofa.formats.findings import Doubt, Way, doubt
from sofa.formats.tables.districts import Gathered
from sofa.problem.exact import EXACT, dollars, plain, total

LAVISH = 100  # times more, or less, than could be spent
THOUSAND = 1000


def budget_out_of_scale(
    budget: Decimal, districts: Sequence[Gathered], scale: Decimal
) -> Iterator[Doubt]:
    """`scale` is what the costs have been multiplied by."""
    spendable = total(max(_costs(district), default=Decimal(0)) for district in districts)
    if budget <= 0 or not spendable:
        return
    both = f"the budget is {dollars(budget)}, and the dearest allocation costs"
    as_read = Way(f"--money-scale {plain(scale)}", "if both are right")
    if budget > EXACT.multiply(spendable, LAVISH):
        likely = EXACT.multiply(scale, _power_of_a_thousand_near(EXACT.divide(budget, spendable)))
        rescale = Way(f"--money-scale {plain(likely)}", f"if a cost of 1 is {dollars(likely)}")
        yield doubt("the budget", f"{both} only {dollars(spendable)}", rescale, as_read)
    elif EXACT.multiply(budget, LAVISH) < spendable and budget < _typical_cost(districts):
        factor = _power_of_a_thousand_near(EXACT.divide(spendable, budget))
        ways = [Way(f"--budget {plain(EXACT.multiply(budget, factor))}", "if that was meant")]
        if scale != 1:
            ways.append(Way("--money-scale 1", "if the costs are in plain dollars"))
        yield doubt("the budget", f"{both} as much as {dollars(spendable)}", *ways, as_read)


def _typical_cost(districts: Sequence[Gathered]) -> Decimal:
    """A long list of projects may cost a hundred budgets. Even so, one can afford a typical one."""
    return median_low(cost for district in districts for cost in _costs(district))


def _costs(district: Gathered) -> list[Decimal]:
    return [abs(plan.cost) for plan in district.plans if plan.cost]


def _power_of_a_thousand_near(ratio: Decimal) -> int:
    power = THOUSAND
    while ratio > power * LAVISH:
        power *= THOUSAND
    return power

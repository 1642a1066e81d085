"""A budget so far from the costs that one of them is likely in another unit."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from operator import attrgetter

from sofa.formats.doubts import Doubt, Remedy
from sofa.formats.spreadsheets.findings import doubt
from sofa.formats.spreadsheets.tables.districts import Gathered
from sofa.problem.exact import EXACT, dollars, plain, total

LAVISH = 100  # times more, or less, than could be spent
THOUSAND = 1000


def budget_out_of_scale(
    budget: Decimal, districts: Sequence[Gathered], scale: Decimal
) -> Iterator[Doubt]:
    """`scale` is what the costs have been multiplied by."""
    dearest = [max(map(attrgetter("cost"), district.plans)) for district in districts]
    spendable = total(cost for cost in dearest if cost > 0)
    if budget <= 0 or not spendable:
        return
    both = f"the budget is {dollars(budget)}, and the dearest allocation costs"
    as_read = Remedy(f"--money-scale {plain(scale)}", "to confirm that both are right as they are")
    if budget > EXACT.multiply(spendable, LAVISH):
        likely = EXACT.multiply(scale, _power_of_a_thousand_near(EXACT.divide(budget, spendable)))
        rescale = Remedy(f"--money-scale {plain(likely)}", f"if a cost of 1 is {dollars(likely)}")
        yield doubt("the budget", f"{both} only {dollars(spendable)}", rescale, as_read)
    elif EXACT.multiply(budget, LAVISH) < spendable and _buys_few_plans(budget, districts):
        factor = _power_of_a_thousand_near(EXACT.divide(spendable, budget))
        remedies = [
            Remedy(f"--budget {plain(EXACT.multiply(budget, factor))}", "if that was meant")
        ]
        if scale != 1:
            remedies.append(Remedy("--money-scale 1", "if the costs are in plain dollars"))
        yield doubt("the budget", f"{both} as much as {dollars(spendable)}", *remedies, as_read)


def _buys_few_plans(budget: Decimal, districts: Sequence[Gathered]) -> bool:
    """A long list of projects may cost a hundred budgets. Even so, one can afford a typical one."""
    affordable = [plan.cost <= budget for each in districts for plan in each.plans if plan.cost]
    return sum(affordable) < len(affordable) / 2


def _power_of_a_thousand_near(ratio: Decimal) -> int:
    power = THOUSAND
    while ratio > power * LAVISH:
        power *= THOUSAND
    return power

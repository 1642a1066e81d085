"""How good the program's answers are: in other orders, beside yardsticks, and at their worst."""

from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache
from itertools import permutations

from sofa.comparison import Comparison, compare, compare_with
from sofa.harness.campaign.cases import Settings, examine_all
from sofa.harness.campaign.tally import ProfileResult, Tally
from sofa.problem import District, Plan, Problem
from sofa.problem.exact import total
from sofa.solvers import solve

MOST_DISTRICTS_TO_ORDER = 6  # 720 orders
SAMPLE = 300  # realistic problems; a campaign gives the same figures more closely


@dataclass(frozen=True)
class CardOrders:
    count: int
    delivered: tuple[Decimal, ...]  # in rising order, by the runs that keep to the budget
    as_published: Decimal | None

    @property
    def mean(self) -> Decimal:
        return round(total(self.delivered) / len(self.delivered), 3)


def in_every_order(problem: Problem) -> CardOrders | None:
    """What the program delivers in each order of the districts.

    None if there are too many orders, or if none of them gives an allowed allocation.
    """
    if len(problem.districts) > MOST_DISTRICTS_TO_ORDER:
        return None
    results = []
    for districts in permutations(problem.districts):
        comparison = compare_with(solve(replace(problem, districts=districts)), causes=False)
        results.append(comparison.delivered_benefit if comparison.admissible else None)
    delivered = tuple(sorted(each for each in results if each is not None))
    return CardOrders(len(results), delivered, results[0]) if delivered else None


@cache
def on_realistic_problems(seed: int) -> ProfileResult:
    tally = Tally("realistic")
    for case in examine_all(Settings(SAMPLE, seed), range(SAMPLE)):
        tally.add(case)
    return tally.result()


def worst_case() -> Comparison:
    """A deck of four plans on which the program loses nearly all the benefit."""
    million = 10**6

    def district(name: str, benefit_of_dearer: str) -> District:
        return District(name, (Plan(million, "0.000"), Plan(2 * million, benefit_of_dearer)))

    districts = district("1", "1000.000"), district("2", "0.001")
    return compare(Problem(Decimal(3 * million), districts, million))

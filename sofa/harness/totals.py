"""Money, added up over the comparisons of an archive.

Benefits are never added up, since each file may measure them on a scale of its own.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from sofa.comparison import Comparison
from sofa.problem.exact import difference, total


@dataclass(frozen=True)
class Totals:
    """The money of some files, in dollars. You receive it as `Batch.totals`.

    - files, diverging: how many were compared, and on how many the 1981 program is wrong
    - counted: how many have both a printed allocation and a proven optimum
    - spent, misallocated: over the counted files
    - overspend: the money spent beyond the budget, over every run, counted or not
    - extra_spending: over the ties, the money spent beyond the cheapest optimum
    """

    files: int
    diverging: int
    counted: int
    spent: Decimal
    misallocated: Decimal
    overspend: Decimal
    extra_spending: Decimal


@dataclass(frozen=True)
class DistrictTotal:
    """One district's money over the counted files. You receive it in `Batch.by_district`.

    - district: its name, by which it is matched across files
    - delivered_cost, optimal_cost: what the 1981 program gives it, and what the optimum does
    - gain: the first less the second
    """

    district: str
    delivered_cost: Decimal
    optimal_cost: Decimal

    @property
    def gain(self) -> Decimal:
        return difference(self.delivered_cost, self.optimal_cost)


def is_counted(comparison: Comparison) -> bool:
    return comparison.misallocated is not None


def totals_of(comparisons: Sequence[Comparison]) -> Totals:
    counted = list(filter(is_counted, comparisons))
    return Totals(
        files=len(comparisons),
        diverging=sum(each.diverges for each in comparisons),
        counted=len(counted),
        spent=total(each.delivered.cost for each in counted if each.delivered),
        misallocated=total(each.misallocated for each in counted if each.misallocated),
        overspend=total(each.overspend for each in comparisons if each.overspend),
        extra_spending=total(each.extra_spending for each in counted if each.extra_spending),
    )


def by_district(comparisons: Sequence[Comparison]) -> tuple[DistrictTotal, ...]:
    """In the order in which the districts first appear."""
    given, due = defaultdict(list), defaultdict(list)
    for comparison in filter(is_counted, comparisons):
        assert comparison.delivered is not None
        for ours, best in zip(
            comparison.delivered.choices, comparison.corrected.districts, strict=True
        ):
            given[ours.district].append(ours.cost)
            due[ours.district].append(best.cost)
    return tuple(DistrictTotal(name, total(given[name]), total(due[name])) for name in given)

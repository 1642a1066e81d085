"""Money, added up over the comparisons of an archive.

Benefits are never added up, since each file may measure them on a scale of its own.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from sofa.comparison import Comparison
from sofa.harness.district_names import usual_names
from sofa.problem.exact import EXACT, difference, total


@dataclass(frozen=True)
class Spread:
    least: Decimal | None = None
    median: Decimal | None = None
    most: Decimal | None = None


@dataclass(frozen=True)
class Totals:
    """The money of some files. You receive it as `Batch.totals`.

    - files, diverging: how many were compared, and on how many the two programs diverge
    - counted: how many have both a printed allocation and a proven optimum
    - spent, misallocated, avoidable_cost, unspent: over the counted files that have the figure
    - overspend: the money spent beyond the budget, over every run, counted or not
    - extra_spending: over the ties, the money spent beyond the cheapest optimum
    - loss_percent: its `least`, `median` and `most`, over the counted files that have one

    Every sum is None if the files state different currencies.
    """

    files: int
    diverging: int
    counted: int
    spent: Decimal | None
    misallocated: Decimal | None
    overspend: Decimal | None
    extra_spending: Decimal | None
    avoidable_cost: Decimal | None = None
    unspent: Decimal | None = None
    loss_percent: Spread = field(default_factory=Spread)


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


def totals_of(comparisons: Sequence[Comparison], *, in_one_currency: bool = True) -> Totals:
    counted = list(filter(is_counted, comparisons))

    def added_up(amounts: Iterable[Decimal | None]) -> Decimal | None:
        return total(filter(None, amounts)) if in_one_currency else None

    percents = (each.loss_percent for each in counted)
    return Totals(
        files=len(comparisons),
        diverging=sum(each.diverges for each in comparisons),
        counted=len(counted),
        spent=added_up(each.delivered.cost for each in counted if each.delivered),
        misallocated=added_up(each.misallocated for each in counted),
        overspend=added_up(each.overspend for each in comparisons),
        extra_spending=added_up(each.extra_spending for each in counted),
        avoidable_cost=added_up(each.avoidable_cost for each in counted),
        unspent=added_up(each.unspent for each in counted),
        loss_percent=_spread_of(sorted(each for each in percents if each is not None)),
    )


def _spread_of(in_order: Sequence[Decimal]) -> Spread:
    if not in_order:
        return Spread()
    middle = in_order[(len(in_order) - 1) // 2], in_order[len(in_order) // 2]
    return Spread(in_order[0], EXACT.divide(total(middle), 2), in_order[-1])


def names_across(comparisons: Sequence[Comparison]) -> dict[str, str]:
    """For each district's name in the counted files, the name of its row in `by_district`."""
    counted = filter(is_counted, comparisons)
    return usual_names([each.name for each in one.problem.districts] for one in counted)


def by_district(comparisons: Sequence[Comparison]) -> tuple[DistrictTotal, ...]:
    """Each district's money over the counted files, in the order in which they first appear."""
    usual = names_across(comparisons)
    given, due = defaultdict(list), defaultdict(list)
    for comparison in filter(is_counted, comparisons):
        assert comparison.delivered is not None
        for ours, best in zip(
            comparison.delivered.choices, comparison.corrected.districts, strict=True
        ):
            given[usual[ours.district]].append(ours.cost)
            due[usual[ours.district]].append(best.cost)
    return tuple(DistrictTotal(name, total(given[name]), total(due[name])) for name in given)

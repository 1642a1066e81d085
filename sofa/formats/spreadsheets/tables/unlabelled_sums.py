"""Rows and districts whose figures add up others, although no label says so.

Figures alone are never enough to drop a row: a plan may combine two others.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise

from sofa.error_wording import shown
from sofa.formats.doubts import Doubt
from sofa.formats.spreadsheets.findings import Refusal, as_written, doubt, refusal
from sofa.formats.spreadsheets.tables.account import Entry, PossibleSummary, Role, with_figures
from sofa.formats.spreadsheets.tables.districts import Gathered
from sofa.formats.spreadsheets.tables.layout import ColumnGroup
from sofa.formats.spreadsheets.tables.plan_ranges import FLOAT_ERROR, PlanRange, is_sum_or_mean
from sofa.formats.spreadsheets.tables.summaries import summaries_named
from sofa.problem.exact import difference, total

LONGEST_GROUP = 100  # rows

_FIGURES_ALONE = "has a cost and a benefit that are sums or means of other rows"


def rows_that_add_up(districts: Sequence[Gathered]) -> list[PossibleSummary]:
    """Of one group: rows with no plan's label that open or close a district, or the table."""
    found: dict[int, Entry] = {}
    lone = {district.plans[0].row for district in districts if len(district.plans) == 1}
    for above, district in zip([None, *districts], districts, strict=False):
        plans = district.plans
        if len(plans) > 2:
            found |= _ends_that_add_up(plans)
        elif len(plans) == 1 and above and _adds_up(plans[0], above.plans):
            found[plans[0].row] = plans[0]
    if len(districts) > 1:
        others = list(chain.from_iterable(district.plans for district in districts))
        found |= _ends_that_add_up([e for e in others if e.row not in found] if found else others)
        if districts[-1].plans[-1].row in found:  # a grand total may follow the last subtotal
            found |= _ends_that_add_up(districts[-1].plans[:-1])
        found |= _nameless_means(districts, others)
    return [
        PossibleSummary(row, _FIGURES_ALONE, entry.district if entry.row in lone else "")
        for row, entry in found.items()
    ]


def _nameless_means(districts: Sequence[Gathered], plans: Sequence[Entry]) -> dict[int, Entry]:
    """At the foot of the table, where a sum may stand too, or at the end of every district."""
    for count in (2, 1):
        above, foot = plans[:-count], plans[-count:]
        if len(districts[-1].plans) > count and all(_is_nameless_mean(e, above) for e in foot):
            return {entry.row: entry for entry in foot}
    if all(_is_nameless_mean(each.plans[-1], each.plans[:-1]) for each in districts):
        return {each.plans[-1].row: each.plans[-1] for each in districts}
    return {}


def _is_nameless_mean(entry: Entry, plans: Sequence[Entry]) -> bool:
    if entry.district or entry.label or len(plans) < 2 or _in_even_steps([*plans[:9], entry]):
        return False
    return is_sum_or_mean(entry, plans)


def _ends_that_add_up(plans: Sequence[Entry]) -> dict[int, Entry]:
    if len(plans) < 3:
        return {}
    ends = (plans[-1], plans[:-1]), (plans[0], plans[1:])
    return {entry.row: entry for entry, others in ends if _adds_up(entry, others)}


def _adds_up(entry: Entry, others: Sequence[Entry]) -> bool:
    # A spreadsheet that sums every column sums the plan numbers too.
    is_summed_number = entry.label.isdecimal() and others[0].label.isdecimal() and len(others) > 2
    if entry.label and not (is_summed_number and int(entry.label) > _number(others[-1]) + 1):
        return False
    if not _costs_add_up(entry, others) or _in_even_steps([*others, entry]):
        return False
    is_nameless_total = not entry.district and PlanRange.of(others).is_several_districts
    return is_nameless_total or _is_sum(entry, others)


def _number(entry: Entry) -> int:
    return int(entry.label) if entry.label.isdecimal() else 0


def _costs_add_up(entry: Entry, others: Sequence[Entry]) -> bool:
    # A sum costs more than any of its parts, and that rules out nearly every row at once.
    if not entry.cost or any(other.cost and other.cost >= entry.cost for other in others):
        return False
    costs = total(other.cost for other in others if other.cost)
    return abs(difference(costs, entry.cost)) <= FLOAT_ERROR * abs(entry.cost)


def _is_sum(entry: Entry, others: Sequence[Entry]) -> bool:
    """Its benefit may be a mean."""
    return _costs_add_up(entry, others) and is_sum_or_mean(entry, others)


def compact_pivot_table(group: ColumnGroup, entries: Sequence[Entry]) -> Iterator[Doubt]:
    """A pivot table in compact form has a district's sums, and then its plans, in one column."""
    plans = with_figures(entries[:LONGEST_GROUP])
    if not plans or Role.PLAN in group.columns:
        return
    first, *below = plans
    for count in range(2, len(below)):
        plans_below = below[:count]
        names = {entry.district for entry in (first, *plans_below)} - {""}
        is_sum = _is_sum(first, plans_below) and not _in_even_steps([first, *plans_below])
        if is_sum and len(names) == count + 1:
            seen = (
                f"{shown(first.district)} has the sums of the {count} rows below it, and each was "
                "read as a district. If those are its plans, as in a compact pivot table, they "
                "need a column of their own"
            )
            yield doubt(group.place(first.row), seen)
            return


def _in_even_steps(plans: Sequence[Entry]) -> bool:
    """Levels of 1, 2 and 3 million are a ladder, though the last is the sum of the others."""
    costs = sorted(plan.cost for plan in plans if plan.cost)
    return len({difference(upper, lower) for lower, upper in pairwise(costs)}) == 1


def summing_district(districts: Sequence[Gathered]) -> Iterator[Doubt | Refusal]:
    """A district whose plans add up the others', plan by plan or district by district."""
    if len(districts) < 3:
        return
    # Only the dearest can be such a sum.
    candidate = max(
        districts, key=lambda each: max(each.plans[0].cost or 0, each.plans[-1].cost or 0)
    )
    others = [district.plans for district in districts if district is not candidate]
    if len(candidate.plans) == 1:
        return
    groupings = _groupings(others, len(candidate.plans))
    if not any(all(map(_is_sum, candidate.plans, parts)) for parts in groupings):
        return
    seen = f"the figures of {shown(candidate.name)} are the sums of the other districts'"
    remedies = [as_written("if it is a district")]
    if not candidate.group.district:
        rows = [plan.row for plan in candidate.plans]
        remedies.insert(0, candidate.group.sheet.skipping(rows, "if it is a summary"))
    elif candidate.group.own:
        remedies.insert(0, candidate.group.leaving_out("if it is a summary"))
    if summaries_named(candidate.name, as_district=True):
        yield refusal(
            candidate.place, f"{seen}, expected no summary among the districts", *remedies
        )
    else:
        yield doubt(candidate.place, f"{seen}. It was read as a district", *remedies)


def _groupings(others: list[list[Entry]], count: int) -> Iterator[Iterable[Sequence[Entry]]]:
    """The ways to total the others: the nth plan of each, or all the plans of each."""
    if all(len(plans) == count for plans in others):
        yield zip(*others, strict=True)
    if len(others) == count:
        yield others

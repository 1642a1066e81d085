"""Going through a table for rows and districts that only add up others."""

import re
from array import array
from collections.abc import Iterable, Sequence
from decimal import localcontext
from itertools import chain, compress, count, pairwise
from typing import Any

from sofa.errors import InputError
from sofa.formats.draft import shown
from sofa.formats.tables.columns import Columns
from sofa.formats.tables.totals import COST_SLACK, Entry, Ledger, Sums, has_total
from sofa.problem import District, Plan
from sofa.problem.exact import EXACT, total


def drop_totals(table: Columns, notes: list[str]) -> None:
    """Take out the rows that say they are totals, and refuse those that only look it."""
    sheet, figures = table.sheet, (table.values["cost"], table.values["benefit"])
    texts = {*table.names, *table.labels, *table.remarks.values()}
    if not may_have_totals(texts, *figures, pairwise(table.edges())):
        return
    ledger, district, kept = Ledger(notes, "plan" in table.layout.columns), "", []
    rows = zip(table.rows, table.names, table.labels, *figures, strict=True)
    for row, name, label, cost, benefit in rows:
        written = "" if sheet.district and not label else name
        entry = Entry(row, written, label, cost, benefit, table.remarks.get(row, ""))
        try:
            kept.append(not ledger.passes_over(entry))
        except InputError as error:
            raise InputError(f"{sheet.place(row, None)}: {error}") from None
        district = (name or district) if kept[-1] else district
        if kept[-1] and cost is not None and benefit is not None:
            ledger.enter(district, entry)
    ledger.close_district(is_last=True)
    table.keep(array("q", compress(count(), kept)))
    if doubtful := ledger.doubtful:
        notes.append(
            f"{sheet.place(doubtful.row, None)} equals the sum of the rows above it, and "
            "was read as a plan; if it is a total, delete it or label it Total"
        )
    if suspect := ledger.suspect:
        raise InputError(
            f"{sheet.place(suspect.row, None)}: found what looks like a totals row, since "
            "its cost and benefit are the sums of the rows above; delete it, label it Total, "
            "or, if it is a plan, give it a district name and a plan number"
        )


def check_first_plan(plans: Sequence[Plan], place: str, notes: list[str]) -> None:
    """A pivot table puts each district's subtotal above its plans."""
    if plans[0].cost > plans[-1].cost and is_sum_of(plans[0], plans[1:]):
        if len(plans) > 3 or plans[1].name:
            raise InputError(
                f"{place}: found what looks like a subtotal, since its cost and benefit are the "
                "sums of the rows below; delete it, or give it a plan number"
            )
        notes.append(f"{place} is the sum of the two below, and was read as a plan")


def may_have_totals(
    texts: Iterable[str],
    costs: Sequence[Any],
    benefits: Sequence[Any],
    districts: Iterable[tuple[int, int]],
) -> bool:
    """False only where a `Ledger` would find nothing, which spares going through it row by row."""
    if (
        not costs
        or has_total("\n".join(texts))
        or type(None) in {*map(type, costs), *map(type, benefits)}
    ):
        return True
    with localcontext(EXACT):
        for start, end in chain(districts, [(0, len(costs))]):
            # Loosely, since the ledger has the last word.
            last, above = costs[end - 1], sum(costs[start : end - 1])
            if end - start > 2 and abs(last - above) <= 2 * COST_SLACK * abs(above):
                sums = Sums(cost=last, benefit=total(benefits[start : end - 1]))
                if sums.stand_in(Entry(0, "", "", last, benefits[end - 1])):
                    return True
    return False


def is_sum_of(plan: Plan, others: Sequence[Plan]) -> bool:
    if sum(bool(other.cost) for other in others) < 2:
        return False
    sums = Sums(cost=total(other.cost for other in others))
    if not sums.has_cost(plan.cost):
        return False
    sums = sums._replace(benefit=total(other.benefit for other in others))
    return sums.stand_in(Entry(0, "", "", plan.cost, plan.benefit))


def check_for_summary(districts: Sequence[District], notes: list[str]) -> None:
    """Small whole numbers can add up by chance, so only a name that says so is refused."""
    if summary := _summing_district(districts):
        found = f"the figures of {shown(summary.name)} are the sums of the other districts'"
        if re.search(r"(?i)state|overall|\ball\b|combined|national", summary.name):
            raise InputError(f"{found}, expected no summary among the districts; delete it")
        notes.append(f"{found}, and it was read as a district; if it is a summary, delete it")


def _summing_district(districts: Sequence[District]) -> District | None:
    """One whose plans add up the others: plan by plan, district by district, or all at once."""
    if len(districts) < 3:
        return None
    # Only the dearest can be such a sum.
    suspect = max(
        districts, key=lambda district: max(district.plans[0].cost, district.plans[-1].cost)
    )
    others = [district.plans for district in districts if district is not suspect]
    groupings: list[Iterable[Sequence[Plan]]] = []
    if all(len(plans) == len(suspect.plans) for plans in others):
        groupings.append(zip(*others, strict=True))
    if len(suspect.plans) == len(others):
        groupings.append(others)
    if len(suspect.plans) == 1:
        groupings.append([list(chain(*others))])
    return suspect if any(all(map(is_sum_of, suspect.plans, g)) for g in groupings) else None

"""Several districts under one name, such as segment 1 of two routes, which would be funded once."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import groupby

from sofa.formats.draft import shown
from sofa.formats.findings import Doubt, as_written, columns_option, doubt
from sofa.formats.tables.account import Entry, Role
from sofa.formats.tables.body import Body
from sofa.formats.tables.districts import Gathered
from sofa.formats.tables.roles import name_for_option
from sofa.formats.tables.sheet import MERGED_FROM_ABOVE, Cell
from sofa.problem.exact import plain

Repeats = list[list[Entry]]  # each is a plan that stands more than once in its district


def repeated_plans(districts: Sequence[Gathered], body: Body, unused: list[int]) -> Iterator[Doubt]:
    """Plans that repeat within a district, or start again, where an unused column changes."""
    if not unused:
        return
    repeating = [(each, repeats) for each in districts if (repeats := _repeats(each.plans))]
    # The column with the fewest values is the likeliest to name districts, and not to be remarks.
    for index in sorted(unused, key=lambda index: len(body.columns[index].texts)):
        leading = [
            each for each in districts if index < min(each.panel.columns.get(Role.DISTRICT, [0]))
        ]
        if not repeating and not leading:
            continue
        cells = dict(zip(body.rows, _filled_down(body.columns[index]), strict=True))
        only_counts_rows = len(set(cells.values())) == len(cells)
        for district, repeats in repeating:
            for plans in repeats:
                is_told_apart = len({cells[plan.row] for plan in plans}) > 1
                if is_told_apart and (plans[0].label or not only_counts_rows):
                    which = shown(plans[0].label or f"costing {plain(plans[0].cost or 0)}")
                    yield _doubt(district, plans[1], f"has the plan {which} more than once", index)
                    return
        for district in leading:
            if again := _second_list(district.plans, cells):
                yield _doubt(district, again, "has two lists of plans", index)
                return


def _second_list(plans: Sequence[Entry], cells: dict[int, Cell]) -> Entry | None:
    """Where the costs start again from the bottom, just as a column before the name changes."""
    lists = [list(group) for _, group in groupby(plans, key=lambda plan: cells[plan.row])]
    if len(lists) < 2 or any(len(each) < 2 for each in lists):
        return None
    return lists[1][0] if (lists[1][0].cost or 0) < (lists[0][-1].cost or 0) else None


def _repeats(plans: Sequence[Entry]) -> Repeats:
    """A plan is known by its label, or by its figures if it has none."""
    keys = [plan.label or (plan.cost, plan.benefit) for plan in plans]
    if len(set(keys)) == len(keys):
        return []
    by_key: dict[Hashable, list[Entry]] = defaultdict(list)
    for key, plan in zip(keys, plans, strict=True):
        by_key[key].append(plan)
    return [same for same in by_key.values() if len(same) > 1]


def _filled_down(cells: list[Cell]) -> list[Cell]:
    filled: list[Cell] = []
    for cell in cells:
        filled.append(filled[-1] if filled and cell in (None, MERGED_FROM_ABOVE) else cell)
    return filled


def _doubt(district: Gathered, again: Entry, sign: str, index: int) -> Doubt:
    panel = district.panel
    column = name_for_option(index, panel.headings)
    seen = (
        f"district {shown(district.name)} {sign}, and the unused column {shown(column)} tells them "
        "apart. They were read as plans of one district"
    )
    ways = [as_written("if that is right")]
    if Role.DISTRICT in panel.columns:
        indices = sorted([index, *panel.columns[Role.DISTRICT]])
        joined = "+".join(name_for_option(each, panel.headings) for each in indices)
        ways.insert(
            0, columns_option(f"district={joined}", "if they belong to different districts")
        )
    return doubt(panel.place(again.row), seen, *ways)

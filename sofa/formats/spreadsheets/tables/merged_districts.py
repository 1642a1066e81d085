"""Several districts under one name, such as segment 1 of two routes, which would be funded once."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import groupby

from sofa.error_wording import shown
from sofa.formats.doubts import Doubt, Remedy
from sofa.formats.spreadsheets.findings import as_written, columns_option, doubt
from sofa.formats.spreadsheets.tables.account import Entry, Role
from sofa.formats.spreadsheets.tables.body import Body
from sofa.formats.spreadsheets.tables.cells import is_words
from sofa.formats.spreadsheets.tables.districts import Gathered
from sofa.formats.spreadsheets.tables.dittos import without_dittos
from sofa.formats.spreadsheets.tables.roles import name_for_option
from sofa.formats.spreadsheets.tables.sheet import MERGED_FROM_ABOVE, Cell
from sofa.formats.spreadsheets.tables.units import normalised
from sofa.problem.exact import plain

_PROJECT = re.compile(r"(\w+ )?(proj|project|scheme|job|asset)s?( (name|title|no|number|id))?")

Repeats = list[list[Entry]]  # each is a plan that stands more than once in its district


def repeated_plans(districts: Sequence[Gathered], body: Body, unused: list[int]) -> Iterator[Doubt]:
    """Plans that repeat within a district, or start again, where an unused column changes."""
    if not unused:
        return
    repeating = [(each, repeats) for each in districts if (repeats := _repeats(each.plans))]
    # The column with the fewest values is the likeliest to name districts, and not to be remarks.
    for index in sorted(unused, key=lambda index: len(body.columns[index].texts)):
        leading = [
            each for each in districts if index < min(each.group.columns.get(Role.DISTRICT, [0]))
        ]
        if not repeating and not leading:
            continue
        filled = without_dittos(body.columns[index], {None, MERGED_FROM_ABOVE})
        cells = dict(zip(body.rows, filled, strict=True))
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
    lists = [list(same) for _, same in groupby(plans, key=lambda plan: cells[plan.row])]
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


def _doubt(district: Gathered, again: Entry, sign: str, index: int) -> Doubt:
    group = district.group
    column = name_for_option(index, group.headings)
    seen = (
        f"district {shown(district.name)} {sign}, and the unused column {shown(column)} tells them "
        "apart. They were read as plans of one district"
    )
    remedies = [as_written("if that is right")]
    if Role.DISTRICT in group.columns:
        indices = sorted([index, *group.columns[Role.DISTRICT]])
        joined = "+".join(name_for_option(each, group.headings) for each in indices)
        remedies.insert(
            0, columns_option(f"district={joined}", "if they belong to different districts")
        )
    return doubt(group.place(again.row), seen, *remedies)


def list_of_projects(
    districts: Sequence[Gathered], body: Body, unused: list[int]
) -> Iterator[Doubt]:
    """Projects by region: an unused column names each row, and some region cannot do nothing."""
    if not districts or Role.DISTRICT not in districts[0].group.columns or districts[0].group.own:
        return
    group = districts[0].group
    district_columns = group.columns[Role.DISTRICT]
    for index in unused:
        column = body.columns[index]
        # Under any other heading, names that come first on their rows are taken for projects too.
        leads = index < min(district_columns) and Role.PLAN not in group.columns
        is_headed_so = _PROJECT.fullmatch(normalised(group.headings[index]))
        if not (is_headed_so or (leads and is_words(column[0]))):
            continue
        cells = dict(zip(body.rows, column, strict=True))
        names = [cells[plan.row] for district in districts for plan in district.plans]
        mostly_differ = len(set(names)) > 0.75 * len(names)  # unlike Seal, which every district has
        may_do_nothing = all(any(not plan.cost for plan in each.plans) for each in districts)
        if None in names or not mostly_differ or may_do_nothing:
            continue
        heading = name_for_option(index, group.headings)
        parts = [index] if len(set(names)) == len(names) else [index, *district_columns]
        joined = "+".join(name_for_option(at, group.headings) for at in parts)
        take_or_leave = columns_option(f"district={joined}").option + " --do-nothing"
        yield doubt(
            group.place(districts[0].plans[0].row),
            f"{shown(heading)} seems to list projects, and exactly one is funded in each "
            f"{shown(group.heading(Role.DISTRICT))}",
            Remedy(take_or_leave, "if each may be taken or left"),
            columns_option(f"plan={heading}", "if that is right"),
        )
        return

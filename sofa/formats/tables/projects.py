"""A list of projects to take or leave, which reads as one project for each region."""

import re
from collections.abc import Iterator, Sequence

from sofa.formats.draft import shown
from sofa.formats.findings import Doubt, Way, columns_option, doubt
from sofa.formats.tables.account import Role
from sofa.formats.tables.body import Body
from sofa.formats.tables.cells import is_words
from sofa.formats.tables.districts import Gathered
from sofa.formats.tables.roles import name_for_option
from sofa.formats.tables.units import normalised

_PROJECT = re.compile(r"(\w+ )?(proj|project|scheme|job|asset)s?( (name|title|no|number|id))?")


def list_of_projects(
    districts: Sequence[Gathered], body: Body, unused: list[int]
) -> Iterator[Doubt]:
    """An unused column names each row, and some district has no plan to do nothing."""
    if not districts or Role.DISTRICT not in districts[0].panel.columns or districts[0].panel.own:
        return
    panel = districts[0].panel
    district_columns = panel.columns[Role.DISTRICT]
    for index in unused:
        column = body.columns[index]
        # Under any other heading, names that come first on their rows are taken for projects too.
        leads = index < min(district_columns) and Role.PLAN not in panel.columns
        is_headed_so = _PROJECT.fullmatch(normalised(panel.headings[index]))
        if not (is_headed_so or (leads and is_words(column[0]))):
            continue
        cells = dict(zip(body.rows, column, strict=True))
        names = [cells[plan.row] for district in districts for plan in district.plans]
        mostly_differ = len(set(names)) > 0.75 * len(names)  # unlike Seal, which every district has
        may_do_nothing = all(any(not plan.cost for plan in each.plans) for each in districts)
        if None in names or not mostly_differ or may_do_nothing:
            continue
        heading = name_for_option(index, panel.headings)
        parts = [index] if len(set(names)) == len(names) else [index, *district_columns]
        joined = "+".join(name_for_option(at, panel.headings) for at in parts)
        take_or_leave = columns_option(f"district={joined}").option + " --do-nothing"
        yield doubt(
            panel.place(districts[0].plans[0].row),
            f"{shown(heading)} seems to list projects, and exactly one is funded in each "
            f"{shown(panel.heading(Role.DISTRICT))}",
            Way(take_or_leave, "if each may be taken or left"),
            columns_option(f"plan={heading}", "if that is right"),
        )
        return

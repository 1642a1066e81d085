"""`sofa.formats.headers`."""

from collections.abc import Sequence
from dataclasses import dataclass

from sofa.error_wording import listing, shown
from sofa.errors import InputError
from sofa.formats.doubts import Doubt
from sofa.formats.spreadsheets.findings import Note, Refusal
from sofa.formats.spreadsheets.tables.cells import Cells
from sofa.formats.spreadsheets.tables.choices import Choices
from sofa.formats.spreadsheets.tables.headings import meaning_of
from sofa.formats.spreadsheets.tables.layout import ColumnGroup
from sofa.formats.spreadsheets.tables.roles import Unsettled, choose_roles, near_misses
from sofa.formats.spreadsheets.tables.scales import ScaleReader
from sofa.formats.spreadsheets.tables.sheet import Sheet
from sofa.formats.spreadsheets.tables.units import states_scale as states_scale
from sofa.options import ReadOptions

REQUIRED = ("district", "cost", "benefit")
BOUNDS = ("minimum", "maximum")
LABELS = ("district", "district_id", "plan")


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    role: str
    rank: int
    power: int | None  # of ten; None when the heading states a unit that we do not know


def column_for(index: int, heading: object) -> Column | None:
    if not isinstance(heading, str) or not (meaning := meaning_of(heading)):
        return None
    return Column(index, heading.strip(), meaning.role.value, int(meaning.wording), meaning.power)


def roles_in(row: Sequence[object]) -> set[str]:
    return {column.role for cell in row if (column := column_for(0, cell))}


def choose_columns(row: Sequence[object], notes: list[str]) -> dict[str, Column]:
    headings = tuple("" if cell is None else str(cell).strip() for cell in row)
    try:
        chosen = choose_roles(headings, range(len(headings)), Choices())
    except Unsettled as error:
        raise InputError(error.seen) from None
    unused = [at for at, heading in enumerate(headings) if heading and [at] not in chosen.values()]
    if unused:
        notes.append(f"columns not used: {listing(shown(headings[at]) for at in unused)}")
    group = ColumnGroup(Sheet(iter(()), lambda row, column: ""), headings, chosen)
    _, on_scales = ScaleReader(group, "", set(), ReadOptions()).scales([Cells() for _ in row], [])
    for finding in (*near_misses("", headings, unused, set(chosen)), *on_scales):
        if isinstance(finding, Refusal):
            raise InputError(finding.message)
        if isinstance(finding, Note | Doubt):
            notes.append(finding.text if isinstance(finding, Note) else finding.message)
    columns = {role.value: column_for(index, headings[index]) for role, (index,) in chosen.items()}
    return {role: column for role, column in columns.items() if column}

"""From the rows of a CSV file or a worksheet to districts and plans."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache, partial
from itertools import islice

from sofa.errors import InputError
from sofa.exact import EXACT, exact, plain
from sofa.formats.decimal_marks import Cell, NumberColumn, settle_all
from sofa.formats.draft import Draft, ReadOptions, clean_name, located, loosely, shown, whole_unit
from sofa.formats.headers import LABELS, REQUIRED, Column, choose_columns, roles_in, states_scale
from sofa.formats.totals import Entry, Ledger
from sofa.problem import District, Plan

HEADER_WITHIN = 100  # rows that have something in them

Row = tuple[int, Sequence[Cell]]  # its number, and its cells stripped, with None for empty
_FOOTNOTE = re.compile(r"(?i)[*#]|(sources?|notes?|generated|exported|printed|prepared)\b")


@dataclass(frozen=True)
class Sheet:
    rows: Iterator[Row]
    place: Callable[[int, int | None], str]  # names a row, or a cell in it
    delimiter: str | None = None


@dataclass
class _Gathered:
    name: str
    row: int
    plans: list[Plan] = field(default_factory=list)
    labels: set[str] = field(default_factory=set)
    bounds: dict[str, tuple[Decimal, int]] = field(default_factory=dict)


def find_header(rows: Iterable[Row]) -> tuple[list[Row], Row | None]:
    """The rows above the header, and the header if there is one."""
    above: list[Row] = []
    for row in islice((row for row in rows if any(row[1])), HEADER_WITHIN):
        if roles_in(row[1]) >= set(REQUIRED):
            return above, row
        above.append(row)
    return above, None


def no_header(rows: Sequence[Row], place: Callable[[int, int | None], str]) -> InputError:
    if not rows:
        return InputError("found no rows, expected a header and a row for each plan")
    number, cells = max(rows, key=lambda row: len(roles_in(row[1]) & set(REQUIRED)))
    missing = " or ".join(role for role in REQUIRED if role not in roles_in(cells))
    found = ", ".join(shown(cell) for cell in cells[:8] if cell is not None)
    return InputError(
        f"{place(number, None)}: found {found} and no {missing} column, "
        "expected a header with district, cost and benefit"
    )


def read_table(sheet: Sheet, options: ReadOptions) -> Draft:
    above, header = find_header(sheet.rows)
    if header is None:
        raise no_header(above, sheet.place)
    notes: list[str] = []
    with located(sheet.place(header[0], None)):
        columns = choose_columns(header[1], notes)
    for number, cells in above:
        title = next((c for c in cells if isinstance(c, str) and states_scale(c)), None)
        if title and not any(column.power for column in columns.values()):
            raise InputError(
                f"{sheet.place(number, None)}: found a scale in the title {shown(title)}, expected "
                "it in the heading of each column that it applies to, as in 'Cost ($ million)'"
            )
    reader = _TableReader(sheet, columns, options, notes)
    reader.scan(header[1])
    return reader.assemble(header[0])


class _TableReader:
    def __init__(
        self, sheet: Sheet, columns: dict[str, Column], options: ReadOptions, notes: list[str]
    ) -> None:
        self.sheet, self.columns, self.notes = sheet, columns, notes
        self.numbers = {
            role: NumberColumn(partial(self.place, role), role != "benefit", options.decimal)
            for role in columns
            if role not in LABELS
        }
        self.labels: list[tuple[int, str, str]] = []

    def place(self, role: str, row: int) -> str:
        column = self.columns[role]
        return f"{self.sheet.place(row, column.index)} ({shown(column.heading)})"

    def scan(self, header: Sequence[Cell]) -> None:
        """Take in the cells. Numbers cannot be settled until every row has been seen."""
        width = max(index for index, cell in enumerate(header) if cell) + 1
        limit = len(header) if self.sheet.delimiter == "," else None
        district, plan = self.columns["district"], self.columns.get("plan")
        numeric = [(self.columns[role].index, column) for role, column in self.numbers.items()]
        for row, cells in self.sheet.rows:
            if limit and len(cells) > limit and any(cells[limit:]):
                raise InputError(
                    f"{self.sheet.place(row, None)}: found {len(cells)} cells, expected {limit} as "
                    "in the header; a number or name with a comma in it needs quotation marks"
                )
            if len(cells) < width:
                cells = [*cells, *[None] * (width - len(cells))]
            name, label = cells[district.index], cells[plan.index] if plan else None
            if name == header[district.index] and list(cells[:width]) == list(header[:width]):
                continue  # repeated at the top of a page
            if name is None and label is None and all(cells[at] is None for at, _ in numeric):
                continue
            try:
                self.labels.append((row, _text(name), _text(label)))
            except InputError as error:
                raise InputError(f"{self.sheet.place(row, None)}: {error}") from None
            for index, column in numeric:
                column.add(row, cells[index])
        settle_all(self.numbers.values(), self.sheet.delimiter, self.notes)

    def value(self, role: str, index: int) -> Decimal | None:
        value = self.numbers[role].values[index]
        if value is not None and (power := self.columns[role].power):
            with located(self.place(role, self.labels[index][0])):
                return exact(plain(value.scaleb(power, EXACT)))
        return value

    def assemble(self, header_row: int) -> Draft:
        districts: dict[str, _Gathered] = {}
        shared: dict[str, tuple[Decimal, int]] = {}
        optional = [role for role in self.numbers if role not in REQUIRED]
        ledger, current = Ledger(self.notes, "plan" in self.columns), None
        for index, (row, name, label) in enumerate(self.labels):
            cost, benefit = self.value("cost", index), self.value("benefit", index)
            heading_only = cost is None and benefit is None and not label
            entry = Entry(row, name, label, cost, benefit)
            if ledger.is_labelled_total(entry):
                with located(self.sheet.place(row, None)):
                    ledger.pass_over_total(entry)
                continue
            if name and (current is None or name != current.name):
                key = unicodedata.normalize("NFC", name)
                current = districts.setdefault(key, _Gathered(name, row))
            if current is None:
                raise InputError(f"{self.place('district', row)}: found nothing, expected a name")
            for role in optional:
                self._note_constant(role, index, current.bounds if "imum" in role else shared)
            if heading_only:
                continue
            if cost is None or benefit is None:
                where = self.place("cost" if cost is None else "benefit", row)
                raise InputError(f"{where}: found nothing, expected a number")
            if not name and label.isdigit() and label in current.labels:
                raise InputError(
                    f"{self.place('district', row)}: found nothing, expected a name, since "
                    f"district {current.name} above already has a plan {label}"
                )
            ledger.enter(current.name, entry)
            if label:
                current.labels.add(label)
            is_position = label.removesuffix(".0") in ("", str(len(current.plans) + 1))
            current.plans.append(Plan(cost, benefit, None if is_position else label))
        if suspect := ledger.unlabelled_total():
            raise InputError(
                f"{self.sheet.place(suspect.row, None)}: found what looks like a totals row, since "
                "its cost and benefit are the sums of the rows above; delete it, label it Total, "
                "or, if it is a plan, give it a district name and a plan number"
            )
        return self._draft(list(districts.values()), shared, header_row)

    def _note_constant(self, role: str, index: int, seen: dict[str, tuple[Decimal, int]]) -> None:
        """Bounds and the budget may stand on one row or on all, but must not vary."""
        value, row = self.value(role, index), self.labels[index][0]
        if value is not None and seen.setdefault(role, (value, row))[0] != value:
            raise InputError(
                f"{self.place(role, row)}: found {plain(value)}, expected {plain(seen[role][0])} "
                f"as at {self.sheet.place(seen[role][1], None)}, since "
                + (f"a district has one {role}" if "imum" in role else "the state has only one")
            )

    def _draft(
        self, gathered: list[_Gathered], shared: dict[str, tuple[Decimal, int]], header_row: int
    ) -> Draft:
        while gathered and not gathered[-1].plans and _FOOTNOTE.match(gathered[-1].name):
            self.notes.append(f"the footnote {shown(gathered.pop().name)} was passed over")
        if not gathered:
            where = self.sheet.place(header_row, None)
            raise InputError(f"{where}: found only the header, expected a row for each plan")
        districts, spellings = [], dict[str, str]()
        for each in gathered:
            bounds = {role: value for role, (value, _) in each.bounds.items()}
            with located(self.sheet.place(each.row, None)):
                districts.append(District(each.name, tuple(each.plans), **bounds))
            twin = spellings.setdefault(loosely(each.name), each.name)
            if twin != each.name:
                raise InputError(
                    f"{self.place('district', each.row)}: found {shown(each.name)} as well as "
                    f"{shown(twin)}, expected one spelling for a district, or names that differ "
                    "by more than case, spaces or a final stop"
                )
        draft = Draft(districts, notes=self.notes)
        if "state_budget" in shared:
            draft.budget = shared["state_budget"][0]
        if "money_unit" in shared:
            with located(self.place("money_unit", shared["money_unit"][1])):
                draft.unit = whole_unit(shared["money_unit"][0])
        return draft


@lru_cache(maxsize=4096, typed=True)  # names repeat, and one copy of each is enough
def _text(cell: Cell) -> str:
    if cell is None:
        return ""
    return clean_name(cell) if isinstance(cell, str) else plain(cell.normalize(EXACT))

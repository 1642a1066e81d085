"""From the rows of a CSV file or a worksheet to districts and plans."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache, partial

from sofa.errors import InputError
from sofa.formats.draft import Draft, ReadOptions, clean_name, located, loosely, shown, whole_unit
from sofa.formats.tables.decimal_marks import Cell, NumberColumn, settle_all
from sofa.formats.tables.headers import BOUNDS, LABELS, REQUIRED, states_scale
from sofa.formats.tables.layout import Layout, Sheet, lay_out
from sofa.formats.tables.totals import Entry, Ledger, mentions_total
from sofa.problem import District, Plan
from sofa.problem.exact import EXACT, exact, plain

_SPREADSHEET_ERROR = re.compile(r"#(N/A|NAME\?|[A-Z/0]+!)|=.*never calculated.*")
_FOOTNOTE = re.compile(r"(?i)[*#]|(sources?|notes?|generated|exported|printed|prepared)\b")


@dataclass
class _Gathered:
    name: str
    row: int
    plans: list[Plan] = field(default_factory=list)
    first_label: str = ""
    bounds: dict[str, tuple[Decimal, int]] = field(default_factory=dict)


def read_table(sheet: Sheet, options: ReadOptions) -> Draft:
    notes: list[str] = []
    reader = _TableReader(sheet, lay_out(sheet, notes), options, notes)
    reader.scan()
    return reader.assemble()


class _TableReader:
    def __init__(
        self, sheet: Sheet, layout: Layout, options: ReadOptions, notes: list[str]
    ) -> None:
        self.sheet, self.layout, self.notes = sheet, layout, notes
        self.columns = columns = layout.columns
        self.numbers = {
            role: NumberColumn(partial(self.place, role), role != "benefit", options.decimal)
            for role in columns
            if role not in LABELS
        }
        self.labels: list[tuple[int, str, str]] = []
        self.remarks: dict[int, str] = {}  # by row, from unused columns, where they say "total"
        self._identities: dict[Cell, Cell] = {}

    def place(self, role: str, row: int) -> str:
        column = self.columns[role]
        return f"{self.sheet.place(row, column.index)} ({shown(column.heading)})"

    def scan(self) -> None:
        """Take in the cells. Numbers cannot be settled until every row has been seen."""
        header = self.layout.header[1]
        width = max(index for index, cell in enumerate(header) if cell) + 1
        district, plan = self.columns["district"], self.columns.get("plan")
        numeric = [(self.columns[role].index, column) for role, column in self.numbers.items()]
        unused = sorted(set(range(width)) - {column.index for column in self.columns.values()})
        for row, cells in self.layout.body:
            if len(cells) < width:
                cells = [*cells, *[None] * (width - len(cells))]
            if self.sheet.delimiter == ",":
                self._check_commas(row, cells, width)
            name, label = cells[district.index], cells[plan.index] if plan else None
            if name == header[district.index] and list(cells[:width]) == list(header[:width]):
                continue  # repeated at the top of a page
            for text in (cells[at] for at in unused if isinstance(cells[at], str)):
                self._heed(row, str(text))
            if name is None and label is None and all(cells[at] is None for at, _ in numeric):
                continue
            try:
                self.labels.append((row, _text(name), _text(label)))
                if "district_id" in self.columns:
                    self._check_identity(name, cells[self.columns["district_id"].index])
            except InputError as error:
                raise InputError(f"{self.sheet.place(row, None)}: {error}") from None
            for index, column in numeric:
                column.add(row, cells[index])
        settle_all(self.numbers.values(), self.sheet.delimiter, self.notes)

    def _check_commas(self, row: int, cells: Sequence[Cell], width: int) -> None:
        """An unquoted comma shifts the rest of the row, and may leave a piece such as 000."""
        named = len(self.layout.header[1])
        spilled = len(cells) > width and (
            any(cells[named:]) or any(str(cell)[0].isdigit() for cell in cells[width:] if cell)
        )
        if spilled or cells[self.columns["benefit"].index] == "000":
            raise InputError(
                f"{self.sheet.place(row, None)}: found {len(cells)} cells that do not line up with "
                f"the {width} headings; a number or name with a comma in it needs quotation marks"
            )

    def _heed(self, row: int, text: str) -> None:
        """A column that is not used may still say what a row's figures are."""
        if mentions_total(text):
            self.remarks[row] = text
        elif _is_bare_scale(text):
            self.layout.check_scale(text, self.sheet.place(row, None))

    def _check_identity(self, name: Cell, number: Cell) -> None:
        if name and number and self._identities.setdefault(name, number) != number:
            raise InputError(
                f"found {shown(name)} numbered both {self._identities[name]} and {number}, "
                "expected two districts to have two names"
            )

    def value(self, role: str, index: int) -> Decimal | None:
        value = self.numbers[role].values[index]
        if value is not None and (power := self.columns[role].power):
            with located(self.place(role, self.labels[index][0])):
                return exact(plain(value.scaleb(power, EXACT)))
        return value

    def assemble(self) -> Draft:
        districts: dict[str, _Gathered] = {}
        shared: dict[str, tuple[Decimal, int]] = {}
        optional = [role for role in self.numbers if role not in REQUIRED]
        ledger, current = Ledger(self.notes, "plan" in self.columns), None
        for index, (row, name, label) in enumerate(self.labels):
            cost, benefit = self.value("cost", index), self.value("benefit", index)
            heading_only = cost is None and benefit is None and not label
            entry = Entry(row, name, label, cost, benefit, self.remarks.get(row, ""))
            try:
                if ledger.passes_over(entry):
                    continue
            except InputError as error:
                raise InputError(f"{self.sheet.place(row, None)}: {error}") from None
            if name and (current is None or name != current.name):
                key = unicodedata.normalize("NFC", name)
                current = districts.setdefault(key, _Gathered(name, row))
            if current is None:
                raise InputError(f"{self.place('district', row)}: found nothing, expected a name")
            for role in optional:
                self._note_constant(role, index, current.bounds if role in BOUNDS else shared)
            if heading_only:
                continue
            if cost is None or benefit is None:
                where = self.place("cost" if cost is None else "benefit", row)
                raise InputError(f"{where}: found nothing, expected a number")
            if not name and label and label == current.first_label:
                raise InputError(
                    f"{self.place('district', row)}: found nothing, expected a name, since "
                    f"district {current.name} above already has a plan {label}"
                )
            ledger.enter(current.name, entry)
            if not current.plans:
                current.first_label = label
            is_position = label.removesuffix(".0") in ("", str(len(current.plans) + 1))
            current.plans.append(Plan(cost, benefit, None if is_position else label))
        ledger.close_district(is_last=True)
        if doubtful := ledger.doubtful:
            self.notes.append(
                f"{self.sheet.place(doubtful.row, None)} equals the sum of the rows above it, and "
                "was read as a plan; if it is a total, delete it or label it Total"
            )
        if suspect := ledger.suspect:
            raise InputError(
                f"{self.sheet.place(suspect.row, None)}: found what looks like a totals row, since "
                "its cost and benefit are the sums of the rows above; delete it, label it Total, "
                "or, if it is a plan, give it a district name and a plan number"
            )
        return self._draft(list(districts.values()), shared)

    def _note_constant(self, role: str, index: int, seen: dict[str, tuple[Decimal, int]]) -> None:
        """Bounds and the budget may stand on one row or on all, but must not vary."""
        value, row = self.value(role, index), self.labels[index][0]
        if value is not None and seen.setdefault(role, (value, row))[0] != value:
            raise InputError(
                f"{self.place(role, row)}: found {plain(value)}, expected {plain(seen[role][0])} "
                f"as at {self.sheet.place(seen[role][1], None)}, since "
                + (f"a district has one {role}" if role in BOUNDS else "the state has only one")
            )

    def _draft(self, gathered: list[_Gathered], shared: dict[str, tuple[Decimal, int]]) -> Draft:
        while gathered and not gathered[-1].plans and _FOOTNOTE.match(gathered[-1].name):
            footnote = gathered.pop()
            self.layout.check_scale(footnote.name, self.sheet.place(footnote.row, None))
            self.notes.append(f"the footnote {shown(footnote.name)} was passed over")
        if not gathered:
            where = self.sheet.place(self.layout.header[0], None)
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
        draft = Draft(districts, notes=self.notes, from_table=True)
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
    if isinstance(cell, str) and _SPREADSHEET_ERROR.fullmatch(cell):
        raise InputError(f"found {shown(cell)}, expected a name")
    return clean_name(cell) if isinstance(cell, str) else plain(cell.normalize(EXACT))


@lru_cache(maxsize=1024)
def _is_bare_scale(text: str) -> bool:
    """As in a Units column, and not in a remark about something else."""
    return len(text.split()) <= 3 and states_scale(text)

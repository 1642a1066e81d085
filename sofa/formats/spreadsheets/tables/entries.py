"""From a group's cells to an entry for each row."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import compress, islice, repeat
from typing import Any

from sofa.error_wording import shown
from sofa.errors import InputError
from sofa.formats.draft import as_seen, clean_name
from sofa.formats.numerals import DASHES
from sofa.formats.option_values import renamings
from sofa.formats.spreadsheets.findings import Note, columns_option, doubt
from sofa.formats.spreadsheets.tables.account import (
    CONSTANTS,
    FIGURES,
    MOST_BAD_CELLS,
    BadCell,
    Entry,
    Finding,
    Role,
)
from sofa.formats.spreadsheets.tables.body import Body
from sofa.formats.spreadsheets.tables.cells import Cells
from sofa.formats.spreadsheets.tables.dittos import is_ditto, without_dittos
from sofa.formats.spreadsheets.tables.layout import ColumnGroup, ColumnLayout
from sofa.formats.spreadsheets.tables.numbers import NumberCells, is_dash, read_numbers
from sofa.formats.spreadsheets.tables.roles import name_for_option
from sofa.formats.spreadsheets.tables.sheet import (
    MERGED_FROM_ABOVE,
    SPREADSHEET_ERROR,
    Cell,
    text_of,
)
from sofa.options import ReadOptions

JOINER = " / "  # between the parts of a name that comes from several columns


@dataclass(frozen=True)
class GroupReader:
    layout: ColumnLayout
    group: ColumnGroup
    body: Body
    skipped: set[int]
    options: ReadOptions
    findings: list[Finding]  # it adds to these

    def entries(self, scales: dict[Role, Decimal]) -> list[Entry]:
        """An entry for every row that is not skipped, whether or not it has figures."""
        names = [self._kept(each) for each in (self.body.rows, self._districts(), self._labels())]
        numbers = self._numbers(scales)
        columns = [numbers.get(role, repeat(None)) for role in (*FIGURES, *CONSTANTS)]
        rows = zip(*names, *columns, strict=False)
        return list(map(Entry._make, rows))

    def _kept(self, items: list[Any]) -> list[Any]:
        return list(compress(items, (row not in self.skipped for row in self.body.rows)))

    def _districts(self) -> list[str]:
        """The name on each row, or an empty one where the district above goes on."""
        if Role.DISTRICT not in self.group.columns:
            return [""] * len(self.body.rows)
        names = self._joined(Role.DISTRICT)
        if Role.DISTRICT_ID in self.group.columns:
            names = self._told_apart_by_id(names)
        if new_names := renamings(self.options.rename):
            names = [new_names.get(name, name) for name in names]
        return self._carried_past_skipped_rows(names)

    def _labels(self) -> list[str]:
        if Role.PLAN not in self.group.columns:
            return [self.group.plan] * len(self.body.rows)
        return self._joined(Role.PLAN)

    def _joined(self, role: Role) -> list[str]:
        parts = {index: self._texts(index, role) for index in self.group.columns[role]}
        if len(parts) == 1:
            return next(iter(parts.values()))
        if role is Role.DISTRICT:
            parts = _with_blanks_filled(parts)
        rows = zip(*parts.values(), strict=True)
        return [JOINER.join(filter(None, texts)) for texts in rows]

    def _texts(self, index: int, role: Role) -> list[str]:
        """A column of names. Each distinct cell is looked at once."""
        cells = self.body.columns[index]
        marks = set(filter(is_ditto, cells.texts))
        if role is Role.DISTRICT:
            marks |= DASHES.intersection(cells.texts)
        if self.options.as_written:  # a district may be called Same
            marks = {mark for mark in marks if not any(map(str.isalpha, mark))}

        known: dict[Cell, str] = {}
        faults: dict[Cell, str] = {}
        spellings = {"": ""}  # of names that look the same, the first serves for all
        for cell in dict.fromkeys(cells):
            try:
                name = self._name(cell)
                known[cell] = spellings.setdefault(as_seen(name), name)
            except InputError as error:
                known[cell], faults[cell] = "", str(error)
        if faults:
            pairs = zip(self.body.rows, cells, strict=True)
            bad = ((row, cell) for row, cell in pairs if cell in faults and row not in self.skipped)
            for row, cell in islice(bad, MOST_BAD_CELLS + 1):
                place = self.group.sheet.place(row, index)
                self.findings.append(BadCell(place, faults[cell], (), row))
        return list(map(known.__getitem__, self._without_dittos(index, marks)))

    def _name(self, cell: Cell) -> str:
        text, delimiter = text_of(cell), self.group.sheet.delimiter
        if SPREADSHEET_ERROR.fullmatch(text):
            raise InputError(f"found {shown(text)}, expected a name")
        if delimiter and text.startswith(delimiter) and text.count(delimiter) > 1:
            raise InputError(
                f"found {shown(text)}, expected a name; a lone quotation mark swallows what "
                "follows, so leave the cell empty in place of a ditto mark"
            )
        return clean_name(text.replace("_x000D_", ""))

    def _without_dittos(self, index: int, marks: set[str]) -> Cells:
        cells = self.body.columns[index]
        if typed := marks - {MERGED_FROM_ABOVE}:
            at = next(at for at, cell in enumerate(cells) if cell in typed)
            place = self.group.sheet.place(self.body.rows[at], index)
            self.findings.append(Note(f"{place}: {shown(cells[at])} was read as the cell above"))
        return without_dittos(cells, marks)

    def _told_apart_by_id(self, names: list[str]) -> list[str]:
        """Two sections called Main St, numbered 101 and 102, become `Main St / 101` and so on."""
        id_index = self.group.columns[Role.DISTRICT_ID][0]
        ids = self._texts(id_index, Role.DISTRICT_ID)
        rows_by_id: dict[str, dict[str, list[int]]] = {}
        for row, name, number in zip(self.body.rows, names, ids, strict=True):
            if name and number and row not in self.skipped:
                rows_by_id.setdefault(name, {}).setdefault(number, []).append(row)
        shared = {name: found for name, found in rows_by_id.items() if len(found) > 1}
        self.findings.extend(self._on_shared_name(*each) for each in islice(shared.items(), 3))

        told, latest = [], {name: next(iter(found)) for name, found in shared.items()}
        for name, number in zip(names, ids, strict=True):
            if name in shared:
                latest[name] = number or latest[name]
                name += JOINER + latest[name]
            told.append(name)
        return told

    def _on_shared_name(self, name: str, rows_by_id: dict[str, list[int]]) -> Finding:
        first, second, *_ = rows_by_id
        place = self.group.place(rows_by_id[second][0], Role.DISTRICT_ID)
        seen = (
            f"found {shown(name)} numbered both {first} and {second}, and read each as a district"
        )
        if all(len(rows) > 1 for rows in rows_by_id.values()):
            return Note(f"{place}: {seen}")
        # A number on just one row may be a slip, or may count the rows.
        name_column, id_column = (
            name_for_option(self.group.columns[role][0], self.group.headings)
            for role in (Role.DISTRICT, Role.DISTRICT_ID)
        )
        one = columns_option(f"district={name_column}", "if they are one")
        two = columns_option(f"district={name_column}+{id_column}", "if that is right")
        return doubt(place, seen, one, two)

    def _carried_past_skipped_rows(self, names: list[str]) -> list[str]:
        """Leaving out a district's first plan must not hand its others to the district above."""
        carried, waiting = [], ""
        for row, name in zip(self.body.rows, names, strict=True):
            if row not in self.skipped:
                name, waiting = name or waiting, ""
            elif name and sum(cell is not None for cell in self.body.cells_of(row)) > 1:
                waiting = name  # a lone text, such as Page 2, is no district's name
            carried.append(name)
        return carried

    def _numbers(self, scales: dict[Role, Decimal]) -> dict[Role, Any]:
        cells: dict[Role, Cells] = {}
        for role in scales:
            index = self.group.columns[role][0]
            shapes = self.body.columns[index].shapes  # with no digit, a mark is its own shape
            column = self._without_dittos(index, set(filter(is_ditto, shapes)))
            cells[role] = Cells(self._kept(column)) if self.skipped else column
        rows = self._kept(self.body.rows)
        if self.group.own:
            cells = self._with_gaps_emptied(rows, cells)
        columns = [NumberCells(self.group, r, rows, cells[r], scales[r]) for r in scales]
        values, findings = read_numbers(columns, self.options)
        self.findings.extend(findings)
        return dict(zip(scales, values, strict=True))

    def _with_gaps_emptied(self, rows: list[int], cells: dict[Role, Cells]) -> dict[Role, Cells]:
        """Side by side, a district with fewer plans has blanks, or dashes after its first plan."""
        own = [cells[role] for role in FIGURES if self.group.columns[role][0] in self.group.own]
        emptied = cells | {role: Cells(cells[role]) for role in FIGURES}
        by_plan = bool(self.group.plan)
        dashes_mean_no_plan = by_plan and self.group is not self.layout.groups[0]
        dashes = []
        for at, row in enumerate(rows):
            filled = [column[at] for column in own if column[at] is not None]
            if filled and not (dashes_mean_no_plan and all(map(is_dash, filled))):
                if not by_plan:
                    dashes_mean_no_plan = True  # the district has now had its first plan
                continue
            dashes += [row] if filled else []
            for role in FIGURES:
                emptied[role][at] = None
        if dashes:
            place = self.group.place(dashes[0], Role.BENEFIT)
            self.findings.append(Note(f"{place}: a dash was read as no plan"))
        return emptied


def _with_blanks_filled(parts: dict[int, list[str]]) -> dict[int, list[str]]:
    """A blank part of a joined name is the one above, unless a part to its left has changed.

    So a new segment keeps its route, but a new route does not inherit the last segment.
    """
    filled: dict[int, list[str]] = {index: [] for index in parts}
    above = dict.fromkeys(parts, "")
    for at in range(len(next(iter(parts.values())))):
        has_changed = False
        is_blank = not any(texts[at] for texts in parts.values())
        for index in sorted(parts):
            text = parts[index][at]
            if text or has_changed:
                has_changed |= text != above[index]
                above[index] = text
            filled[index].append("" if is_blank else above[index])
    return filled

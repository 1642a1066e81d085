"""A table's body as columns of names and numbers, taken in a block of rows at a time."""

import re
from array import array
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache, partial
from itertools import chain, compress, count, islice, zip_longest
from operator import ne
from typing import Any

from sofa.errors import InputError
from sofa.formats.draft import MAX_COLUMNS, clean_name, located, shown
from sofa.formats.numerals import DASHES, scaled
from sofa.formats.tables.decimal_marks import Cell, NumberColumn, settle_all
from sofa.formats.tables.headers import LABELS, REQUIRED, states_scale
from sofa.formats.tables.layout import Layout, Sheet, is_ditto, too_wide
from sofa.formats.tables.totals import has_total, mentions_total
from sofa.problem.exact import EXACT, plain

BLOCK = 1000
SMALL_MONEY = 1000  # beside $2M, a smaller amount has more likely lost its M

_SPREADSHEET_ERROR = re.compile(r"(?s)#(N/A|NAME\?|[A-Z/0_]+!)|=.*never calculated.*")
# A quick look, which spares most texts the full test for a scale.
_SCALE_SIGN = re.compile(r"(?i)thousand|illion|[$^]|000\b|000s|[^ -~]")
_ONLY_NUMBERS = re.compile(r"[0-9.,$\n]*")


class Columns:
    """Each list has an item for every row that has something in a column that is used."""

    def __init__(self, sheet: Sheet, layout: Layout, decimal: str | None, notes: list[str]) -> None:
        self.sheet, self.layout, self._notes = sheet, layout, notes
        self.rows = array("q")
        self.names: list[str] = []  # empty where the district above goes on
        self.labels: list[str] = []
        self.remarks: dict[int, str] = {}  # by row, from unused columns, where they say "total"
        self._numbers = {
            role: NumberColumn(partial(self.place, role), role != "benefit", decimal)
            for role in layout.columns
            if role not in LABELS
        }
        self._width = max(at for at, cell in enumerate(layout.header[1]) if cell) + 1
        self._above: dict[str, Cell] = {}
        self._identities: dict[str, Cell] = {}
        self._dashed: set[str] = set()
        while block := list(islice(layout.body, BLOCK)):
            self._take(*zip(*block, strict=True))
        self._check_shared()
        settle_all(self._numbers.values(), sheet.delimiter, notes)
        self.values = {role: self._in_full(role) for role in self._numbers}
        self._numbers.clear()

    def place(self, role: str, row: int) -> str:
        column = self.layout.columns.get(role)
        if column is None:
            return self.sheet.place(row, None)
        return f"{self.sheet.place(row, column.index)} ({shown(column.heading)})"

    def edges(self) -> Sequence[int]:
        """Where each district's rows start, and the last end. A blank name is the one above."""
        names, edges, current = self.names, array("q"), None
        for at in compress(count(), map(ne, names, chain([None], names))):
            if current is None or names[at] not in ("", current):
                edges.append(at)
                current = names[at]
        edges.append(len(names))
        return edges

    def keep(self, indices: Sequence[int]) -> None:
        """Just these rows, in this order."""
        self.rows = array("q", map(self.rows.__getitem__, indices))
        self.names = list(map(self.names.__getitem__, indices))
        self.labels = list(map(self.labels.__getitem__, indices))
        for role, values in self.values.items():
            self.values[role] = list(map(values.__getitem__, indices))

    def _check_shared(self) -> None:
        cost, benefit = (self.layout.columns[role].index for role in REQUIRED[1:])
        for row, across in self.sheet.marks.shared:
            if cost in across and benefit in across and row in self.rows:
                where = self.place("cost", row)
                raise InputError(f"{where}: found it merged with the benefit, expected two numbers")

    def _take(self, rows: Sequence[int], lines: Sequence[Sequence[Any]]) -> None:
        sheet, roles = self.sheet, self.layout.columns
        check_alignment(sheet, self.layout.header[1], rows, lines)
        # The first line only makes sure of the width.
        raw = islice(zip_longest([""] * self._width, *lines, fillvalue=""), self._width)
        columns = [sheet.tidy(cells[1:]) for cells in raw]
        used = {role: columns[column.index] for role, column in roles.items()}
        if sheet.delimiter == "," and "000" in used["benefit"]:
            raise _misaligned(
                sheet, rows[at := used["benefit"].index("000")], lines[at], self._width
            )
        wanted = self._wanted(columns, used)
        for index in set(range(self._width)) - {column.index for column in roles.values()}:
            self._heed(rows, columns[index])
        if wanted:
            rows = list(compress(rows, wanted))
            used = {role: list(compress(cells, wanted)) for role, cells in used.items()}
        used = {role: self._meant(role, rows, cells) for role, cells in used.items()}
        self.rows.extend(rows)
        nothing = [None] * len(rows)
        names = self._texts(rows, used.get("district", nothing))
        self.names += [sheet.district] * len(rows) if sheet.district else names
        self.labels += self._texts(rows, used.get("plan", nothing))
        if "district_id" in used:
            self._check_identities(rows, names, used["district_id"])
        for role, column in self._numbers.items():
            column.extend(rows, used[role])

    def _wanted(self, columns: list[list[Cell]], used: dict[str, list[Cell]]) -> list[bool] | None:
        """Which rows are neither empty nor the header again. None if all are wanted."""
        header, cost = self.layout.header[1], self.layout.columns["cost"].index
        kinds = set(map(type, used["cost"]))
        if type(None) not in kinds and (str not in kinds or header[cost] not in used["cost"]):
            return None
        filled = (any(cell is not None for cell in row) for row in zip(*used.values(), strict=True))
        again = (list(row) == list(header[: self._width]) for row in zip(*columns, strict=True))
        return [
            is_filled and not is_again for is_filled, is_again in zip(filled, again, strict=True)
        ]

    def _heed(self, rows: Sequence[int], cells: list[Cell]) -> None:
        """A column that is not used may still say what a row's figures are."""
        texts = _words_among(cells).difference(self.layout.header[1])
        totals = set(filter(mentions_total, texts)) if has_total("\n".join(texts)) else set()
        if totals:
            self.remarks |= {row: str(c) for row, c in zip(rows, cells, strict=True) if c in totals}
        for text in sorted(filter(_is_bare_scale, texts - totals), key=cells.index)[:1]:
            self.layout.check_scale(text, self.sheet.place(rows[cells.index(text)], None))

    def _meant(self, role: str, rows: Sequence[int], cells: list[Cell]) -> list[Cell]:
        """With ditto marks and dashes spelt out. A blank district already means the one above."""
        marks = _words_among(cells)
        dittos, dashes = set(filter(is_ditto, marks)), marks & DASHES
        if role in REQUIRED[1:]:
            dashes = {mark for mark in marks if mark.strip("$ ") in DASHES}
        elif role in LABELS:
            dittos, dashes = dittos | (dashes if role == "district" else set()), set()
        above = self._above.get(role)
        for at, cell in enumerate(cells) if dittos or dashes else ():
            if cell in dittos and above is not None:
                cells[at] = None if role == "district" else above
            elif cell in dashes:
                cells[at] = above = self._dash(role, rows[at])
            elif cell is not None:
                above = cell
        self._above[role] = next((cell for cell in reversed(cells) if cell is not None), above)
        return cells

    def _dash(self, role: str, row: int) -> Decimal | None:
        is_zero = role in REQUIRED  # a maximum of 0 is far less likely than no maximum
        if role not in self._dashed:
            self._dashed.add(role)
            meaning = "0" if is_zero else "not given"
            self._notes.append(f"{self.place(role, row)}: a dash was read as {meaning}")
        return Decimal(0) if is_zero else None

    def _texts(self, rows: Sequence[int], cells: Sequence[Cell]) -> list[str]:
        known: dict[Cell, str] = {}
        for cell in dict.fromkeys(cells):
            try:
                known[cell] = _text(cell, self.sheet.delimiter)
            except InputError as error:
                where = self.sheet.place(rows[cells.index(cell)], None)
                raise InputError(f"{where}: {error}") from None
        return list(map(known.__getitem__, cells))

    def _check_identities(self, rows: Sequence[int], names: list[str], numbers: list[Cell]) -> None:
        for row, name, number in zip(rows, names, numbers, strict=True):
            if name and number and self._identities.setdefault(name, number) != number:
                raise InputError(
                    f"{self.sheet.place(row, None)}: found {shown(name)} numbered both "
                    f"{self._identities[name]} and {number}, expected a name for each"
                )

    def _in_full(self, role: str) -> list[Decimal | None]:
        """With the heading's scale applied."""
        column, power = self._numbers[role], self.layout.columns[role].power
        if column.scaled:
            self._check_own_scale(role, *column.scaled)
        if not power:
            return column.values
        known: dict[Decimal | None, Decimal | None] = {None: None}
        for row, value in zip(self.rows, column.values, strict=True):
            if value is not None and value not in known:
                with located(self.place(role, row)):
                    known[value] = scaled(value, power)
        return list(map(known.__getitem__, column.values))

    def _check_own_scale(self, role: str, row: int, text: str) -> None:
        if self.layout.columns[role].power:
            raise InputError(
                f"{self.place(role, row)}: found a scale in {shown(text)} and another in its "
                "heading, expected just one"
            )
        for other, value in zip(self.rows, self._numbers[role].values, strict=True):
            if value and abs(value) < SMALL_MONEY and role != "benefit":
                raise InputError(
                    f"{self.place(role, other)}: found {plain(value)}, expected it to have a scale "
                    f"like {shown(text)} at {self.sheet.place(row, None)}; or write all in full"
                )


def _words_among(cells: list[Cell]) -> set[str]:
    """The distinct texts, unless all are plain figures."""
    try:
        joined = "\n".join(cells)  # type: ignore[arg-type]
    except TypeError:
        has_text = str in set(map(type, cells))
        return {cell for cell in cells if isinstance(cell, str)} if has_text else set()
    is_plain = _ONLY_NUMBERS.fullmatch(joined) and ",," not in joined
    return set() if is_plain else set(cells)  # type: ignore[arg-type]


def check_alignment(
    sheet: Sheet, header: Sequence[Cell], rows: Sequence[int], lines: Sequence[Sequence[Any]]
) -> None:
    """An unquoted comma shifts the rest of its row."""
    width = max(at for at, cell in enumerate(header) if cell) + 1
    if not sheet.delimiter or max(map(len, lines), default=0) <= width:
        return
    for row, line in zip(rows, lines, strict=True):
        beyond = sheet.tidy(line[width:])
        if any(beyond[MAX_COLUMNS - width :]):
            raise too_wide(sheet.place(row, None), line)
        spilled = any(beyond[len(header) - width :]) or any(str(c)[0].isdigit() for c in beyond)
        if spilled and sheet.delimiter == ",":
            raise _misaligned(sheet, row, line, width)


def _misaligned(sheet: Sheet, row: int, line: Sequence[Any], width: int) -> InputError:
    return InputError(
        f"{sheet.place(row, None)}: found {len(line)} cells that do not line up with the {width} "
        "headings; a number or name with a comma in it needs quotation marks"
    )


@lru_cache(maxsize=4096, typed=True)  # names repeat, and one copy of each is enough
def _text(cell: Cell, delimiter: str | None) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else plain(cell.normalize(EXACT))
    if _SPREADSHEET_ERROR.fullmatch(cell):
        raise InputError(f"found {shown(cell)}, expected a name")
    if delimiter and cell.startswith(delimiter) and cell.count(delimiter) > 1:
        raise InputError(
            f"found {shown(cell)}, expected a name; a lone quotation mark swallows what follows, "
            "so leave the cell empty in place of a ditto mark"
        )
    return clean_name(cell.replace("_x000D_", ""))


@lru_cache(maxsize=1024)
def _is_bare_scale(text: str) -> bool:
    """As in a Units column, and not in a remark about something else."""
    return bool(_SCALE_SIGN.search(text)) and len(text.split()) <= 3 and states_scale(text)

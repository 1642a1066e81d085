"""A page that is CSV or JSON, as `sofa solve` writes them and as a modern rewrite would."""

import csv
import json
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from decimal import Decimal
from typing import Any

from sofa.error_wording import located, shown
from sofa.errors import InputError
from sofa.formats.decoding import split_lines
from sofa.harness.pages.carriage import is_total
from sofa.harness.pages.page import (
    COLUMNS,
    TOTAL,
    Figures,
    NoTable,
    Page,
    Scan,
    parse_figure,
    parse_page,
    scan_page,
)
from sofa.problem.exact import total

CELL_LINE = re.compile(r"(?im)^[ \t01+-]*CELL\b(.*)$")  # a cell of D and F; see cells.py

_NEEDED = ("district", "cost", "benefit")
_JSON_START = re.compile(r'(?m)^[ \t]*(?=\{\s*"|\[\s*[{\]])')

Record = tuple[int, Mapping[str, Any]]  # its line, and its fields by their names in lower case


def scan_any_page(text: str, numbers: Mapping[str, str] | None = None) -> Scan:
    """A printed table, CSV or JSON. `numbers` gives each district's number by its name."""
    text = _without_cells(text, numbers or {})
    try:
        records = _csv_records(text)
        if records is None:
            records = _json_records(text)
        return scan_page(text) if records is None else Scan(_table_of(records, numbers))
    except InputError as error:
        return Scan({}, error, is_one_table=isinstance(error, NoTable))


def _table_of(records: list[Record], numbers: Mapping[str, str] | None) -> Page:
    page = _page_of(records, numbers or {})
    if not page.keys() - {TOTAL}:
        raise NoTable("found no district with a cost and a benefit")
    # These forms need no total. One that is left out has no figures to compare, and the missing
    # half of one is taken to be the sum.
    if TOTAL not in page:
        return page | {TOTAL: (0, ())}
    line, stated = page.pop(TOTAL)
    sums = [total(figures[at] or Decimal(0) for _, figures in page.values()) for at in (-2, -1)]
    whole = (added if given is None else given for given, added in zip(stated, sums, strict=True))
    return page | {TOTAL: (line, tuple(whole))}


def _without_cells(text: str, numbers: Mapping[str, str]) -> str:
    """The text, less the lines that print cells of D and F. A district called Cell Road stays."""

    def kept(line: re.Match[str]) -> str:
        first_field = re.split("[,;\t]", line[0])[0].strip()
        return line[0] if first_field in numbers and not first_field.isdecimal() else ""

    return CELL_LINE.sub(kept, text)


def _csv_records(text: str) -> list[Record] | None:
    """The rows of a page in CSV. None unless a header has a district, a cost and a benefit."""
    lines = split_lines(text)
    for at, line in enumerate(lines):
        if "district" not in line.lower():
            continue
        for delimiter in ",;\t":
            names = [name.strip(' "').lower() for name in line.split(delimiter)]
            if set(_NEEDED) <= set(names):
                try:
                    rows = list(csv.reader(lines[at + 1 :], delimiter=delimiter))
                except csv.Error as error:
                    raise InputError(
                        f"line {at + 1}: found broken CSV below it ({error})"
                    ) from None
                return list(_under_header(names, rows, first_line=at + 2))
    return None


def _under_header(names: list[str], rows: list[list[str]], first_line: int) -> Iterator[Record]:
    for line, cells in enumerate(rows, start=first_line):
        filled = [cell.strip() for cell in cells if cell.strip()]
        if filled[:1] and is_total(filled[0]) and len(filled) == 3:
            yield line, dict(zip(_NEEDED, filled, strict=True))
        elif len(cells) == len(names) or (len(filled) > 1 and filled[0].isdecimal()):
            if len(cells) > len(names):
                seen = f"found {len(cells)} cells, expected {len(names)} as in the header"
                raise InputError(f"line {line}: {seen}")
            if filled:
                yield line, {name: cell.strip() for name, cell in zip(names, cells, strict=False)}


def _json_records(text: str) -> list[Record] | None:
    """The rows of a page in JSON: under `districts`, in a list, or one to a line. Or None."""
    decoder = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str)
    records: list[Record] = []
    position, is_data = 0, False
    while start := _JSON_START.search(text, position):
        line = text.count("\n", 0, start.end()) + 1
        try:
            value, position = decoder.raw_decode(text, start.end())
        except (ValueError, RecursionError) as error:
            with suppress(InputError):  # a printed table may have any remark above it
                parse_page(text)
                return None
            raise InputError(f"line {line}: found broken JSON ({error})") from None
        for item in _items_in(value):
            records.append((line, item))
            is_data = True
    return records if is_data else None


def _items_in(value: Any) -> Iterator[Mapping[str, Any]]:
    if isinstance(value, list):
        yield from (_lowered(item) for item in value if isinstance(item, dict))
        return
    fields = _lowered(value)
    if "district" in fields:
        yield fields
    if isinstance(fields.get("districts"), list):
        yield from _items_in(fields["districts"])
    totals = {name: fields.get(f"total_{name}") for name in _NEEDED[1:]}
    if any(totals.values()):
        yield {"district": TOTAL, **totals}


def _lowered(item: dict[str, Any]) -> dict[str, Any]:
    return {name.lower(): value for name, value in item.items()}


def _page_of(records: list[Record], numbers: Mapping[str, str]) -> Page:
    page: Page = {}
    for line, fields in records:
        with located(f"line {line}"):
            label = _label(str(fields.get("district") or ""), numbers)
            if label in page:
                raise InputError(f"found a second line for {label}, expected one table")
            page[label] = line, _figures(fields, label)
    return page


def _label(name: str, numbers: Mapping[str, str]) -> str:
    if name in numbers:
        return numbers[name]
    if is_total(name):
        return TOTAL
    if not name.isdecimal():
        raise InputError(f"found the district {shown(name)}, expected its number")
    if not name.strip("0"):
        raise InputError("found a district numbered 0, expected them from 1")
    return name.lstrip("0")


def _figures(fields: Mapping[str, Any], label: str) -> Figures:
    given = [name for name in COLUMNS if fields.get(name) not in (None, "")]
    if label == TOTAL:
        return tuple(parse_figure(str(fields[n])) if n in given else None for n in COLUMNS[2:])
    if missing := [name for name in COLUMNS[2:] if name not in given]:
        raise InputError(f"found no {missing[0]} for district {label}, expected a number")
    return tuple(
        parse_figure(str(fields[name])) for name in (COLUMNS if len(given) == 4 else COLUMNS[2:])
    )

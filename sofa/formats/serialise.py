"""JSON, YAML and CSV in which numbers keep every digit and text stays text."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from enum import Enum
from functools import cache
from typing import Any

import simplejson
import yaml

from sofa.problem.exact import plain

# A spreadsheet takes a cell that starts like this for a formula, unless an apostrophe leads.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
# PyYAML quotes only what it would misread itself. Other readers take these for truths or numbers.
_NOT_TEXT_IF_BARE = re.compile(
    r"(?i)y|n|yes|no|on|off|true|false|null|[-+]?([\d.][\d._,:]*(e[-+]?\d+)?|0[box][\da-f_]+)"
)


def to_json(data: object, *, indent: int | None = 2, is_ascii: bool = False) -> str:
    """`is_ascii` lets simplejson escape the text in C, which is quicker."""
    return _json_encoder(indent, is_ascii).encode(data) + "\n"


@cache
def _json_encoder(indent: int | None, is_ascii: bool) -> simplejson.JSONEncoder:
    return simplejson.JSONEncoder(
        indent=indent,
        ensure_ascii=is_ascii,
        use_decimal=False,
        default=lambda number: simplejson.RawJSON(plain(number)),
    )


class _Dumper(getattr(yaml, "CSafeDumper", yaml.SafeDumper)):  # type: ignore[misc]
    def ignore_aliases(self, data: object) -> bool:
        return True


def _represent_number(dumper: Any, number: Decimal) -> Any:
    text = plain(number)
    return dumper.represent_scalar(f"tag:yaml.org,2002:{'float' if '.' in text else 'int'}", text)


def _represent_text(dumper: Any, value: object) -> Any:
    text = str(value)
    style = "|" if text.endswith("\n") else "'" if _NOT_TEXT_IF_BARE.fullmatch(text) else None
    return dumper.represent_scalar("tag:yaml.org,2002:str", text, style=style)


_Dumper.add_representer(Decimal, _represent_number)
_Dumper.add_representer(str, _represent_text)
_Dumper.add_multi_representer(Enum, _represent_text)


def to_yaml(data: object, *, is_ascii: bool = False) -> str:
    return yaml.dump(
        data,
        Dumper=_Dumper,
        sort_keys=False,
        allow_unicode=not is_ascii,
        default_flow_style=None,
        width=100,
    )


def to_csv(rows: Iterable[Sequence[object]], delimiter: str = ",") -> str:
    def cell(value: object) -> object:
        if isinstance(value, str):
            return f"'{value}" if _FORMULA.match(value) else value
        if isinstance(value, bool):
            return str(value).lower()
        return plain(value) if isinstance(value, Decimal) else value

    buffer = io.StringIO()
    csv.writer(buffer, delimiter=delimiter, lineterminator="\n").writerows(
        map(cell, row) for row in rows
    )
    return buffer.getvalue()


def for_excel(table: str) -> str:
    """For a file. Without the byte-order mark, Excel takes UTF-8 for the local code page."""
    return table if table.isascii() else f"\ufeff{table}"


def without_formula_guard(text: str) -> str:
    """Undo the apostrophe that `to_csv` adds."""
    return text[1:] if text[:1] == "'" and _FORMULA.match(text) else text

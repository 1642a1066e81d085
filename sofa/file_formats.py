"""The formats of problem files. Reading, writing and `sofa convert` all go by this table."""

from pathlib import PurePath
from typing import Literal, NamedTuple

# Formats of one family share a reader and a writer.
Family = Literal["cards", "delimited", "workbook", "document", "program"]


class FileFormat(NamedTuple):
    family: Family
    suffixes: tuple[str, ...]
    is_read: bool = True
    is_written: bool = True


FORMATS = {
    "deck": FileFormat("cards", (".deck",)),
    "csv": FileFormat("delimited", (".csv",)),
    "tsv": FileFormat("delimited", (".tsv",)),
    "xlsx": FileFormat("workbook", (".xlsx",)),
    "xls": FileFormat("workbook", (".xls",), is_written=False),
    "ods": FileFormat("workbook", (".ods", ".fods"), is_written=False),
    "yaml": FileFormat("document", (".yaml", ".yml")),
    "json": FileFormat("document", (".json",)),
    "lp": FileFormat("program", (".lp",), is_read=False),
    "mps": FileFormat("program", (".mps",), is_read=False),
}

WRITTEN = [name for name, each in FORMATS.items() if each.is_written]
READ_BY_SUFFIX = {
    suffix: name for name, each in FORMATS.items() if each.is_read for suffix in each.suffixes
}
WRITTEN_BY_SUFFIX = {suffix: name for name in WRITTEN for suffix in FORMATS[name].suffixes}


def suffix_of(path: str) -> str:
    return PurePath(path).suffix.lower()

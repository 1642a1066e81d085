"""Knowing the files that we wrote, where they have the extension of a problem.

Most are known by how they begin, whatever they are called. A deck that --out writes is a deck like
any other, so it is known by its name and by the report that it came with. A table has only its
heading to go by, and that is a guess.
"""

import csv
import json
import re
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from sofa.file_formats import FORMATS, READ_BY_SUFFIX, suffix_of
from sofa.formats.decoding import decode
from sofa.original.quirks import Quirk

START_BYTES = 1 << 16

# The key after the first tells a report, a baseline and a certificate from a problem.
_OUR_DOCUMENT = re.compile(
    r"""\W*schema_version\W+\d+\W+
    (version\W+\d+\.\d+\.\d | recorded_with\W | files\W | folders\W | status\W+(optimal|infeasible))
    """,
    re.VERBOSE,
)
# How the heading of each report as CSV begins. Later releases add columns at the end.
_OUR_HEADINGS = (
    "budget,outcome,",
    "deck,outcome,reason",
    "district,plan,cost,benefit,plan_name,rank",
    "file,district,legacy_status,",
    "file,part,field,recorded,current",
    "file,verdict,kinds,",
    "first,last,role,reason,",
    "id,verdict,place,statement,",
    "name,sites,symptom,",
    "profile,hostile,count,",
)
# Those of `run` and `solve`, which a person might give to a table of plans too.
_ALLOCATION_HEADINGS = (
    "district,plan,minimum,maximum,cost,benefit",
    "district,plan,cost,benefit,plan_name",
    "district,plan,cost,benefit,plan_name,status",
)
_OUR_DECK = re.compile(
    rf"(shrunk(-\d+)?|failing/\d+|(decks|quirks)/({'|'.join(Quirk)}|unexplained))\.deck"
)
# Besides the decks, what --out writes for some reports and not for others.
_OUR_EXTRA = re.compile(
    r"""(allocations?(-\d+)?|by-district|card-orders|decisions|families|benefit-by-budget|(causes|loss)-.+)\.svg
    | report\.xml | explore\.html | allocation\.xlsx | certificate\.json | check_certificate\.py
    | divergences(-from-\d+)?(\.partial)?\.jsonl | partial/report\.html
    """,
    re.VERBOSE,
)


def is_ours(path: Path, folder: Path) -> bool:
    """Whether we surely wrote this file. Only a report inside `folder` is evidence of that."""
    family = _family(path)
    if family == "cards":
        places = [place for place in path.parents[:2] if place.is_relative_to(folder)]
        return any(_came_with_report(path, place) for place in places)
    if family == "workbook":
        return _is_our_allocation(path)
    if family == "document":
        return _is_our_document(path)
    return path.name == "report.csv" and _has_report(path.parent) and is_headed_like_ours(path)


def is_headed_like_ours(path: Path) -> bool:
    """Whether this is a table with the heading of one of our reports. A user's may have one too."""
    if _family(path) in ("cards", "workbook", "document"):
        return False
    heading, *lines = start_of(path).splitlines() or [""]
    if heading not in _ALLOCATION_HEADINGS:
        return heading.startswith(_OUR_HEADINGS)
    # An allocation has one row for each district, with the number of its plan.
    rows = [row for row in csv.reader(lines) if len(row) > 1]
    districts = {row[0] for row in rows if row[0] and row[1].isdigit()}
    return len(districts) == len(rows)


def report_files_in(folder: Path) -> list[str]:
    """The names in a report's folder of the charts, decks and so on that come with some reports."""
    paths = [
        path
        for place in ("", "decks", "failing", "quirks", "partial")
        for path in (folder / place).glob("*")
    ]
    names = (path.relative_to(folder).as_posix() for path in paths)
    return [name for name in names if _OUR_DECK.fullmatch(name) or _OUR_EXTRA.fullmatch(name)]


def has_whole_report(folder: Path) -> bool:
    try:
        data = json.loads((folder / "report.json").read_bytes())
    except (OSError, ValueError):
        return False
    return isinstance(data, dict) and not is_cut_short(data)


def is_cut_short(data: Mapping[str, Any]) -> bool:
    met_a_limit = data.get("limit_met") not in (None, "gap")  # the user asked for the gap
    return met_a_limit or any(map(data.get, ("partial", "ranking_partial", "stopped_because")))


def start_of(path: Path) -> str:
    """The start of a file, in whole lines, so that no character is cut in two."""
    with path.open("rb") as file:
        data = file.read(START_BYTES)
    if len(data) == START_BYTES and b"\0" not in data:
        data = data.rpartition(b"\n")[0] or data
    return decode(data, None, [])


def _is_our_document(path: Path) -> bool:
    return bool(_OUR_DOCUMENT.match(re.sub("#.*", "", start_of(path))))


def _family(path: Path) -> str:
    return FORMATS[READ_BY_SUFFIX[suffix_of(path.name)]].family


def _has_report(folder: Path) -> bool:
    report = folder / "report.json"
    return report.is_file() and _is_our_document(report)


def _came_with_report(deck: Path, place: Path) -> bool:
    return bool(_OUR_DECK.fullmatch(deck.relative_to(place).as_posix())) and _has_report(place)


def _is_our_allocation(path: Path) -> bool:
    """Whether `solve --out` wrote this workbook. One from `convert` calls its sheet `plans`."""
    try:
        with zipfile.ZipFile(path) as book:
            is_undated = b">1980-01-01T00:00:00Z<" in book.read("docProps/core.xml")
            return is_undated and b'<sheet name="allocation"' in book.read("xl/workbook.xml")
    except Exception:  # whatever is wrong with it, the reader will say
        return False

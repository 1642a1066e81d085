"""Holding all that some reports say to a stored copy, which is reviewed when it changes.

The property tests check whether an opening is true. These notice any other change, in any branch
of a view. `UPDATE_SNAPSHOTS=1 make test` writes them again; read the difference before you commit.
"""

import json
import os
import zlib
from importlib import import_module
from inspect import isfunction
from itertools import groupby
from unittest.mock import patch

from sofa import __version__
from sofa.reports.report import Brief, Chart, Detail, Marked
from tests.recordings import ROOT

FOLDER = ROOT / "tests/data/snapshots"
# Other tests hold these parts, which are long.
LEFT_OUT = ("comparisons", "points", "drifts", "input", "methods", "comparison")
NOT_STORED = ("Paragraph: Input: ", "Paragraph: Read ", "Paragraph: The backtrack first")
LONG_TABLES = {"Best plan", "1981 plan", "Earlier F"}  # by a heading of theirs


def _brief(value):
    if isinstance(value, dict):
        return {key: bool(item) if key in LEFT_OUT else _brief(item) for key, item in value.items()}
    if isinstance(value, Marked):
        return f"(!) {value}"
    return list(map(_brief, value)) if isinstance(value, list | tuple) else value


def _line(label, value):
    return f"{label}: {value if isinstance(value, str) else json.dumps(_brief(value), default=str)}"


def _described(*arguments, **keywords):
    return [repr(each)[:200] for each in (*arguments, keywords)]


def _drawn(chart):
    """What the chart is drawn from."""
    charts = import_module("sofa.reports.views.charts")
    names = [name for name, each in vars(charts).items() if isfunction(each)]
    describers = dict.fromkeys(names, _described)
    with patch.multiple(charts, **describers):
        return chart.draw()


def _lines_of_blocks(blocks):
    for block in blocks:
        kind = type(block).__name__
        if isinstance(block, Brief | Detail):
            yield from (f"{kind}:", *_lines_of_blocks(block.blocks), f"End of {kind}")
            continue
        values = dict(vars(block), **({"draw": _drawn(block)} if isinstance(block, Chart) else {}))
        rows = values.pop("rows", ())
        yield _line(kind, values["text"] if list(values) == ["text"] else list(values.values()))
        if LONG_TABLES.isdisjoint(values.get("headers", ())):
            yield from (_line("  Row", row) for row in rows)


def lines_of(report, *, data=True):
    yield from (_line("Opening", each) for each in (report.title, *report.finding, *report.doubts))
    yield from _lines_of_blocks(report.blocks)
    yield _line("Status", [report.badge, report.is_failure, len(report.inputs)])
    if data:
        yield _line("JSON", dict(report.data))
        for each in report.data.get("comparisons", ()):
            yield _line("JSON", [each["file"], each["same_problem_as"], each.get("printout")])
        yield from (_line("CSV", row) for row in report.rows)
        for each in report.checks:
            yield _line(
                "JUnit", [text and f"{text[:50]}({len(text)})" for text in vars(each).values()]
            )


def assert_unchanged(name, lines, known=()):
    """Lines that came before, or are among those `known`, are stored only as a checksum."""
    seen, kept = set(known), []
    lines = (line for line in lines if not line.startswith(NOT_STORED))
    for is_repeated, group in groupby(lines, key=lambda line: line in seen or seen.add(line)):
        some = list(group)
        checksum = zlib.crc32("".join(some).replace(__version__, "").encode())
        kept += [f"({len(some)} as before, {checksum:08x})"] if is_repeated else some
    text = "\n".join(kept).replace(__version__, "VERSION") + "\n"
    path = FOLDER / f"{name.replace(' ', '-')}.txt"
    if os.environ.get("UPDATE_SNAPSHOTS"):
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(text.encode())
    assert text.splitlines() == path.read_bytes().decode().splitlines()

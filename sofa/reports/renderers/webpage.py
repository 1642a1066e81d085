"""Reports as one HTML file that needs nothing else."""

import re
from collections.abc import Mapping
from importlib import resources
from math import ceil
from typing import NamedTuple

import jinja2

from sofa.reports.renderers.terminal import text_width
from sofa.reports.report import Marked, Report, Table, visible
from sofa.version import __version__

SHORT = 16  # characters; such a cell is kept on one line, and a longer word may be broken
PROSE = 60  # a column with a longer cell needs room to be read
PHONE_EMS = 37  # the widest table that fits a phone, in the smallest type
DIGIT_EMS, PADDING_EMS = 0.64, 1.0


class _Layout(NamedTuple):
    classes: list[str]  # of each column
    ems: int  # the least width, from which the page works out a type size that fits
    is_cards: bool  # on a phone


def _layout_of(table: Table) -> _Layout:
    classes, characters = [], 0
    for side, (header, *cells) in zip(
        table.align, zip(table.headers, *table.rows, strict=True), strict=True
    ):
        longest = max(map(text_width, map(visible, cells)), default=0)
        if side == "r" or longest <= SHORT:
            kind, least = "whole", longest
        else:
            kind, least = ("prose", 24) if longest > PROSE and table.prose else ("words", SHORT)
            if any(text_width(word) > SHORT for cell in cells for word in visible(cell).split()):
                kind += " breaks"
        classes.append(f"{side} {kind}")
        characters += max([least, *map(text_width, header.split())])
    ems = ceil(characters * DIGIT_EMS + len(classes) * PADDING_EMS)
    return _Layout(classes, ems, table.prose or ems > PHONE_EMS)


def html_environment() -> jinja2.Environment:
    """Escapes every value, so that a user's text stays text."""
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    environment.filters["visible"] = visible
    return environment


def to_html(report: Report, charts: Mapping[str, str]) -> str:
    """`charts` holds each chart's SVG by name."""
    environment = html_environment()
    environment.globals["layout_of"] = _layout_of
    environment.tests["marked"] = lambda cell: isinstance(cell, Marked)
    source = resources.files(__package__).joinpath("report.html.jinja").read_text("utf-8")
    blocks = [(type(block).__name__, block) for block in report.shown(detail=True)]
    # Inside HTML an SVG needs no namespaces.
    inline = {
        name: re.sub(r' xmlns(:\w+)?="[^"]*"', "", svg, count=2) for name, svg in charts.items()
    }
    page = environment.from_string(source)
    return page.render(report=report, blocks=blocks, charts=inline, version=__version__) + "\n"

"""Reports as one HTML file that needs nothing else."""

import base64
import re
from collections.abc import Mapping, Sequence
from functools import cache
from math import ceil
from typing import NamedTuple

import jinja2

from sofa.reports.renderers.outline import Outline
from sofa.reports.renderers.terminal import text_width
from sofa.reports.report import Block, Contents, Heading, Marked, Report, Table, visible
from sofa.version import __version__

SHORT = 16  # characters; such a cell is kept on one line, and a longer word may be broken
PROSE = 60  # a column with a longer cell needs room to be read
PHONE_EMS = 31  # the widest table that fits a phone, in the smallest type
DIGIT_EMS, PADDING_EMS = 0.64, 1.0
CONTENTS_FROM = 4  # headings
LONG_FROM = 200  # sections

# A chart's colours, and the names in colours.css under which they follow the reader's scheme.
_THEMED = {
    "#ffffff": "paper",
    "#000000": "ink",
    "#1c2127": "ink",
    "#e3e7eb": "rule",
    "#f3f5f8": "panel",
    "#0072b2": "optimum",
    "#d55e00": "legacy",
    "#f9d3b4": "legacy-wash",
}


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


@cache
def html_environment() -> jinja2.Environment:
    """Escapes every value, so that a user's text stays text."""
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, ""),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.filters["visible"] = visible
    environment.tests["marked"] = lambda cell: isinstance(cell, Marked)
    environment.globals.update(
        layout_of=_layout_of, kind_of=lambda block: type(block).__name__, version=__version__
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment


def to_html(report: Report, charts: Mapping[str, str]) -> str:
    """`charts` holds each chart's SVG by name."""
    blocks = list(report.shown(detail=True))
    outline, sections = Outline(report.title, blocks, links_to_rows=True), _sections(blocks)
    page = html_environment().get_template("report.html.jinja")
    html = page.render(
        report=report,
        sections=sections,
        outline=outline,
        charts={name: _themed(_inline(svg)) for name, svg in charts.items()},
        has_contents=len(outline.contents) >= CONTENTS_FROM,
        has_summary=Contents() in blocks,
        is_long=len(sections) >= LONG_FROM,
    )
    return html + "\n"


def to_html_fragment(report: Report, charts: Mapping[str, str]) -> str:
    """For a notebook, whose own styles it takes."""
    fragment = html_environment().get_template("notebook.html.jinja")
    return fragment.render(
        report=report,
        sections=_sections(list(report.shown(detail=True))),
        outline=None,
        charts={name: _as_address(svg) for name, svg in charts.items()},
    )


def _as_address(svg: str) -> str:
    """A chart as the source of an image. A notebook that is not trusted strips an inline SVG."""
    return f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"


def _sections(blocks: Sequence[Block]) -> list[list[tuple[int, Block]]]:
    """The blocks with their positions, cut before each heading."""
    sections: list[list[tuple[int, Block]]] = []
    for at, block in enumerate(blocks):
        if not sections or isinstance(block, Heading):
            sections.append([])
        sections[-1].append((at, block))
    return sections


def _inline(svg: str) -> str:
    """Inside HTML an SVG needs no namespaces, and its style sheet would act on the whole page."""
    svg = re.sub(r' xmlns(:\w+)?="[^"]*"', "", svg, count=2)
    return re.sub(r"(?s)<style.*?</style>", "", svg, count=1)


def _themed(svg: str) -> str:
    def themed_style(style: re.Match[str]) -> str:
        text = style[0]
        for colour, name in _THEMED.items():
            text = text.replace(colour, f"var(--{name})")
        return text

    return re.sub(r'<[^<>]* style="[^"]*"', themed_style, svg)

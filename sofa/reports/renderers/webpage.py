"""Reports as one HTML file that needs nothing else."""

import re
from collections.abc import Mapping
from importlib import resources

import jinja2

from sofa.reports.report import Report, visible
from sofa.version import __version__


def to_html(report: Report, charts: Mapping[str, str]) -> str:
    """`charts` holds each chart's SVG by name."""
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    environment.filters["visible"] = visible
    source = resources.files(__package__).joinpath("report.html.jinja").read_text("utf-8")
    blocks = [(type(block).__name__, block) for block in report.shown(detail=True)]
    # Inside HTML an SVG needs no namespaces.
    inline = {
        name: re.sub(r' xmlns(:\w+)?="[^"]*"', "", svg, count=2) for name, svg in charts.items()
    }
    page = environment.from_string(source)
    return page.render(report=report, blocks=blocks, charts=inline, version=__version__) + "\n"

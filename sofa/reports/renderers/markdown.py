"""Reports as GitHub-flavoured Markdown."""

import re

from tabulate import tabulate

from sofa.reports.report import (
    Block,
    Bullets,
    Chart,
    Code,
    Heading,
    PageBreak,
    Paragraph,
    Report,
    Table,
    visible,
)

_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;"}
# GitHub sets $x$ as mathematics, and makes links of addresses, even when they are escaped. Its
# documented way out is a span.
_UNESCAPABLE = re.compile(r"(?i)\\\$(?![0-9 ])|:(?=//)|(?<=www)\.|@")


def to_markdown(report: Report, *, charts: bool) -> str:
    """With `charts`, it links to SVG files that must be written beside it."""
    first, *rest = map(_escaped, report.opening)
    parts = [f"# {_escaped(report.title)}", f"**{first}**", *rest]
    for block in report.shown(detail=True):
        if not isinstance(block, PageBreak if charts else PageBreak | Chart):
            parts.append(_block(block))
    return "\n\n".join(parts) + "\n"


def _escaped(text: str) -> str:
    marked = re.sub(
        r"[<>&\\`*_\[\]|$~#]", lambda match: _ENTITIES.get(match[0], f"\\{match[0]}"), visible(text)
    )
    return _UNESCAPABLE.sub(lambda match: f"<span>{match[0]}</span>", marked)


def _block(block: Block) -> str:
    match block:
        case Heading(text):
            return f"## {_escaped(text)}"
        case Paragraph(text):
            return _escaped(text)
        case Bullets(items):
            return "\n".join(f"- {_escaped(item)}" for item in items)
        case Code(text, language):
            fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
            return "\n".join([f"{fence}{language}", *block.lines, fence])
        case Chart(name, caption):
            return f"![{_escaped(caption)}]({name}.svg)"
        case Table(headers, rows):
            return tabulate(
                [list(map(_escaped, row)) for row in rows],
                list(map(_escaped, headers)),
                "pipe",
                colalign=block.sides,
                disable_numparse=True,
            )
    raise TypeError(block)

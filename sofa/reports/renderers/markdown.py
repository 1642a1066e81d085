"""Reports as GitHub-flavoured Markdown."""

import re

from tabulate import tabulate

from sofa.reports.renderers.outline import Outline
from sofa.reports.report import (
    Block,
    Bullets,
    Chart,
    Code,
    Contents,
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
    left_out = PageBreak if charts else PageBreak | Chart
    blocks = [block for block in report.shown(detail=True) if not isinstance(block, left_out)]
    outline = Outline(report.title, blocks, links_to_rows=False)
    first, *rest = (_linked(sentence, outline) for sentence in report.opening)
    parts = [f"# {_escaped(report.title)}", f"**{first}**", *rest]
    parts += (_block(block, outline) for block in blocks)
    return "\n\n".join(parts) + "\n"


def _linked(text: str, outline: Outline) -> str:
    return "".join(
        f"[{_escaped(piece)}](#{anchor})" if anchor else _escaped(piece)
        for piece, anchor in outline.pieces(text)
    )


def _escaped(text: str) -> str:
    marked = re.sub(
        r"[<>&\\`*_\[\]|$~#]", lambda match: _ENTITIES.get(match[0], f"\\{match[0]}"), visible(text)
    )
    return _UNESCAPABLE.sub(lambda match: f"<span>{match[0]}</span>", marked)


def _block(block: Block, outline: Outline) -> str:
    match block:
        case Heading(text, level):
            return f"{'#' * level} {_escaped(text)}"
        case Contents():
            return "\n".join(
                f"- [{_escaped(text)}](#{anchor})" for text, anchor in outline.contents
            )
        case Paragraph(text):
            return _linked(text, outline)
        case Bullets(items):
            return "\n".join(f"- {_linked(item, outline)}" for item in items)
        case Code(text, language):
            fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
            return "\n".join([f"{fence}{language}", *block.lines, fence])
        case Chart(name, caption):
            return f"![{_escaped(caption)}]({name}.svg)"
        case Table(headers, rows):
            return tabulate(
                [[_linked(cell, outline) for cell in row] for row in rows],
                list(map(_escaped, headers)),
                "pipe",
                colalign=block.sides,
                disable_numparse=True,
            )
    raise TypeError(block)

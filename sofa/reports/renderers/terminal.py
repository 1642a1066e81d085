"""Reports as text, 100 columns wide at most."""

import textwrap

from tabulate import tabulate
from wcwidth import wcswidth

from sofa.reports.report import Block, Bullets, Code, Heading, Paragraph, Report, Table, visible

COLUMNS = 100
GAP = 2
LONG_WORD = 60  # a longer one may be broken
HEADER_PADDING = 2  # tabulate makes a column this much wider than its heading


def to_text(report: Report) -> str:
    finding = "\n".join(_wrapped(sentence) for sentence in report.opening)
    parts = ["" if report.terse else finding, *map(_block, report.shown(detail=False))]
    return "\n\n".join(filter(None, parts)) + "\n"


def _block(block: Block) -> str:
    match block:
        case Heading(text, level):
            title, rule = _wrapped(text), "=" if level == 2 else "-"
            return f"{title}\n{rule * max(map(text_width, title.splitlines()))}"
        case Paragraph(text):
            return _wrapped(text)
        case Bullets(items):
            bullets = (textwrap.indent(_wrapped(item, COLUMNS - 2), "  ") for item in items)
            return "\n".join(f"-{bullet[1:]}" for bullet in bullets)
        case Code():
            return "\n".join(block.lines)
        case Table():
            return _table(block)
    return ""


def text_width(text: str) -> int:
    return len(text) if text.isascii() else max(int(wcswidth(text)), 0)


def _wrapped(text: str, width: int = COLUMNS) -> str:
    text = visible(text)
    if text_width(text) <= width:
        return text
    # textwrap counts characters, and some scripts take two columns for each.
    for characters in range(width, 0, -1):
        lines = textwrap.wrap(text, characters, break_on_hyphens=False)
        if max(map(text_width, lines), default=0) <= width:
            break
    return "\n".join(lines)


def _table(table: Table) -> str:
    columns = list(zip(table.headers, *table.rows, strict=True))
    widths, floors = [], []
    for (header, *cells), side in zip(columns, table.align, strict=True):
        cells = list(map(visible, cells))
        least = max(map(text_width, header.split()), default=0) + HEADER_PADDING
        widths.append(max([text_width(header) + HEADER_PADDING, *map(text_width, cells)]))
        words = (min(text_width(word), LONG_WORD) for cell in cells for word in cell.split())
        floors.append(max([least, *(map(text_width, cells) if side == "r" else words)]))
    room = COLUMNS - GAP * (len(widths) - 1)
    if sum(floors) > room and len(columns) > 2:  # a figure is never broken across lines
        middle = len(columns) // 2 + 1
        halves = range(middle), (0, *range(middle, len(columns)))
        return "\n\n".join(_table(table.only(half)) for half in halves)
    # Wrap between words while that is enough, and only then inside the longest.
    for _ in range(sum(widths) - room):
        roomy = [index for index, width in enumerate(widths) if width > floors[index]]
        widths[max(roomy or range(len(widths)), key=widths.__getitem__)] -= 1
    text = tabulate(
        [list(map(_wrapped, row, widths)) for row in table.rows],
        [
            _wrapped(h, width - HEADER_PADDING)
            for h, width in zip(table.headers, widths, strict=True)
        ],
        colalign=table.sides,
        disable_numparse=True,
    )
    return "\n".join(line.rstrip() for line in text.split("\n"))

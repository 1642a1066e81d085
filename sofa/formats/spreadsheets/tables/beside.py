"""What stands beside a table. It is never read, but it may have been meant to be."""

from collections.abc import Iterator

from sofa.error_wording import shown
from sofa.formats.doubts import Doubt
from sofa.formats.draft import MAX_COLUMNS
from sofa.formats.spreadsheets.findings import Note, columns_option, doubt, first_of
from sofa.formats.spreadsheets.tables.account import CONSTANTS
from sofa.formats.spreadsheets.tables.body import Body
from sofa.formats.spreadsheets.tables.bottom_edge import CAPTION
from sofa.formats.spreadsheets.tables.cells import is_number, is_words
from sofa.formats.spreadsheets.tables.choices import Choices
from sofa.formats.spreadsheets.tables.header import Header
from sofa.formats.spreadsheets.tables.headings import meaning_of
from sofa.formats.spreadsheets.tables.roles import use_it_or_not
from sofa.formats.spreadsheets.tables.sheet import text_of
from sofa.formats.spreadsheets.tables.summaries import summaries_named


def on_what_is_beside(header: Header, body: Body, choices: Choices) -> Iterator[Note | Doubt]:
    if not body.beside:
        return
    place = header.sheet.place
    row, cells = next(iter(body.beside.items()))
    text = shown(text_of(cells[min(cells)]))
    yield Note(f"{place(row, min(cells))}: found {text} beside the table, where nothing is read")

    for index, cell in body.beside.get(header.row, {}).items():
        role = getattr(meaning_of(text_of(cell)), "role", None)
        has_number = any(is_number(cells.get(index)) for cells in body.beside.values())
        if role in CONSTANTS and role not in choices.given and has_number:
            seen = f"{shown(cell)} was not used, since an empty column ends the table before it"
            yield doubt(place(header.row, index), seen, *use_it_or_not(role, f"#{index + 1}"))

    ignored = choices.ignored_columns([""] * MAX_COLUMNS)
    likely = [found for found in _like_plans(body) if found[1] not in ignored]
    if likely:
        row, index, name = likely[0]
        seen = f"{shown(name)} could be a plan{first_of(len(likely))}. It was passed over, since "
        seen += "an empty column ends the table"
        in_table = {text for column in body.columns for text in column.texts}
        if all(name in in_table for _, _, name in likely):
            columns = "+".join(dict.fromkeys(f"#{index + 1}" for _, index, _ in likely))
            remedy = columns_option(f"ignore={columns}", "if it only goes over the same districts")
            yield doubt(place(row, index), seen, remedy)
        else:
            yield doubt(place(row, index), f"{seen}. If it is a plan, move it into the table")


def _like_plans(body: Body) -> Iterator[tuple[int, int, str]]:
    """Where a name is followed by two numbers: the row, the name's column, and the name."""
    for row, cells in body.beside.items():
        index = next((at for at, cell in cells.items() if is_words(cell)), None)
        if index is not None and sum(is_number(cells[at]) for at in cells if at > index) > 1:
            name = text_of(cells[index])
            if not CAPTION.search(name) and not summaries_named(name):
                yield row, index, name

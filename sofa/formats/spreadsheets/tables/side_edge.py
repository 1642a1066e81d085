"""Where a table ends sideways: at a column with no heading and nothing in it.

Such columns cut the sheet into blocks. People also put them inside a table, for the look of it. So
the table takes as many blocks as it needs for its district, cost and benefit, and then any that
hold more of its plans. The rest is beside it.
"""

from collections.abc import Sequence
from itertools import zip_longest

from sofa.formats.spreadsheets.tables.account import FIGURES, REQUIRED, Role
from sofa.formats.spreadsheets.tables.cells import is_number
from sofa.formats.spreadsheets.tables.choices import Choices
from sofa.formats.spreadsheets.tables.headings import split_owner
from sofa.formats.spreadsheets.tables.roles import roles_of
from sofa.formats.spreadsheets.tables.sheet import ranges_of


def table_columns(headings: list[str], below: Sequence[list[str]], choices: Choices) -> range:
    """`below` are the first rows under the headings."""
    top = _TopOfSheet(headings, below, choices)
    named = [index for indices in choices.matches(headings).values() for index in indices]
    needed = [top.roles.index(role) for role in REQUIRED if role in top.roles] + named
    if Role.DISTRICT not in top.roles:  # a column of any heading may name the rows
        needed.append(next(index for index, heading in enumerate(headings) if heading))
    if Role.PLAN in top.roles[: min(needed)]:
        needed.append(top.roles.index(Role.PLAN))

    first = next(block for block in top.blocks if min(needed) in block)
    last = next(block for block in top.blocks if max(needed) in block)
    table = range(first.start, last.stop)
    for block in top.blocks[top.blocks.index(last) + 1 :]:
        if not top.goes_on_in(block, table):
            break
        table = range(table.start, block.stop)
    return table


class _TopOfSheet:
    def __init__(self, headings: list[str], below: Sequence[list[str]], choices: Choices) -> None:
        self._choices = choices
        # A sign-off under the table may run into the empty column. A row of sub-headings counts.
        rows = [*below[:1], *(row for row in below[1:] if len(_figures(row)) > 1)]
        columns = list(zip_longest(headings, *rows, fillvalue=""))
        self._headings = [column[0] for column in columns]
        self._cells = [column[1:] for column in columns]
        self.roles = roles_of([split_owner(each)[1] for each in self._headings], choices)
        self.blocks = ranges_of(index for index, column in enumerate(columns) if any(column))

    def goes_on_in(self, block: range, table: range) -> bool:
        """Whether a block beyond an empty column is still the table's."""
        headed = [index for index in block if self._headings[index]]
        roles = [self.roles[index] for index in headed]
        if self._choices.is_every(Role.BENEFIT, self._headings):
            return bool(headed) and all(_figures(self._cells[index]) for index in headed)
        if roles == [Role.STATE_BUDGET] or roles == [Role.COST]:  # `Budget`, over its one amount
            amounts = set(filter(None, self._cells[headed[0]]))
            if "budget" in self._headings[headed[0]].casefold():
                return len(amounts) == len(_figures(amounts)) == 1

        own_headings = {self._headings[index] for index in table}
        is_alike = {self._headings[index] for index in headed} <= own_headings
        if Role.DISTRICT in roles:  # a long table may be folded into two, side by side
            return is_alike and self._names(block).isdisjoint(self._names(table))
        figures = [index for index in headed if self.roles[index] in FIGURES]
        return any(is_alike or len(_figures(self._cells[index])) > 1 for index in figures)

    def _names(self, columns: range) -> set[str]:
        named = (self._cells[index] for index in columns if self.roles[index] is Role.DISTRICT)
        return {name for cells in named for name in cells if name and "total" not in name.lower()}


def _figures(texts: Sequence[str] | set[str]) -> list[str]:
    return [text for text in texts if text and is_number(text)]

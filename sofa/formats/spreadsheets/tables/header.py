"""Finding a table's header, and what stands above it.

The header is the first row that has a heading for the cost and one for the benefit, and that shows
where the districts are. The row below it belongs to it if that holds units or sub-headings. The row
above it does if that names the owners of several pairs of columns, or fills a gap in the headings.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise, zip_longest

from sofa.error_wording import listing, shown
from sofa.formats.doubts import Remedy
from sofa.formats.draft import MAX_COLUMNS
from sofa.formats.numerals import DASHES, has_scale
from sofa.formats.option_values import row_ranges
from sofa.formats.spreadsheets.findings import Refusal, columns_option, refusal
from sofa.formats.spreadsheets.tables.account import FIGURES, LABELS, REQUIRED, Role
from sofa.formats.spreadsheets.tables.cells import is_number, is_words
from sofa.formats.spreadsheets.tables.choices import Choices
from sofa.formats.spreadsheets.tables.dittos import is_ditto
from sofa.formats.spreadsheets.tables.headings import Wording, meaning_of, split_owner
from sofa.formats.spreadsheets.tables.roles import count_pairs, roles_of
from sofa.formats.spreadsheets.tables.sheet import Cell, Row, Sheet, text_of
from sofa.formats.spreadsheets.tables.side_edge import table_columns
from sofa.formats.spreadsheets.tables.units import states_scale
from sofa.options import ReadOptions

HEADER_WITHIN = 100  # rows that have something in them

TextRow = tuple[int, list[str]]


class Skipped:
    """The rows of one sheet that --skip-rows leaves out."""

    def __init__(self, sheet: Sheet, options: ReadOptions) -> None:
        ranges = row_ranges(options.skip_rows or "")
        self.ranges = [rows for name, rows in ranges if name in (None, sheet.name)]

    def __contains__(self, row: int) -> bool:
        return any(row in rows for rows in self.ranges)


@dataclass(frozen=True)
class Header:
    sheet: Sheet
    row: int  # of the headings for cost and benefit
    lines: tuple[TextRow, ...]  # every row of the header; none if the table has no header
    length: int  # its cells in the file, with any empty ones at the end
    headings: tuple[str, ...]  # with their units, down to the last column that has one
    owners: tuple[str, ...]  # what the row above says over each column, where there are pairs
    titles: tuple[TextRow, ...]  # the rows above the header
    skipped_above: tuple[int, ...]
    body: Iterator[Row]
    columns: range  # the table's; see side_edge.py

    def says_district(self) -> bool:
        """Whether a heading uses the word District itself, and not County or the like."""
        meanings = filter(None, map(meaning_of, self.headings))
        return any(m.role is Role.DISTRICT and m.wording < Wording.OTHER_NAME for m in meanings)


@dataclass(frozen=True)
class NoHeader:
    """The row that came nearest, so that the most helpful of several failures can be shown."""

    refusal: Refusal
    roles: frozenset[Role] = frozenset()  # of the required ones
    cells: int = 0
    is_all_words: bool = False

    @property
    def nearness(self) -> tuple[int, int]:
        return len(self.roles), self.cells


def find_header(sheet: Sheet, options: ReadOptions) -> Header | NoHeader:
    """Takes the first rows of the sheet. The rest are left in the header's `body`."""
    choices, skipped = Choices.of(options.columns), Skipped(sheet, options)
    taken, as_written = _take_top(sheet, skipped)
    top = _with_owners_on_top(as_written)
    by_position = all(choices.position(role) is not None for role in FIGURES)
    if by_position:
        at = _above_first_figures(top, choices)
    else:
        rows = range(min(len(top), HEADER_WITHIN))
        at = next((at for at in rows if _is_header(top, at, sheet, choices)), None)
    if at is None:
        return _no_header(top, sheet, choices)

    columns = range(MAX_COLUMNS)
    if at >= 0 and len(top[at][1]) > MAX_COLUMNS and sheet.delimiter:
        raise too_wide(sheet.place(top[at][0], None), top[at][1]).error()
    top = [(row, texts[:MAX_COLUMNS]) for row, texts in top]
    if not by_position:
        is_headed_above = at > 0 and Role.DISTRICT not in roles_of(top[at][1], choices)
        above = top[at - 1][1] if is_headed_above else []
        below = [texts for _, texts in top[at + 1 :]]
        columns = table_columns(_filled_from(above, top[at][1]), below, choices)
        top = [(row, _within(columns, texts)) for row, texts in top]

    first, last, headings, owners = _whole_header(top, at, choices)
    header_rows = [row for row, _ in top[first : last + 1]]
    last_row = max(header_rows, default=0)
    if by_position:  # such columns need no heading
        headings += [""] * (len(top[last + 1][1]) - len(headings))
    return Header(
        sheet,
        row=top[max(at, 0)][0],
        lines=tuple(as_written[first : last + 1]),
        length=max([len(headings), *(len(raw) for row, raw in taken if row in header_rows)]),
        headings=tuple(headings),
        owners=tuple(owners),
        titles=tuple(as_written[:first]),
        skipped_above=tuple(row for row, _ in taken if row < last_row and row in skipped),
        body=chain([row for row in taken if row[0] > last_row], sheet.rows),
        columns=columns,
    )


def _within(columns: range, texts: list[str]) -> list[str]:
    """Each keeps its place, and there are no empty ones at the end."""
    kept = [""] * columns.start + texts[columns.start : columns.stop]
    while kept and not kept[-1]:
        kept.pop()
    return kept


def _take_top(sheet: Sheet, skipped: Skipped) -> tuple[list[Row], list[TextRow]]:
    """The first rows that are not blank: all as they came, and those not skipped as text."""
    taken: list[Row] = []
    top: list[TextRow] = []
    for number, raw in sheet.rows:
        texts = _within(range(len(raw)), [text_of(cell) for cell in sheet.tidy(raw)])
        if texts:
            taken.append((number, raw))
        last = number, raw
        if texts and number not in skipped:
            top.append((number, texts))
        if len(top) > HEADER_WITHIN:
            return taken, top
    if taken and last[0] > taken[-1][0]:  # so that the account reaches the blank rows at the end
        taken.append(last)
    return taken, top


def _with_owners_on_top(top: list[TextRow]) -> list[TextRow]:
    """`Cost` and `Benefit`, each over `Low` and `High`, are pairs with their rows swapped."""
    for at, ((upper_row, upper), (lower_row, lower)) in enumerate(pairwise(top)):
        if figures := _figures_over_owners(upper, lower):
            pairs = list(enumerate(zip_longest(upper, lower, fillvalue="")))
            owners = [below if index in figures else "" for index, (_, below) in pairs]
            headings = [figures.get(index) or _stacked(*pair, Choices()) for index, pair in pairs]
            return [*top[:at], (upper_row, owners), (lower_row, headings), *top[at + 2 :]]
    return top


def _figures_over_owners(upper: list[str], lower: list[str]) -> dict[int, str]:
    """The heading of each column, if that of the cost or the benefit stands over several names."""
    headings: dict[int, str] = {}
    owners: dict[Role, list[str]] = {role: [] for role in FIGURES}
    heading = ""
    for index, (above, below) in enumerate(zip_longest(upper, lower, fillvalue="")):
        heading = above or heading
        role = getattr(meaning_of(heading), "role", None)
        if role is Role.DISTRICT and above and below and not is_ditto(below):
            return {}  # the lower row is a plan
        if role in owners and below and (above or index - 1 in headings) and not meaning_of(below):
            headings[index] = heading
            owners[role].append(below)
    costs, benefits = owners.values()
    are_alike = len(costs) == len(set(costs)) > 1 and sorted(costs) == sorted(benefits)
    are_names = all(is_words(each) and not is_number(each) for each in costs + benefits)
    is_spread = any(index >= len(upper) or not upper[index] for index in headings)
    return headings if are_alike or (are_names and is_spread) else {}


def _above_first_figures(top: list[TextRow], choices: Choices) -> int | None:
    """With columns given by position, the header is the row above the plans: -1 if none."""
    positions = [choices.position(role) or 0 for role in FIGURES]
    for at, (_, texts) in enumerate(top):
        if all(index < len(texts) and _is_figure(texts[index]) for index in positions):
            return at - 1
    return None


def _is_figure(text: str) -> bool:
    """A number or a dash, as against a heading such as `NPV 2026` or a unit such as `$000`."""
    if text.strip("$ ") in DASHES or has_scale(text):
        return True
    return bool(re.match(r"\W*(USD|EUR|Rs)?\W*[0-9]", text)) and not states_scale(text)


def _is_header(top: list[TextRow], at: int, sheet: Sheet, choices: Choices) -> bool:
    headings = top[at][1][:MAX_COLUMNS]
    roles = roles_of(headings, choices)
    if choices.is_every(Role.BENEFIT, headings):
        return Role.COST in roles and sum(map(bool, headings)) > 1
    if count_pairs(headings, choices):
        return True
    if not set(FIGURES) <= set(roles):
        return False
    if Role.DISTRICT in roles or sheet.is_one_of_several:
        return True
    return at > 0 and Role.DISTRICT in roles_of(_filled_from(top[at - 1][1], headings), choices)


def _filled_from(above: list[str], headings: list[str]) -> list[str]:
    """A heading that is merged over two rows stands in the upper one."""
    pairs = zip_longest(above[: len(headings)], headings, fillvalue="")
    return [upper if not lower or is_ditto(lower) else lower for upper, lower in pairs]


def _whole_header(
    top: list[TextRow], at: int, choices: Choices
) -> tuple[int, int, list[str], list[str]]:
    """The header's first and last place in `top`, its headings, and the owners above them."""
    if at < 0:
        return 0, -1, [], []
    first, last, headings, owners = at, at, top[at][1], []
    above = top[at - 1][1] if at else []
    has_district = Role.DISTRICT in roles_of(headings, choices)
    filled = _filled_from(above, headings)
    if count_pairs(headings, choices) and any(above[1:]):
        first, owners = at - 1, above
    if not has_district and Role.DISTRICT in roles_of(filled, choices):
        first, headings = at - 1, filled
    elif owners:  # over the shared columns, the row of names has their headings
        shared = next(
            at for at, heading in enumerate(headings) if heading and not is_ditto(heading)
        )
        headings = filled[:shared] + headings[shared:]

    below = top[at + 1][1] if at + 1 < len(top) else []
    below = ["" if is_ditto(text) else text for text in below]
    if _only_numbers_columns(below):
        last = at + 1
    elif _holds_sub_headings(below, headings, choices):
        last = at + 1
        pairs = zip_longest(headings, below, fillvalue="")
        headings = [_stacked(upper, lower, choices) for upper, lower in pairs]
    return first, last, headings, owners


def _only_numbers_columns(texts: list[str]) -> bool:
    """As official reports do, with (1), (2), (3). A spreadsheet makes those -1, -2, -3."""
    filled = [text for text in texts if text]
    return len(filled) > 2 and all(
        text in (f"({n})", f"-{n}") for n, text in enumerate(filled, start=1)
    )


def _holds_sub_headings(below: list[str], headings: list[str], choices: Choices) -> bool:
    """Such a row has no district and no figure, and says something under a column of numbers."""
    roles = roles_of([split_owner(heading)[1] for heading in headings], choices)
    has_district = Role.DISTRICT in roles
    says_something = False
    for role, text in zip_longest(roles, below):
        if not text:
            continue
        # With no district column, a dash may be the first plan's zero.
        is_dash = text.strip("$ ") in DASHES
        has_digit = re.search("[0-9]", text) and (has_scale(text) or not states_scale(text))
        if role is Role.DISTRICT or has_digit or (is_dash and not has_district):
            return False
        if (role and role not in LABELS) or roles_of([text], choices)[0]:
            says_something = True
    return says_something


def _stacked(upper: str, lower: str, choices: Choices) -> str:
    """`Limits` over `Min` is `Min`, and `Cost` over `$ million` is `Cost ($ million)`."""
    if not upper or not lower or meaning_of(lower) or lower in choices.given.values():
        return lower or upper
    return f"{upper} ({lower.strip('()')})"


def too_wide(place: str, cells: Sequence[Cell]) -> Refusal:
    return refusal(place, f"found {len(cells):,} columns, the limit is {MAX_COLUMNS:,}")


def _no_header(top: list[TextRow], sheet: Sheet, choices: Choices) -> NoHeader:
    if not top:
        seen = "found no rows, expected a header and a row for each plan"
        return NoHeader(refusal(sheet.place(1, None), seen))

    def required_in(row: TextRow) -> frozenset[Role]:
        return frozenset(REQUIRED).intersection(roles_of(row[1][:MAX_COLUMNS], choices))

    nearest = max(top, key=lambda row: (len(required_in(row)), sum(map(bool, row[1])) > 1))
    (number, texts), found = nearest, required_in(nearest)
    place = sheet.place(number, None)
    if len(texts) > MAX_COLUMNS:
        return NoHeader(too_wide(place, texts), found, len(texts))
    required = FIGURES if sheet.is_one_of_several else REQUIRED
    missing = [role for role in required if role not in found]
    if not missing:
        seen = f"found the header below more than the limit of {HEADER_WITHIN - 1} other rows"
        return NoHeader(
            refusal(place, seen, sheet.skipping(range(1, number), "to leave those out")), found
        )
    is_all_words = not any(map(_is_figure, texts))
    return NoHeader(
        lacking(place, texts, missing, choices), found, sum(map(bool, texts)), is_all_words
    )


def lacking(place: str, texts: Sequence[str], missing: Sequence[Role], choices: Choices) -> Refusal:
    """The refusal of a header that has no column for some roles."""
    wanted = " or ".join(
        f"{role} ({shown(choices.given[role])})" if choices.given.get(role) else role
        for role in missing
    )
    names_wrongly = any(choices.given.get(role) for role in missing)
    purpose = "with a heading that is there" if names_wrongly else "to name yours"
    remedies: list[Remedy] = [
        columns_option(",".join(f"{role}=HEADING" for role in missing), purpose)
    ]
    if Role.COST not in missing and {Role.DISTRICT, Role.BENEFIT} <= set(missing):
        remedies.append(
            columns_option("benefit=*", "if each other column is a district's benefits")
        )
    elif len(missing) == len(REQUIRED):
        remedies.append(columns_option("district=#1,cost=#2,benefit=#3", "to give their positions"))
    found = listing((shown(text) for text in texts if text), most=8)
    return refusal(place, f"found no {wanted} column in the header {found}", *remedies)

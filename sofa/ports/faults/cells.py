"""Comparing the cells of D and F that a port prints, when it is asked for them, with ours."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from emulator import ASSUMED_INFN
from sofa.comparison.kinds import HALF_A_DIGIT
from sofa.errors import InputError, TooLargeError
from sofa.harness.pages.data_page import CELL_LINE
from sofa.harness.pages.page import parse_figure
from sofa.original.deck import Deck
from sofa.original.quirks import Quirk, Repairs
from sofa.original.recording import FilledCell, Place, Recording, record
from sofa.original.rounding import rounding_slack
from sofa.problem import Problem


class Contents(NamedTuple):
    d: int
    f: Decimal | None  # None for asterisks, or for a word such as -inf


@dataclass(frozen=True)
class WrongCell:
    stage: int
    state: int
    expected: Contents | None  # None where the program fills no such cell
    found: Contents
    f_differs: bool
    d_differs: bool
    routine: str
    label: str  # of the statement that wrote ours, or that set the stage's range of states
    statement: str
    ours: FilledCell | None


@dataclass(frozen=True)
class CellCheck:
    repairs: Repairs  # of the program whose cells are ours
    printed: int  # cells
    ours_left_out: int
    first_wrong: WrongCell | None
    unread: str | None  # the first line that starts with CELL and is none


def check_cells(page: str, problem: Problem, repairs: Repairs) -> CellCheck | None:
    """None if our own tables are too large to work out."""
    theirs, unread = _printed_cells(page)
    if not theirs:
        return CellCheck(repairs, 0, 0, None, unread)
    try:
        ours = record(Deck.of(problem), repairs | {Quirk.SINGLE_PRECISION})
    except TooLargeError:
        return None
    allowed = HALF_A_DIGIT + rounding_slack(problem)
    wrong = _wrong_cells(
        ours, theirs, len(problem.districts), allowed, ties_vary=Quirk.DECISION_OVERWRITE in repairs
    )
    left_out = len(ours.cells.keys() - theirs.keys())
    return CellCheck(repairs, len(theirs), left_out, next(wrong, None), unread)


def _printed_cells(page: str) -> tuple[dict[Place, Contents], str | None]:
    """A cell that is printed at each write ends with its last value."""
    cells: dict[Place, Contents] = {}
    unread = None
    for line in CELL_LINE.finditer(page):
        words = line[1].replace(",", " ").split()
        try:
            stage, state, decision = map(int, words[:3])
            (value,) = words[3:]
        except ValueError:
            unread = unread or line[0].strip()
            continue
        cells[stage, state] = Contents(decision, None)
        with suppress(InputError):
            cells[stage, state] = Contents(decision, parse_figure(value))
    return cells, unread


def _wrong_cells(
    ours: Recording,
    theirs: dict[Place, Contents],
    stages: int,
    allowed: Decimal,
    *,
    ties_vary: bool,
) -> Iterator[WrongCell]:
    """In the order in which the program fills them: stage by stage, from the lowest state."""
    last = max(ours.cells, default=(0, 0))
    for (stage, state), found in sorted(theirs.items()):
        cell = ours.cells.get((stage, state))
        if cell:
            f_differs = _f_differs(cell, found, allowed)
            d_differs = found.d != cell.d and not _is_as_good(found.d, cell, allowed, ties_vary)
            if f_differs or d_differs:
                line = cell.f_line if f_differs else cell.d_line  # F is written first
                site = "RETRNS", ours.labels[line], ours.statement(line)
                expected = Contents(cell.d, cell.f)
                yield WrongCell(stage, state, expected, found, f_differs, d_differs, *site, cell)
            continue
        # A port may print its whole table, with whatever it keeps where nothing was filled.
        is_before_our_stop = not ours.stop or (stage, state) < last
        if found.d > 0 and 0 < stage <= stages and is_before_our_stop:
            label = _label_that_sets_states(stage, stages)
            range_line = ours.line_of("RETRNS", label)  # a repair may have replaced it
            statement = ours.statement(range_line) if range_line else ""
            yield WrongCell(stage, state, None, found, True, True, "RETRNS", label, statement, None)


def _label_that_sets_states(stage: int, stages: int) -> str:
    if stage == 1:
        return "1100"
    return "1750+1" if stage == stages else "1300+4"


def _f_differs(cell: FilledCell, found: Contents, allowed: Decimal) -> bool:
    # Where no plan fits, F is INFN or is built on it, and a port's INFN may be anything.
    if cell.f < ASSUMED_INFN / 2:
        return False
    return found.f is None or abs(found.f - cell.f) > allowed


def _is_as_good(plan: int, cell: FilledCell, allowed: Decimal, ties_vary: bool) -> bool:
    if plan < 1:
        return cell.d < 1  # any such number can mean no plan
    sums = [trip.total for trip in cell.trips if trip.plan == plan and trip.total is not None]
    return ties_vary and any(abs(value - cell.f) <= allowed for value in sums)

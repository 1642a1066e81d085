"""`sofa verify`: where a failing port goes wrong, by its cells and by its suspects."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from sofa.original.quirks import Repairs, in_order
from sofa.original.recording import Action, Trip
from sofa.ports.faults.cells import CellCheck, Contents, WrongCell
from sofa.ports.faults.suspects import Suspect
from sofa.reports.report import Block, Code, Heading, Marked, Paragraph, Table
from sofa.reports.views.wording import NOTHING, counted, listed

_HOW_TO_PRINT_CELLS = (
    "If your port has the tables D and F, have it print them when SOFA_TRACE=1 is set, and you "
    "will be shown the first wrong cell. Print a line of `CELL stage state D F` for each, anywhere."
)


def program_name(repairs: Repairs) -> str:
    if not repairs:
        return "the 1981 program"
    return f"the 1981 program with {listed(in_order(repairs))} repaired"


def lead_sentences(suspects: Sequence[Suspect], cell: WrongCell | None) -> Iterator[str]:
    if suspects:
        others = ""
        if len(suspects) > 1:
            others = f" ({counted(len(suspects) - 1, 'other change')} would do so too)"
        behaves = "behaves" if suspects[0].is_exact else "behaves in part"
        yield f"Your port {behaves} as if {suspects[0]}{others}."
    if cell:
        yield (
            f"Its first wrong cell is at stage {cell.stage}, state {cell.state}; see "
            f"{cell.routine} {cell.label}."
        )


def suspect_blocks(suspects: Sequence[Suspect]) -> Iterator[Block]:
    if not suspects:
        return
    yield Heading("Suspects")
    decks = "the smaller decks"
    if not suspects[0].is_exact:
        decks = (
            "some of the smaller decks. On the others the changed program's page depends on the "
            "machine, as when it reads storage that it never wrote, so this lead is a weaker one"
        )
    yield Paragraph(
        f"With any one of these changes, {program_name(suspects[0].repairs)} prints what your "
        f"port printed on {decks}. The likeliest is first. The diffs are of our Python "
        "transcription: where the FORTRAN skips a block with IF (X) GO TO, the Python tests not X."
    )
    for number, suspect in enumerate(suspects, start=1):
        yield Paragraph(f"{number}. As if {suspect}:")
        yield Code(suspect.diff, "diff")


def cell_blocks(check: CellCheck | None) -> Iterator[Block]:
    if check is None:
        return
    if not check.printed:
        unread = f" Its line {check.unread!r} is not of that form." if check.unread else ""
        yield Paragraph(_HOW_TO_PRINT_CELLS + unread)
        return
    yield Heading("The first wrong cell")
    ours = f"{program_name(check.repairs)} on that deck"
    if check.first_wrong:
        yield from _wrong_cell_blocks(check.first_wrong, ours)
        return
    caveat = ""
    if check.ours_left_out:
        caveat = f", unless it is in the {counted(check.ours_left_out, 'cell')} that it left out"
    yield Paragraph(
        f"The {counted(check.printed, 'cell')} that the port printed agree with those of {ours}. "
        f"So the fault lies in the backtrack or the printing{caveat}."
    )


def _wrong_cell_blocks(cell: WrongCell, ours: str) -> Iterator[Block]:
    yield Paragraph(f"At stage {cell.stage}, state {cell.state}, beside {ours}:")
    d, f = str(cell.found.d), _return(cell.found.f)
    expected = [str(cell.expected.d), _return(cell.expected.f)] if cell.expected else [NOTHING] * 2
    marked = [Marked(d) if cell.d_differs else d, Marked(f) if cell.f_differs else f]
    yield Table(["", "D", "F"], [["Ours", *expected], ["The port's", *marked]], "lrr")
    site = f"{cell.routine} {cell.label}"
    if cell.ours is None:
        yield Paragraph(f"Ours is never filled. {site} sets which states are:")
    else:
        rows = [_trip_row(trip) for trip in cell.ours.trips if trip.plan]
        if rows:
            yield Table(["Plan tried", "State left", "Sum", "It wrote"], rows, "rrrl")
        yield Paragraph(f"Our {'F' if cell.f_differs else 'D'} was written by {site}:")
    yield Code(cell.statement)


def _trip_row(trip: Trip) -> list[str]:
    done = {action for action, _ in trip.actions}
    wrote = [
        name for name, action in (("F", Action.WRITE_F), ("D", Action.WRITE_D)) if action in done
    ]
    left = NOTHING if trip.state_before is None else str(trip.state_before)
    return [str(trip.plan), left, _return(trip.total), " and ".join(wrote) or "nothing"]


def _return(value: Decimal | None) -> str:
    return NOTHING if value is None else f"{value:.3f}"


def lead_data(suspects: Sequence[Suspect], check: CellCheck | None) -> dict[str, Any]:
    cell = check.first_wrong if check else None
    return {
        "suspects": [
            {key: getattr(each, key) for key in ("routine", "label", "change", "diff", "is_exact")}
            for each in suspects
        ],
        "first_wrong_cell": _cell_data(cell) if cell else None,
        "cells_printed": check.printed if check else None,
    }


def _cell_data(cell: WrongCell) -> dict[str, Any]:
    def contents(each: Contents | None) -> dict[str, Any] | None:
        return each._asdict() if each else None

    trips = [trip for trip in cell.ours.trips if trip.plan] if cell.ours else []
    return {
        "stage": cell.stage,
        "state": cell.state,
        "expected": contents(cell.expected),
        "found": contents(cell.found),
        "routine": cell.routine,
        "label": cell.label,
        "statement": cell.statement,
        "tried": [{"plan": t.plan, "state_before": t.state_before, "sum": t.total} for t in trips],
    }

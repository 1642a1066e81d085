"""A recorded run, as the script reads it."""

from collections.abc import Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal
from itertools import groupby
from typing import Any

from emulator.patching import patched_source
from emulator.sites import LABEL
from sofa.harness.exploration import Tables
from sofa.original.recording import Action, FilledCell, Place, Recording
from sofa.problem.exact import EXACT
from sofa.reports.explorer.store import Store
from sofa.reports.report import visible

_THOUSANDTH = Decimal("0.001")

Steps = tuple[tuple[Action, int], ...]


def tables_data(tables: Tables, wrong_turn: Place | None, store: Store) -> dict[str, Any]:
    recording = tables.recording
    patterns: dict[Steps, int] = {}  # there are few ways to go round the loop, so each is numbered
    stages = []
    for stage, group in groupby(sorted(recording.cells), key=lambda place: place[0]):
        places = list(group)
        cells = [recording.cells[place] for place in places]
        stages.append(
            {
                "stage": stage,
                "cells": store.add([_cell(tables, place) for place in places]),
                "sums": store.add([_sums(cell) for cell in cells]),
                "steps": store.add([_numbered_steps(cell, patterns) for cell in cells]),
            }
        )
    wrong_cell = recording.cells.get(wrong_turn) if wrong_turn and not recording.stop else None
    return {
        "dollarsPerState": tables.dollars_per_state,
        "stages": stages,
        "held": tables.held,
        "patterns": [[(action.name, line) for action, line in steps] for steps in patterns],
        "source": store.add(list(_source_lines(recording))),
        "backtrack": recording.backtrack,
        "bestPath": [(*place, plan) for place, plan in tables.best_path.items()],
        "wrongCells": len(tables.faults),
        "opening": _opening(recording, wrong_turn),
        "openingStep": None if wrong_cell is None else _first_wrong_step(wrong_cell),
        "stop": _stop(recording),
    }


def _figure(value: Decimal | None) -> str | None:
    """To three decimals, as the program prints a benefit."""
    return None if value is None else str(value.quantize(_THOUSANDTH, ROUND_HALF_UP, EXACT))


def _cell(tables: Tables, place: Place) -> Sequence[object]:
    cell = tables.recording.cells[place]
    is_impossible = place in tables.impossible
    fault, reason = tables.faults.get(place), visible(tables.reasons.get(place, ""))
    best = _plan_with_best_sum(cell)
    return place[1], cell.d, _figure(cell.f), cell.earner, best, fault, reason, is_impossible


def _plan_with_best_sum(cell: FilledCell) -> int:
    """Of equal sums, the one that F holds; 0 if there are none."""
    sums = {trip.plan: trip.total for trip in cell.trips if trip.total is not None}
    best = max(sums, key=sums.__getitem__, default=0)
    return cell.earner if sums.get(cell.earner) == sums.get(best) else best


def _sums(cell: FilledCell) -> Sequence[object]:
    """By column, which compresses better than by plan."""
    return (
        [trip.plan for trip in cell.trips],
        [trip.state_before for trip in cell.trips],
        [_figure(trip.total) for trip in cell.trips],
    )


def _numbered_steps(cell: FilledCell, patterns: dict[Steps, int]) -> list[int]:
    return [patterns.setdefault(trip.actions, len(patterns)) for trip in cell.trips]


def _source_lines(recording: Recording) -> Iterator[dict[str, object]]:
    """The three routines, with each label moved from its comment to a column of its own."""
    unpatched = set(patched_source(()).splitlines())
    has_begun = False
    for number, line in enumerate(recording.source, start=1):
        has_begun = has_begun or line.startswith("def ")
        if has_begun:
            label = LABEL.search(line)
            code = line.rpartition("#")[0].rstrip() if label else line
            half_the_indent = (len(code) - len(code.lstrip())) // 2  # to fit a narrow pane
            yield {
                "line": number,
                "label": label[1] if label else "",
                "code": code[half_the_indent:],
                "patched": line not in unpatched,
            }


def _last_written(recording: Recording) -> Place | None:
    return next(reversed(recording.cells), None)


def _stop_place(recording: Recording) -> Place | None:
    """The cell that the run had last to do with: the backtrack's, if it got so far."""
    visited = [place for place in recording.backtrack if place in recording.cells]
    return visited[-1] if visited else _last_written(recording)


def _opening(recording: Recording, wrong_turn: Place | None) -> Place | None:
    if recording.stop:
        return _stop_place(recording)
    return wrong_turn if wrong_turn in recording.cells else _last_written(recording)


def _first_wrong_step(cell: FilledCell) -> int | None:
    """The step, from 0, that first spoils the best sum or its plan. None if no step does.

    That is the first write after the last trip which left the best sum in F, and its plan in D.
    """
    best = max((trip.total for trip in cell.trips if trip.total is not None), default=None)
    steps = [(trip, action) for trip in cell.trips for action, _ in trip.actions]
    wins = [trip for trip, action in steps if action is Action.WRITE_F and trip.total == best]
    if not wins:
        return None
    last_of_win = max(at for at, (trip, _) in enumerate(steps) if trip is wins[-1])
    later = range(last_of_win + 1, len(steps))
    return next((at for at in later if steps[at][1] is not Action.ADD), None)


def _stop(recording: Recording) -> dict[str, object] | None:
    if not recording.stop:
        return None
    text = f"The run stops at {recording.stop}."
    if recording.stop.array:
        text += " What it would do next is unknown."
    return {"text": text, "line": recording.stop_line, "place": _stop_place(recording)}

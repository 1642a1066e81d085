"""A run of the transcription with every write to D and F, and the statement that made it.

No statement of the program is changed for this. D and F tell of each write, the machine tells of
each sum, and the running routine's own variables say which plan was being tried.
"""

import inspect
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum, auto
from functools import cache, partial
from types import FrameType, ModuleType
from typing import Any

from emulator import ASSUMED_INFN
from emulator.events import Event, JobEnded
from emulator.patching import patched_source
from emulator.sites import labels_by_line, running_statement
from sofa.errors import TooLargeError
from sofa.original.deck import Deck
from sofa.original.lifted_machine import machine_for, value_of
from sofa.original.model.loading import load
from sofa.original.patches import edits_for
from sofa.original.quirks import Quirk, Repairs

MOST_STEPS = 1_200_000  # writes and sums, which is more than 25 districts of 25 plans can take

Place = tuple[int, int]  # stage and state


class Did(Enum):
    RESET_F = auto()  # to INFN
    RESET_D = auto()  # to no plan
    ADD = auto()
    WRITE_F = auto()
    WRITE_D = auto()


@dataclass(slots=True)
class Trip:
    """All that was done at one cell while one plan was being tried."""

    plan: int  # its number in the deck; 0 for what is done before any plan is tried
    steps: list[tuple[Did, int]] = field(default_factory=list)  # each with its line in the source
    state_before: int | None = None  # of the earlier stage, whose F was added
    total: Decimal | None = None  # the sum; at the first stage, just the benefit


@dataclass(slots=True)
class FilledCell:
    d: int = 0
    f: Decimal = Decimal(0)
    earner: int = 0  # the plan whose sum F holds; 0 for none
    d_line: int = 0  # in the source, of the statements that last wrote them
    f_line: int = 0
    trips: list[Trip] = field(default_factory=list)


@dataclass(frozen=True)
class Recording:
    source: list[str]  # the lines of the transcription, with its patches
    labels: dict[int, str]  # by line, from 1; a line that a patch adds has the label above it
    cells: dict[Place, FilledCell]
    backtrack: list[Place]
    stop: Event | None
    stop_line: int | None

    def statement(self, line: int) -> str:
        return self.source[line - 1].partition("#")[0].strip()

    def line_of(self, routine: str, label: str) -> int | None:
        start = next(n for n, text in enumerate(self.source) if text.startswith(f"def {routine}("))
        lines = enumerate(self.source[start:], start=start + 1)
        return next((line for line, text in lines if text.endswith(f"# {label}")), None)


def record(deck: Deck, repairs: Repairs, infn: int = ASSUMED_INFN) -> Recording:
    """Raises TooLargeError if the tables are too large to record."""
    source = patched_source(edits_for(repairs))
    module = ModuleType("recorded_program")
    vars(module)["SOURCE"] = source
    exec(source, vars(module))
    if Quirk.INTEGER_WRAP in repairs:
        vars(module)["wrap"] = int
    machine, commons = machine_for(deck.cards(), repairs, infn, partial(running_statement, module))
    labels = labels_by_line(module)
    recorder = _Recorder(labels, _plan_numbers(deck, repairs, infn))
    decisions, returns = commons.EE.arrays
    watched: list[Any] = [
        _Watched(decisions, recorder.read_decision, recorder.wrote_decision),
        _Watched(returns, recorder.read_return, recorder.wrote_return),
    ]
    commons.EE.arrays = watched
    vars(machine).update(
        add=partial(recorder.add, machine.add), real=partial(recorder.real, machine.real)
    )
    stop = stop_line = None
    try:
        module.MAIN(machine, commons)
    except JobEnded as ended:
        stop, stop_line = ended.event, _line_in_program(ended)
    return Recording(
        source.splitlines(), labels, recorder.cells, recorder.backtrack, stop, stop_line
    )


def _plan_numbers(deck: Deck, repairs: Repairs, infn: int) -> list[tuple[int, ...]]:
    """The bounds-ignored patch drops some plans, after which J is not the number in the deck."""
    with suppress(JobEnded):
        return [row.numbers for row in load(deck, repairs, infn).rows]
    return []


def _line_in_program(error: Exception) -> int | None:
    line, trace = None, error.__traceback__
    while trace:
        line = trace.tb_lineno if trace.tb_frame.f_code.co_name.isupper() else line
        trace = trace.tb_next
    return line


class _Watched:
    def __init__(
        self, array: Any, on_read: Callable[[Place], None], on_write: Callable[[Place, Any], None]
    ) -> None:
        self._array, self._on_read, self._on_write = array, on_read, on_write

    def __getattr__(self, name: str) -> Any:
        return getattr(self._array, name)

    def __getitem__(self, place: Place) -> Any:
        value = self._array[place]
        self._on_read(place)
        return value

    def __setitem__(self, place: Place, value: Any) -> None:
        self._array[place] = value
        self._on_write(place, value)


class _Recorder:
    def __init__(self, labels: dict[int, str], plan_numbers: list[tuple[int, ...]]) -> None:
        self.cells: dict[Place, FilledCell] = {}
        self.backtrack: list[Place] = []
        self._labels, self._plan_numbers = labels, plan_numbers
        self._value_of = cache(value_of)
        self._last_read: Place = (0, 0)
        self._is_resetting = False
        self._steps = 0

    def read_decision(self, place: Place) -> None:
        if _running_routine().f_code.co_name == "SEARCH":
            self.backtrack.append(place)

    def read_return(self, place: Place) -> None:
        self._last_read = place

    def real(self, convert: Callable[[int], Any], integer: int) -> Any:
        self._is_resetting = True  # only INFN is ever converted, on its way into F
        return convert(integer)

    def add(self, add: Callable[[Any, Any], Any], left: Any, right: Any) -> Any:
        result, frame = add(left, right), _running_routine()
        if frame.f_code.co_name == "RETRNS":
            variables = frame.f_locals
            _, trip = self._step((variables["I"], variables["K"]), Did.ADD, frame)
            trip.state_before, trip.total = self._last_read[1], self._value_of(result)
        return result

    def wrote_return(self, place: Place, value: Any) -> None:
        frame, did = _running_routine(), Did.RESET_F if self._is_resetting else Did.WRITE_F
        self._is_resetting = False
        cell, trip = self._step(place, did, frame)
        cell.f, cell.f_line = self._value_of(value), frame.f_lineno
        cell.earner = trip.plan if did is Did.WRITE_F else 0
        if did is Did.WRITE_F:
            trip.total = cell.f

    def wrote_decision(self, place: Place, position: int) -> None:
        frame = _running_routine()
        cell, _ = self._step(place, Did.RESET_D if position < 0 else Did.WRITE_D, frame)
        cell.d, cell.d_line = self._number(place[0], position), frame.f_lineno

    def _step(self, place: Place, did: Did, frame: FrameType) -> tuple[FilledCell, Trip]:
        self._steps += 1
        if self._steps > MOST_STEPS:
            raise TooLargeError(f"its tables take more than {MOST_STEPS:,} steps to fill")
        label = self._labels[frame.f_lineno]
        is_reset = did in (Did.RESET_F, Did.RESET_D)
        if is_reset and label not in ("1750+2", "1750+3"):  # only those stand in the loop
            position = 0
        else:
            position = frame.f_locals["NOAL" if label in ("1200+1", "1200+2") else "J"]
        plan = self._number(place[0], position)
        cell = self.cells.get(place) or self.cells.setdefault(place, FilledCell())
        if not cell.trips or cell.trips[-1].plan != plan:
            cell.trips.append(Trip(plan))
        cell.trips[-1].steps.append((did, frame.f_lineno))
        return cell, cell.trips[-1]

    def _number(self, stage: int, position: int) -> int:
        numbers = self._plan_numbers[stage - 1] if stage <= len(self._plan_numbers) else ()
        return numbers[position - 1] if 0 < position <= len(numbers) else position


def _running_routine() -> FrameType:
    frame = inspect.currentframe()
    while frame and not frame.f_code.co_name.isupper():
        frame = frame.f_back
    assert frame is not None
    return frame

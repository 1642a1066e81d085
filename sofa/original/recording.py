"""A run of the transcription with every write to D and F, and the statement that made it.

No statement of the program is changed for this. A call to a recorder is put after each one that
forms a sum, writes D or F, or reads D in SEARCH. So line 1400+6 runs as

    F[I, K] = FSTR; recorder.wrote_return(line, (I, K), J, F[I, K])

The listing adds up the earlier districts' bounds afresh for each plan at each state, which is most
of its work. Those sums are the same throughout a stage, so here they are made only once in each.
"""

import ast
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum, auto
from functools import partial
from types import ModuleType
from typing import Any

from emulator import ASSUMED_INFN
from emulator.events import Event, JobEnded
from emulator.interface import ROUTINES, start
from emulator.patching import patched_source
from emulator.sites import labels_by_line, running_statement
from sofa.errors import TooLargeError
from sofa.original.deck import Deck
from sofa.original.lifted_machine import machine_for, value_of
from sofa.original.model.loading import load
from sofa.original.patches import edits_for
from sofa.original.quirks import Repairs
from sofa.stopping import checkpoint

MOST_TRIPS = 450_000  # which is more than 25 districts of 25 plans can take

Place = tuple[int, int]  # stage and state


class Action(StrEnum):
    RESET_F = auto()  # to INFN
    RESET_D = auto()  # to no plan
    ADD = auto()
    WRITE_F = auto()
    WRITE_D = auto()


@dataclass(slots=True)
class Trip:
    """All that was done at one cell while one plan was being tried."""

    plan: int  # its number in the deck; 0 for what is done before any plan is tried
    actions: tuple[tuple[Action, int], ...] = ()  # each with its line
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
    """Run the deck and note each step. Raises TooLargeError if the tables are too large."""
    source = patched_source(edits_for(repairs))
    # The bounds-ignored patch drops some plans, after which J is not the number in the deck.
    plan_numbers, states_per_unit = [], 1
    with suppress(JobEnded):
        loaded = load(deck, repairs, infn)
        plan_numbers, states_per_unit = [row.numbers for row in loaded.rows], loaded.states_per_unit
    recorder = _Recorder(plan_numbers)
    module = ModuleType("recorded_program")
    vars(module).update(SOURCE=source, recorder=recorder)
    labels = labels_by_line(module)
    program = _Reporting(labels).visit(ast.parse(source))
    exec(compile(program, "<recorded>", "exec"), vars(module))
    machine = machine_for(
        deck.cards(), repairs, partial(running_statement, module), states_per_unit
    )
    stop = stop_line = None
    try:
        start(vars(module), machine, machine.commons(infn))
    except JobEnded as ended:
        stop, stop_line = ended.event, _line_in_program(ended)
    del vars(module)["recorder"]  # the module lies in a cycle, which would keep every cell alive
    return Recording(
        source.splitlines(), labels, recorder.cells, recorder.backtrack, stop, stop_line
    )


def _line_in_program(error: Exception) -> int | None:
    line, trace = None, error.__traceback__
    while trace:
        line = trace.tb_lineno if trace.tb_frame.f_code.co_name in ROUTINES else line
        trace = trace.tb_next
    return line


class _Reporting(ast.NodeTransformer):
    """Puts the calls to the recorder into the program."""

    def __init__(self, labels: dict[int, str]) -> None:
        self._labels = labels
        self._is_trying_plans = False

    def visit_For(self, loop: ast.For) -> ast.stmt:
        if self._labels[loop.lineno] == "1400-3":
            return _once_a_stage(loop)
        outside = self._is_trying_plans
        self._is_trying_plans = outside or ast.unparse(loop.target) == "J"
        self.generic_visit(loop)
        self._is_trying_plans = outside
        return loop

    def visit_Assign(self, statement: ast.Assign) -> list[ast.stmt]:
        if self._labels[statement.lineno] in ("1400-5", "1400-4"):
            return [_once_a_stage(statement)]
        return [statement, *_parsed("; ".join(self._calls_after(statement)), statement)]

    def _calls_after(self, statement: ast.Assign) -> Iterator[str]:
        line = statement.lineno
        written, value = ast.unparse(statement.targets[0]), ast.unparse(statement.value)
        # Outside the loop over plans, only the first stage names one: its last.
        plan = "J" if self._is_trying_plans else "NOAL" if "NOAL" in value else "0"
        if added := re.fullmatch(r"m\.add\(B\[I, J\], F\[I1, (\w+)\]\)", value):
            yield f"recorder.added({line}, (I, K), J, {added[1]}, {written})"
        for table, place in re.findall(r"\b([DF])\[(.*?)\]", written):
            if table == "D":
                yield f"recorder.wrote_decision({line}, ({place}), {plan}, D[{place}])"
            else:
                method = "reset_return" if "INFN" in value else "wrote_return"
                yield f"recorder.{method}({line}, ({place}), {plan}, F[{place}])"
        if read := re.fullmatch(r"D\[(.*)\]", value):
            yield f"recorder.backtrack.append(({read[1]}))"


def _once_a_stage(statement: ast.stmt) -> ast.stmt:
    (guard,) = _parsed("if J == 1 and K == AA.LL: pass", statement)
    assert isinstance(guard, ast.If)
    guard.body = [statement]
    return guard


def _parsed(code: str, beside: ast.stmt) -> list[ast.stmt]:
    """On the line of the statement that it goes with, by which an event finds its label."""
    return ast.parse("\n" * (beside.lineno - 1) + code).body


class _Recorder:
    """Each method is told the line, the cell, and J: the position of the plan being tried, or 0."""

    def __init__(self, plan_numbers: list[tuple[int, ...]]) -> None:
        self.cells: dict[Place, FilledCell] = {}
        self.backtrack: list[Place] = []
        self._plan_numbers = plan_numbers
        self._trips = 0
        self._place, self._position = (0, 0), 0
        self._cell, self._trip = FilledCell(), Trip(0)

    def added(self, line: int, place: Place, position: int, state_before: int, total: Any) -> None:
        self._note(Action.ADD, line, place, position)
        self._trip.state_before, self._trip.total = state_before, value_of(total)

    def reset_return(self, line: int, place: Place, position: int, value: Any) -> None:
        self._note(Action.RESET_F, line, place, position)
        self._cell.f, self._cell.f_line, self._cell.earner = value_of(value), line, 0

    def wrote_return(self, line: int, place: Place, position: int, value: Any) -> None:
        self._note(Action.WRITE_F, line, place, position)
        self._cell.f = self._trip.total = value_of(value)
        self._cell.f_line, self._cell.earner = line, self._trip.plan

    def wrote_decision(self, line: int, place: Place, position: int, decision: int) -> None:
        self._note(Action.RESET_D if decision < 0 else Action.WRITE_D, line, place, position)
        self._cell.d, self._cell.d_line = decision if decision < 0 else self._trip.plan, line

    def _note(self, action: Action, line: int, place: Place, position: int) -> None:
        if position != self._position or place != self._place:
            self._start_trip(place, position)
        self._trip.actions += ((action, line),)

    def _start_trip(self, place: Place, position: int) -> None:
        self._trips += 1
        if self._trips > MOST_TRIPS:
            raise TooLargeError(
                f"its tables take more than {MOST_TRIPS:,} trials of a plan to fill"
            )
        stage = place[0]
        numbers = self._plan_numbers[stage - 1] if stage <= len(self._plan_numbers) else ()
        self._trip = Trip(numbers[position - 1] if 0 < position <= len(numbers) else position)
        if place not in self.cells:
            checkpoint()
            self.cells[place] = FilledCell()
        self._cell = self.cells[place]
        self._cell.trips.append(self._trip)
        self._place, self._position = place, position

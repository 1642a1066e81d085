"""What a run of the 1981 program gave, whether on the transcription or on the model."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from emulator import ASSUMED_INFN, Event, Job, run_job
from emulator.conversion import write_real
from emulator.devices import LinePrinter
from emulator.lost_page import BENEFIT, FORMAT
from emulator.patching import Edit
from sofa.original.quirks import Quirk

# `infeasible` needs the repair of no-feasibility-check. `not-run`: cards cannot hold the problem.
Status = Literal["completed", "undefined", "abended", "infeasible", "not-run"]


def printed_value(figure: str | None) -> Decimal | None:
    """None for a field of asterisks."""
    return None if figure is None or figure.startswith("*") else Decimal(figure)


def print_real(word: int) -> str:
    return write_real(word, BENEFIT.width, BENEFIT.decimals or 0).strip()


@dataclass(frozen=True)
class PrintedRow:
    district: str
    plan: int  # not printed: this is ID
    minimum: int
    maximum: int
    cost: int
    benefit_text: str

    @property
    def benefit(self) -> Decimal | None:
        return printed_value(self.benefit_text)


@dataclass(frozen=True)
class Cell:
    """D and F at one stage and state."""

    stage: int
    state: int
    decision: int
    value: str
    word: int | None  # F in storage; None once single-precision is repaired


@dataclass(frozen=True)
class Trace:
    cells: tuple[Cell, ...]
    backtrack: tuple[Cell, ...]
    dollars_per_state: int | None  # None when the cards were not understood as a problem


@dataclass(frozen=True)
class Run:
    """Runs are equal when they print the same, or stop at the same place."""

    status: Status
    districts: tuple[PrintedRow, ...] = ()
    total_cost: int | None = None
    total_benefit_text: str | None = None
    stop: Event | None = None
    reason: str | None = None  # why there is no table
    repairs: tuple[Quirk, ...] = field(default=(), compare=False)
    infn: int = field(default=ASSUMED_INFN, compare=False)
    unit: int | None = field(default=None, compare=False)
    unit_note: str | None = field(default=None, compare=False)
    trace: Trace | None = field(default=None, compare=False, repr=False)
    job: Job | None = field(default=None, compare=False, repr=False)  # only the transcription's

    @property
    def total_benefit(self) -> Decimal | None:
        return printed_value(self.total_benefit_text)

    @property
    def plans(self) -> tuple[int, ...]:
        return tuple([row.plan for row in self.districts])

    @property
    def events(self) -> tuple[Event, ...]:
        return self.job.events if self.job else ()

    @property
    def page(self) -> str:
        """The printout; empty when the run did not complete."""
        if self.status != "completed":
            return ""
        if self.job:
            return self.job.page
        printer = LinePrinter()
        printer.write(FORMAT[600])
        printer.write(FORMAT[610])
        for number, row in enumerate(self.districts, start=1):
            whole_numbers = map(str, (number, row.minimum, row.maximum, row.cost))
            printer.write_edited(FORMAT[620], *whole_numbers, _benefit_field(row.benefit_text))
        total_benefit = _benefit_field(self.total_benefit_text or "")
        printer.write_edited(FORMAT[630], str(self.total_cost), total_benefit)
        return printer.page()


def _benefit_field(figure: str) -> str:
    if figure == "0.0":
        return "0.0  "  # the library lines up the point
    return f" {figure}" if len(figure) > BENEFIT.width else figure


def run_cards(
    cards: Sequence[str],
    infn: int = ASSUMED_INFN,
    *,
    trace: bool = False,
    names: Sequence[str] = (),
    unit: int | None = None,
    edits: Sequence[Edit] = (),
) -> Run:
    """Run the line-for-line transcription. `names` and `unit` only label the result."""
    job = run_job(cards, infn, edits=edits)
    tables = _trace(job, unit) if trace else None
    if job.stop:
        why = str(job.stop)
        return Run(
            job.status, stop=job.stop, reason=why, infn=infn, unit=unit, trace=tables, job=job
        )
    if not job.figures:  # only a patch can end the program without a table
        return Run("infeasible", reason=job.page.strip(), infn=infn, unit=unit, job=job)
    *lines, (total_cost, total_benefit) = job.figures
    rows = tuple(
        PrintedRow(name, plan, int(minimum), int(maximum), int(cost), benefit)
        for name, plan, (_, minimum, maximum, cost, benefit) in zip(
            names or [line[0] for line in lines], job.plans, lines, strict=True
        )
    )
    return Run(
        "completed",
        rows,
        int(total_cost),
        total_benefit,
        infn=infn,
        unit=unit,
        trace=tables,
        job=job,
    )


def _trace(job: Job, unit: int | None) -> Trace:
    def cell(stage: int, state: int) -> Cell:
        word = job.returns.get((stage, state), 0)
        return Cell(stage, state, job.decisions.get((stage, state), 0), print_real(word), word)

    cells = tuple(cell(*where) for where in sorted(job.returns))
    return Trace(cells, tuple(cell(*where) for where in job.backtrack), unit)

"""What a run of the 1981 program gave, whether on the transcription or on the model."""

import reprlib
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any, Literal

from emulator import ASSUMED_INFN, Event, Job, conversion, run_job, watfiv
from emulator.devices import LinePrinter
from emulator.job import Compiler, check_settings
from emulator.lost_page import BENEFIT, FORMAT, Layout
from emulator.patching import Edit
from emulator.watfiv import NotRecorded
from sofa.errors import InputError
from sofa.original.deck import Deck
from sofa.original.quirks import Quirk
from sofa.phrases import in_angles, listed
from sofa.problem import Problem
from sofa.problem.exact import dollars

# `infeasible` needs the repair of no-feasibility-check. `not-run`: cards cannot hold the problem.
Status = Literal["completed", "undefined", "abended", "infeasible", "not-run"]


_LAYOUTS = {
    "editor": "the linkage editor laid them end to end in that order",
    "loader": "the loader laid them end to end in the opposite order",
}


def printed_value(figure: str | None) -> Decimal | None:
    """None for a field of asterisks."""
    return None if figure is None or figure.startswith("*") else Decimal(figure)


def print_real(word: int, compiler: Compiler = "g") -> str:
    write_real = watfiv.write_real if compiler == "watfiv" else conversion.write_real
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
class TraceCell:
    """D and F at one stage and state."""

    stage: int
    state: int
    decision: int
    value: str
    word: int | None  # F in storage; None once single-precision is repaired


@dataclass(frozen=True)
class Trace:
    cells: tuple[TraceCell, ...]
    backtrack: tuple[TraceCell, ...]
    dollars_per_state: int | None  # None when the cards were not understood as a problem


@dataclass(frozen=True)
class Run:
    """What the 1981 program did with a problem. You receive it from `sofa.run`.

    - status: "completed"; "undefined" if it left its storage; "abended" if the job was ended;
      "infeasible", which needs a repair; or "not-run" if cards cannot hold the problem
    - page: what it printed
    - districts, total_cost, total_benefit, total_benefit_text: the figures on that page, right or
      wrong. A benefit that was printed as asterisks is None
    - plans: the number of each district's plan
    - reason, stop: why there is no page, in words and as an event
    - events: what the machine noticed on the way
    - trace: the tables D and F, if they were asked for
    - repairs, infn, unit, unit_note, compiler, layout, problem: what was run, and how
    - job: the emulator's own record, unless something was repaired

    Runs are equal when they print the same, or stop at the same place.
    """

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
    compiler: Compiler = field(default="g", compare=False)
    layout: Layout | None = field(default=None, compare=False)
    problem: Problem | None = field(default=None, compare=False, repr=False)

    def __repr__(self) -> str:
        repaired = f"with {listed(self.repairs)} repaired" if self.repairs else None
        if self.total_cost is None:
            return in_angles("Run", f"{self.status}: {self.reason}", repaired)
        printed = f"prints a benefit of {self.total_benefit_text} for {dollars(self.total_cost)}"
        plans = f"plans {reprlib.repr(list(self.plans))}"
        return in_angles("Run", f"{self.status}, and {printed}", plans, repaired)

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
    def assumptions(self) -> list[str]:
        """Those that this result hangs on, beyond the ones that every run does."""
        assumed = [f"Assumed at {event}." for event in self.events if event.kind == "assumed"]
        if self.layout and any(event.kind == "out-of-block" for event in self.events):
            assumed += (
                "The run leaves a COMMON block, so what follows assumes that the lost first page "
                f"declared the blocks from /AA/ to /EE/, and that {_LAYOUTS[self.layout]}.",
                "It also assumes that storage began as zeros, and that the lost value of INFN was "
                f"{self.infn}.",
            )
        return assumed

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
    compiler: Compiler = "g",
    layout: Layout | None = None,
) -> Run:
    """Run the line-for-line transcription. `names` and `unit` only label the result."""
    try:
        job = run_job(cards, infn, edits=edits, compiler=compiler, layout=layout)
    except NotRecorded as error:
        raise InputError(f"{error}; the default compiler, g, can run this deck") from None
    tables = _trace(job, unit, compiler) if trace else None
    run = Run(
        job.status, infn=infn, unit=unit, trace=tables, job=job, compiler=compiler, layout=layout
    )
    if job.stop:
        return replace(run, stop=job.stop, reason=str(job.stop))
    if not job.figures:  # only a patch can end the program without a table
        return replace(run, status="infeasible", reason=job.page.strip(), trace=None)
    *lines, (total_cost, total_benefit) = job.figures
    rows = tuple(
        PrintedRow(name, plan, int(minimum), int(maximum), int(cost), benefit)
        for name, plan, (_, minimum, maximum, cost, benefit) in zip(
            names or [line[0] for line in lines], job.plans, lines, strict=True
        )
    )
    return replace(
        run, districts=rows, total_cost=int(total_cost), total_benefit_text=total_benefit
    )


def run_deck(deck: Deck, infn: int = ASSUMED_INFN, **settings: Any) -> Run:
    """As `run_cards`, with the deck's own names and UNIT."""
    names = [district.name for district in deck.districts]
    run = run_cards(deck.cards(), infn, names=names, unit=deck.unit, **settings)
    return replace(run, unit_note=deck.unit_note)


def check_machine(compiler: str, layout: str | None, repairs: Collection[str] = ()) -> None:
    """Raises InputError for a compiler and a layout that cannot be had with these repairs."""
    try:
        check_settings(compiler, layout)
    except ValueError as error:
        raise InputError(str(error)) from None
    if repairs and (layout or compiler != "g"):
        other = f"the layout {layout}" if layout else f"the compiler {compiler}"
        raise InputError(
            f"found both a repair and {other}, expected one: a compiler or a layout tells what "
            "the 1981 program would have printed, and a repaired program is another"
        )


def _trace(job: Job, unit: int | None, compiler: Compiler) -> Trace:
    def cell(stage: int, state: int) -> TraceCell:
        word = job.returns.get((stage, state), 0)
        return TraceCell(
            stage, state, job.decisions.get((stage, state), 0), print_real(word, compiler), word
        )

    cells = tuple(cell(*where) for where in sorted(job.returns))
    return Trace(cells, tuple(cell(*where) for where in job.backtrack), unit)

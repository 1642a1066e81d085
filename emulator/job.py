"""One run of the program, from the first card to STOP or to wherever it ends."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from types import ModuleType
from typing import Literal, get_args

from emulator import program
from emulator.events import Event, JobEnded
from emulator.hexfloat import WORD
from emulator.integers import wrap
from emulator.interface import start
from emulator.lost_page import ASSUMED_INFN, Layout
from emulator.machine import Machine
from emulator.patching import Edit, patched_program
from emulator.sites import running_statement
from emulator.watfiv import Watfiv

Compiler = Literal["g", "watfiv"]
MACHINES: dict[str, type[Machine]] = {"g": Machine, "watfiv": Watfiv}


@dataclass(frozen=True)
class Job:
    """The printout, the events, and storage as the run left it."""

    status: Literal["completed", "undefined", "abended"]
    stop: Event | None  # why it did not complete
    events: tuple[Event, ...]
    page: str
    figures: tuple[tuple[str, ...], ...]  # the printed fields, a line at a time
    plans: tuple[int, ...]  # ID
    fs_words: tuple[int, ...]
    decisions: dict[tuple[int, int], int]  # D, by stage and state
    returns: dict[tuple[int, int], int]  # F, as words
    backtrack: tuple[tuple[int, ...], ...]  # the stage and state of each decision SEARCH took
    ee_sha256: str

    @property
    def messages(self) -> tuple[str, ...]:
        """The library's message codes, each once."""
        return tuple(sorted({event.code for event in self.events if event.code}))


def run_job(
    cards: Iterable[str],
    infn: int = ASSUMED_INFN,
    *,
    edits: Iterable[Edit] = (),
    machine_type: type[Machine] | None = None,
    compiler: Compiler = "g",
    layout: Layout | None = None,
) -> Job:
    """Run the 1981 program on card images, read strictly by columns.

    Every run ends: each loop of the program reads a card or steps through an array on every
    trip, so it meets the end of the deck or of the COMMON blocks.

    With a `layout`, a subscript that leaves its block goes on into the next. Under WATFIV, a deck
    that takes the run beyond what was recorded raises `NotRecorded`.

    For experiments, `edits` patch the program and `machine_type` stands in for its machine.
    """
    if isinstance(cards, str):
        raise TypeError("cards: found one text, expected a list of its lines")
    patches = tuple(edits)
    check_settings(compiler, layout)
    if compiler != "g" and (patches or machine_type):
        raise ValueError(f"found the compiler {compiler} with edits or a machine, expected one")
    module = patched_program(patches) if patches else program
    return run_program(module, cards, infn, machine_type or MACHINES[compiler], layout)


def check_settings(compiler: str, layout: str | None) -> None:
    """Raises ValueError unless the two make sense, alone and together."""
    if compiler not in MACHINES:
        raise ValueError(f"found the compiler {compiler!r}, expected g or watfiv")
    if layout not in (None, *get_args(Layout)):
        raise ValueError(f"found the layout {layout!r}, expected editor or loader")
    if layout and compiler == "watfiv":
        raise ValueError(
            "found both a layout and the compiler watfiv, expected one: WATFIV stops at the first "
            "subscript outside its array, so it never leaves a block"
        )


def run_program(
    module: ModuleType,
    cards: Iterable[str],
    infn: int = ASSUMED_INFN,
    machine_type: type[Machine] = Machine,
    layout: Layout | None = None,
) -> Job:
    """Run `module`, which is the transcription or a patched copy of it, and gather what it left."""
    if wrap(infn) != infn:
        raise ValueError(f"INFN must fit in 32 bits, and {infn} does not")
    machine = machine_type(cards, partial(running_statement, module))
    commons = machine.commons(infn)
    if layout:
        commons.lay_out(layout)
    _, _, plans, cumulative = commons.CC.arrays
    decisions, returns = commons.EE.arrays
    decisions.reads = []  # only SEARCH reads D
    ended = None
    try:
        start(vars(module), machine, commons)
    except JobEnded as error:
        ended = error
    districts = [(row, 1) for row in range(1, min(max(commons.NDIS, 1), plans.rows) + 1)]
    plan_words, cumulative_words = plans.written(), cumulative.written()
    return Job(
        status=ended.status if ended else "completed",
        stop=ended.event if ended else None,
        events=machine.log.events(),
        page=machine.printer.page(),
        figures=tuple(machine.printer.figures),
        plans=tuple(plan_words.get(district, 0) for district in districts),
        fs_words=tuple(cumulative_words.get(district, 0) & WORD for district in districts),
        decisions=decisions.written(),
        returns={cell: word & WORD for cell, word in returns.written().items()},
        backtrack=tuple(decisions.reads),
        ee_sha256=hashlib.sha256(commons.EE.dump()).hexdigest(),
    )

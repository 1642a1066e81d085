"""The work of `sofa run`: the 1981 program on one file."""

from collections.abc import Iterable
from dataclasses import dataclass

from emulator.job import Compiler
from emulator.lost_page import Layout
from sofa.callbacks import OnNote
from sofa.comparison import run
from sofa.error_wording import located
from sofa.formats.origin import Origin, display_name
from sofa.formats.reading import read_cards, read_with_notes
from sofa.options import FINEST, ReadOptions
from sofa.original.quirks import repairs_named
from sofa.original.run import Run, check_machine, run_cards
from sofa.problem import Problem


@dataclass(frozen=True)
class FileRun:
    run: Run
    origin: Origin
    problem: Problem | None  # None if the cards were run just as they are


def run_file(
    file: str,
    options: ReadOptions,
    *,
    repairs: Iterable[str],
    infn: int,
    trace: bool,
    compiler: Compiler,
    layout: Layout | None,
    on_note: OnNote,
) -> FileRun:
    """Run the 1981 program on a file. With --strict-cards, even cards that make no problem run."""
    with located("--repair"):
        chosen = repairs_named(repairs)
    with located("--layout" if layout else "--compiler"):
        check_machine(compiler, layout, chosen)
    changes_cards = options.fit_cards or options.do_nothing or options.unit == FINEST
    needs_problem = chosen or changes_cards or options.rename
    if options.strict_cards and not needs_problem:
        cards, origin = read_cards(file, options)
        for remark in origin.notes:
            on_note(f"{display_name(file)}: {remark}")
        with located(display_name(file)):
            result = run_cards(cards, infn, trace=trace, compiler=compiler, layout=layout)
        return FileRun(result, origin, None)
    source = read_with_notes(file, options, on_note)
    with located(display_name(file)):
        result = run(
            source.problem, chosen, infn=infn, trace=trace, compiler=compiler, layout=layout
        )
    return FileRun(result, source.origin, source.problem)

"""`sofa sweep`."""

from dataclasses import replace
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from sofa.cli import progress
from sofa.cli.grouped_help import GroupedHelp
from sofa.cli.interrupts import interruptible
from sofa.cli.output import Exit, finish, note, present, protect_from_report
from sofa.cli.parameters import (
    amount_option,
    format_option,
    out_option,
    reading_options,
    time_limit_option,
)
from sofa.errors import InputError
from sofa.options import ReadOptions
from sofa.stopping import within

if TYPE_CHECKING:
    from sofa.formats.reading import Source


@click.command(cls=GroupedHelp)
@click.argument("file")
@amount_option("--from", "first", help="The lowest budget.  [default: the cheapest allocation]")
@amount_option("--to", "last", help="The highest budget.  [default: the dearest allocation]")
@amount_option("--step", help="[default: UNIT, times ten until there are at most 1,000 steps]")
@time_limit_option
@out_option
@format_option
@reading_options
def sweep(
    file: str,
    first: Decimal | None,
    last: Decimal | None,
    step: Decimal | None,
    time_limit: float | None,
    out: Path | None,
    kind: str,
    options: ReadOptions,
) -> None:
    """Compare the two programs across a range of budgets.

    Cut short by a limit, it shows the budgets that it reached and exits 1; by Ctrl-C, 130.

    \b
    Example:
      sofa sweep example.deck
      sofa sweep example.deck --from 46M --to 60M --step 2M
    """
    from sofa.harness.sweep import run_sweep
    from sofa.reports.views.sweep import sweep_report

    protect_from_report([file], out)
    advance = partial(progress.advance, "budgets")
    with within(time_limit):
        source = _read(file, options, last)
        with interruptible() as interrupt:
            result = run_sweep(source.problem, first, last, step, on_progress=advance)
    present(sweep_report(result, source.origin), kind, out)
    if interrupt.is_set():
        finish(Exit.INTERRUPTED)
    finish(Exit.NEGATIVE if result.not_reached else Exit.DONE)


def _read(file: str, options: ReadOptions, last: Decimal | None) -> "Source":
    """The file's problem. If it has no usable budget, it is read with the sweep's highest."""
    from sofa.error_wording import located
    from sofa.formats.origin import display_name
    from sofa.formats.reading import parse_source, read_bytes
    from sofa.harness.sweep import cheapest_and_dearest

    with located(display_name(file)):
        data = read_bytes(file)
    try:
        source = parse_source(data, file, options)
    except InputError:
        if last is None:
            plans = parse_source(data, file, replace(options, budget=Decimal(0))).problem
            _, last = cheapest_and_dearest(plans)
        source = parse_source(data, file, replace(options, budget=last))
    for remark in source.notes:
        note(f"{display_name(file)}: {remark}")
    return source

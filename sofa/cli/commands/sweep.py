"""`sofa sweep`."""

from decimal import Decimal
from functools import partial
from pathlib import Path

import click

from sofa.cli import progress
from sofa.cli.output import present
from sofa.cli.parameters import (
    amount_option,
    format_option,
    out_option,
    read,
    reading_options,
)
from sofa.options import FINEST, ReadOptions


@click.command()
@click.argument("file")
@amount_option("--from", "first", required=True, help="The lowest budget.")
@amount_option("--to", "last", required=True, help="The highest budget.")
@amount_option("--step", help="[default: UNIT, times ten until there are at most 1,000 steps]")
@out_option
@format_option
@reading_options
def sweep(
    file: str,
    first: Decimal,
    last: Decimal,
    step: Decimal | None,
    out: Path | None,
    kind: str,
    options: ReadOptions,
) -> None:
    """Compare the two programs across a range of budgets.

    \b
    Example:
      sofa sweep example.deck --from 32e6 --to 96e6
    """
    from dataclasses import replace

    from sofa.harness import sweep as sweeping
    from sofa.reports.views.sweep import sweep_report

    source = read(file, replace(options, budget=last))
    advance, finest = partial(progress.advance, "budgets"), options.unit == FINEST
    result = sweeping.sweep(source.problem, first, last, step, advance, finest=finest)
    present(sweep_report(result, source.origin), kind, out, inputs=[file])

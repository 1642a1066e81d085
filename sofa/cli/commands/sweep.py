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
@amount_option("--from", "first", help="The lowest budget.  [default: the cheapest allocation]")
@amount_option("--to", "last", help="The highest budget.  [default: the dearest allocation]")
@amount_option("--step", help="[default: UNIT, times ten until there are at most 1,000 steps]")
@out_option
@format_option
@reading_options
def sweep(
    file: str,
    first: Decimal | None,
    last: Decimal | None,
    step: Decimal | None,
    out: Path | None,
    kind: str,
    options: ReadOptions,
) -> None:
    """Compare the two programs across a range of budgets.

    \b
    Example:
      sofa sweep example.deck
      sofa sweep example.deck --from 46M --to 60M --step 2M
    """
    from dataclasses import replace

    from sofa.harness import sweep as sweeping
    from sofa.reports.views.sweep import sweep_report

    source = read(file, replace(options, budget=last or Decimal(0)))  # the file need not have one
    advance, finest = partial(progress.advance, "budgets"), options.unit == FINEST
    result = sweeping.sweep(source.problem, first, last, step, advance, finest=finest)
    present(sweep_report(result, source.origin), kind, out, inputs=[file])

"""`sofa campaign`."""

import os
from functools import partial
from pathlib import Path

import click

from sofa.cli import progress
from sofa.cli.interrupts import interruptible
from sofa.cli.output import Exit, finish, note, present
from sofa.cli.parameters import (
    districts_option,
    exhaustive_option,
    format_option,
    jobs_option,
    out_option,
    plans_option,
)


@click.command()
@click.option(
    "--count",
    type=click.IntRange(1, 10**12),
    metavar="N",
    help="Problems. Needed unless --exhaustive.",
)
@click.option(
    "--seed", type=int, help="The same seed gives the same problems.  [default: a new one]"
)
@click.option(
    "--profile",
    "profiles",
    multiple=True,
    metavar="NAME",
    help="realistic (the default), statewide, diminishing-returns, a hostile profile's name, "
    "hostile, or all. May be repeated; profiles then take turns.",
)
@exhaustive_option
@districts_option
@plans_option
@click.option(
    "--start",
    type=click.IntRange(0, 10**15),
    default=0,
    metavar="N",
    help="The first problem's number.",
)
@jobs_option
@click.option(
    "--log",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Write each divergence there as JSON Lines.  [default with --out: DIR/divergences.jsonl]",
)
@out_option
@format_option
def campaign(
    count: int | None,
    seed: int | None,
    profiles: tuple[str, ...],
    exhaustive: bool,
    districts: int | None,
    plans: int | None,
    start: int,
    jobs: int,
    log: Path | None,
    out: Path | None,
    kind: str,
) -> None:
    """Compare the two programs on seeded random problems.

    Exits 1 if a divergence is left unexplained. Ctrl-C leaves a partial report, and exits 130.

    \b
    Example:
      sofa campaign --count 200 --seed 1 --jobs 2 --out campaign
      sofa campaign --exhaustive --districts 1 --plans 2
    """
    # numpy's threads for linear algebra are of no use here, and spin on the other cores at first.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from sofa.formats.files import write_files
    from sofa.formats.paths import current_directory
    from sofa.harness.campaign.request import run_with_log, settings_for
    from sofa.reports.views.campaign import campaign_report

    if count is None and not exhaustive:
        raise click.UsageError("Missing option '--count'.")
    advance = partial(progress.advance, "problems")
    with interruptible() as interrupt:
        settings = settings_for(count, seed, profiles, exhaustive, districts, plans, start, note)
        result, new_log = run_with_log(settings, jobs, log, out, current_directory(), note, advance)
        if not result.count and out and (out / "report.json").exists():
            note(f"no problem was finished, since {result.stopped_because}")
            note(f"the earlier report in {out} is left as it was")
            finish(Exit.INTERRUPTED if interrupt.is_set() else Exit.BAD_INPUT)
        if not out:
            write_files(new_log)
        # The log is moved in with the report, so that the folder is all old or all new.
        present(campaign_report(result), kind, out, {str(to): it for to, it in new_log.items()})
    if result.diverged and not (log or out):
        note("give --out or --log to keep every divergence")
    if result.stopped_because and not interrupt.is_set():
        note(f"error: the campaign stopped because {result.stopped_because}")
        finish(Exit.BAD_INPUT)
    if result.unexplained or result.recheck_failures:
        finish(Exit.NEGATIVE)
    finish(Exit.INTERRUPTED if result.stopped_because else Exit.DONE)

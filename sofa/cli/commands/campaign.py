"""`sofa campaign`."""

import os
import random
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

import click

from sofa.cli import progress
from sofa.cli.interrupts import interruptible
from sofa.cli.output import Exit, finish, note, present
from sofa.cli.parameters import (
    districts_option,
    exhaustive_option,
    family_of,
    format_option,
    jobs_option,
    out_option,
    plans_option,
)

if TYPE_CHECKING:
    from sofa.harness.campaign.cases import Case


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
    from sofa.harness.pool import Pool

    # numpy's threads for linear algebra are of no use here, and spin on the other cores at first.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    pool = click.get_current_context().with_resource(closing(Pool(min(jobs, count or jobs))))
    pool.preload("sofa.harness.campaign")

    from sofa.formats.files import growing_file, partial_name, target_of
    from sofa.harness.campaign import Settings, run_campaign
    from sofa.harness.campaign.keeping import check_is_log, other_range_in
    from sofa.harness.campaign.profiles import profiles_named
    from sofa.reports.saving import folder_for, has_whole_report
    from sofa.reports.views.campaign import campaign_report

    if exhaustive:
        family = family_of(districts, plans, profile=profiles, seed=seed)
        settings = Settings.exhaustive(family, start, count)
    elif count is None:
        raise click.UsageError("Missing option '--count'.")
    else:
        names = profiles_named(profiles or ["realistic"])
        if seed is None:
            seed = random.randrange(1, 10**6)
            note(f"the seed is {seed}; give --seed {seed} for the same problems again")
        settings = Settings(count, seed, names, start, districts, plans)
    named_for = settings if log else None  # the log in --out goes with its report, as a whole
    if out and not log:
        log = out / (f"divergences-from-{start}.jsonl" if start else "divergences.jsonl")
    if log:
        check_is_log(log, named_for)
        check_is_log(partial_name(target_of(log)), named_for)
    is_set_aside = False
    with interruptible() as interrupt:
        with growing_file(log, lambda: not is_set_aside) as append:

            def on_case(case: "Case") -> None:
                append(case.log_line)
                progress.advance("problems", case.index + 1 - start, settings.count)

            result = run_campaign(settings, jobs=pool, on_case=on_case)
            goes_with_a_part = out and not named_for and result.count and not has_whole_report(out)
            is_set_aside = (
                bool(result.stopped_because and log and log.exists()) and not goes_with_a_part
            )
        if log and is_set_aside:
            note(f"{log} is left as it was; this run's log is {partial_name(log)}")
        report = campaign_report(result)
        if not result.count and out and (out / "report.json").exists():
            note(f"no problem was finished, since {result.stopped_because}")
            note(f"the earlier report in {out} is left as it was")
            finish(Exit.INTERRUPTED if interrupt.is_set() else Exit.BAD_INPUT)
        decks = {f"decks/{example.cause}.deck": example.deck for example in result.examples}
        folder = folder_for(report, out) if out else None
        kept = other_range_in(folder, start) if folder else {}
        present(report, kind, out, decks | kept)
    if folder and kept:
        note(f"the report on the earlier range is now in {(folder / next(iter(kept))).parent}")
    if result.diverged and not log:
        note("give --out or --log to keep every divergence")
    if result.stopped_because and not interrupt.is_set():
        note(f"error: the campaign stopped because {result.stopped_because}")
        finish(Exit.BAD_INPUT)
    if result.unexplained or result.recheck_failures:
        finish(Exit.NEGATIVE)
    finish(Exit.INTERRUPTED if result.stopped_because else Exit.DONE)

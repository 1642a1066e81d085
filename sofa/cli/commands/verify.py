"""`sofa verify`."""

from functools import partial
from pathlib import Path

import click

from sofa.cli import progress
from sofa.cli.interrupts import stop_requests
from sofa.cli.output import Exit, finish, note, present
from sofa.cli.parameters import (
    ci_format_option,
    converted,
    exact_option,
    expect_option,
    jobs_option,
    out_option,
    seconds,
)
from sofa.options import DEFAULT_MIXED_DECKS, DEFAULT_PORT_DECKS, DEFAULT_PORT_TIMEOUT


@click.command(context_settings={"allow_interspersed_args": False})
@click.argument("command", metavar="-- COMMAND [ARG]...", nargs=-1, required=True)
@click.option(
    "--count",
    type=click.IntRange(0, 10**6),
    metavar="N",
    help=f"Random decks.  [default: {DEFAULT_MIXED_DECKS}; with --profile, {DEFAULT_PORT_DECKS}]",
)
@click.option("--seed", type=int, default=0, show_default=True, help="For the random decks.")
@click.option(
    "--profile",
    "profiles",
    multiple=True,
    metavar="NAME",
    help="Judge only on random decks of this profile (see `sofa campaign`). May be repeated.",
)
@click.option(
    "--deck",
    "decks",
    multiple=True,
    metavar="FILE",
    help="Judge only on this problem, punched as a deck. May be repeated.",
)
@expect_option
@exact_option
@click.option(
    "--timeout",
    type=float,
    callback=converted(seconds),
    default=DEFAULT_PORT_TIMEOUT,
    show_default=True,
    metavar="SECONDS",
    help="For each run of the port.",
)
@jobs_option
@out_option
@ci_format_option
def verify(
    command: tuple[str, ...],
    count: int | None,
    seed: int,
    profiles: tuple[str, ...],
    decks: tuple[str, ...],
    expect: str | None,
    exact: bool,
    timeout: float,
    jobs: int,
    out: Path | None,
    kind: str,
) -> None:
    """Test a port: faithful to 1981, correct, or newly broken.

    COMMAND gets each deck on standard input, or as a file where an argument is {}, and prints its
    page on standard output. Exits 1 if --expect is not met; without it, if the port is unexplained.

    \b
    Example:
      sofa verify -- ./my-port
      sofa verify --expect optimum --out report -- python port.py {}
    """
    from sofa import ports
    from sofa.reports.views.verification import verification_report

    if count is not None and decks and not profiles:
        note("with --deck and no --profile there are no random decks, so --count does nothing")
    with stop_requests() as stop:
        try:
            result = ports.verify(
                command,
                count=count,
                seed=seed,
                profiles=profiles,
                decks=decks,
                expect=expect,
                exact=exact,
                timeout=timeout,
                jobs=jobs,
                on_progress=partial(progress.advance, "decks"),
                on_search=partial(progress.advance, "suspects"),
                should_stop=stop.is_set,
            )
        except ports.PortError as error:
            for line in f"error: {error}".split("\n"):
                note(line)
            finish(Exit.BAD_INPUT)
        present(verification_report(result), kind, out)
    if result.partial:
        finish(Exit.INTERRUPTED)
    if result.verdict == "inconclusive" and not expect:
        finish(Exit.BAD_INPUT)  # nothing counts against the port, and yet CI must not pass
    finish(Exit.DONE if result.passed else Exit.NEGATIVE)

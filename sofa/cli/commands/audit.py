"""`sofa audit`."""

import shlex
from pathlib import Path

import click

from sofa.cli.output import present
from sofa.cli.parameters import (
    format_option,
    out_option,
)


@click.command()
@click.option(
    "--record",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Audit another copy of example.deck and claims.yaml.",
)
@out_option
@format_option
def audit(record: Path | None, out: Path | None, kind: str) -> None:
    """Check every claim of the 1981 report.

    \b
    Example:
      sofa audit --out audit
    """
    from sofa.harness.audit import run_audit
    from sofa.harness.record import RECORD
    from sofa.reports.views.audit import audit_report

    command = shlex.join(["sofa", "audit", *(["--record", str(record)] if record else [])])
    present(audit_report(run_audit(record or RECORD), command), kind, out)

"""`sofa audit`."""

import shlex
from pathlib import Path

import click

from sofa.cli.output import present
from sofa.cli.parameters import (
    format_option,
    out_option,
)
from sofa.options import EXPLORER


@click.command()
@click.option(
    "--record",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Audit another copy of example.deck and claims.yaml.",
)
@click.option("--all", "whole", is_flag=True, help="Show the evidence and each claim too.")
@out_option
@format_option
def audit(record: Path | None, whole: bool, out: Path | None, kind: str) -> None:
    """Check the claims of the 1981 report, and show the findings.

    \b
    Example:
      sofa audit --out audit
    """
    from sofa.harness.audit import run_audit
    from sofa.harness.record import RECORD
    from sofa.reports.explorer.page import PUBLISHED, explorer_page
    from sofa.reports.views.audit import audit_report
    from sofa.reports.views.solution import certificate_files

    command = shlex.join(["sofa", "audit", *(["--record", str(record)] if record else [])])
    result = run_audit(record or RECORD)
    extras: dict[str, str | bytes] = {}
    if out:
        extras |= certificate_files(result.comparison.corrected)
        extras[EXPLORER] = explorer_page(result.comparison, str(record) if record else PUBLISHED)
    present(audit_report(result, command, whole=whole), kind, out, extras)

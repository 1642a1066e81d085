"""`sofa audit`."""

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
    from sofa.reports.results import report_of_audit
    from sofa.reports.views.audit import first_screen_report

    result = run_audit(record)
    if kind == "text" and not (whole or out):
        present(first_screen_report(result), kind)
    else:
        present(report_of_audit(result, whole=whole), kind, out)

"""`sofa quirks`."""

import click

from sofa.cli.output import present
from sofa.cli.parameters import format_option


@click.command()
@click.argument("name", required=False)
@format_option
def quirks(name: str | None, kind: str) -> None:
    """Show each quirk, its patch and a deck that triggers it.

    \b
    Example:
      sofa quirks decision-overwrite
    """
    from sofa.harness.catalogue import load_catalogue
    from sofa.original.quirks import quirk_named
    from sofa.reports.views.catalogue import catalogue_report

    wanted = None if name is None else quirk_named(name)
    shown = [entry.demonstrate() for entry in load_catalogue() if wanted in (None, entry.name)]
    present(catalogue_report(shown), kind)

"""`sofa example`."""

import click

from sofa.cli.output import emit


@click.command()
def example() -> None:
    """Print the published example's deck.

    \b
    Example:
      sofa example > example.deck
    """
    from sofa.harness.record import RECORD

    emit((RECORD / "example.deck").read_bytes())

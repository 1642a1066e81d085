"""`sofa generate`."""

import click

from sofa.cli.output import emit
from sofa.cli.parameters import districts_option, plans_option


@click.command()
@click.option("--profile", default="realistic", show_default=True, metavar="NAME")
@click.option("--seed", type=int, required=True, help="The campaign's seed.")
@click.option(
    "--index", type=click.IntRange(0), default=0, metavar="N", help="The problem's number."
)
@districts_option
@plans_option
def generate(profile: str, seed: int, index: int, districts: int | None, plans: int | None) -> None:
    """Print one problem of a campaign as a deck.

    \b
    Example:
      sofa generate --profile statewide --seed 1 --index 7
    """
    from sofa.harness.campaign import profiles
    from sofa.original.deck import Deck

    names = profiles.profiles_named([profile])
    problem = profiles.generate(names[index % len(names)], seed, index, districts, plans)
    emit(Deck.of(problem).text())

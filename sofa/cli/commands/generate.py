"""`sofa generate`."""

import click

from sofa.cli.output import emit
from sofa.cli.parameters import districts_option, exhaustive_option, plans_option


@click.command()
@click.option("--profile", metavar="NAME", help="[default: realistic]")
@click.option("--seed", type=int, help="The campaign's seed.")
@click.option(
    "--index", type=click.IntRange(0), default=0, metavar="N", help="The problem's number."
)
@exhaustive_option
@districts_option
@plans_option
def generate(
    profile: str | None,
    seed: int | None,
    index: int,
    exhaustive: bool,
    districts: int | None,
    plans: int | None,
) -> None:
    """Print one problem of a campaign as a deck.

    \b
    Example:
      sofa generate --profile statewide --seed 1 --index 7
    """
    from sofa.harness.campaign.request import generate_problem
    from sofa.original.deck import Deck

    if seed is None and not exhaustive:
        raise click.UsageError("Missing option '--seed'.")
    problem = generate_problem(
        profile or "realistic",
        seed=seed,
        index=index,
        exhaustive=exhaustive,
        districts=districts,
        plans=plans,
    )
    emit(Deck.of(problem).text())

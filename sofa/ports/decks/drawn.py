"""The random decks."""

from collections.abc import Sequence
from itertools import count

from sofa.harness.campaign.profiles import generate
from sofa.harness.pages.machine_dependence import dependence_on_machine
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.original.quirks import NO_REPAIRS
from sofa.ports.trial import Question
from sofa.problem import Problem

# Taken in turn. In the other profiles, two sound repairs of one quirk can give different pages.
MIXTURE = (
    "realistic",
    "non-monotone",
    "surplus",
    "unsorted",
    "ties",
    "off-unit",
    "tight",
    "zero-cost",
)
STATEWIDE_EVERY = 50
# A correct port must also be right where the 1981 run cannot be judged, so some decks are not
# sifted.
UNSIFTED_EVERY = 15
STRIDE = 1_000_000  # between the problems that are tried for one place in the run


def from_profiles(profiles: Sequence[str], seed: int, index: int) -> Question:
    """Under --profile, a deck is just what `sofa generate` gives."""
    return _question(profiles[index % len(profiles)], seed, index)


def from_mixture(seed: int, index: int) -> Question:
    """The first problem of its profile on which the 1981 run can be judged."""
    is_large = index % STATEWIDE_EVERY == STATEWIDE_EVERY - 1
    profile = "statewide" if is_large else MIXTURE[index % len(MIXTURE)]
    drawn = (_question(profile, seed, number) for number in count(index, STRIDE))
    is_sifted = index % UNSIFTED_EVERY != UNSIFTED_EVERY - 1
    return next(each for each in drawn if not is_sifted or _can_be_judged(each.problem))


def _question(profile: str, seed: int, index: int) -> Question:
    return Question(f"{profile} deck {index}", generate(profile, seed, index))


def _can_be_judged(problem: Problem) -> bool:
    return dependence_on_machine(Model(Deck.of(problem)), NO_REPAIRS) is None

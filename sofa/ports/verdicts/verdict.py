"""The verdict on a port. ../README.md has the same table, and a test holds the two together."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

PortVerdict = Literal["faithful", "correct", "partly-repaired", "unexplained", "inconclusive"]


@dataclass(frozen=True)
class Facts:
    """A port *fits* a standard if it fails no deck that is held to it, and passes enough."""

    fits_1981: bool
    fits_optimum: bool
    prefers_optimum: bool  # where it fits both
    fits_repairs: bool  # some set of them
    is_ruled_out: bool  # it fails a deck under the set of repairs that matches it best
    is_repeatable: bool = True


class Rule(NamedTuple):
    when: str
    applies: Callable[[Facts], bool]
    verdict: PortVerdict


RULES = (
    Rule(
        "With no other job running, it gives one deck two different answers",
        lambda facts: not facts.is_repeatable,
        "unexplained",
    ),
    Rule(
        "It fits both standards, and the optimum is preferred",
        lambda facts: facts.fits_1981 and facts.fits_optimum and facts.prefers_optimum,
        "correct",
    ),
    Rule("It fits the 1981 program", lambda facts: facts.fits_1981, "faithful"),
    Rule("It fits the optimum", lambda facts: facts.fits_optimum, "correct"),
    Rule(
        "It fits the 1981 program with some quirks repaired",
        lambda facts: facts.fits_repairs,
        "partly-repaired",
    ),
    Rule(
        "It fails a deck even with the repairs that match it best",
        lambda facts: facts.is_ruled_out,
        "unexplained",
    ),
    Rule("None of these, since too few decks could be judged", lambda facts: True, "inconclusive"),
)


def verdict_on(facts: Facts) -> PortVerdict:
    """That of the first rule that applies."""
    return next(rule.verdict for rule in RULES if rule.applies(facts))

"""The small decks that every port is given: those of each quirk, and some ordinary ones."""

from collections.abc import Iterator

from emulator.lost_page import DISTRICTS, PLANS, STATES
from sofa.original.quirks import Quirk
from sofa.ports.decks.small_decks import (
    GOOD_BUY,
    ONE,
    POOR_BUY,
    WIDE,
    Bounded,
    many,
    probe,
    rising,
)
from sofa.ports.decks.symptoms import SYMPTOMS_OF
from sofa.ports.trial import Question
from sofa.problem import Problem


def _ordinary() -> dict[str, Problem]:
    return {
        "the most districts": probe(DISTRICTS * 2, *many(DISTRICTS, 3)),
        "the most plans": probe(PLANS * 2, *many(3, PLANS - 1)),
        "the most states": probe(STATES, rising(4, 290), rising(4, 300), rising(4, 5)),
        "a UNIT of 1": probe(9, *many(3, 4), unit=1),
        "a wide maximum": probe(9, WIDE, Bounded(POOR_BUY, 1, 5), Bounded(POOR_BUY, 1, 4)),
        "money to spare, and a plan above its maximum": probe(
            20, WIDE, Bounded([(1, 1.5), (3, 3.5)], 1, 2), ONE
        ),
        "a wide minimum": probe(9, WIDE, Bounded([(3, 2.5), (4, 3.5)], 2, 4), POOR_BUY),
        "two plans at one cost": probe(5, WIDE, [(1, 2.5), (1, 4.5), (3, 4.75)], ONE),
        "a benefit below zero": probe(4, [(1, 9.5)], [(1, -2.5), (2, -1.25)], ONE),
        "small benefits": probe(5, *[[(1, 0.001), (2, 0.004)]] * 3),
        "a narrow win": probe(6, *[[(1, 1.5), (2, 1.501)]] * 3),
        "a narrow loss": probe(6, *[[(1, 1.501), (2, 1.5)]] * 3),
        "a free plan": probe(4, GOOD_BUY, [(0, 0), (2, 3.5)], [(0, 0), (1, 2.5)]),
    }


def probes() -> Iterator[Question]:
    for quirk in Quirk:
        problems = SYMPTOMS_OF[quirk].probes
        for number, problem in enumerate(problems, start=1):
            suffix = f" {number}" if len(problems) > 1 else ""
            yield Question(f"probe of {quirk}{suffix}", problem, quirk)
    for name, problem in _ordinary().items():
        yield Question(f"probe with {name}", problem)

"""Which quirks a printed page is evidence for.

The report prints one page of output. If the program prints that same page with a quirk repaired,
the page cannot show that the quirk was in the program that ran. It *witnesses* the other quirks.
"""

from functools import cache

from sofa.harness.pages.judge import lines_of
from sofa.harness.record import example
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.original.quirks import Quirk
from sofa.original.repair_table import edit
from sofa.original.run import Run, run_deck
from sofa.problem import Problem

# The half of the patch for decision-overwrite that lies in the last stage.
SOUND_AT_2100 = (edit("after", "RETRNS 1900+6 2000", "D[I, K] = J"), edit("remove", "RETRNS 2100"))


def prints_the_same(one: Run, other: Run) -> bool:
    return lines_of(one) == lines_of(other)


def witnessed_by(problem: Problem) -> tuple[Quirk, ...]:
    """The quirks whose repair, alone, changes the problem's page."""
    model = Model(Deck.of(problem))
    page = model.run()
    return tuple(q for q in Quirk if not prints_the_same(page, model.run(frozenset({q}))))


def is_2100_unwitnessed(problem: Problem) -> bool:
    deck = Deck.of(problem)
    return prints_the_same(run_deck(deck), run_deck(deck, edits=SOUND_AT_2100))


@cache
def witnessed_by_table_vi() -> tuple[Quirk, ...]:
    return witnessed_by(example())

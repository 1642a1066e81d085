"""The default decks catch a port that is wrong only at an edge of the card format."""

import pytest

from sofa.harness.ports.edges import edges, statewide_edges
from sofa.harness.ports.probes import probes
from sofa.harness.ports.reply import Reply
from sofa.harness.ports.standard import ORIGINAL
from sofa.harness.ports.trial import Trial
from tests import rewrite_port, small_port

SMALL = [*edges(), *probes()]
FRONTIER_SLIPS = [slip for slip in rewrite_port.SLIPS if slip.endswith(("-states", "-state"))]


def trials(port, changes, questions):
    return (
        Trial(question, Reply.of(port.page(question.deck, *changes)), exact=False)
        for question in questions
    )


def test_the_correct_port_passes_them_all():
    assert [t.question.name for t in trials(rewrite_port, [], SMALL) if not t.is_right] == []


@pytest.mark.parametrize("slip", sorted(set(rewrite_port.SLIPS) - set(FRONTIER_SLIPS)))
def test_a_slip_in_a_correct_port_is_caught(slip):
    assert any(not trial.is_right for trial in trials(rewrite_port, [slip], SMALL))


@pytest.mark.parametrize("slip", FRONTIER_SLIPS)
def test_a_frontier_that_is_cut_short_is_caught(slip):
    assert any(not trial.is_right for trial in trials(rewrite_port, [slip], statewide_edges()))


@pytest.mark.parametrize("slip", ["floors", "rounds-costs", "short-budget"])
def test_a_slip_in_a_faithful_port_is_caught_on_a_deck_that_can_be_judged(slip):
    def fails(question):
        if Trial(question, Reply(""), exact=False).held_to(ORIGINAL).excuse:
            return False
        return next(trials(small_port, [slip], [question])).held_to(ORIGINAL).fails

    assert any(map(fails, edges()))

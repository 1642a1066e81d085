"""The default decks catch a port that is wrong only at an edge of the card format."""

import pytest

from sofa.harness.pages.reply import Reply
from sofa.ports.decks.edges import edges, statewide_edges
from sofa.ports.decks.probes import probes
from sofa.ports.standard import OPTIMUM, ORIGINAL
from sofa.ports.trial import Trial
from tests import misreadings, rewrite_port, small_port

EDGES = list(edges())
FRONTIER_SLIPS = [slip for slip in rewrite_port.SLIPS if slip.endswith(("-states", "-state"))]


def fails(port, standard, question, *slips, **misread):
    try:
        page = port.page(question.deck, *slips, **misread)
    except (ArithmeticError, LookupError, TypeError, ValueError):
        page = ""
    return Trial(question, Reply.of(page), exact=False).held_to(standard).fails


def edges_of(field):
    name = {"districts": "district count", "plans": "plan count", "unit": "UNIT"}.get(field, field)
    return [question for question in EDGES if question.name.startswith(f"edge: a {name} of")]


def test_the_correct_port_passes_them_all():
    trials = (Trial(q, Reply.of(rewrite_port.page(q.deck)), exact=False) for q in EDGES)
    assert [trial.question.name for trial in trials if not trial.is_right] == []


@pytest.mark.parametrize("field", misreadings.BY_FIELD)
def test_each_misreading_of_a_field_is_caught_by_that_fields_own_decks(field):
    for name, misread in misreadings.BY_FIELD[field].items():
        decks = edges_of(field)
        assert any(fails(rewrite_port, OPTIMUM, q, **{field: misread}) for q in decks), name


@pytest.mark.parametrize("field", ["budget", "unit", "minimum", "maximum", "cost"])
def test_so_it_is_in_a_faithful_port_on_a_deck_that_can_be_judged(field):
    names = ["nine columns", "single precision", "a dollar more", "a dollar less"]
    if field not in ("budget", "unit"):  # the 1981 program cannot run with these below zero
        names += ["no minus sign", "nothing below zero"]
    for name in names:
        misread = {field: misreadings.OF_MONEY[name]}
        assert any(fails(small_port, ORIGINAL, q, **misread) for q in edges_of(field)), name


@pytest.mark.parametrize("slip", sorted(set(rewrite_port.SLIPS) - set(FRONTIER_SLIPS)))
def test_a_slip_in_a_correct_ports_search_is_caught(slip):
    assert any(fails(rewrite_port, OPTIMUM, q, slip) for q in [*EDGES, *probes()])


@pytest.mark.slow
def test_a_frontier_that_is_cut_short_is_caught():
    """The benchmark tries the other ways of cutting it, which take seconds."""
    assert fails(rewrite_port, OPTIMUM, next(statewide_edges()), "every-other-state")


def test_a_deck_past_a_limit_is_a_probe_of_that_limit():
    aims = {question.name.removeprefix("edge: a "): question.aim for question in EDGES}
    assert aims["cost of 2,147,483,648"] == "integer-wrap"
    assert aims["plan count of 101"] == "table-limits"
    assert aims["benefit of 987654.324"] == "single-precision"
    assert aims["cost of 1,229,999,999"] is None

"""The rule of docs/rule.md, held to the transcription."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from emulator import run_job
from sofa import District, Plan
from sofa.harness.audit.rule import by_the_rule, is_well_formed
from sofa.original.deck import Deck
from sofa.strategies import CARD_BENEFITS, problems
from tests.problems import problem_of

ONE = [(1, 1)]


@st.composite
def well_formed_problems(draw):
    unit = draw(st.sampled_from([1, 7, 1_000_000, 3_500_000]))
    districts, plans, dearest = draw(
        st.sampled_from([(5, 5, 9), (30, 2, 3), (3, 29, 12), (2, 3, 600)])
    )
    costs = st.integers(unit, (dearest + 1) * unit - 1)
    plan = st.tuples(costs, draw(st.sampled_from(CARD_BENEFITS)))
    rows = st.lists(plan, min_size=1, max_size=plans).map(sorted)
    problem = problem_of(0, *draw(st.lists(rows, min_size=2, max_size=districts)), unit=unit)
    least, most = (sum(d.plans[end].cost for d in problem.districts) for end in (0, -1))
    budget = draw(st.integers(max(0, int(least) - 2 * unit), int(most) + 2 * unit))
    return problem.with_budget(min(budget, 601 * unit - 1))


def follows_the_rule(deck):
    job, turns = run_job(deck.cards()), by_the_rule(deck)
    if turns is None:
        return job.status == "undefined"
    return (job.status, job.plans) == ("completed", tuple(turn.plan for turn in turns[::-1]))


@pytest.mark.slow
@settings(max_examples=3 * settings().max_examples)
@given(well_formed_problems())
def test_every_well_formed_deck_follows_it(problem):
    deck = Deck.of(problem)
    assert is_well_formed(deck)
    assert follows_the_rule(deck)


@pytest.mark.slow
@given(problems("cards", max_plans=33))
def test_no_hostile_deck_that_breaks_it_passes_for_well_formed(problem):
    deck = Deck.of(problem)
    assert not is_well_formed(deck) or follows_the_rule(deck)


@pytest.mark.parametrize(
    "problem",
    [
        problem_of(1, ONE, unit=1),
        problem_of(31, *[ONE] * 31, unit=1),
        problem_of(9, ONE, [(1, 1)] * 31, unit=1),
        problem_of(4, ONE, [(1, 1), (5, 1), (2, 1)], ONE, unit=1),
        problem_of(3, [(0, 1), (1, 1)], ONE, unit=1),
        problem_of(9, District("1", [Plan(1, 1), Plan(2, 1)], 1, 9), ONE, unit=1).with_budget(4),
        problem_of(601, ONE, ONE, unit=1),
        problem_of(600, [(1, 1), (601, 1)], ONE, unit=1),
        problem_of(3 * 10**9, [(10**9, 1)], [(10**9, 1)], unit=10**9),
    ],
)
def test_each_condition_is_needed(problem):
    deck = Deck.of(problem)
    assert not is_well_formed(deck)
    assert not follows_the_rule(deck)

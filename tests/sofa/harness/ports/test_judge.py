"""The two rules of fairness, held to the transcription."""

import pytest
from hypothesis import given

from sofa import District, Plan, Problem
from sofa.harness.ports.judge import Judge
from sofa.harness.ports.reply import Reply
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.original.model.leaning import Leaning, leaning
from sofa.original.quirks import NO_REPAIRS
from tests.problems import PUBLISHED, problem_of
from tests.strategies import punchable_problems


@given(punchable_problems())
def test_a_run_is_excused_for_storage_exactly_when_the_machine_saw_it_stray(problem):
    model = Model(Deck.of(problem))
    strayed = {"out-of-array", "unwritten-read"} & {e.kind for e in model.transcribe().events}
    found = leaning(model, NO_REPAIRS)
    assert found if strayed else found not in (Leaning.OUT_OF_ARRAY, Leaning.UNWRITTEN)


@given(punchable_problems())
def test_the_slack_covers_the_1981_machines_own_rounding(problem):
    page = Model(Deck.of(problem)).transcribe().page
    assert not Judge(problem, Reply.of(page)).against(NO_REPAIRS).fails


def test_each_way_of_leaning_on_the_machine():
    one = [(1, 1)]
    problems = {
        None: PUBLISHED,
        Leaning.UNDEFINED: problem_of(1, one),
        Leaning.OUT_OF_ARRAY: problem_of(3, one, [(n, n) for n in range(1, 31)], one),
        Leaning.WRAP: problem_of(2**32 + 2, one, one, unit=1),
        Leaning.INFN: problem_of(2, one, [(1, -5)]),
    }
    assert [leaning(Model(Deck.of(p)), NO_REPAIRS) for p in problems.values()] == list(problems)


@pytest.mark.parametrize(
    ("page", "passes"),
    [
        ("1 1 2 1 5\n2 1 1 1 1\nTOTAL 2 6", True),
        ("1 1 2 2 5\n2 1 1 1 1\nTOTAL 3 6", False),  # as good, but over the budget
        ("1 1 3 1 5\n2 1 1 1 1\nTOTAL 2 6", False),  # a wrong maximum
        ("1 0 2 1 5\n2 1 1 1 1\nTOTAL 2 6", False),  # a wrong minimum
    ],
)
def test_an_optimal_page_keeps_to_the_budget_and_prints_the_bounds(page, passes):
    problem = Deck.of(problem_of(2, [(1, 5), (2, 5)], [(1, 1)], unit=1)).as_problem()
    assert Judge(problem, Reply.of(page)).against_optimum().passes == passes


def is_optimal(page, *districts):
    return Judge(Problem(4, districts), Reply.of(page)).against_optimum().passes


def test_a_plan_outside_its_bounds_is_not_optimal_though_it_is_as_good():
    district = District("1", [Plan(1, 5), Plan(2, 5)], 1, 1)
    assert is_optimal("1 1 1 1 5\nTOTAL 1 5", district)
    assert not is_optimal("1 1 1 2 5\nTOTAL 2 5", district)


def test_of_two_plans_at_one_cost_the_page_is_given_the_better():
    assert is_optimal("1 1 2 2 5\nTOTAL 2 5", District("1", [Plan(1, 5), Plan(2, 3), Plan(2, 5)]))


def test_a_line_too_many_is_wrong():
    assert not is_optimal("1 1 1 1 5\n2 0 0 0 0\nTOTAL 1 5", District("1", [Plan(1, 5)]))

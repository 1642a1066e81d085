"""A story says why F holds what it does."""

from decimal import Decimal

import pytest
from hypothesis import given

from sofa import compare, solve
from sofa.comparison.kinds import kinds_of
from sofa.comparison.story import tell
from sofa.harness.campaign.profiles import generate
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.original.quirks import ALL_REPAIRS, Quirk
from sofa.ports.decks.symptoms import SYMPTOMS_OF
from sofa.strategies import problems
from tests.problems import PUBLISHED, problem_of

ONE = [(1, 1)]
BILLION = 10**9
# Their usual decks show these quirks in another way than by a wrong F.
SHOWN_IN_F = {
    Quirk.INTEGER_WRAP: problem_of(
        2 * BILLION, [(BILLION, 1)], [(BILLION, 1), (2**32 + BILLION, 9)], unit=BILLION
    ),
    Quirk.TABLE_LIMITS: problem_of(9, ONE, [(1, 5), *[(2, 2)] * 30], ONE),
}
NEVER_IN_F = {
    Quirk.DECISION_OVERWRITE,
    Quirk.NO_FEASIBILITY_CHECK,
    Quirk.SINGLE_DISTRICT,
    Quirk.BENEFIT_BY_DIFFERENCE,
}


def story_with_only(quirk, problem):
    model, optimum = Model(Deck.of(problem)), solve(problem)
    run = model.run(ALL_REPAIRS - {quirk})
    assert kinds_of(run, optimum)
    return tell(model, run, optimum)


@pytest.mark.parametrize("quirk", [quirk for quirk in Quirk if quirk not in NEVER_IN_F])
def test_a_quirk_that_spoils_f_is_the_one_blamed(quirk):
    story = story_with_only(quirk, SHOWN_IN_F.get(quirk) or SYMPTOMS_OF[quirk].probes[0])
    assert story.quirks == (quirk,)
    assert f"({quirk})." in story.text


def test_a_sum_that_only_outlasted_the_others_is_not_shown_as_the_winner(sofa):
    problem = generate("realistic", 1, 0)
    story = compare(problem).story
    assert (story.earning_plan, story.best_sum_plan) == (13, 2)
    assert "reset before each plan" in story.text
    assert "70.265 from plan 2" in story.text
    page = sofa("compare - --format markdown", stdin=Deck.of(problem).text(), status=1).stdout
    rows = {line.split("|")[2].strip(): line for line in page.splitlines() if line.count("|") == 8}
    assert "best sum" in rows["70.265"]
    assert "left in F, left in D" in rows["65.570"]


def test_where_f_is_right_nothing_is_blamed_for_it():
    story = compare(PUBLISHED).story
    assert (story.quirks, story.best_sum_plan) == ((), story.earning_plan)


def test_a_fault_is_traced_to_the_stage_where_it_arose():
    problem = problem_of(4, [(1, 9), (2, 1), (3, 1)], [(1, 5), (2, 4), (3, 1)], [(1, 1)])
    story = story_with_only(Quirk.FIRST_STAGE, problem)
    assert story.stage == 2
    assert "F(1,2) holds the benefit of plan 2, although plan 1 gives 9.000" in story.text


def test_rounding_is_blamed_for_a_choice_that_it_decided():
    problem = problem_of(3, ONE, [(1, "5000.0002"), (2, "5000.0001")])
    story = story_with_only(Quirk.SINGLE_PRECISION, problem)
    assert "takes plans worth 5001.0001 over 5001.0002 (single-precision)" in story.text


def test_a_plan_that_ties_with_the_optimum_is_not_called_wrong():
    story = compare(problem_of(6, [(1, 1), (2, 2)], [(1, 5), (2, 5), (3, 0)], ONE)).story
    assert (story.held_plan, story.earning_plan, story.best_plan) == (3, 2, 2)
    assert "needs" not in story.text


def test_a_repaired_run_that_wrongly_gives_up_has_a_story():
    story = story_with_only(Quirk.INTEGER_WRAP, SYMPTOMS_OF[Quirk.INTEGER_WRAP].probes[0])
    assert story.text.startswith("An allocation is feasible, but")


@pytest.mark.slow
@given(problems("cards", max_plans=33))
def test_whenever_f_misleads_the_backtrack_the_story_says_why(problem):
    story = compare(problem).story
    if story and story.tried:
        sums = {each.plan: Decimal(each.sum) for each in story.tried if "*" not in each.sum}
        assert story.best_sum_plan not in sums or sums[story.best_sum_plan] == max(sums.values())
        assert story.quirks or story.earning_plan == story.best_plan

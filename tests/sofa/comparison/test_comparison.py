import re
from dataclasses import replace
from decimal import Decimal
from unittest.mock import patch

import pytest
from hypothesis import given

from sofa import District, Plan, compare, run, solve
from sofa.comparison import causes, compare_with
from sofa.comparison.shrinking import shrink, shrink_while
from sofa.harness.campaign.profiles import generate
from sofa.original.deck import Deck
from sofa.original.model import forward
from sofa.original.quirks import ALL_REPAIRS, Quirk
from sofa.problem.allocation import Allocation
from sofa.strategies import problems
from tests.problems import PUBLISHED, parsed, problem_of
from tests.recordings import CLEAN_PROFILES, runs_of

ONE = [(1, 1)]


def test_the_published_example():
    comparison = compare(PUBLISHED)
    assert comparison.kinds == ("suboptimal", "misreported")
    assert comparison.causes == ("decision-overwrite",)
    assert (comparison.delivered_benefit, comparison.loss) == (Decimal("85.355"), Decimal("0.628"))
    story = comparison.story
    assert (story.stage, story.state, story.held_plan, story.earning_plan) == (4, 29, 7, 3)
    assert comparison.legacy.job is not None


@pytest.mark.slow
@pytest.mark.parametrize("profile", CLEAN_PROFILES)
def test_every_recorded_deck_agrees_or_is_explained(profile):
    for recorded in runs_of(profile):
        comparison = compare(parsed(recorded["deck"]))
        assert comparison.verdict == ("explained" if comparison.diverges else "agrees")
        assert bool(comparison.causes) == bool(comparison.story) == comparison.diverges


@pytest.mark.parametrize(
    ("problem", "kinds"),
    [
        (problem_of(2, ONE, ONE), ""),
        (problem_of(3, ONE, [(1, 5), (2, 1)]), "suboptimal"),
        (problem_of(2, ONE, [(1, "5000.001")]), "misreported"),
        (problem_of(30, [(10, 1), (19, 2)], [(19, 1)], unit=10), "misreported over-budget"),
        (problem_of(3, ONE, District("2", [Plan(1, 1), Plan(2, 2)], 1, 1)), "out-of-bounds"),
        (
            problem_of(3, ONE, District("2", [Plan(2, 2)], 1, 1)),
            "out-of-bounds missed-infeasibility",
        ),
        (problem_of(1, ONE), "no-result"),
        (problem_of(2, ONE, [(1, "1.0004")]), ""),
    ],
)
def test_kinds(problem, kinds):
    assert compare(problem).kinds == tuple(kinds.split())


def test_an_equally_good_allocation_is_a_tie_and_no_divergence():
    comparison = compare(problem_of(3, ONE, [(1, 5), (2, 5)]))
    assert (comparison.tie, comparison.diverges, comparison.causes) == (True, False, ())


@pytest.mark.parametrize(
    ("problem", "dollars"),
    [
        (PUBLISHED, 4_000_000),
        (problem_of(9, [(1, 1), (6, 9)], [(1, 1), (4, 2)], [(1, 1), (3, 2)]), 5),
        (problem_of(2, ONE, ONE), 0),
        (problem_of(3, ONE, [(1, 5), (2, 5)]), 0),  # a tie, though a dearer one
        (problem_of(1, ONE), None),  # no table
        (problem_of(3, ONE, District("2", [Plan(2, 2)], 1, 1)), None),  # no optimum
    ],
)
def test_the_money_that_goes_to_the_wrong_district(problem, dollars):
    assert compare(problem).misallocated == dollars


def test_the_headline_says_how_much_is_misallocated(sofa, sofa_json):
    headline = " ".join(sofa("compare example.deck", status=1).stdout.split("\n\n")[0].split())
    assert "Of the $52,000,000 spent, $4,000,000 is misallocated" in headline
    assert sofa_json("compare example.deck", status=1)["comparisons"][0]["misallocated"] == 4000000
    assert "misallocated" not in sofa("compare example.deck --budget 96M").stdout


def test_the_story_passes_over_a_step_that_only_ties():
    story = compare(problem_of(9, ONE, [(1, 5), (2, 1)], [(1, 3), (2, 3)])).story
    assert (story.stage, story.held_plan, story.best_plan) == (2, 2, 1)


@pytest.mark.slow
@given(problems("cards", max_plans=33))
def test_any_problem_gets_a_full_account(problem):
    comparison = compare(problem)
    assert comparison.verdict in ("agrees", "explained")
    if "suboptimal" in comparison.kinds:
        assert comparison.story.held_plan != comparison.story.best_plan


@pytest.mark.slow
def test_a_divergence_that_no_repair_removes_is_loud(sofa):
    with patch.object(causes, "ALL_REPAIRS", ALL_REPAIRS - {Quirk.DECISION_OVERWRITE}):
        assert compare(PUBLISHED).unexplained
        assert "UNEXPLAINED" in sofa("compare example.deck", status=1).stdout.split("\n\n")[0]
        assert sofa("campaign --count 3 --seed 1", status=1).stdout.startswith("UNEXPLAINED")


def test_attribution_past_its_limit_is_not_passed_off_as_anything_else():
    problem = problem_of(31, *[ONE] * 31)
    with patch.object(forward, "MAX_WORK", 5):
        comparison = compare(problem)
    assert (comparison.verdict, comparison.causes) == ("not-attempted", ())
    assert comparison.established_causes == ("table-limits",)
    assert "not established" in comparison.story.text
    assert compare(problem).causes == ("table-limits",)


@pytest.mark.parametrize(
    ("plan", "why"),
    [
        (("1.50", 1), "whole dollars"),
        ((10**10, 1), "10 columns"),
        ((1, "1.23456789012"), "benefit"),
    ],
)
def test_what_cards_cannot_hold_is_still_solved(plan, why):
    comparison = compare(problem_of(10**10 - 1, ONE, [(1, 0), plan]))
    assert (comparison.legacy.status, comparison.kinds) == ("not-run", ("no-result",))
    assert why in comparison.legacy.reason
    assert comparison.corrected.status == "optimal"


@pytest.mark.parametrize(
    ("budget", "cost", "unit", "why"),
    [
        (52_000_000, 250_000, 250_000, "exactly"),
        (52_000_001, 250_000, 250_000, "exactly"),
        (52_000_000, 250_001, 100_000, "power of ten"),
        (60_099, 7, 100, "power of ten"),
        (60_100, 7, 1000, "power of ten"),
    ],
)
def test_the_choice_of_unit(budget, cost, unit, why):
    deck = Deck.of(problem_of(budget, [(cost, 1), (1_000_000, 2)]))
    assert deck.unit == unit
    assert why in deck.unit_note


@pytest.mark.slow
def test_a_shrunk_deck_has_the_same_causes_and_nothing_to_spare():
    small = shrink(compare(PUBLISHED))
    problem = small.problem
    assert small.causes == ("decision-overwrite",)
    assert problem.plan_count <= 6
    for index, district in enumerate(problem.districts):
        before, after = problem.districts[:index], problem.districts[index + 1 :]
        cuts = [()] + [
            (replace(district, plans=district.plans[:at] + district.plans[at + 1 :]),)
            for at in range(len(district.plans))
            if len(district.plans) > 1
        ]
        for cut in cuts:
            smaller = replace(problem, districts=before + cut + after)
            assert compare_with(solve(smaller)).causes != small.causes


@pytest.mark.slow
def test_the_printed_command_replays_the_shrunk_deck(sofa, sofa_json, tmp_path):
    output = sofa("compare example.deck --shrink --out out", status=1).stdout
    command, deck = re.search(r"sofa (.*) <<'DECK'\n(.*?)DECK", output, re.DOTALL).groups()
    (replayed,) = sofa_json(command, stdin=deck, status=1)["comparisons"]
    assert replayed["causes"] == ["decision-overwrite"]
    assert (tmp_path / "out" / "shrunk.deck").read_text() == deck


@pytest.mark.slow
@pytest.mark.parametrize("profile", ["realistic", "off-unit", "loose-bounds", "non-monotone"])
def test_shrinking_keeps_the_kinds(profile):
    for index in range(3):
        whole = compare(generate(profile, 3, index, districts=3, plans=4))
        small = shrink(whole)
        assert (small.kinds, small.causes) == (whole.kinds, whole.causes)


def test_each_cause_has_its_own_effect_and_the_gravest_leads(sofa):
    problem = generate("statewide", 1, 0)
    comparison = compare(problem)
    assert {effect.cause for effect in comparison.effects} == set(comparison.causes)
    for effect in comparison.effects:
        alone = run(problem, set(comparison.causes) - {effect.cause})
        delivered = Allocation(problem, alone.plans).benefit
        assert effect.loss == comparison.corrected.total_benefit - delivered
    first, *_, last = comparison.effects
    assert (last.cause, last.kinds, last.loss) == ("single-precision", ("misreported",), 0)
    text = " ".join(sofa("compare -", stdin=Deck.of(problem).text(), status=1).stdout.split())
    assert text.index(f"{first.cause} (loses") < text.index("single-precision (only misprints")


def test_shrinking_leaves_no_minus_zero():
    problem = problem_of(3, [(-1, 1), (2, 2)], [(1, 1), (3, 5)], unit=1)
    small = shrink_while(problem, lambda each: each.problem.plan_count == 4, causes=False).problem
    costs = [plan.cost for district in small.districts for plan in district.plans]
    assert 0 in costs
    assert not any(cost.is_signed() for cost in costs if cost == 0)

"""What the audit computes, on decks that show what the published one hides."""

from dataclasses import astuple
from decimal import Decimal
from itertools import permutations
from unittest.mock import patch

import pytest

from emulator import run_job
from sofa import District, Plan, Problem, generate_problem, run_sweep, solve
from sofa.harness.audit import families
from sofa.harness.audit.behaviour import in_every_order, on_realistic_problems, worst_case
from sofa.harness.audit.checks import CHECKS, EVERY_STAGE, allocation_costing
from sofa.harness.audit.evidence import Evidence, combinations_at_size
from sofa.harness.audit.listings import (
    LISTINGS,
    Score,
    kindest_listing,
    run_listing,
    score,
    score_on_realistic_problems,
)
from sofa.harness.audit.rule import by_the_rule, is_well_formed
from sofa.harness.campaign import Settings, run_campaign
from sofa.harness.catalogue import load_catalogue
from sofa.harness.witnesses import is_2100_unwitnessed, witnessed_by, witnessed_by_table_vi
from sofa.harness.yardsticks import Yardsticks, delivered_by_yardsticks
from sofa.original.deck import Deck
from sofa.original.quirks import Quirk
from sofa.original.run import run_deck
from sofa.problem.allocation import Allocation
from tests.problems import PUBLISHED, parsed, problem_of


def test_the_published_order_is_the_given_one_and_not_the_best():
    orders = in_every_order(problem_of(4, [(1, 1), (3, 9)], [(1, 1), (3, 2)]))
    assert (orders.count, orders.delivered, orders.as_published) == (2, (3, 10), 3)
    assert str(orders.mean) == "6.500"


def test_an_order_that_overspends_is_left_out():
    both = [District("A", [Plan(40, 7), Plan(60, 8)]), District("B", [Plan(40, 1), Plan(69, 50)])]
    orders = in_every_order(Problem(100, both, unit=10))
    assert (orders.count, orders.delivered, orders.as_published) == (2, (9,), None)
    assert (
        in_every_order(
            Problem(100, [District("A", [Plan(45, 1)]), District("B", [Plan(59, 1)])], 10)
        )
        is None
    )


@pytest.mark.slow
def test_six_districts_are_ordered_and_seven_are_too_many():
    assert in_every_order(problem_of(6, *[[(1, 1)]] * 6)).count == 720
    assert in_every_order(problem_of(7, *[[(1, 1)]] * 7)) is None


@pytest.mark.slow
def test_the_sample_is_the_start_of_a_campaign():
    with patch("sofa.harness.audit.behaviour.SAMPLE", 20):
        sample = on_realistic_problems.__wrapped__(1981)
    assert sample == run_campaign(Settings(sample.count, 1981)).profiles[0]


def test_the_worst_case_loses_nearly_everything():
    worst = worst_case()
    assert (worst.loss, worst.delivered_benefit) == (Decimal("999.999"), Decimal("0.001"))
    assert (worst.problem.unit, [d.name for d in worst.problem.districts]) == (10**6, ["1", "2"])
    assert (worst.misallocated, worst.delivered.cost) == (1_000_000, 3_000_000)


def test_the_rule_shows_its_working_in_whole_units():
    problem = Problem(65, [District(name, [Plan(10, 1), Plan(30, 2)]) for name in "ABC"], unit=10)
    turns = [tuple(turn) for turn in by_the_rule(Deck.of(problem))]
    assert turns == [(3, 6, 2, 2), (2, 3, 1, 1), (1, 2, 0, 1)]


def test_the_largest_well_formed_deck():
    def is_covered(districts, plans):
        return is_well_formed(Deck.of(problem_of(99, *[[(1, 1)] * plans] * districts)))

    assert [is_covered(30, 29), is_covered(31, 29), is_covered(30, 30)] == [True, False, False]


def test_a_score_counts_each_sort_of_run():
    right = problem_of(6, [(1, 1), (3, 9)], [(1, 1), (3, 2)])
    short = problem_of(4, [(1, 1), (3, 8)], [(1, 1), (3, 2)])  # 3 of 9
    undefined = problem_of(3, [(1, 1), (3, 9)], [(1, 1), (3, 2)])
    over = Problem(
        100, [District("A", [Plan(40, 7)]), District("B", [Plan(4, 1), Plan(69, 5)])], 10
    )
    problems = [right, short, undefined, over]
    assert score((), problems) == Score(4, 1, 2, Decimal("33.33"))
    assert score(LISTINGS["both"], problems[:3]) == Score(3, 3, 0, Decimal(0))
    assert score((), [undefined]).mean_loss_percent is None


@pytest.mark.slow
def test_the_listing_as_printed_scores_as_the_model_does_in_a_campaign():
    with patch("sofa.harness.audit.listings.PROBLEMS", 20):
        printed, cases = score_on_realistic_problems.__wrapped__("as printed", 1981), []
    run_campaign(Settings(printed.problems, 1981), on_case=cases.append)
    losses = [100 * case.loss / case.optimum for case in cases if case.loss is not None]
    assert printed.not_allowed == len(cases) - len(losses)
    assert printed.mean_loss_percent == round(sum(losses) / len(losses), 2)


@pytest.mark.parametrize("entry", load_catalogue(), ids=lambda entry: entry.name)
def test_a_deck_whose_one_cause_is_a_quirk_witnesses_it(entry):
    comparison = entry.demonstrate().comparison
    witnessed = witnessed_by(comparison.problem)
    if comparison.causes == (entry.name,) and comparison.corrected.allocation:
        assert entry.name in witnessed
    assert len(witnessed) < 6


def test_2100_is_witnessed_where_the_last_plan_loses_to_infn():
    assert is_2100_unwitnessed(problem_of(4, [(1, 1), (3, 9)], [(1, 1), (3, 2)]))
    assert not is_2100_unwitnessed(problem_of(2, [(1, 1)], [(1, -2_000_000)]))


def test_the_kindest_listing_patches_only_what_is_not_witnessed():
    overspending = problem_of(4, [(2, 1), (3, 9)], [(1, 1), (2, 1), (3, 2)])
    kindest = kindest_listing([Quirk.DECISION_OVERWRITE])
    assert run_listing(overspending, kindest).plans == (2, 1)
    assert run_listing(overspending, kindest_listing(Quirk)).plans != (2, 1)


def test_a_cost_stands_for_the_better_of_two_plans():
    problem = problem_of(9, [(1, 1), (2, 7), (2, 5)], [(3, 1), (3, 2)])
    assert allocation_costing(problem, [2, 3]).plans == (2, 2)
    assert [allocation_costing(problem, costs) for costs in ([2], [2, 4], [2, 3, 3])] == [None] * 3


def test_the_checks_on_a_small_deck():
    districts = [
        District("1", [Plan(1, 1), Plan(2, 2), Plan(3, 9)], 1, 3),
        District("2", [Plan(1, 1), Plan(2, 5), Plan(3, 6)], 1, 3),
        District("3", [Plan(1, 1), Plan(2, 2)], 1, 2),
    ]
    evidence = Evidence(Problem(6, districts, unit=1))
    # HiGHS stalls after a fork, and `make mutation` would count that as a fault caught.
    vars(evidence)["solutions"] = [solve(evidence.problem, each) for each in ("dp", "textbook")]

    def check(name, **given):
        return CHECKS[name](evidence, **given)

    places = [check("place_in_bounds", district=n) for n in (1, 2, 3, 4)]
    assert places == ["maximum", "between", "minimum", None]
    assert (check("optimal_costs"), check("optimal_benefit")) == ([3, 2, 1], 15)
    assert (check("allocations"), check("neighbour_products")) == (18, 15)
    assert check("delivered_benefits", costs=[1, 3, 2]) == [1, 6, 2]
    assert (check("benefits_matter"), check("feasibility_test")) == ("no", "not at stage 3")
    assert (check("budgets_not_solved"), check("distinct_answers")) == (0, 1)
    assert check("budgets_missed_by_program") == 4  # all but $3, which is undefined, and $8
    assert check("district_table", district=4) is None
    table = {"cost_in_millions": [Decimal("1e-6"), Decimal("2e-6")], "benefit": [1, 2]}
    assert check("district_table", district=3) == table
    columns = (*table.values(), [7, 7])
    headings = [check("heading_for", district=3, millions=column) for column in columns]
    assert headings == ["BUDGET", "BENEFIT", None]
    assert check("printed_table") == {
        **{"minimum": [1, 1, 1], "maximum": [3, 3, 2], "cost": [1, 3, 2], "benefit": [1, 9, 2]},
        **{"total_cost": 6, "total_benefit": 12},
    }
    for costs, cost, benefit in (([1, 3, 2], 6, 9), ([9, 9, 9], None, None)):
        assert check("delivered_cost", costs=costs) == cost
        assert check("delivered_benefit", costs=costs) == benefit
    assert check("dominance_test") == "it adds up such plans at 2 of the 2 stages that add"
    assert (check("combinations_tried"), check("combinations_added")) == (14 + 2, 12 + 2)
    assert check("combinations_by_method") == 8 + 7
    assert check("units_that_fit", units=[1, 5]) == [1]
    size = {"districts": 3, "plans": 4}
    assert (check("allocations_at_size", **size), check("variables_at_size", **size)) == (64, 12)
    assert check("inequalities_at_size", districts=3) == 7
    assert (
        16
        < check("combinations_by_method_at_size", **size)
        < check("combinations_tried_at_size", **size)
    )


def test_a_check_has_no_answer_where_the_deck_has_no_such_thing():
    too_fine = Evidence(problem_of(2000, [(1000, 1)], [(1000, 1)], unit=1))
    assert CHECKS["combinations_tried"](too_fine) is CHECKS["combinations_added"](too_fine) is None
    infeasible = Evidence(problem_of(1, [(1, 1)], [(1, 1)], unit=1))
    assert CHECKS["place_in_bounds"](infeasible, district=1) is None
    assert CHECKS["heading_for"](infeasible, district=3, millions=[1]) is None


@pytest.mark.parametrize(
    ("districts", "unit", "answer"),
    [
        ([[(10, 1)], [(10, 1)]], 10, EVERY_STAGE),
        ([[(10, 1)], [(10, 1), (20, 1)]], 10, "not at stage 2"),
        ([[(15, 1)], [(10, 1), (20, 1)]], 10, "not at stages 1, 2"),
    ],
)
def test_the_stages_at_which_d_holds_a_plan_that_cannot_be_paid_for(districts, unit, answer):
    assert CHECKS["feasibility_test"](Evidence(problem_of(99, *districts, unit=unit))) == answer


def test_a_first_plan_is_never_dominated_and_an_overspend_is_a_budget_missed():
    single = Evidence(problem_of(2, [(1, 1)], [(1, 1)], unit=1))
    assert CHECKS["dominance_test"](single) == EVERY_STAGE
    overspending = Evidence(problem_of(30, [(10, 1)], [(10, 1), (29, 5)], unit=10))
    assert CHECKS["budgets_missed_by_program"](overspending) == 1
    size = {"districts": 3, "plans": 4}
    assert CHECKS["combinations_tried_at_size"](single, **size) == combinations_at_size(3, 4)
    assert witnessed_by_table_vi.__wrapped__() == witnessed_by(PUBLISHED)


@pytest.mark.slow
def test_a_sample_of_each_family_is_held_to_the_transcription():
    example = families.ExampleFamilies(run_sweep(PUBLISHED), 1)
    sample = [
        *list(example.trials_in(permutations(range(5))))[::131],
        *(
            each
            for name in families.SYNTHETIC_PROFILES
            for each in families.synthetic_trials(name, 1981, 15)
        ),
    ]
    delivered = []
    for deck, optimum, _ in sample:
        problem, run = parsed(deck.text()), run_deck(deck)
        benefit = Allocation(problem, run.plans).benefit if run.status == "completed" else None
        assert (families.delivered_by_the_rule(deck), optimum) == (
            benefit,
            solve(problem).total_benefit,
        )
        delivered.append(benefit)
    assert 0 < delivered.count(None) < 30


def test_a_family_takes_its_means_over_the_defined_runs():
    def trial(budget, optimum):
        deck = Deck.of(problem_of(budget, [(1, 1), (3, 9)], [(1, 1), (3, 2)], unit=1))
        return families.Trial(deck, Decimal(optimum), Yardsticks(Decimal(5), Decimal(optimum)))

    family = families.family_of("x", [trial(2, 2), trial(4, 10), trial(6, 11)])
    assert astuple(family) == ("x", 3, 2, 1, 35, Decimal("52.27"), 0)
    assert families.family_of("x", [trial(2, 2)]).mean_loss_percent is None


def test_the_families_of_a_small_deck_and_of_a_few_synthetic_problems():
    def counts(found):
        return [(each.name, each.runs, each.defined, each.optimal) for each in found]

    problem = problem_of(4, [(1, 1), (2, 2)], [(1, 1), (2, 5)], unit=1)
    example = families.ExampleFamilies(run_sweep(problem), 1)
    assert counts(example.both_ways) == [("example", 3, 2, 2), ("example-reversed", 3, 2, 1)]
    with patch.object(families, "MOST_DISTRICTS_TO_ORDER", 2):
        assert counts(example.in_all_orders) == [("example-all-orders", 6, 4, 3)]
    trials = list(families.synthetic_trials("realistic", 7, 2))
    assert trials[1].deck == Deck.of(second := generate_problem("realistic", 7, 1))
    assert trials[1].yardsticks == delivered_by_yardsticks(second, "7/1", 1)
    family = families.synthetic_family.__wrapped__("realistic", 7, 2)
    assert family == families.family_of("realistic", trials)
    halves = run_sweep(problem_of(2, [(1, "0.25")], [(1, "0.25")], unit=1))
    assert families.ExampleFamilies(halves, 1).both_ways
    assert example._trials[1].yardsticks == delivered_by_yardsticks(
        problem.with_budget(3), "1/3", families.DRAWS_AT_EACH_BUDGET
    )


def test_what_a_million_buys_from_a_districts_first_plan_to_its_last():
    plans = [(10**6, 1), (2 * 10**6, 9), (4 * 10**6, 5), (5 * 10**6, 3)]
    assert families.gains_per_million(problem_of(0, plans)) == [Decimal("0.5")]
    assert families.gains_per_million(problem_of(0, plans, [(1, 1)])) is None


@pytest.mark.parametrize(
    ("districts", "answer"),
    [
        ([[(1, 1), (2, 5)], [(1, 3)], [(1, 4)]], "its place in the deck"),
        ([[(1, 3)], [(1, 1), (1, 2), (2, 5)], [(1, 4), (1, 4)]], "its place in the deck"),
        ([[(1, 3), (1, 3)], [(1, 4), (1, 4)]], None),
        ([[(1, 3)], [(2, 4)]], None),
    ],
)
def test_what_identifies_a_plan_is_known_only_where_an_exchange_shows(districts, answer):
    evidence = Evidence(problem_of(4, *districts, unit=1))
    assert CHECKS["what_identifies_a_plan"](evidence) == answer


def test_a_program_that_heeded_the_numbers_of_plans_would_be_told_apart():
    def heeding(cards):
        return run_job([*cards[:3], *sorted(cards[3:5]), *cards[5:]])

    evidence = Evidence(problem_of(4, [(1, 1), (2, 5)], [(1, 3)], unit=1))
    with patch("sofa.harness.audit.checks.run_job", heeding):
        assert CHECKS["what_identifies_a_plan"](evidence) == "its number"


@pytest.mark.parametrize("plans", [[(20, 1), (10, 2)], [(15, 1), (20, 2)], [(10, -9), (20, -8)]])
def test_a_deck_that_the_rule_cannot_measure_has_no_families(plans):
    example = families.ExampleFamilies(run_sweep(problem_of(40, plans, [(10, 1)], unit=10)), 1)
    assert example.both_ways == example.in_all_orders == ()

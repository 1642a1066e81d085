import re
from dataclasses import replace
from decimal import Decimal
from unittest.mock import patch

import pytest

from benchmarks.instances import instance
from sofa import InputError, TooLargeError, compare, make_report, run_sweep, solve
from sofa.comparison import compare_with
from sofa.comparison.causes import CauseSearch
from sofa.formats.draft import Flagged
from sofa.formats.writing import write_problem
from sofa.harness.campaign.profiles import GROUPS, generate
from sofa.harness.sweep import budgets_between, cheapest_and_dearest, sweep
from sofa.original.deck import finest_unit
from sofa.original.model.budget_range import BudgetRange
from sofa.reports.views.sweep import _units, sweep_report, sweep_table
from tests.problems import PUBLISHED, problem_of


def test_each_step_says_what_it_buys_and_like_rows_are_folded(sofa, sofa_json):
    line = "sweep example.deck --from 32e6 --to 49e6"
    *_, before, last = sofa_json(line)["points"]
    assert (last["gain"], last["changed"]) == (last["optimum"] - before["optimum"], [3])
    text = sofa(line).stdout
    assert re.search(r"14 budgets from \$32,000,000 to +undefined", text)
    assert "+1.900  $49,000,000  district 3: plan 1 to 2" in text


@pytest.mark.slow
def test_an_overspend_has_a_column_and_each_budget_its_finest_unit(sofa):
    problem = instance("dollars", 5, 8, seed=3)
    result = sweep(problem, Decimal(10**8), Decimal(2 * 10**8), Decimal(10**7), finest=True)
    for point in result.points:
        at_budget = problem.with_budget(point.budget)
        alone = compare(at_budget.with_unit(finest_unit(at_budget)))
        assert (point.unit, point.overspend) == (alone.legacy.unit, alone.overspend)
    over = next(point for point in result.points if point.overspend)
    table = write_problem(problem, "csv", [])
    text = sofa("sweep - --from 1e8 --to 2e8 --step 1e7 --unit finest", stdin=table).stdout
    assert f"${over.overspend:,}" in text.partition("Overspend")[2]


def test_where_the_1981_program_cannot_load_the_problem_the_optimum_leads(sofa):
    table = write_problem(instance("dollars", 40, 4, seed=1), "csv", [])
    with patch.object(CauseSearch, "causes", side_effect=AssertionError):
        text = sofa("sweep - --from 8e8 --to 9e8 --step 2e7", stdin=table).stdout
    assert text.startswith("The optimum rises from")
    assert "it holds 30 districts" in text
    assert "attempted" not in text


def test_causes_are_still_sought_where_that_is_cheap_and_given_up_only_once():
    many = problem_of(31, *[[(1, 1)]] * 31)
    assert sweep(many, Decimal(31), Decimal(32)).points[1].causes == ("table-limits",)
    with patch.object(CauseSearch, "causes", side_effect=TooLargeError) as seeking:
        points = sweep(PUBLISHED, Decimal(49 * 10**6), Decimal(52 * 10**6)).points
    assert (seeking.call_count, {point.verdict for point in points}) == (1, {"not-attempted"})


@pytest.mark.parametrize(
    ("options", "span"),
    [
        ("", (3, 9)),
        ("--from 5", (5, 9)),
        ("--to 4", (3, 4)),
        ("--step 4", (3, 11)),
        ("--to 1", (1, 1)),
    ],
)
def test_the_range_is_by_default_from_the_cheapest_allocation_to_the_dearest(
    sofa_json, options, span
):
    table = "district,cost,benefit,max\nA,1,1,4\nA,4,2,4\nA,7,3,4\nB,2,1,5\nB,5,3,5\n"
    data = sofa_json(f"sweep - {options}", stdin=table)
    assert (data["from"], data["to"]) == span
    assert data["input"]["doubts"] == []


@pytest.mark.parametrize("profile", ["realistic", *GROUPS["hostile"]])
def test_sharing_work_between_budgets_changes_no_result(profile):
    problem = generate(profile, 7, 0)
    cheapest, dearest = cheapest_and_dearest(problem)
    step = (dearest - cheapest) // 5 + 1
    points = sweep(problem, cheapest - step, dearest + step, step).points
    assert len(points) > 2
    for point in points:
        alone = compare_with(solve(problem.with_budget(point.budget)))
        assert (point.legacy_plans, point.printed) == (
            alone.legacy.plans,
            alone.legacy.total_benefit,
        )
        assert (point.kinds, point.loss) == (alone.kinds, alone.loss)
        assert point.verdict == "not-attempted" or point.causes == alone.causes


@pytest.mark.parametrize(
    ("problem", "span", "step"),
    [
        (problem_of(0, [(7, 1)], unit=7), (0, 7000), 7),
        (problem_of(0, [(7, 1)], unit=7), (0, 7001), 70),
        (problem_of(0, [(7, 1)], unit=7), (0, 70_001), 700),
        (problem_of(0, [(70, 1)], unit=70), (0, "0.9"), Decimal("0.7")),
        (problem_of(0, [(0.5, 1)], unit=3), (0, 9), 3),  # cards cannot hold these two
        (problem_of(0, [(0.5, 1)]), (0, 9), 1),
    ],
)
def test_the_step_is_unit_times_a_power_of_ten(problem, span, step):
    assert budgets_between(problem, *map(Decimal, span), None)[1] == step


@pytest.mark.parametrize(
    ("span", "message"),
    [
        ((2, 1, 1), "--from 2, expected no more than --to 1"),
        ((1, 2, 0), "--step 0, expected"),
        ((0, 100_000, 1), "100,001 budgets, the limit is 100,000"),
        (("lots", 1, 1), "^start: "),
    ],
)
def test_a_range_that_cannot_be_swept(span, message):
    with pytest.raises(InputError, match=message):
        run_sweep(PUBLISHED, *span)


def test_the_largest_range_and_the_last_step_past_the_dearest_allocation():
    assert len(budgets_between(PUBLISHED, Decimal(1), Decimal(100_000), Decimal(1))[0]) == 100_000
    points = run_sweep(problem_of(0, [(1, 1), (8, 2)], [(1, 1)]), step=3).points
    assert [point.budget for point in points] == [2, 5, 8, 11]
    with pytest.raises(InputError, match=r"^problem: "):
        sweep("a.deck")


def test_a_sweep_heeds_its_time_limit_and_tells_of_its_progress():
    told = []
    assert run_sweep(PUBLISHED, time_limit=1e-9).not_reached
    result = run_sweep(PUBLISHED, "46M", "47M", on_progress=lambda *pair: told.append(pair))
    assert (told, result.origin.size) == ([(1, 2), (2, 2)], (5, 69))


def test_stages_are_shared_between_budgets():
    with patch.object(BudgetRange, "widest_for", return_value=None) as sharing:
        run_sweep(PUBLISHED, "46M", "46M")
    assert sharing.called


@pytest.mark.parametrize(("budgets", "is_sought"), [(2, True), (3, False)])
def test_causes_of_a_problem_that_cannot_be_loaded_are_sought_up_to_a_limit(budgets, is_sought):
    many = problem_of(0, *[[(10, 1)]] * 31)
    with patch("sofa.harness.sweep.WORTH_EXPLAINING", 31 * 40 * 2):
        first, *_ = run_sweep(many, 405 - 10 * (budgets - 1), 405, 10).points
    assert (first.established_causes, bool(first.causes)) == (("table-limits",), is_sought)


def test_causes_are_sought_at_the_budgets_that_fit_on_cards():
    assert run_sweep(PUBLISHED, "52M", 10**10 + 52 * 10**6, 10**10).points[0].causes


def test_a_chart_of_many_budgets_says_that_it_leaves_some_out(monkeypatch):
    monkeypatch.setattr("sofa.reports.views.sweep.MOST_DRAWN", 2)
    text = make_report(run_sweep(PUBLISHED, "46M", "48M")).render("html")
    assert "at one in 2 of the budgets tried" in text


def test_a_sweeps_report_owns_up_to_a_hidden_plan_and_to_causes_not_all_found():
    result = run_sweep(PUBLISHED, "52M", "52M")
    origin = replace(result.origin, flagged=(Flagged("1", 1, "hidden"),))
    assert "the optimum takes plan 1 of 1 (hidden)" in " ".join(
        sweep_report(result, origin).finding
    )
    (point,) = result.points
    result = replace(result, points=(replace(point, causes=()),))
    assert "decision-overwrite, perhaps others" in sweep_table(result).rows[0]


@pytest.mark.parametrize(("count", "are_listed"), [(4, True), (5, False)])
def test_a_sweep_lists_up_to_four_units_of_our_choosing(count, are_listed):
    problem = problem_of(0, [(1, 1)], [(1, 1)])
    points = [run_sweep(problem, 500 * 10**n, 500 * 10**n).points[0] for n in range(count)]
    result = replace(run_sweep(problem, 500, 500), points=tuple(points))
    assert ("$1,000 from $500,000" in " ".join(_units(result))) == are_listed

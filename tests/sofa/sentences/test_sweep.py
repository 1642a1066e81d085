"""The opening lines and the table of `sofa sweep`, held to brute force."""

import random
import re
from collections import Counter
from decimal import Decimal

import pytest

import sofa as library
from sofa.reports.results import report_of
from sofa.reports.views import charts
from tests.baselines import TABLE, write
from tests.brute_force import Facts, drawn_problem
from tests.claims import Claims, amounts_in
from tests.problems import PUBLISHED

claims = Claims()


def outcome(facts):
    if facts.chosen is None:
        return facts.run.status
    if facts.overspend or facts.chosen not in facts.within_bounds:
        return "inadmissible"
    return "optimal" if facts.is_optimal else "suboptimal"


def named(runs, text):
    """The budgets that some words stand for. `runs` has the facts at each one that was tried."""
    budgets = amounts_in(text)
    if span := re.match(r"(\d+) budgets from", text):
        budgets = [budget for budget in runs if budgets[0] <= budget <= budgets[1]]
        assert len(budgets) == int(span[1]) > 2
    else:
        assert " to " not in text
    return budgets


def those(runs, test):
    return [budget for budget, facts in runs.items() if test(facts)]


@claims("The 1981 program was run at {text}(?:, in steps of {money})?: {text}.")
def _(runs, where, step, counts):
    budgets = named(runs, where)
    is_even = step is None or budgets == [budgets[0] + n * step for n in range(len(budgets))]
    counted = {word: int(count) for count, word in re.findall(r"(\d+) (\w+)", counts)}
    return budgets == [*runs] and is_even and counted == Counter(map(outcome, runs.values()))


@claims("Of the budgets tried, it finds the best allocation at these: {text}(?:; {n} more)?.")
def _(runs, spans, more):
    budgets = [budget for span in spans.split("; ") for budget in named(runs, span)]
    optimal = those(runs, lambda facts: facts.is_optimal)
    return budgets == optimal[: len(optimal) - (more or 0)]


@claims("None of the runs that print a table finds the best allocation.")
def _(runs):
    return not those(runs, lambda facts: facts.is_optimal)


@claims("The largest loss found is {figure}, at {money}.")
def _(runs, loss, budget):
    return loss == runs[budget].loss == max(each.loss or 0 for each in runs.values()) > 0


@claims("The largest overspend found is {money}, at {money}.")
def _(runs, amount, budget):
    return amount == runs[budget].overspend == max(each.overspend for each in runs.values())


@claims("The page has a wrong figure in {n} of the optimal runs.")
def _(runs, count):
    return count == len(those(runs, lambda facts: facts.is_optimal and not facts.is_right))


@claims("No allocation is feasible at {n} of the budgets tried.")
def _(runs, count):
    return count == len(those(runs, lambda facts: facts.best is None))


@claims("No allocation is feasible at any budget tried: .*")
def _(runs):
    return all(facts.best is None for facts in runs.values())


@claims("The optimum rises from {figure} at {money} to {figure} at {money}.")
def _(runs, least, first, most, last):
    feasible = those(runs, lambda facts: facts.best is not None)
    is_true = (least, most) == (runs[first].best, runs[last].best) and least < most
    return is_true and (first, last) == (feasible[0], feasible[-1])


@claims("The optimum is {figure} at {text}.")
def _(runs, best, where):
    return named(runs, where) == those(runs, lambda facts: facts.best == best)


@claims("The 1981 program has no defined result at any budget tried: .*")
def _(runs):
    return all(facts.chosen is None for facts in runs.values())


@pytest.mark.slow
def test_every_sentence_and_row_speaks_only_of_the_budgets_tried():
    draw = random.Random(47)
    for _ in range(110):
        problem = drawn_problem(draw, 3)
        step = draw.choice([1, 1, 2, 3]) * problem.unit
        first = problem.budget - draw.randint(0, 4) * step
        budgets = [first + n * step for n in range(draw.choice([1, 2, 3, 6]))]
        runs = {budget: Facts(problem.with_budget(budget)) for budget in budgets}
        report = report_of(library.run_sweep(problem, first, budgets[-1], step))
        said = " ".join(claims.check(report.finding, runs))
        assert ("largest loss" in said) == any((each.loss or 0) > 0 for each in runs.values())
        assert ("overspend" in said) == any(each.overspend for each in runs.values())
        assert ("wrong figure" in said) == any(
            f.is_optimal and not f.is_right for f in runs.values()
        )
        for table in (each for each in report.blocks if hasattr(each, "headers")):
            if table.headers[0] == "Budgets tried":
                rows = {budget: row for row in table.rows for budget in named(runs, row[0])}
                assert list(rows) == budgets
                for budget, (_, cell, *_) in rows.items():
                    best = "infeasible" if runs[budget].best is None else str(runs[budget].best)
                    assert cell == (
                        best if table.headers[1] == "Optimum" else outcome(runs[budget])
                    )
    assert not claims.never_said


def test_a_long_list_of_budgets_is_cut_and_counted():
    sweep = library.run_sweep(PUBLISHED)
    (sentence,) = (each for each in report_of(sweep).finding if "at these" in each)
    *spans, more = sentence.partition(": ")[2].split("; ")
    runs = {point.budget: point.outcome for point in sweep.points}
    budgets = [budget for span in spans for budget in named(runs, span)]
    assert {runs[budget] for budget in budgets} == {"optimal"}
    assert more == f"{sweep.counts['optimal'] - len(budgets)} more."


def test_a_chart_has_a_mark_for_each_budget_and_no_line_between_them():
    points = library.run_sweep(PUBLISHED, "36M", "96M", "10M").points
    for loss, colour, count in ((False, charts.OPTIMUM, 7), (True, charts.LEGACY, 6)):
        chart = charts.benefit_by_budget(points, Decimal(10**7), loss=loss)
        coloured = re.findall(rf"<(\w+) [^<]*(?:clip-path|x=)[^<]*{colour}", chart)
        assert coloured == ["use"] * count


def test_the_report_records_the_problem_as_the_file_has_it(sofa, sofa_json):
    for span in ("", "--from 46M --to 96M --step 10M"):
        data = sofa_json(f"sweep example.deck {span}")
        assert data["input"]["deck"] == sofa("example").stdout
    sweep = library.run_sweep(library.read_problem("example.deck"), "46M", "96M", "10M")
    assert library.make_report(sweep).to_dict() == data


def test_a_file_with_no_budget_is_recorded_with_the_one_that_was_supplied(sofa, sofa_json):
    data = sofa_json(f"sweep {write('plans.csv', TABLE)}")
    assert data["input"]["options"] == {"budget": Decimal(4)}
    assert sofa_json(data["command"].removeprefix("sofa ")) == data


def test_the_command_that_repeats_a_sweep_keeps_its_finest_unit(sofa):
    problem = library.read_problem("example.deck")
    for finest in (True, False):
        sweep = library.run_sweep(problem, 52_000_000, 52_000_000, finest=finest)
        assert ("--unit finest" in report_of(sweep).data["command"]) == finest


def test_each_outcome_that_a_sweep_met_is_explained_and_no_other():
    report = report_of(library.run_sweep(PUBLISHED, 46_000_000, 52_000_000, 6_000_000))
    (table,) = (each for each in report.blocks if "Meaning" in getattr(each, "headers", ()))
    assert sorted(outcome for outcome, _ in table.rows) == ["optimal", "suboptimal"]

"""UNIT, rounding to cards, and stops in plain words."""

from decimal import Decimal

import pytest
from hypothesis import given

import sofa as package
from benchmarks.instances import instance
from sofa.formats.writing import write_problem
from sofa.original.deck import Deck, finest_unit
from sofa.original.fitting import fit_to_cards
from sofa.original.stops import plain_reason
from tests.problems import PUBLISHED, problem_of
from tests.recordings import EXAMPLE
from tests.strategies import solver_problems

ONE = [(1, 1)]
CENTS = "district,cost,benefit\na,100.49,2.33333333333333\na,200,3\nb,100.50,1\n"


def test_the_finest_unit_is_the_smallest_that_fits():
    for budget in (600, 601, 1202, 52_000_000):
        unit = finest_unit(problem_of(budget, ONE, ONE))
        assert budget // unit <= 600
        assert unit == 1 or budget // (unit - 1) > 600
    assert finest_unit(problem_of(5, [(1, 1), (6010, 2)], ONE)) == 11


def test_an_assumed_unit_stands_beside_the_headline_with_what_the_finest_would_do(sofa, sofa_json):
    table = write_problem(instance("dollars", 25, 25, seed=3), "csv", [])
    (default,) = sofa_json("compare -", stdin=table, status=1)["comparisons"]
    (finest,) = sofa_json("compare - --unit finest", stdin=table, status=1)["comparisons"]
    assert (default["legacy"]["status"], finest["legacy"]["status"]) == ("undefined", "completed")
    assert default["at_finest_unit"]["delivered_benefit"] == finest["delivered_benefit"]
    opening = " ".join(sofa("compare -", stdin=table, status=1).stdout.split("\n\n")[0].split())
    assert "No UNIT was given" in opening
    assert f"(--unit finest), the program would deliver {finest['delivered_benefit']}" in opening
    assert package.compare(PUBLISHED.with_unit(None)).at_finest is None


def test_fit_cards_is_pointed_to_says_what_it_moved_and_is_recorded(sofa, sofa_json, tmp_path):
    (tmp_path / "cents.csv").write_text(CENTS)
    assert "--fit-cards" in sofa("compare cents.csv --budget 301", status=1).stdout
    line = "cents.csv --budget 301 --fit-cards --unit finest"
    assert "2 amounts by at most $0.50 ($0.99 in any" in sofa(f"compare {line}").stdout
    (result,) = sofa_json(f"compare {line}")["comparisons"]
    assert (result["legacy"]["total_cost"], result["corrected"]["total_cost"]) == (301, 301)
    assert "2.33333333\n" in result["input"]["deck"]
    sofa(f"baseline record base.yaml {line}")
    sofa("baseline check base.yaml")
    too_dear = sofa("compare - --budget 1e11", stdin=EXAMPLE.read_text(), status=1).stdout
    assert "--fit-cards" not in too_dear


@given(solver_problems(largest=10**6))
def test_a_fitted_problem_can_be_punched_and_moves_no_more_than_is_said(problem):
    fitted, fitting = fit_to_cards(problem)
    assert Deck.of(fitted).cards()
    for pick in (0, -1):
        pairs = zip(problem.districts, fitted.districts, strict=True)
        plans = [(old.plans[pick], new.plans[pick]) for old, new in pairs]
        assert abs(sum(old.cost - new.cost for old, new in plans)) <= fitting.most_cost
        assert abs(sum(old.benefit - new.benefit for old, new in plans)) <= fitting.most_benefit
    assert fitting.largest_amount <= Decimal("0.5")


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (problem_of(31, *[ONE] * 31), "it holds 30 districts, and this problem has 31"),
        (problem_of(2, ONE, ONE * 61), "it holds 30 plans a district, and district 2 has 61"),
        (problem_of(2, ONE, ONE * 31), "it holds 30 plans a district, and district 2 has 31"),
        (problem_of(1, ONE), "at least two districts"),
        (problem_of(700, ONE, ONE, unit=1), "its tables end at 600 UNITs ($600)"),
        (problem_of(2, [(0, 0), (1, 1)], ONE), "its tables start at one UNIT ($1)"),
        (problem_of(3 * 10**9, *[[(10**8, 1)]] * 2), "it holds amounts up to $2,147,483,647"),
        (problem_of(2, ONE, [(1, 1), (5, 2)]), "leave no money for district 1"),
        (PUBLISHED.with_budget(40e6), "no plan for district 4"),
    ],
)
def test_each_stop_in_plain_words(problem, words):
    assert words in plain_reason(package.run(problem), problem)


@pytest.mark.parametrize("function", [package.solve, package.run, package.compare])
def test_a_path_is_no_problem(function):
    for path in (EXAMPLE, str(EXAMPLE)):
        with pytest.raises(package.InputError, match=r"sofa\.read_problem"):
            function(path)

"""Rounding a problem so that cards can hold it."""

from decimal import Decimal

import pytest
from hypothesis import given

from sofa.original.deck import Deck
from sofa.original.fitting import fit_to_cards
from sofa.strategies import problems
from tests.recordings import EXAMPLE

CENTS = "district,cost,benefit\na,100.49,2.33333333333333\na,200,3\nb,100.50,1\n"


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


@pytest.mark.slow
@given(problems("extreme", max_amount=10**6))
def test_a_fitted_problem_can_be_punched_and_moves_no_more_than_is_said(problem):
    fitted, fitting = fit_to_cards(problem)
    assert Deck.of(fitted).cards()
    for pick in (0, -1):
        pairs = zip(problem.districts, fitted.districts, strict=True)
        plans = [(old.plans[pick], new.plans[pick]) for old, new in pairs]
        assert abs(sum(old.cost - new.cost for old, new in plans)) <= fitting.most_cost
        assert abs(sum(old.benefit - new.benefit for old, new in plans)) <= fitting.most_benefit
    assert fitting.largest_amount <= Decimal("0.5")

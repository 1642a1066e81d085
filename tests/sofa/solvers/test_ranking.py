from decimal import Decimal
from itertools import islice, product

import pytest
from hypothesis import given

from sofa import solve
from sofa.problem.allocation import Allocation
from sofa.solvers.ranking import ranked
from sofa.strategies import problems


@pytest.mark.slow
@given(problems("extreme"))
def test_the_ranking_is_every_affordable_allocation_in_order(problem):
    choices = product(*(range(1, len(district.plans) + 1) for district in problem.districts))
    every = (Allocation(problem, plans) for plans in choices)
    allowed = [each for each in every if each.cost <= problem.budget and not each.out_of_bounds]
    expected = sorted((each.benefit.copy_negate(), each.cost) for each in allowed)[:25]
    found = list(islice(ranked(problem), 25))
    assert [(each.benefit.copy_negate(), each.cost) for each in found] == expected
    assert len({each.plans for each in found} & {each.plans for each in allowed}) == len(found)
    assert found[:1] == list(filter(None, [solve(problem).allocation]))


def test_the_published_allocation_is_third(sofa, sofa_json):
    third = sofa_json("solve example.deck --top 3")["ranking"][2]
    assert [row["cost"] // 10**6 for row in third["districts"]] == [4, 8, 6, 11, 23]
    assert (third["total_benefit"], third["changed"]) == (Decimal("85.355"), ["2", "3", "4"])
    assert "No other allocation" in sofa("solve example.deck --budget 32e6 --top 2").stdout

from decimal import Decimal
from itertools import islice, product
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.instances import PROPORTIONAL, instance
from sofa import solve
from sofa.problem.allocation import Allocation
from sofa.solvers import dp, meeting
from sofa.solvers.ranking import ranked
from tests.problems import problem_of
from tests.strategies import solver_problems


@st.composite
def proportional_problems(draw):
    """Now and then a plan lies off the line."""
    rate, size = (
        Decimal(draw(st.sampled_from(["1", "0.37", "2.3456789"]))),
        draw(st.sampled_from([9, 300])),
    )
    off = st.sampled_from([0] * 9 + [-1, 1]) if draw(st.booleans()) else st.just(0)
    rows = draw(
        st.lists(st.lists(st.integers(0, size), min_size=2, max_size=4), min_size=3, max_size=7)
    )
    budget = draw(st.integers(sum(map(min, rows)), sum(map(max, rows))))
    return problem_of(budget, *([(cost, cost * rate + draw(off)) for cost in row] for row in rows))


@pytest.mark.parametrize("longest", [6, 1000])
def test_meeting_in_the_middle_keeps_the_tie_rule(longest):
    settled = []

    def meet(*arguments):
        settled.append(meeting.meet(*arguments))
        return settled[-1]

    @given(proportional_problems())
    def agrees(problem):
        assert solve(problem).allocation == solve(problem, "enumerate").allocation

    limits = {"LONGEST_LIST": longest, "ENTRIES_PER_STEP": 0, "LISTS_IF_PROPORTIONAL": 10**6}
    with patch.multiple(dp, MEETING_FROM=0, meet=meet), patch.multiple(meeting, **limits):
        agrees()
    assert sum(bool(taken) for taken in settled) > 15


@pytest.mark.parametrize("family", PROPORTIONAL)
@pytest.mark.parametrize("districts", [25, 254])
def test_a_proportional_table_is_solved_to_the_cent(family, districts):
    problem = instance(family, districts, 8, seed=1)
    assert solve(problem, memory_limit_mb=400).total_cost == problem.budget


@given(solver_problems())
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

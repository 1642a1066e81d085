"""Problems for Hypothesis, with which to test an allocator of your own.

    @given(sofa.strategies.problems())
    def test_my_allocator(problem):
        assert my_allocator(problem) == sofa.solve(problem).total_benefit

This module needs Hypothesis, and the rest of the library does not.
"""

from decimal import Decimal
from typing import Literal

from sofa.arguments import Positive, checked
from sofa.errors import InputError
from sofa.problem import District, Plan, Problem

try:
    from hypothesis import strategies as st
except ImportError as error:
    raise ImportError("sofa.strategies needs Hypothesis: pip install hypothesis") from error

__all__ = ["problems"]

LARGEST_ON_A_CARD = 9_999_999_999


def _decimals(least: int, most: int, places: int = 3) -> st.SearchStrategy[Decimal]:
    return st.integers(least, most).map(lambda whole: Decimal(whole) / 10**places)


# Each problem on cards takes its benefits from one of these: ties, then ever wider ranges.
CARD_BENEFITS = [
    st.integers(0, 4).map(Decimal),
    _decimals(0, 60_000),
    _decimals(-60_000, 60_000),
    _decimals(-99_999_999, 999_999_999),
    st.builds(lambda n, e: Decimal(n).scaleb(-e), st.integers(-(10**7), 10**8), st.integers(0, 8)),
]


@checked
def problems(
    kind: Literal["ordinary", "extreme", "cards"] = "ordinary",
    *,
    max_districts: Positive = 5,
    max_plans: Positive = 5,
    max_amount: Positive | None = None,
) -> st.SearchStrategy[Problem]:
    """Problems that shrink to a few districts, a few plans and small numbers.

    - "ordinary" ones are feasible. Costs and benefits are whole numbers from 0 to `max_amount`,
      which is 100 by default. Plans may come in any order, and no district has bounds.
    - "extreme" ones may have bounds, decimals and negative amounts, and may be infeasible. They are
      rich in ties and near misses. Amounts are of about the size `max_amount`, by default 10**24.
    - "cards" ones fit on the 1981 program's cards, and are built to meet its quirks. They take no
      `max_amount`. With a `max_plans` of 33, some overflow its arrays.
    """
    if kind == "ordinary":
        return _ordinary(max_districts, max_plans, max_amount or 100)
    if kind == "extreme":
        return _extreme(max_districts, max_plans, max_amount or 10**24)
    if kind != "cards":
        raise InputError(f"kind: found {kind!r}, expected 'ordinary', 'extreme' or 'cards'")
    if max_amount:
        raise InputError("max_amount: found one, but the cards set the amounts of this kind")
    return _on_cards(max_districts, max_plans)


@st.composite
def _ordinary(draw: st.DrawFn, max_districts: int, max_plans: int, max_amount: int) -> Problem:
    amounts = st.integers(0, max_amount)
    figures = st.lists(st.tuples(amounts, amounts), min_size=1, max_size=max_plans)
    # Real choices arise only where a dearer plan yields more, so most problems are like that.
    is_rising = draw(st.integers(0, 3)) > 0
    districts = []
    for number in range(1, draw(st.integers(1, max_districts)) + 1):
        costs, benefits = zip(*draw(figures), strict=True)
        plans = (
            map(Plan, sorted(costs), sorted(benefits)) if is_rising else map(Plan, costs, benefits)
        )
        districts.append(District(str(number), plans))
    one_allocation = sum(draw(st.sampled_from(district.plans)).cost for district in districts)
    return Problem(one_allocation + draw(st.integers(0, max_amount // 10)), districts)


@st.composite
def _extreme(draw: st.DrawFn, max_districts: int, max_plans: int, max_amount: int) -> Problem:
    sizes = [size for size in (4, 30, 10**6, 10**12, 10**17, 10**24) if size <= max_amount]

    def numbers() -> st.SearchStrategy[Decimal]:
        size = draw(st.sampled_from(sizes or [max_amount]))
        places = draw(st.sampled_from([0, 0, 2, 5]))
        nearly_round = st.builds(
            lambda quarters, rest: quarters * (size // 4) + rest,
            st.integers(0, 4),
            st.integers(0, 2),
        )
        whole = draw(st.sampled_from([st.integers(-size // 3, size), nearly_round]))
        return whole.map(lambda n: Decimal(f"{n}E-{places}"))

    costs, benefits = numbers(), numbers()
    benefit_follows_cost = draw(st.booleans()) and draw(st.booleans())
    districts = []
    for number in range(1, draw(st.integers(1, max_districts)) + 1):
        plans = []
        for cost in draw(st.lists(costs, min_size=1, max_size=max_plans)):
            benefit = (
                cost + 10 * draw(st.integers(0, 2)) if benefit_follows_cost else draw(benefits)
            )
            plans.append(Plan(cost, benefit))
        has_bounds = draw(st.integers(0, 7)) == 7
        bounds = sorted([draw(costs), draw(costs)]) if has_bounds else []
        districts.append(District(str(number), plans, *bounds))
    one_allocation = sum(draw(st.sampled_from(district.plans)).cost for district in districts)
    off_by = draw(st.sampled_from(["0", "1", "-1", "-0.01", "7"]))
    return Problem(one_allocation + Decimal(off_by), districts)


@st.composite
def _on_cards(draw: st.DrawFn, max_districts: int, max_plans: int) -> Problem:
    """Each sort of trouble is switched on by itself, so that shrinking can switch it off."""

    def sometimes(one_in: int = 4) -> bool:
        return draw(st.integers(1, one_in)) == one_in

    unit = draw(st.sampled_from([1, 10, 1000, 1_000_000, 30_000_000]))
    most_units = 320 if sometimes(6) else 12
    least_units = draw(st.sampled_from([1, 1, 1, 1, 0, -3]))
    odd_dollars = st.integers(0, unit - 1) if sometimes() else st.just(0)
    units = st.integers(least_units, most_units)
    amounts = st.builds(lambda n, rest: n * unit + rest, units, odd_dollars)
    if sometimes(10):
        amounts |= st.integers(2**31 - 9, 2**32 + 40 * unit)
    benefits = draw(st.sampled_from(CARD_BENEFITS))
    is_unsorted, has_loose_bounds, is_crowded = sometimes(), sometimes(), sometimes(6)

    usual_counts = st.integers(1, min(max_plans, 5))
    full_counts = st.sampled_from([min(count, max_plans) for count in (30, 29, 30, 31, 33)])
    sizes = [min(size, max_districts) for size in (2, 3, 4, 1, 3, max_districts)]
    districts = []
    for number in range(1, draw(st.sampled_from(sizes)) + 1):
        count = draw(full_counts if is_crowded and sometimes(2) else usual_counts)
        costs = draw(st.lists(amounts, min_size=count, max_size=count))
        plans = [Plan(cost, draw(benefits)) for cost in (costs if is_unsorted else sorted(costs))]
        bounds = sorted([draw(amounts), draw(amounts)]) if has_loose_bounds and sometimes(2) else []
        districts.append(District(str(number), plans, *bounds))
    one_allocation = sum(draw(st.sampled_from(district.plans)).cost for district in districts)
    off_by = draw(st.sampled_from([0, 1, -1, 2, 5, 40])) * unit + draw(odd_dollars)
    return Problem(min(int(one_allocation) + off_by, LARGEST_ON_A_CARD), districts, unit)

"""Hostile problems for Hypothesis."""

from decimal import Decimal

from hypothesis import strategies as st

from sofa.problem import District, Plan, Problem

BENEFITS = [
    st.integers(0, 4).map(Decimal),
    st.integers(0, 60_000).map(lambda n: Decimal(n) / 1000),
    st.integers(-60_000, 60_000).map(lambda n: Decimal(n) / 1000),
    st.integers(-99_999_999, 999_999_999).map(lambda n: Decimal(n) / 1000),
    st.builds(lambda n, e: Decimal(n).scaleb(-e), st.integers(-(10**7), 10**8), st.integers(0, 8)),
]


@st.composite
def punchable_problems(draw):
    """Anything that fits on cards. Each kind of hostility is switched on by itself."""

    def sometimes(one_in=4):
        return draw(st.integers(1, one_in)) == one_in

    unit = draw(st.sampled_from([1, 10, 1000, 1_000_000, 30_000_000]))
    highest = 320 if sometimes(6) else 12
    lowest = draw(st.sampled_from([1, 1, 1, 1, 0, -3]))
    remainders = st.integers(0, unit - 1) if sometimes() else st.just(0)
    amounts = st.builds(lambda n, rest: n * unit + rest, st.integers(lowest, highest), remainders)
    if sometimes(10):
        amounts |= st.integers(2**31 - 9, 2**32 + 40 * unit)
    benefits = draw(st.sampled_from(BENEFITS))
    unsorted, loose, crowded = sometimes(), sometimes(), sometimes(6)
    districts = []
    for index in range(draw(st.sampled_from([2, 3, 4, 1, 3, 5]))):
        many = crowded and sometimes(2)
        count = draw(st.sampled_from([30, 29, 30, 31, 33]) if many else st.integers(1, 5))
        costs = draw(st.lists(amounts, min_size=count, max_size=count))
        plans = [Plan(cost, draw(benefits)) for cost in (costs if unsorted else sorted(costs))]
        bounds = sorted([draw(amounts), draw(amounts)]) if loose and sometimes(2) else (None, None)
        districts.append(District(str(index + 1), plans, *bounds))
    budget = sum(draw(st.sampled_from(district.plans)).cost for district in districts)
    budget += draw(st.sampled_from([0, 1, -1, 2, 5, 40])) * unit + draw(remainders)
    return Problem(min(budget, 9_999_999_999), districts, unit)


@st.composite
def solver_problems(draw, largest=None):
    """Small enough for brute force, and rich in ties and near misses."""
    sizes = [size for size in (4, 30, 10**6, 10**12, 10**17, 10**24) if size <= (largest or size)]

    def numbers():
        size, decimals = draw(st.sampled_from(sizes)), draw(st.sampled_from([0, 0, 2, 5]))
        near_round = st.builds(
            lambda n, rest: n * (size // 4) + rest, st.integers(0, 4), st.integers(0, 2)
        )
        whole = draw(st.sampled_from([st.integers(-size // 3, size), near_round]))
        return whole.map(lambda n: Decimal(f"{n}E-{decimals}"))

    costs, benefits, correlated = numbers(), numbers(), draw(st.booleans()) and draw(st.booleans())
    districts = []
    for index in range(draw(st.integers(1, 5))):
        plans = [
            Plan(cost, cost + 10 * draw(st.integers(0, 2)) if correlated else draw(benefits))
            for cost in draw(st.lists(costs, min_size=1, max_size=5))
        ]
        bounded = draw(st.integers(0, 7)) == 7
        bounds = sorted([draw(costs), draw(costs)]) if bounded else (None, None)
        districts.append(District(str(index + 1), plans, *bounds))
    budget = sum(draw(st.sampled_from(district.plans)).cost for district in districts)
    return Problem(budget + draw(st.sampled_from([0, 1, -1, Decimal("-0.01"), 7])), districts)

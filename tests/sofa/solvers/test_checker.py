"""check_certificate.py, which must prove what is true and nothing else."""

import copy
import json
from fractions import Fraction
from itertools import product
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.instances import instance
from sofa import solve
from sofa.formats.serialise import to_json
from sofa.solvers import check_certificate
from sofa.solvers.certificate import certificate_of
from sofa.strategies import problems
from tests.problems import PUBLISHED, problem_of


def certificate(problem):
    return json.loads(to_json(certificate_of(solve(problem))), parse_float=Fraction)


def is_true(claim):
    """By brute force."""

    def allowed(district):
        low, high = district["minimum"], district["maximum"]
        return [
            (number, plan["cost"], plan["benefit"])
            for number, plan in enumerate(district["plans"], start=1)
            if (low is None or low <= plan["cost"]) and (high is None or plan["cost"] <= high)
        ]

    choices = (zip(*plans, strict=True) for plans in product(*map(allowed, claim["districts"])))
    totals = {numbers: (sum(costs), sum(benefits)) for numbers, costs, benefits in choices}
    totals = {numbers: pair for numbers, pair in totals.items() if pair[0] <= claim["budget"]}
    if claim["status"] == "infeasible":
        return not totals
    stated = claim["total_cost"], claim["total_benefit"]
    best = max((benefit for _, benefit in totals.values()), default=None)
    return totals.get(tuple(claim["allocation"])) == stated and stated[1] == best


@pytest.mark.slow
@given(problems("extreme"), st.data())
def test_a_certificate_is_proved_and_an_altered_one_only_if_it_is_still_true(problem, data):
    claim = certificate(problem)
    assert check_certificate.check(claim)[0] == 0
    for _ in range(6):
        altered = copy.deepcopy(claim)
        district = data.draw(st.sampled_from(altered["districts"]))
        plan = data.draw(st.sampled_from(district["plans"]))
        places = [(altered, "budget"), (plan, "cost"), (plan, "benefit"), (district, "minimum")]
        place, key = data.draw(st.sampled_from([*places, (district, "maximum")]))
        place[key] = (place[key] or 0) * data.draw(st.integers(-1, 3)) + data.draw(
            st.integers(-2, 2)
        )
        altered["price"] = [data.draw(st.integers(-3, 9)), data.draw(st.integers(1, 9))]
        if data.draw(st.booleans()):  # a forger who makes the totals add up
            picks = [data.draw(st.integers(1, len(d["plans"]))) for d in altered["districts"]]
            chosen = [d["plans"][n - 1] for d, n in zip(altered["districts"], picks, strict=True)]
            totals = {f"total_{key}": sum(p[key] for p in chosen) for key in ("cost", "benefit")}
            altered |= {"status": "optimal", "allocation": picks, **totals}
        assert check_certificate.check(altered)[0] == (0 if is_true(altered) else 1)


@pytest.mark.slow
@pytest.mark.parametrize("size", [(25, 25), (254, 50)])
def test_problems_in_exact_dollars(size):
    claim = certificate(instance("dollars", *size, seed=1))
    assert check_certificate.check(claim)[0] == 0
    with patch.object(check_certificate, "MOST_WORK", 10):
        assert check_certificate.check(claim) == (2, "Not proved: it is too much work.")
    assert check_certificate.check({**claim, "budget": claim["budget"] + 10**7})[0] == 1


@pytest.mark.parametrize(
    ("old", "new", "status"),
    [
        ("", "", 0),
        ('"budget": 52000000', '"budget": 53000000', 1),
        ('"total_benefit": 85.983', '"total_benefit": 85.9830000000000000001', 1),
        ('"optimal"', '"infeasible"', 1),
        ('"allocation": [', '"allocation": [0, ', 1),
        ('"budget": 52000000', '"budget": 5.2e7', 0),
        ('"budget": 52000000', '"budget": 1e999', 1),
        ('"budget": 52000000', '"budget": 1e-1000', 2),
        ('"budget": 52000000', '"budget": NaN', 2),
        ('"budget": 52000000', '"budget": 1e999999999', 2),
        ('"benefit": 16.872', '"benefit": 99, "benefit": 16.872', 2),
        ('"name": "1"', '"name": {"a": 1, "a": 2}', 2),
        ('"allocation": [\n    1,', '"allocation": [true,', 2),
        ('"optimal"', '"unproven"', 2),
        ('"plans": [', '"plans": {}, "were": [', 2),
        ("{", "", 2),
    ],
)
def test_the_file_is_read_strictly(tmp_path, old, new, status):
    text = to_json(certificate_of(solve(PUBLISHED)))
    assert old in text
    (tmp_path / "certificate.json").write_text(text.replace(old, new, 1))
    found, message = check_certificate.main([str(tmp_path / "certificate.json")])
    assert found == status
    assert message.startswith(["Proved", "FALSE", "Not proved"][status])
    assert "(None)" not in message  # it gives the cause


def test_an_infeasible_claim_is_false_if_the_cheapest_plans_just_fit():
    claim = certificate(problem_of(4, [(2, 1), (3, 2)], [(3, 1)]))
    assert check_certificate.check(claim)[0] == 0
    assert check_certificate.check({**claim, "budget": 5})[0] == 1


@pytest.mark.parametrize(
    ("problem", "work"),
    [
        (PUBLISHED, 66),
        (PUBLISHED.with_budget(60_500_000), 0),  # the odd half million can pay for nothing
        (instance("dollars", 25, 25, seed=1), 2454),
    ],
)
def test_the_work_of_a_proof(problem, work):
    """It decides between proved and not proved, so it must not grow unnoticed."""
    claim = certificate(problem)
    with patch.object(check_certificate, "MOST_WORK", work):
        assert check_certificate.check(claim)[0] == 0
    with patch.object(check_certificate, "MOST_WORK", work - 1):
        assert check_certificate.check(claim)[0] == 2


def test_only_undominated_totals_are_kept():
    totals = [check_certificate.Change(*each) for each in [(2, 3), (1, 2), (1, 3), (3, 4)]]
    assert check_certificate.undominated(totals) == totals[2:]


def test_a_step_is_the_largest_amount_that_divides_every_change():
    assert check_certificate.common_divisor([Fraction(9, 2), Fraction(-15, 4)]) == Fraction(3, 4)
    assert check_certificate.common_divisor([Fraction(0)]) == 1


def test_districts_are_ordered_by_the_chosen_plans_penalty_and_then_the_second_least():
    options = [check_certificate.Change(*each) for each in [(0, 0, 4), (1, 1, 0), (2, 2, 3)]]
    assert check_certificate.search_order(options) == (-4, [3])

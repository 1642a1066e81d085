import re
from decimal import Decimal

import highspy
import pytest

from sofa import District, InputError, Plan, solve
from sofa.formats.writing import write_problem
from sofa.harness.campaign.profiles import generate
from tests.problems import PUBLISHED, problem_of

PROFILES = ("loose-bounds", "negative-cost", "negative-benefit", "off-unit", "tight", "zero-cost")
PROBLEMS = [
    PUBLISHED,
    problem_of("3.50", District("a\nEnd\n東京", [Plan("1.25", 1), Plan("2.25", 2)]), [("1.25", 0)]),
    *(generate(profile, 1, index) for profile in PROFILES for index in range(3)),
]


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "sign"), [("lp", 1), ("mps", -1)])
def test_another_solver_finds_the_same_optimum(tmp_path, kind, sign):
    path, statuses = tmp_path / f"problem.{kind}", set()
    for problem in PROBLEMS:
        path.write_bytes(write_problem(problem, kind, []))
        highs, best = highspy.Highs(), solve(problem)
        for option, value in (("output_flag", False), ("mip_rel_gap", 0.0)):
            highs.setOptionValue(option, value)
        assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
        highs.run()
        statuses.add(best.status)
        assert highs.modelStatusToString(highs.getModelStatus()).lower() == best.status
        if best.allocation:
            assert sign * highs.getObjectiveValue() == pytest.approx(float(best.total_benefit))
    assert statuses == {"optimal", "infeasible"}


def test_convert_knows_them_by_extension(sofa, tmp_path):
    sofa("convert example.deck example.lp")
    assert sofa("convert example.deck - --to lp").stdout == (tmp_path / "example.lp").read_text()


def test_an_mps_number_has_few_enough_decimals_for_cbc_and_keeps_every_digit():
    benefit = Decimal("6.123456789012345678901234567")
    text = write_problem(problem_of(1, [(1, benefit)]), "mps", []).decode()
    (written,) = re.findall(r"minus_benefit (-[0-9.e-]+)", text)
    assert Decimal(written) == benefit.copy_negate()
    assert not re.search(r"\.[0-9]{24}", text)
    with pytest.raises(InputError, match="at most 52 digits"):
        write_problem(problem_of(1, [(1, "1" * 30 + "." + "1" * 30)]), "mps", [])

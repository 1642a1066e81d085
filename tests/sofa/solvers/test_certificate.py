"""The two files that a user is given."""

import ast
import json
import subprocess
import sys
from fractions import Fraction

import pytest

from sofa import solve
from sofa.formats.serialise import to_json
from sofa.solvers import check_certificate
from sofa.solvers.certificate import certificate_of, checker_source
from tests.problems import PUBLISHED


@pytest.mark.parametrize(("budget", "status"), [("52000000", 0), ("53000000", 1), ("NaN", 2)])
def test_the_written_checker_runs_with_nothing_installed(sofa, tmp_path, budget, status):
    (tmp_path / "check.py").write_text(checker_source())
    text = to_json(certificate_of(solve(PUBLISHED)))
    (tmp_path / "c.json").write_text(text.replace('"budget": 52000000', f'"budget": {budget}'))
    command = [sys.executable, "-I", "-S", "check.py", "c.json"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (status, "")


def test_solve_writes_both_files_even_for_an_infeasible_problem(sofa, tmp_path):
    sofa("solve example.deck --budget 1 --out out", status=1)
    assert (tmp_path / "out" / "check_certificate.py").read_text() == checker_source()
    claim = json.loads((tmp_path / "out" / "certificate.json").read_text(), parse_float=Fraction)
    assert (claim["status"], check_certificate.check(claim)[0]) == ("infeasible", 0)


def test_the_checker_uses_no_floating_point():
    assert "float(" not in ast.unparse(ast.parse(checker_source()))

"""Small files as people save them, made after public bug reports."""

import json
from decimal import Decimal

import pytest
from click.testing import CliRunner

from sofa.cli import main
from tests.recordings import ROOT

FILES = ROOT / "tests" / "data" / "files"
CASES = json.loads((FILES / "index.json").read_text())


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_each_gives_the_right_optimum_or_a_refusal_by_name(case):
    words = ["solve", str(FILES / case["file"]), *case["args"], "--format", "json"]
    result = CliRunner().invoke(main, words)
    said = result.stderr.replace(case["file"], "")
    if "refusal_names" in case:
        assert result.exit_code == 2
        assert case["refusal_names"] in said
    else:
        found = json.loads(result.stdout, parse_float=Decimal)
        assert found["total_benefit"] == Decimal(case["optimum"])
        assert case.get("note_names", "") in said


@pytest.mark.parametrize(
    "line", ["solve", "compare", "sweep --from 7e6 --to 7e6", "run --repair all"]
)
def test_every_result_says_what_was_read_and_that_a_hidden_plan_was_chosen(sofa, line):
    line += f" {FILES / 'hidden-row.xlsx'} --budget 7e6"
    output = " ".join(sofa(line, status=int(line.startswith("compare"))).output.split())
    assert "3 districts and 10 plans" in output
    assert "sheet 'Plans', rows 2 to 11, columns 'District', 'Cost', 'Benefit'" in output
    assert "takes plan 4 of Birch (sheet 'Plans', row 8, which is hidden)" in output


def test_a_baseline_records_the_columns_and_the_sheets(sofa):
    for name, options in (
        ("section-npv.xlsx", "--columns district=Section,cost=Agency_Cost_Abs,benefit=NPV_Total"),
        ("sheet-per-district.xlsx", "--sheet '*'"),
    ):
        sofa(f"baseline record base.yaml {FILES / name} --budget 7M {options}")
        assert "No drift" in sofa("baseline check base.yaml").stdout

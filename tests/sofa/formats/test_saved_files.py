"""Small files as people save them, made after public bug reports."""

import json
from decimal import Decimal

import pytest
from click.testing import CliRunner

from sofa.cli import main
from tests.recordings import ROOT

FILES = ROOT / "tests" / "data" / "files"
CASES = [
    {**case, "path": folder / case["file"]}
    for folder in map(FILES.with_name, ("files", "tables", "workbooks", "edges", "ordinary"))
    for case in json.loads((folder / "index.json").read_text())
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_each_gives_the_right_optimum_or_a_doubt_or_refusal_by_name(case):
    result = CliRunner().invoke(main, ["solve", str(case["path"]), *case["args"], "--format=json"])
    said = result.stderr.replace(str(case["path"]), "")
    if result.exit_code == 2:
        names = case["refusal_names"]
        assert all(name in said for name in ([names] if isinstance(names, str) else names))
        return
    found = json.loads(result.stdout, parse_float=Decimal)
    if found["input"]["doubts"]:
        assert case["doubt_names"] in json.dumps(found["input"]["doubts"])
    else:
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

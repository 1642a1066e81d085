"""The options that overrule a guess, and `sofa inspect`, which shows the guesses."""

import inspect
from decimal import Decimal
from pathlib import Path

import pytest

from sofa import District, Plan, read_problem
from sofa.options import READING_OPTIONS
from tests.problems import doubts_of, parsed, source_of
from tests.workbooks import Page, saved

HEADER = "District,Cost,Benefit\n"
MESSY = (
    'Roads\n\nDistrict,Cost ($k),Benefit,Notes\nAustin\n,40,6.8\n,60,9.9,"two\nlines"\n,,,\n'
    "District,Cost ($k),Benefit,Notes\nWaco,30,5\nWaco,99,0\nTotal,130,21.7\nSource: us\n\n"
)
DOUBTFUL = HEADER + "Austin,40,6.8\nAustin,60,9.9\nMax,5,1\n"


def districts(text, **options):
    return parsed(text, "x.csv", budget=90, **options).districts


def test_inspect_accounts_for_every_row_and_column(sofa, sofa_json):
    Path("x.csv").write_text(MESSY)
    found = sofa_json("inspect x.csv --skip-rows 11")
    assert [(c["heading"], c["role"], c["scale"]) for c in found["columns"]] == [
        ("District", "district", None),
        ("Cost ($k)", "cost", 1000),
        ("Benefit", "benefit", 1),
        ("Notes", None, None),
    ]
    assert [(r["first"], r["last"], r["role"]) for r in found["rows"]] == [
        *((1, 1, "passed-over"), (2, 2, "blank"), (3, 3, "header"), (4, 4, "passed-over")),
        *((5, 7, "plan"), (8, 8, "blank"), (9, 9, "header"), (10, 10, "plan")),
        *((11, 11, "passed-over"), (12, 12, "passed-over"), (13, 13, "passed-over")),
        (14, 14, "blank"),
    ]
    assert "the sum of 3 plans" in found["rows"][9]["reason"]
    assert found["doubts"] == []
    assert "$60,000" in sofa("inspect x.csv --skip-rows 11").stdout


def test_inspect_shows_a_refused_table_and_says_so_of_a_deck(sofa, sofa_json):
    Path("x.csv").write_text(MESSY)
    found = sofa_json("inspect x.csv", status=2)
    assert found["refusal"]["place"] == "line 12"
    assert found["columns"][1]["role"] == "cost"
    assert "not a table" in sofa("inspect example.deck").stdout


@pytest.mark.parametrize("kind", ["text", "markdown", "html", "json", "yaml", "csv"])
@pytest.mark.parametrize(
    "command", ["solve", "compare", "run", "sweep --from 90 --to 90", "inspect"]
)
def test_a_doubt_is_shown_in_every_format(sofa, command, kind):
    Path("x.csv").write_text(DOUBTFUL)
    result = sofa(f"{command} x.csv --budget 90 --format {kind}")
    has_headline = kind in ("markdown", "html") or (kind == "text" and command != "run")
    said = " ".join((result.stdout if has_headline else result.stderr).split())
    assert "--skip-rows 4" in said.partition("Doubt about")[2][:400]
    assert ("settled_by" in result.stdout) == (kind in ("json", "yaml"))


def test_a_doubt_is_shown_by_convert_baselines_and_python(sofa):
    Path("x.csv").write_text(DOUBTFUL)
    assert "Doubt" in sofa("convert x.csv y.yaml --budget 90").stderr
    assert "Doubt" in sofa("baseline record base.yaml x.csv --budget 90").stderr
    assert "Doubt" in sofa("baseline check base.yaml --format junit").stdout
    assert "Doubt" in sofa("compare x.csv example.deck --budget 90", status=1).stdout[:200]
    notes, doubts = [], []
    read_problem("x.csv", 90, on_note=notes.append)
    read_problem("x.csv", 90, on_doubt=doubts.append)
    assert notes == [str(doubts[0])]


def test_every_option_is_a_flag_a_keyword_and_part_of_a_baseline(sofa, sofa_json):
    Path("x.csv").write_text("Lot,Cost,Benefit\nA,4,6\nB,6,9\nTotal,6,9\nx,y,z\nx,y,z")
    flags = "--budget 9000 --skip-rows 5 --skip-rows 6 --as-written --do-nothing --money-scale 1k"
    flags += " --columns district=Lot --rename B=A"
    solved = sofa_json(f"solve x.csv {flags}")
    assert solved["total_benefit"] == 9
    assert sofa_json(solved["command"].removeprefix("sofa ")) == solved
    sofa(f"baseline record base.yaml x.csv {flags}")
    assert "No drift" in sofa("baseline check base.yaml").stdout
    keywords = {"skip_rows": [5, 6], "money_scale": "thousand", "rename": {"B": "A"}}
    problem = read_problem("x.csv", 9000, columns={"district": "Lot"}, as_written=True, **keywords)
    assert [len(district.plans) for district in problem.districts] == [2, 1]
    assert set(READING_OPTIONS) < set(inspect.signature(read_problem).parameters)


@pytest.mark.parametrize(
    "option", ["--skip-rows 0", "--skip-rows 9-6", "--skip-rows x", "--money-scale 0", "--rename a"]
)
def test_a_bad_value_names_its_option(sofa, option):
    Path("x.csv").write_text(DOUBTFUL)
    assert option.split()[0] in sofa(f"inspect x.csv {option}", status=2).stderr


def test_an_option_for_tables_is_not_ignored_on_a_deck(sofa):
    assert "--money-scale" in sofa("solve example.deck --money-scale 1000", status=2).stderr


def test_a_skipped_row_still_lends_its_name_and_its_cells_to_the_rows_below():
    text = HEADER + "A,1,2\nB,3,4\n,5,same\nPage 2\n,6,7"
    assert districts(text, skip_rows="3,5")[1] == District("B", [Plan(5, 4), Plan(6, 7)])


def test_skipping_the_only_row_that_gives_a_bound_is_doubted():
    text = "District,Cost,Benefit,Max\nA,1,2,5\nA,3,4,\nA,9,9,"
    (doubt,) = source_of(text, budget=90, skip_rows=2).origin.doubts
    assert "line 2" in doubt.place
    assert not source_of(text, budget=90, skip_rows=3).origin.doubts


def test_rows_are_skipped_on_one_sheet_of_several():
    rows = [["Cost", "Benefit"], [1, 2], [3, 5]]
    book = saved("xlsx", Page(rows, "A"), Page([*rows, [4, 7]], "B, east"))
    assert "--skip-rows 'B, east!4'" in doubts_of(book, budget=9, sheet="*")
    assert parsed(book, budget=9, sheet="*", skip_rows="A!2,B, east!4").plan_count == 3


def test_as_written_takes_every_row_and_name():
    text = HEADER + "A,1,2\nA*,2,3\nSame,1,1\nTotal,4,6"
    assert [d.name for d in districts(text, as_written=True)] == ["A", "A*", "Same", "Total"]


def test_money_scale_overrules_the_costs_heading_but_no_other_scale():
    text = "District,Cost ($k),Benefit,Min,Max ($)\nA,2,1,1,9000\nA,$3M,2,,"
    (district,) = districts(text, money_scale=100)
    assert district == District("A", [Plan(200, 1), Plan(3_000_000, 2)], 100, 9000)


def test_joined_names_continue_part_by_part():
    text = "Route,Segment,Cost,Benefit\nUS 90,1,1,1\n,,2,3\n,2,1,1\nSH 16,1,1,1\nFM 1,,4,1"
    found = districts(text, columns="district=Route+Segment")
    assert [d.name for d in found] == ["US 90 / 1", "US 90 / 2", "SH 16 / 1", "FM 1"]


def test_a_heading_that_matches_whole_comes_first():
    text = "A+B,A,B,*,Price ($k),Price\nx,y,z,1,2,3"
    found = districts(text, columns="district=A+B,cost=Price,benefit=*")
    assert found == (District("x", [Plan(3, 1)]),)


def test_a_matrix_may_have_a_total_and_columns_to_ignore():
    text = "Investment,North,County,Total,Notes\n0,0,0,0,none\n1,3,2,5,\n2,5,,5,"
    found = districts(text, columns="cost=Investment,benefit=*,ignore=Notes")
    assert [(d.name, len(d.plans)) for d in found] == [("North", 3), ("County", 2)]


def test_do_nothing_is_suggested_only_where_it_would_help(sofa, sofa_json):
    Path("x.csv").write_text("District,Plan,Cost,Benefit\nA,1,40,9\nB,1,60,11\nB,2,0,0\nC,1,30,8")
    assert "--do-nothing" in sofa("solve x.csv --budget 50", status=1).stdout
    assert "--do-nothing" in sofa("compare x.csv --budget 50", status=1).stdout
    assert "--do-nothing" not in sofa("solve example.deck --budget 50", status=1).output
    found = sofa_json("solve x.csv --budget 50 --do-nothing")
    assert found["total_benefit"] == Decimal(9)
    chosen = [(each["plan"], each.get("plan_name")) for each in found["districts"]]
    assert chosen == [(2, "1"), (2, None), (1, "do nothing")]

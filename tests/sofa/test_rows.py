"""Problems from DataFrames and dicts, names that are not text, and the noise of floats."""

import io
import json
import re
import subprocess
import sys
from decimal import Decimal

import numpy
import pandas
import pytest

import sofa as package
from sofa import District, Plan, Problem
from tests import workbooks
from tests.baselines import TABLE, write
from tests.problems import doubts_of, parsed

NOISY = pandas.DataFrame(
    {
        "district": ["A", "A", "B", "B"],
        "cost": [1e6, 4.03 * 1e6, 1e6, 2e6],
        "benefit": [1, 16, 1, 10],
    }
)
BUDGET = 5_030_000


def test_a_frame_is_read_as_the_same_table_in_a_workbook():
    frame = pandas.DataFrame(
        {
            "District": [7, None, 8, 8, "Total"],
            "Plan": ["seal", pandas.NA, " mill ", numpy.nan, None],
            "Cost ($000)": [0.1 + 0.2, 2, 4.03, 5, 11.33],
            "Benefit": numpy.array([6.8, 7, 1, 2, 16.8], dtype=numpy.float32),
            "Maximum ($000)": pandas.array([9, None, None, None, None], dtype="Int64"),
        }
    )
    rows = [
        list(frame),
        *([7, "seal", 0.3, 6.8, 9], [None, None, 2, 7], [8, "mill", 4.03, 1], [8, None, 5, 2]),
        ["Total", None, 11.33, 16.8],
    ]
    expected = parsed(workbooks.saved("xlsx", workbooks.Page(rows)), "a.xlsx", budget=6000)
    notes = []
    assert package.problem_from_rows(frame, 6000, on_note=notes.append) == expected
    assert "passed over, the first being 'Total'" in notes[-1]
    assert package.problem_from_rows(frame.set_index("District"), 6000) == expected
    assert [district.name for district in expected.districts] == ["7", "8"]


def test_dicts_may_come_one_at_a_time_and_leave_keys_out():
    rows = [
        {"town": "A", "cost": 10**20 + 1, "benefit": Decimal("1.50"), "budget": "9e20"},
        {"benefit": "2", "cost": numpy.int64(2)},
    ]
    problem = package.problem_from_rows(iter(rows), columns={"district": "town"}, rename={"A": "B"})
    assert problem == Problem(9 * 10**20, [District("B", [Plan(10**20 + 1, "1.5"), Plan(2, 2)])])
    data = package.make_report(package.solve(problem)).to_dict()
    assert (data["input"]["file"], data["input"]["sha256"], data["command"]) == (None, None, None)


def test_a_float_is_read_in_the_same_way_for_the_budget():
    assert package.problem_from_rows(NOISY, 4.1 * 1e6).budget == 4_100_000
    with pytest.raises(package.InputError, match="the argument budget"):
        package.problem_from_rows(NOISY)


def test_two_rows_of_headings():
    columns = pandas.MultiIndex.from_product([["Alder", "Birch"], ["cost", "benefit"]])
    problem = package.problem_from_rows(pandas.DataFrame([[1, 2, 3, 4]], columns=columns), 9)
    assert [(each.name, each.plans[0].benefit) for each in problem.districts] == [
        ("Alder", 2),
        ("Birch", 4),
    ]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (NOISY.replace(16, numpy.nan), "rows: row 3.*benefit"),
        (NOISY.replace(16, numpy.inf), r"rows: row 3, column 3 \('benefit'\).*inf"),
        (NOISY.assign(benefit=True), "TRUE"),
        (NOISY.assign(cost=pandas.Timestamp("1981-02-01")), "'cost'.*1981"),
        (NOISY.drop(columns="cost"), "rows: .*cost"),
        (pandas.DataFrame(), "rows: "),
        ([], "rows: found none"),
        ([("A", 1, 2)], "rows: .*a dict for each row"),
        ("plans.csv", "rows: .*expected a DataFrame"),
        (NOISY.to_dict(), "rows: .*a dict for each row"),
    ],
)
def test_what_is_wrong_with_rows_is_named(rows, message):
    with pytest.raises(package.InputError, match=message):
        package.problem_from_rows(rows, BUDGET)


def test_the_library_does_not_import_pandas():
    work = "import sofa, sys; sofa.problem_from_rows([dict(district=1, cost=1, benefit=1)], 1)"
    subprocess.run(
        [sys.executable, "-c", f"{work}; assert 'pandas' not in sys.modules"], check=True
    )


def test_a_floats_noise_is_dropped_from_rows_and_doubted_in_a_file(sofa, sofa_json):
    assert package.solve(package.problem_from_rows(NOISY, BUDGET)).total_benefit == 17
    line = f"solve {write('a.csv', NOISY.to_csv(index=False))} --budget {BUDGET}"
    data = sofa_json(line)
    (doubt,) = data["input"]["doubts"]
    assert (data["total_benefit"], doubt["place"]) == (11, "district 'A', plan 2")
    assert "4030000.0000000005" in sofa(line).stdout
    settled = sofa_json(f"{line} {doubt['settled_by']}")
    assert (settled["total_benefit"], settled["input"]["doubts"]) == (17, [])


@pytest.mark.parametrize(
    ("figure", "is_doubted"),
    [
        *[
            (noise, True)
            for noise in ("0.30000000000000004", "2.9999999999999996", "6.799999999999999822e+00")
        ],
        ("123456789.01000001", True),
        ("403000000000000.1", True),
        *[(meant, False) for meant in ("3.3333333333333335", "15.855708207177283", "1.000000001")],
        *[(whole, False) for whole in ("10000000000000001", "4.030000000000000000")],
    ],
)
@pytest.mark.parametrize("column", ["cost", "benefit", "budget", "maximum"])
def test_which_figures_look_like_noise(figure, is_doubted, column):
    row = {"cost": "0.1", "benefit": 1, "budget": 1, "maximum": 1, column: figure}
    plan = {"cost": row["cost"], "benefit": row["benefit"]}
    district = {"name": "A", "maximum": row["maximum"], "plans": [plan]}
    document = json.dumps({"budget": row["budget"], "districts": [district]})
    document = re.sub(r'"([0-9][^"]*)"', r"\1", document)
    assert ("noise" in doubts_of(document, "a.json")) == is_doubted


def test_one_lookalike_among_many_long_figures_is_no_noise():
    benefits = ["0.30000000000000004", *(f"{n}.3333333333333335" for n in range(1, 12))]
    table = "district,cost,benefit\n" + "".join(
        f"A,{n},{each}\n" for n, each in enumerate(benefits)
    )
    assert not doubts_of(table, "a.csv", budget=5)


@pytest.mark.parametrize("kind", [int, numpy.int64, numpy.float64, numpy.str_])
def test_a_name_that_is_not_text_works_as_its_text_does(sofa, kind):
    def problem(spell):
        plans = [Plan(1, 1, spell(kind(5))), Plan(2, 3)]
        return Problem(3, [District(spell(kind(n)), plans) for n in (1, 2)], numpy.int64(1))

    given, as_text = problem(lambda name: name), problem(str)
    assert package.solve(given).districts[0].district == kind(1)
    for work in (
        package.run,
        package.compare,
        package.run_sweep,
        lambda p: package.solve(p, "textbook"),
    ):
        one, other = (package.make_report(work(each)) for each in (given, as_text))
        assert (one.render("yaml"), str(one), one.rows()) == (
            other.render("yaml"),
            str(other),
            other.rows(),
        )
    for extension in ("csv", "xlsx", "yaml", "json"):
        package.write_problem(given, f"a.{extension}")
        assert package.read_problem(f"a.{extension}") == as_text


def test_a_solution_has_its_plans():
    assert package.solve(package.example()).plans == (1, 4, 2, 3, 15)
    assert package.solve(package.example().with_budget(0)).plans == ()


def test_a_buffer_that_was_not_rewound_is_told_from_an_empty_one():
    buffer = io.StringIO()
    with pytest.raises(package.InputError, match="empty file"):
        package.read_problem(buffer, 3)
    buffer.write(TABLE)
    with pytest.raises(package.InputError, match=r"seek\(0\)"):
        package.read_problem(buffer, 3)


@pytest.mark.parametrize("line", ["solve a.xlsx", "solve a.csv", "baseline check a.yaml"])
def test_a_git_lfs_pointer_is_called_one(sofa, line):
    write(
        line.split()[-1],
        f"version https://git-lfs.github.com/spec/v1\noid sha256:{'a' * 64}\nsize 9\n",
    )
    assert "Git LFS pointer" in sofa(line, status=2).stderr


@pytest.mark.parametrize(
    ("noisy", "sound", "said"),
    [(1, 9, "floating point"), (1, 10, None), (3, 0, "That goes for 2 more figures")],
)
def test_noise_is_doubted_unless_long_figures_are_the_rule(noisy, sound, said):
    benefits = ["6.800000000000001"] * noisy + ["1.234567891234567"] * sound
    rows = "".join(f"A,{cost},{each}\n" for cost, each in enumerate(benefits, start=1))
    doubts = []
    table = io.StringIO(f"district,cost,benefit\n{rows}")
    package.read_problem(table, 20, on_doubt=doubts.append)
    assert len(doubts) == bool(said)
    for message in (each.as_data()["message"] for each in doubts):
        assert said in message
        assert all(part in message for part in ("looks like 6.8 ", "to round it"))


def test_a_row_or_a_figure_of_the_wrong_kind_is_quoted():
    with pytest.raises(package.InputError, match="found 7 for a row"):
        package.problem_from_rows([7], 1)
    with pytest.raises(package.InputError, match="'Infinity', expected a finite number"):
        package.problem_from_rows([{"district": "A", "cost": Decimal("inf"), "benefit": 1}], 1)


@pytest.mark.parametrize(
    ("heading", "cost", "currencies"),
    [("cost (CAD)", "$5", ["CAD"]), ("cost", "$5", ["dollars"]), ("cost", "5", [])],
)
def test_a_dollar_sign_is_the_headings_kind_of_dollar(sofa, heading, cost, currencies):
    path = write("a.csv", f"district,{heading},benefit\nA,{cost},1\n")
    report = package.make_report(package.solve(package.read_problem(path, 9, money_scale=1)))
    assert report.to_dict()["input"]["currencies"] == currencies

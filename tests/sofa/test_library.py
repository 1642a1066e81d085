"""The library gives what the commands give, and is pleasant at a prompt."""

import dataclasses
import io
import json
import re
import subprocess
import sys
from decimal import Decimal
from pathlib import Path
from unittest.mock import patch

import pandas
import pytest
from hypothesis import given

import sofa as package
from sofa import District, Plan, Problem
from sofa.strategies import problems
from tests import small_port
from tests.baselines import DECK, TABLE, stored, write
from tests.problems import PUBLISHED
from tests.recordings import ROOT

SCRIPT = ROOT / "tests" / "typed_script.py"


def read():
    return package.read_problem("a.deck")


def checked_after_an_edit():
    package.record_baseline("base.yaml", "a.deck")
    write("a.deck", DECK.replace("6.5", "7.5"))
    return package.check_baseline("base.yaml")


# Each command, with its exit status and the same work in Python.
WORK = {
    "run a.deck --trace": (0, lambda: package.run(read(), trace=True)),
    "solve a.deck --method textbook": (0, lambda: package.solve(read(), "textbook")),
    "compare a.deck": (1, lambda: package.compare(read())),
    "compare a.deck example.deck --shrink --unit 1": (
        1,
        lambda: package.compare_files(["a.deck", Path("example.deck")], shrink=True, unit=1),
    ),
    "sweep a.deck --from 3 --to 5": (0, lambda: package.run_sweep(read(), start=3, stop=5)),
    "campaign --count 2 --seed 1": (0, lambda: package.run_campaign(count=2, seed=1)),
    "baseline check base.yaml": (1, checked_after_an_edit),
    "audit": (0, package.run_audit),
}


@pytest.mark.slow
@pytest.mark.parametrize("line", WORK)
def test_a_function_gives_what_its_command_does(sofa, capsys, line):
    write("a.deck")
    status, work = WORK[line]
    with patch("signal.signal", side_effect=AssertionError):
        result = work()
        report = package.make_report(result)
    assert capsys.readouterr() == ("", "")
    assert len(repr(result)) < 250 and repr(result).count("\n") < 5

    printed = sofa(f"{line} --format json", status=status).stdout
    assert report.render("json") == printed
    assert report.to_dict() == json.loads(printed, parse_float=Decimal)
    table = pandas.read_csv(io.StringIO(report.render("csv")))
    ours = pandas.DataFrame(report.rows())
    assert (list(ours), len(ours)) == (list(table), len(table))
    assert not [v for row in report.rows() for v in row.values() if isinstance(v, Decimal)]


@pytest.mark.slow
@pytest.mark.parametrize("line", [line for line in WORK if line.startswith(("solve", "camp"))])
def test_a_saved_report_is_the_folder_that_out_writes(sofa, line):
    write("a.deck")
    status, work = WORK[line]
    sofa(f"{line} --out theirs", status=status)
    assert package.make_report(work()).save("ours") == Path("ours", "report.html")
    ours, theirs = (
        {p.relative_to(top): p.read_bytes() for p in top.rglob("*.*") if p.suffix != ".jsonl"}
        for top in (Path("ours"), Path("theirs"))
    )
    assert ours == theirs


# A command calls its function, so the two can be wrong together. These have answers of their own.
def test_a_baseline_heeds_the_options_that_it_is_given(sofa):
    package.record_baseline("base.yaml", write("a.deck"), budget=3)
    assert "budget: 3" in stored()
    package.accept_baseline("base.yaml", "a.deck", budget=4)
    assert "budget: 4" in stored()
    assert package.check_baseline("base.yaml").summary == "No drift in 1 file.\n"


def test_reading_and_writing_heed_their_options(sofa):
    rows = [{"district": "Austn", "cost": 1, "benefit": 1}]
    built = package.problem_from_rows(rows, 3, rename="Austn=Austin")
    table = package.read_problem(io.StringIO(TABLE), 3, rename="Waco=Bryan")
    assert [d.name for d in (*built.districts, *table.districts)] == ["Austin", "Austin", "Bryan"]
    package.write_problem(table, "plans.txt", to="json")
    assert json.loads(Path("plans.txt").read_text())["budget"] == 3


@pytest.mark.slow
def test_comparing_and_solving_heed_their_options(sofa):
    report = package.make_report(package.compare_files("example.deck", shrink=True))
    assert report.to_dict()["comparisons"][0]["shrunk"]
    assert package.run(PUBLISHED, trace=True).trace
    assert package.make_report(package.solve(PUBLISHED, "textbook")).to_dict()["stages"]
    assert package.verify(small_port.page, decks=[PUBLISHED]).passed
    assert not package.verify(small_port.page, decks=[PUBLISHED], expect="optimum").passed


def test_a_sweep_names_the_file_that_its_problem_came_from(sofa):
    sweep = package.run_sweep(package.read_problem("example.deck"), "52M", "52M")
    assert package.make_report(sweep).to_dict()["input"]["file"] == "example.deck"
    assert sweep.origin.file == "example.deck"


@pytest.mark.slow
def test_a_summary_is_saved_whole(sofa):
    batch = package.compare_files([write("a.deck"), write("b.deck")])
    package.make_report(batch, summary=True).save("out")
    package.make_report(batch).save("whole")
    assert Path("out", "report.md").read_text() == Path("whole", "report.md").read_text()


def test_the_other_results_have_reports_too(sofa):
    results = [
        package.record_baseline("base.yaml", write("a.deck")),
        package.accept_baseline("base.yaml", "a.deck", budget=4),
        package.verify(small_port.page, decks=[PUBLISHED]),
    ]
    for result in results:
        report = package.make_report(result)
        assert report.to_dict()["schema_version"] == 1
        assert len(repr(result)) < 250
        assert all(report.render(kind) for kind in ("text", "html", "markdown", "csv", "yaml"))


@pytest.mark.parametrize("work", [package.solve, package.run, package.compare, package.run_sweep])
@pytest.mark.parametrize("problem", [package.example(), PUBLISHED.with_budget(50_000_000)])
def test_a_problem_built_or_changed_in_code_has_no_file(work, problem):
    limits = ["52M", "52M"] if work is package.run_sweep else []
    report = package.make_report(work(problem, *limits))
    data = report.to_dict()
    given = data.get("comparisons", [data])[0]["input"]
    assert (given["file"], given["sha256"], data.get("command")) == (None, None, None)
    assert given["plans"] == 69
    assert not re.search(r"SHA-256|sofa (solve|compare|sweep|explore)", report.render("markdown"))


def test_a_doubt_reaches_the_report_though_nobody_listened():
    problem = package.read_problem(io.StringIO("District,Cost,Benefit\nA,-1,1\n"), budget=1)
    assert "every cost is negative" in str(package.make_report(package.solve(problem)))


def test_a_report_in_a_notebook_styles_nothing_else_and_keeps_names_as_text():
    problem = Problem(2, [District("<b>$x$", [Plan(1, 1)])])
    html = package.make_report(package.compare(problem))._repr_html_()
    assert all(part in html for part in ("<table", "<img", "&lt;b&gt;$x$", "mathjax_ignore"))
    assert not re.search(r"<(svg|style|script|html|body|b|h\d)\b", html)


def test_an_open_file_reads_as_its_path_does(sofa):
    path = write("plans.csv", TABLE.replace("Waco", "Bélair").encode("cp1252"))
    expected = package.read_problem(path, 3)
    with path.open("rb") as raw, path.open(encoding="cp1252") as text:
        assert package.read_problem(raw, 3) == expected
        assert package.read_problem(text, 3, encoding="cp1252") == expected
    with pytest.raises(package.InputError, match="closed file"):
        package.read_problem(raw)
    sofa("convert example.deck book.xlsx")
    assert package.read_problem(io.BytesIO(Path("book.xlsx").read_bytes())) == PUBLISHED


def test_a_baseline_that_could_not_be_recorded_is_an_error(sofa):
    with pytest.raises(package.InputError, match=r"nothing was recorded: nope\.deck"):
        package.record_baseline("base.yaml", ["example.deck", "nope.deck"])


def test_a_right_run_cannot_be_shrunk():
    with pytest.raises(package.InputError, match="no divergence"):
        package.shrink(PUBLISHED.with_budget(46_000_000))


@pytest.mark.slow
def test_progress_ends_at_the_whole(sofa):
    for work in (
        lambda tell: package.run_campaign(3, 1, on_progress=tell),
        lambda tell: package.run_sweep(PUBLISHED, "46M", "48M", on_progress=tell),
        lambda tell: package.compare_files(
            [write(f"{name}.deck") for name in "abc"], on_progress=tell
        ),
    ):
        told = []
        work(lambda *pair, told=told: told.append(pair))
        assert told[-1] == (3, 3)


@pytest.mark.parametrize("name", [name for name in package.__all__ if name[0].isupper()])
def test_each_class_lists_its_fields_and_says_who_builds_it(name):
    cls = getattr(package, name)
    if issubclass(cls, Exception):
        assert cls.__doc__
        return
    assert re.search("You (build|receive) it", " ".join(cls.__doc__.split()))
    fields = dataclasses.fields(cls) if dataclasses.is_dataclass(cls) else ()
    assert [f.name for f in fields if f.init and not re.search(rf"\b{f.name}\b", cls.__doc__)] == []


@pytest.mark.slow
@given(problems("extreme", max_districts=3, max_plans=4))
def test_a_small_problems_repr_is_code_that_builds_it(problem):
    assert eval(repr(problem)) == problem


@given(problems(max_districts=2, max_plans=3, max_amount=9))
def test_ordinary_problems_are_feasible_and_of_the_size_asked_for(problem):
    assert package.solve(problem).status == "optimal"
    assert len(problem.districts) <= 2
    assert all(len(d.plans) <= 3 and all(p.cost <= 9 for p in d.plans) for d in problem.districts)


@pytest.mark.slow
def test_importing_sofa_does_not_import_hypothesis():
    program = "import sys; from sofa import *; print('hypothesis' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "False\n"


@pytest.mark.slow
def test_a_users_script_passes_strict_mypy():
    source = SCRIPT.read_text()
    assert [name for name in package.__all__ if f"sofa.{name}" not in source] == []
    command = [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent", SCRIPT]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout


@pytest.mark.slow
def test_that_script_runs_with_two_jobs_and_no_main_guard(tmp_path):
    result = subprocess.run([sys.executable, SCRIPT], cwd=tmp_path, capture_output=True, text=True)
    assert (result.stdout, result.stderr) == ("the script ran once\n", "")

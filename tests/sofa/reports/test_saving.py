"""A report's folder is all old or all new, and no input is ever among what it replaces."""

import os
import re
from pathlib import Path
from unittest.mock import patch

import pytest

import sofa as library
from sofa import InputError, make_report
from sofa.formats.files import write_files
from sofa.harness.own_files import report_files_in
from tests import small_port
from tests.baselines import DECK, TABLE, write
from tests.recordings import ROOT

pytestmark = pytest.mark.usefixtures("sofa")

INPUT = "out/report.csv"


@pytest.fixture(autouse=True)
def no_charts_drawn():
    def names_only(report):
        blocks = report.shown(detail=True)
        return {block.name: "<svg></svg>" for block in blocks if hasattr(block, "draw")}

    with patch("sofa.reports.renderers.rendering._drawn", names_only):
        yield


def contents_of(folder):
    paths = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in paths}


def read():
    return library.read_problem(INPUT)


def from_an_open_file():
    with Path(INPUT).open() as file:
        return library.solve(library.read_problem(file))


def with_a_baseline(work):
    library.record_baseline("out/report.yaml", write("a.deck"))
    Path(INPUT).unlink()
    return work("out/report.yaml")


RESULTS = {
    "solve": lambda: library.solve(read()),
    "run": lambda: library.run(read()),
    "compare": lambda: library.compare(read()),
    "another budget": lambda: library.compare(read().with_budget(4).with_unit(1)),
    "shrunk": lambda: library.compare(library.shrink(read())),
    "open file": from_an_open_file,
    "sweep": lambda: library.run_sweep(read(), 4, 5, finest=True),
    "files": lambda: library.compare_files(INPUT),
    "folder": lambda: library.compare_files("out"),
    "page": lambda: library.compare_files(write("a.deck"), printout=INPUT, expect=1981),
    "verify a file": lambda: library.verify(small_port.page, decks=INPUT),
    "verify a problem": lambda: library.verify(small_port.page, decks=read()),
    "record": lambda: library.record_baseline("base.yaml", INPUT),
    "recorded baseline": lambda: with_a_baseline(lambda at: library.record_baseline(at, "a.deck")),
    "checked baseline": lambda: with_a_baseline(library.check_baseline),
    "accepted baseline": lambda: with_a_baseline(library.accept_baseline),
}


@pytest.mark.parametrize("kind", RESULTS)
def test_no_report_replaces_its_input_even_from_another_directory(kind, monkeypatch):
    Path("out").mkdir()
    library.write_problem(library.read_problem(write("a.deck")), INPUT)
    report, out = make_report(RESULTS[kind]()), Path("out").absolute()
    before = contents_of(out)
    monkeypatch.chdir(write("elsewhere/out/report.csv", "an earlier report").parents[1])
    with pytest.raises(InputError, match="found an input file"):
        report.save(out)
    assert contents_of(out) == before
    assert report.save("out").exists()  # the same name, but another file


def open_in_excel(name, error=None):
    """Windows lets no other file take its place."""
    replace = os.replace

    def guarded(source, target):
        if Path(target).name == name:
            raise error or PermissionError(13, "Access is denied")
        replace(source, target)

    return patch("os.replace", guarded)


@pytest.mark.parametrize("name", ["allocation.svg", "report.csv", "allocation.xlsx"])
def test_a_file_that_is_in_the_way_is_named_and_the_folder_stays_old(sofa, name):
    sofa("solve example.deck --out out")
    Path("out/report.md").unlink()
    before = contents_of("out")
    with open_in_excel(name):
        error = sofa("solve example.deck --budget 60M --out out", status=2).stderr
    assert re.search(f"{name}: cannot replace it .* no file was changed; close it", error)
    assert contents_of("out") == before


def test_ctrl_c_among_the_moves_leaves_the_folder_old_too(sofa):
    sofa("solve example.deck --out out")
    before = contents_of("out")
    with open_in_excel("report.csv", KeyboardInterrupt()):
        sofa("solve example.deck --budget 60M --out out", status=130)
    assert contents_of("out") == before


@pytest.mark.slow
@pytest.mark.parametrize("name", ["report.csv", "divergences.jsonl"])
def test_a_campaigns_log_changes_only_with_its_report_and_is_not_lost(sofa, name):
    sofa("campaign --count 1 --seed 1 --out out")
    before = contents_of("out")
    with open_in_excel(name):
        sofa("campaign --count 2 --seed 2 --out out", status=2)
    after = contents_of("out")
    log, _ = after.pop(Path("out/divergences.partial.jsonl"))
    assert (after, len(log.splitlines())) == (before, 2)


def test_a_log_may_not_take_the_name_of_a_report(sofa):
    error = sofa("campaign --count 1 --seed 1 --out out --log out/report.csv", status=2).stderr
    assert "report.csv: found the name of a report" in error


def test_an_old_file_that_cannot_be_put_back_is_kept_and_named():
    replace, calls = os.replace, []

    def only_once(source, target):
        calls.append(target)
        if calls[1:]:
            raise OSError(112, "Host is down")
        replace(source, target)

    files = {write("a", "old"): "new", write("b", "old"): "new"}
    with patch("os.replace", only_once), pytest.raises(InputError) as error:
        write_files(files)
    assert Path(re.search(r"a \(the old one is (.*)\)", str(error.value))[1]).read_text() == "old"


@pytest.mark.slow
def test_what_an_earlier_report_left_is_named_and_kept(sofa):
    sofa("solve example.deck --out out")
    write("out/logo.svg", "the user's")
    write("out/mine.csv", TABLE)
    assert "left in" not in sofa("solve example.deck --out out").stderr
    left = "allocation.svg, allocation.xlsx, certificate.json and check_certificate.py"
    said = f"left in out from an earlier report, and no part of this one: {left}"
    assert f"{said}\n" in sofa("compare example.deck --out out", status=1).stderr
    notes = []
    make_report(library.compare(library.example())).save("out", on_note=notes.append)
    assert notes[-1] == said
    assert Path("out/allocation.svg").exists()


@pytest.mark.slow
def test_neither_an_input_nor_a_campaigns_own_log_is_a_leftover(sofa):
    assert "left in" not in sofa(f"solve {write('out/shrunk.deck', DECK)} --out out").stderr
    assert "left in" not in sofa("campaign --count 1 --seed 1 --out more").stderr
    assert "divergences.jsonl" in sofa("solve example.deck --out more").stderr


@pytest.mark.parametrize("folder", ["audit", "campaign", "archive/report", "exhaustive/2x2"])
def test_every_file_of_a_stored_report_would_be_known_as_a_leftover(folder):
    folder = ROOT / "reports" / folder
    names = {path.relative_to(folder).as_posix() for path in contents_of(folder)}
    always = {f"report.{kind}" for kind in ("md", "html", "json", "yaml", "csv")}
    assert {*report_files_in(folder)} == names - always

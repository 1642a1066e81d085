import re
from xml.etree import ElementTree

import pytest

from tests.recordings import ROOT


@pytest.fixture
def recorded(sofa, tmp_path):
    (tmp_path / "other.csv").write_text("district,cost,benefit\na,1,1\nb,1,5\nb,2,1\n")
    sofa("convert other.csv other.yaml --budget 3")
    sofa("baseline record base.yaml example.deck other.yaml")
    return tmp_path


def edit(path, pattern, replacement):
    text, count = re.subn(pattern, replacement, path.read_text(), count=1)
    assert count
    path.write_text(text)


def test_nothing_moves_by_itself_or_by_saving_a_file_another_way(sofa, recorded, monkeypatch):
    edit(recorded / "example.deck", r"C        1   4000000     6.800", "c\t1\t4000000\t6.8")
    monkeypatch.chdir(ROOT)
    assert sofa(f"baseline check {recorded / 'base.yaml'}").stdout == "No drift in 2 files.\n"


@pytest.mark.parametrize(
    ("file", "pattern", "replacement", "parts", "line"),
    [
        ("example.deck", "11.900", "11.901", {"input"}, "What moved: the input."),
        ("base.yaml", "17.500", "16.872", {"legacy"}, "district 4 (first of 1): 16.872 -> 17.500"),
        ("base.yaml", r"\[1, 4, 2", "[1, 4, 3", {"corrected"}, "the corrected result"),
        ("base.yaml", "decision-overwrite", "early-exit", {"causes"}, "early-exit -> decision"),
        (
            "example.deck",
            "52000000",
            "53000000",
            {"input", "legacy", "corrected"},
            "52000000 -> 53",
        ),
    ],
)
def test_the_diff_says_what_moved(
    sofa, sofa_json, recorded, file, pattern, replacement, parts, line
):
    edit(recorded / file, pattern, replacement)
    assert line in sofa("baseline check base.yaml", status=1).stdout
    assert {d["part"] for d in sofa_json("baseline check base.yaml", status=1)["drifts"]} == parts


def test_missing_and_new_files_are_noticed(sofa_json, recorded):
    (recorded / "other.yaml").rename(recorded / "moved.yaml")
    drifts = sofa_json("baseline check base.yaml example.deck moved.yaml", status=1)["drifts"]
    assert [(d["file"], d["part"]) for d in drifts] == [
        ("other.yaml", "missing"),
        ("moved.yaml", "new"),
    ]


def test_options_are_remembered(sofa, recorded):
    sofa("baseline record csv.yaml other.csv --budget 3")
    assert "No drift" in sofa("baseline check csv.yaml").stdout
    assert "input budget: 3 -> 2" in sofa("baseline check csv.yaml --budget 2", status=1).stdout


def test_a_forgotten_argument_does_not_destroy_a_deck(sofa, recorded):
    before = (recorded / "example.deck").read_text()
    assert "left it alone" in sofa("baseline record example.deck other.yaml", status=2).stderr
    assert (recorded / "example.deck").read_text() == before


def test_a_newer_baseline_is_refused_by_name(sofa, recorded):
    edit(recorded / "base.yaml", "schema_version: 1", "schema_version: 2")
    assert "upgrade rams-sofa" in sofa("baseline check base.yaml", status=2).stderr


@pytest.mark.parametrize("path", ["reports/baseline.yaml", "tests/data/v1/baseline.yaml"])
def test_the_projects_own_decks_and_stored_files_have_not_drifted(sofa_json, path):
    assert sofa_json(f"baseline check {ROOT / path}")["files"] >= 6


def test_junit_and_out(sofa, recorded):
    (recorded / "other.yaml").unlink()
    output = sofa("baseline check base.yaml --format junit --out out", status=1).stdout
    cases = ElementTree.fromstring(output).iter("testcase")
    failed = {case.get("name"): case.find("failure") is not None for case in cases}
    assert failed == {"example.deck": False, "other.yaml": True}
    assert (recorded / "out" / "report.xml").read_text() == output

import csv
import json
from pathlib import Path
from unittest.mock import patch
from xml.etree import ElementTree

import pytest

from sofa import TooLargeError, compare
from tests.baselines import DECK, write

AGREED = "A 2 2 1\nB 1 1 1\nB 1 1 1\nC 1 1 1.0\nC 1 1 2.0\n"


@pytest.fixture(autouse=True)
def folder(sofa):
    write("in/a.deck", AGREED)
    write("in/b<&.deck")
    write("in/notes.md", "Notes")


def marks(xml):
    cases = ElementTree.fromstring(xml).iter("testcase")
    return {Path(case.get("name")).name: [each.tag for each in case] for case in cases}


def test_a_summary_stops_after_the_table(sofa):
    whole, result = (sofa(f"compare in {more}", status=1) for more in ("", "--summary"))
    assert whole.stdout.startswith(result.stdout)
    assert result.stdout.startswith("The two programs diverge on 1 of 2 problems.\n")
    assert "b<&.deck" in result.stdout.partition("By file")[2]
    assert "Read 2 districts" not in result.stdout
    assert "notes.md" in result.stderr
    assert "a.deck  agrees" in sofa("compare in/a.deck --summary").stdout


def test_out_gets_the_full_report_all_the_same(sofa):
    printed = sofa("compare in --summary --shrink --out in/out", status=1).stdout
    assert "Each file in detail" in Path("in/out/report.md").read_text()
    assert (
        json.loads(Path("in/out/report.json").read_text())["command"] == "sofa compare in --shrink"
    )
    assert Path("in/out/shrunk-2.deck").exists()
    assert sofa("compare in --summary", status=1).stdout == printed


def test_a_bad_file_costs_the_others_nothing(sofa, sofa_json):
    write("in/0.deck", "junk")
    result = sofa("compare in absent.deck", status=2)
    assert "1 of 2 problems.\n2 files could not be compared." in result.stdout
    assert "0.deck: line 1: found 'junk'" in result.stdout
    assert result.stderr.count("error: ") == 2
    data = sofa_json("compare in", status=2)
    assert [each["diverges"] for each in data["comparisons"]] == [False, True]
    assert [Path(each["file"]).name for each in data["errors"]] == ["0.deck"]
    rows = csv.DictReader(sofa("compare in --summary --format csv", status=2).stdout.splitlines())
    assert [(row["verdict"], row["error"][:6]) for row in rows] == [
        ("agrees", ""),
        ("explained", ""),
        ("", "line 1"),
    ]


def test_nor_does_a_problem_that_is_too_large(sofa):
    def limited(problem, **options):
        if problem.budget == 2:
            raise TooLargeError("too many states")
        return compare(problem, **options)

    with patch("sofa.comparison.compare", limited):
        xml = sofa("compare in --format junit", status=2).stdout
    assert marks(xml) == {"a.deck": ["error"], "b<&.deck": ["failure"]}


def test_junit_has_a_case_for_each_file(sofa):
    xml = sofa("compare in --format junit", status=1).stdout
    assert marks(xml) == {"a.deck": [], "b<&.deck": ["failure"]}
    timed = (each for each in ElementTree.fromstring(xml).iter() if each.tag.startswith("test"))
    assert {each.get("time") for each in timed} == {"0"}
    assert "cause" in ElementTree.fromstring(xml).find(".//failure").text
    assert marks(sofa("compare x.deck --format junit", status=2).stdout) == {"x.deck": ["error"]}


@pytest.mark.parametrize(("expect", "status"), [("1981", 0), ("optimum", 1)])
def test_a_case_fails_when_the_command_does(sofa, expect, status):
    write("page", sofa("run -", stdin=DECK).stdout)
    line = f"compare - --printout page --expect {expect} --format junit"
    assert marks(sofa(line, stdin=DECK, status=status).stdout) == {"-": ["failure"] * status}


def test_when_nothing_can_be_compared(sofa):
    Path("empty").mkdir()
    result = sofa("compare empty", status=2)
    assert (result.stdout, "empty: found no problem files" in result.stderr) == ("", True)
    assert sofa("compare empty x.deck", status=2).stdout.startswith("Nothing was compared.")
    assert "found 2 problems" in sofa("compare in --printout page", status=2).stderr

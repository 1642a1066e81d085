import os
import sys
from pathlib import Path
from unittest.mock import patch

import pytest

from sofa import verify
from sofa.harness.folders import list_files
from sofa.reports.saving import save
from sofa.reports.views.verification import deck_files, verification_report
from tests import small_port
from tests.baselines import DECK, TABLE, write
from tests.problems import PUBLISHED
from tests.recordings import ROOT


def found_in(folder):
    return [Path(file).relative_to(folder).as_posix() for file in list_files([str(folder)]).files]


def test_problems_at_any_depth_in_the_order_of_their_names(sofa):
    problems = ["B.DECK", "a.csv", "a/deep/er.yml", "a/z.deck", "b.xlsx", "cards", "cards.txt"]
    hidden = [".a.deck", ".git/b.deck", "~$b.xlsx"]
    others = ["a.deck.bak", "a.deck~", "README.md", "picture.png", "-"]
    for name in reversed(problems + hidden + others):
        write(f".in/{name}")
    write(".in/README.md", "A folder of decks\n")
    write(".in/picture.png", b"\x89PNG\0\0\0")
    write(".in/a.csv", b"\0damaged")
    write(".in/a/deep/er.yml", "")
    assert found_in(".in") == problems
    assert sorted(Path(file).name for file in list_files([".in"]).passed_over) == sorted(others)


@pytest.mark.skipif(os.name != "posix", reason="needs links and pipes")
def test_links_and_pipes(sofa):
    write("in/a.deck")
    Path("in/link.deck").symlink_to("a.deck")
    Path("in/loop").symlink_to(".")
    os.mkfifo("in/pipe.deck")
    assert found_in("in") == ["a.deck", "link.deck"]
    assert list_files(["in"]).passed_over == ["in/loop", "in/pipe.deck"]


def test_the_file_that_a_report_is_being_sent_to(sofa):
    write("in/empty.csv", "")
    with Path("in/all.csv").open("w") as output, patch.object(sys, "stdout", output):
        assert found_in("in") == ["empty.csv"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("run a.deck", 0),
        ("solve a.deck", 0),
        ("solve a.deck --top 2", 0),
        ("solve a.deck --budget 1", 1),
        ("compare a.deck", 1),
        ("compare a.deck --summary", 1),
        ("inspect a.deck", 0),
        ("sweep a.deck --from 4 --to 5", 0),
        ("quirks early-exit", 0),
        ("baseline check in/base.yaml", 0),
    ],
)
def test_no_report_is_a_problem_whatever_it_is_called(sofa, line, status):
    sofa(f"baseline record in/base.yaml {write('a.deck')}")
    for kind in ("text", "markdown", "json", "yaml", "csv"):
        text = sofa(f"{line} --format {kind}", status=status).stdout
        write(f"in/mine.{kind}", text)
        write(f"in/from-windows.{kind}", text.replace("\n", "\r\n").encode("utf-16"))
    assert found_in("in") == []


@pytest.mark.slow
def test_what_out_writes_is_no_problem_but_the_users_files_beside_it_are(sofa):
    mine = ["a.deck", "allocation-2.xlsx", "copy.json", "copy.yaml", "decks/b.deck"]
    write("in/a.deck")
    write("in/decks/b.deck")
    for name in mine[1:4]:
        sofa(f"convert in/a.deck in/{name}")
    with patch("sofa.reports.renderers.rendering._drawn", return_value={"allocation": ""}):
        sofa("solve in/a.deck --out in")
    sofa("compare in/a.deck --shrink --out in/one", status=1)
    sofa("compare in/a.deck in/decks --shrink --out in/two", status=1)
    report = verification_report(
        verify(lambda deck: small_port.page(deck), decks=["in/a.deck", PUBLISHED], expect="optimum")
    )
    assert {name.split("/")[0] for name in deck_files(report.data)} == {"failing", "quirks"}
    save(report, Path("in/port"))
    write("in/old.yaml", "# Ours.\n---\nschema_version: 1 # yes\nfiles:\n")
    assert found_in("in") == mine


def test_the_stored_reports_are_no_problems_but_their_decks_can_be_asked_for():
    assert all(name.startswith("archive/decks/") for name in found_in(ROOT / "reports"))
    assert "early-exit.deck" in found_in(ROOT / "reports" / "campaign" / "decks")


def test_a_problem_that_looks_like_ours_is_a_problem(sofa):
    lookalikes = {
        "a.csv": "district,plan,minimum,maximum,cost,benefit\nx,1,0,9,1,1\nx,2,0,9,2,2\n",
        "b.csv": "district,plan,cost,benefit,plan_name\nx,seal,1,1,\n",
        "big.csv": TABLE + "Bélair東京,1,1\n" * 9000,
        "c.yaml": "schema_version: 1\nversion: 3\nbudget: 5\n",
        "report.csv": TABLE,
        "report.json": '{"schema_version": 1, "budget": 5, "districts": []}',
        "shrunk.deck": DECK,
    }
    for name, text in lookalikes.items():
        write(f"in/{name}", text)
    sofa("convert in/shrunk.deck in/allocation.xlsx")
    assert found_in("in") == sorted([*lookalikes, "allocation.xlsx"])


LOOKALIKE = "district,plan,cost,benefit,plan_name\nAustin,1,1,1,Seal\nWaco,1,2,5,Overlay\n"


@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("baseline record base.yaml in --budget 5", 0),
        ("baseline check base.yaml", 0),
        ("baseline check base.yaml --format junit", 0),
        ("baseline check base.yaml --format csv", 0),
        ("baseline check base.yaml --format json", 0),
        ("baseline accept base.yaml", 0),
        ("compare in --budget 5", 1),
        ("compare in --budget 5 --summary", 1),
    ],
)
def test_every_table_that_is_passed_over_on_a_guess_is_named(sofa, line, status):
    write("in/a.deck")
    sofa("baseline record base.yaml in --budget 5")
    names = [write(f"in/{number}.csv", LOOKALIKE).name for number in range(9)]
    write("in/by-budget.csv", "budget,outcome,district,cost,benefit\n5,,Austin,1,1\n")
    output = sofa(line, status=status).output
    assert "Not read:" in output
    assert all(f"in/{name}" in output for name in [*names, "by-budget.csv"])


def test_such_a_table_is_checked_once_it_is_named(sofa, sofa_json):
    write("in/a.deck")
    sofa("baseline record base.yaml in --budget 5")
    write("in/mine.csv", LOOKALIKE)
    assert sofa_json("baseline check base.yaml")["passed_over"] == ["in/mine.csv"]
    sofa("baseline accept base.yaml in/mine.csv")
    assert sofa("baseline check base.yaml").output == "No drift in 2 files.\n"


def test_a_report_in_its_own_folder_is_no_guess_and_any_other_file_gets_a_note(sofa):
    write("in/a.deck")
    sofa("baseline record base.yaml in")
    sofa("baseline check base.yaml --out in/report")
    write("in/ROADS.FY79", "a deck that was damaged")
    result = sofa("baseline check base.yaml")
    assert result.stdout == "No drift in 1 file.\n"
    assert "not taken for problems, unless you name them: in/ROADS.FY79" in result.stderr

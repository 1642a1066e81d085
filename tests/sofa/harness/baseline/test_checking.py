import os
import re
import shutil
from pathlib import Path
from unittest.mock import patch
from xml.etree import ElementTree

import pytest

import sofa as package
from sofa.formats.option_values import read_options
from sofa.formats.reading import read_source
from sofa.harness import baseline
from sofa.harness.baseline import checking, snapshots
from sofa.reports.views.baseline import baseline_report
from tests.baselines import DECK, TABLE, edit, offered, stored, unwrapped, write
from tests.recordings import ROOT

posix = pytest.mark.skipif(os.name != "posix", reason="needs links and any character in a name")


def test_nothing_moves_by_itself_or_by_saving_a_file_another_way(
    sofa, recorded, tmp_path, monkeypatch
):
    edit("decks/a.deck", "C 1 1 1.5\n", "c\t1\t1\t1.500\r\n")
    before = stored()
    monkeypatch.chdir(ROOT)
    assert sofa(f"baseline check {tmp_path / 'base.yaml'}").stdout == "No drift in 3 files.\n"
    assert (tmp_path / "base.yaml").read_text() == before


def test_every_stored_result_is_compared(sofa, sofa_json):
    write("a.deck")
    sofa("baseline record base.yaml a.deck")
    inputs, results = stored().split("  legacy:\n")
    write("base.yaml", f"{inputs}  legacy:\n" + re.sub(r"(?m): (.+)$", ": [x]", results))
    result = sofa_json("baseline check base.yaml", status=1)
    assert [f"{drift['part']} {drift['field']}".strip() for drift in result["drifts"]] == [
        *(f"legacy {key}" for key in ("status", "stop", "plans", "costs", "benefits")),
        *("legacy total_cost", "legacy total_benefit", "corrected status", "corrected plans"),
        *("corrected total_cost", "corrected total_benefit", "kinds", "causes"),
    ]
    assert {drift["recorded"] for drift in result["drifts"]} == {"x"}
    assert [drift["current"] for drift in result["drifts"]][7:11] == [
        "optimal",
        "2, 2",
        "4",
        "10.5",
    ]
    assert result["statuses"] == {"a.deck": "moved"}


@pytest.mark.parametrize(
    ("pattern", "replacement", "line"),
    [
        (
            "17.500",
            "16.872",
            "the benefits that 1981 prints, district 4: 16.872 -> 17.500",
        ),
        (r"\[1, 4, 2", "[1, 4, 3", "the optimum's plans: 1, 4, 3, 3, 15 -> 1, 4, 2, 3, 15"),
        ("decision-overwrite", "early-exit", "causes: early-exit -> decision-overwrite"),
        ("suboptimal, ", "", "the kinds of divergence: misreported -> suboptimal, misreported"),
        ("17.500, 44.783]", "17.500, 44.783, 1, 2]", "44.783 and 2 more -> 6.800"),
        (
            "total_cost: 52000000",
            "total_cost: sNaN",
            "the total cost that 1981 prints: sNaN -> $52,000,000",
        ),
        (r"(?s)  corrected:.*?\n  kinds", "  corrected: 1\n  kinds", "corrected: 1 -> {"),
    ],
)
def test_the_diff_says_what_moved(sofa, pattern, replacement, line):
    sofa("baseline record base.yaml example.deck")
    edit("base.yaml", pattern, replacement)
    assert line in sofa("baseline check base.yaml", status=1).stdout


def test_an_unexplained_divergence_is_stored_as_such(sofa, recorded, monkeypatch):
    monkeypatch.setattr(snapshots, "compare", package.compare)
    with patch("sofa.comparison.causes.CauseSearch.causes", return_value=None):
        assert "-> unexplained" in sofa("baseline check base.yaml", status=1).stdout


def test_a_value_may_be_spelt_another_way(sofa, recorded):
    edit("base.yaml", "stop: null", "stop: ~")
    edit("base.yaml", "total_benefit: 10.5", "total_benefit: 10.500")
    edit("base.yaml", "file: decks/a.deck\n  options: {}", "file: ./decks/a.deck\n  options:")
    assert sofa("baseline check base.yaml").stdout == "No drift in 3 files.\n"


def test_a_week_of_changes_is_told_apart_and_a_bad_file_hides_none(sofa, sofa_json, recorded):
    write("decks/b.deck")
    write("decks/d.deck")
    sofa("baseline accept base.yaml")
    write("decks/a.deck", "junk")
    edit("decks/b.deck", "6.5", "7.5")
    Path("decks/c.deck").unlink()
    edit("base.yaml", r"(?s)(d\.deck.*?total_benefit: )", r"\g<1>1")
    write("decks/sub/f.deck")
    result = sofa("baseline check base.yaml --out out", status=2)
    assert result.stdout.split("\n\n")[0].splitlines() == [
        "Drift in 5 of 6 files.",
        "RESULT MOVED on the same input: decks/d.deck.",
        "Cannot be read: decks/a.deck.",
        "Input edited: decks/b.deck.",
        "Missing: decks/c.deck.",
        "New: decks/sub/f.deck.",
    ]
    assert result.stdout.split("\n\n")[1].startswith("decks/d.deck: RESULT MOVED")
    assert "Find out why a result moved" in result.stdout
    assert f"error: {Path('decks/a.deck').as_posix()}: line 1: found 'junk'" in result.stderr
    suite = ElementTree.parse("out/report.xml").find("testsuite")
    assert [suite.get(count) for count in ("tests", "failures", "errors")] == ["6", "4", "1"]
    marks = {case.get("name"): [each.tag for each in case] for case in suite.iter("testcase")}
    assert (marks["decks/a.deck"], marks["decks/sub/e.deck"]) == (["error"], [])
    assert "district 2, plan 2" in suite.find("testcase[@name='decks/b.deck']/failure").text
    sofa(offered(result.stdout), status=0)
    sofa(offered(sofa("baseline check base.yaml", status=2).stdout))
    (drift,) = sofa_json("baseline check base.yaml", status=2)["drifts"]
    assert (drift["file"], drift["part"]) == ("decks/a.deck", "unreadable")
    assert drift["current"].startswith("line 1: found 'junk'")
    assert "To accept" not in sofa("baseline check base.yaml", status=2).stdout


def test_a_file_whose_optimum_is_out_of_reach_is_neither_passed_nor_accepted(
    sofa, statuses, recorded
):
    def compare(problem):
        if problem.budget == 4:
            raise package.TooLargeError("too many states")
        return package.compare(problem)

    edit("decks/a.deck", "A 2 5", "A 2 4")
    edit("decks/c.deck", "A 2 5", "A 2 3")
    with patch.object(snapshots, "compare", compare):
        assert statuses(status=2) == {"decks/a.deck": "unsolved", "decks/c.deck": "edited"}
        assert "a.deck: too many states" in sofa("baseline accept base.yaml", status=2).stderr
    assert statuses() == {"decks/a.deck": "edited"}


def test_the_same_bytes_read_another_way_are_not_called_an_edit(sofa, statuses):
    write("x.csv", TABLE)
    sofa("baseline record base.yaml x.csv --budget 3")
    with patch("sofa.formats.reading._text", return_value=TABLE.replace("2,6", "2,7")):
        assert statuses() == {"x.csv": "reread"}
    assert statuses("--budget 4") == {"x.csv": "edited"}
    edit("base.yaml", "{budget: 3}", "{budget: 4}")
    assert statuses() == {"x.csv": "edited"}


def test_missing_and_new_files_are_noticed(sofa, sofa_json):
    write("a.deck")
    sofa(f"baseline record base.yaml a.deck {write('b.deck')}")
    Path("a.deck").rename("moved.deck")
    assert sofa_json("baseline check base.yaml", status=1)["files"] == 2
    drifts = sofa_json("baseline check base.yaml b.deck moved.deck base.yaml", status=1)["drifts"]
    assert [(d["file"], d["part"]) for d in drifts] == [
        ("a.deck", "missing"),
        ("moved.deck", "new"),
    ]


@pytest.mark.parametrize("command", ["check", "accept"])
@pytest.mark.parametrize(
    ("argument", "message"),
    [("typo.deck", "typo.deck: found neither such a file"), ("empty", "empty: found no problem")],
)
def test_an_argument_that_stands_for_nothing(sofa, recorded, command, argument, message):
    Path("empty").mkdir()
    before = stored()
    assert message in sofa(f"baseline {command} base.yaml {argument}", status=2).stderr
    assert stored() == before


def test_a_recorded_folder_may_be_emptied_or_deleted(sofa, statuses):
    sofa(f"baseline record base.yaml {write('one/a.deck').parent} {write('two/b.deck')}")
    Path("one/a.deck").unlink()
    Path("two/b.deck").unlink()
    assert statuses("two") == {"one/a.deck": "missing", "two/b.deck": "missing"}
    assert "accept" not in sofa("baseline check base.yaml", status=1).stdout
    write("two/b.deck")
    sofa("baseline accept base.yaml")
    assert statuses(status=0) == {}
    Path("one").rmdir()
    assert statuses(status=0) == {}


@posix
def test_a_broken_link_or_a_closed_folder_is_not_taken_for_a_deletion(statuses, recorded):
    Path("decks/a.deck").unlink()
    Path("decks/a.deck").symlink_to("nowhere")
    assert statuses(status=2) == {"decks/a.deck": "unreadable"}
    denied = PermissionError(13, "Permission denied", str(Path("decks").absolute()))
    with patch("pathlib.Path.lstat", side_effect=denied), patch("os.scandir", side_effect=denied):
        assert statuses(status=2) == {"decks/a.deck": "unreadable", "decks": "unreadable"}


def test_a_folder_that_became_a_file_has_lost_its_decks(statuses, recorded):
    shutil.rmtree("decks/sub")
    write("decks/sub", "notes")
    assert statuses() == {"decks/sub/e.deck": "missing"}


@posix
@pytest.mark.parametrize(
    "name",
    ["it's a #1: [x].deck", "-v.deck", "née\n東京\x1b.deck", "a\u2028b.deck", "- file: *.deck"],
)
def test_the_command_offered_works_for_any_name(sofa, name):
    sofa(f"baseline record base.yaml {write('in/first.deck').parent}")
    for text in (DECK, DECK.replace("6.5", "7.5")):
        write(f"in/{name}", text)
        os.chdir("in")
        ElementTree.fromstring(sofa("baseline check ../base.yaml --format junit", status=1).stdout)
        command = package.check_baseline("../base.yaml").accept_command
        assert "Accepted 1 file" in sofa(command.removeprefix("sofa ")).stdout
        os.chdir("..")
        assert sofa("baseline check base.yaml").stdout == "No drift in 2 files.\n"
    assert "\n#" not in stored()


@pytest.mark.parametrize("names", [("\xe9", "e\u0301"), ("e\u0301", "\xe9")])
def test_an_accent_composed_another_way_is_the_same_name(sofa, names):
    before, after = (f"in/{name}.deck" for name in names)
    sofa(f"baseline record base.yaml {write(before).parent}")
    Path(before).rename(after)
    assert sofa(f"baseline check base.yaml {after}").stdout == "No drift in 1 file.\n"


def test_capitals_make_another_name_only_if_they_make_another_file(statuses, recorded):
    if Path("decks/A.deck").exists():
        pytest.skip("this file system ignores capitals")
    write("decks/A.deck")
    Path("decks/C.deck").hardlink_to("decks/c.deck")  # as such a file system would have it
    assert statuses() == {"decks/A.deck": "new"}


@posix
def test_a_name_that_is_not_text_is_reported(sofa, recorded):
    try:
        write(os.fsdecode(b"decks/\xff.deck"))
    except OSError:
        pytest.skip("this file system has no such names")
    write("decks/ok\ufffd.deck")
    for line in ("check base.yaml", "accept base.yaml", "record base.yaml decks"):
        assert sofa(f"baseline {line}", status=2).stderr.count("not UTF-8") == 1


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("", ""),
        ("decks/a.deck", ""),
        ("decks/a.deck decks/c.deck decks/sub/e.deck", ""),
        ("more", " more decks/a.deck decks/c.deck"),
        ("more/x.deck", " decks/a.deck decks/c.deck more/x.deck"),
        (
            "--budget 4 --fit-cards",
            " decks/a.deck decks/c.deck decks/sub/e.deck --budget 4 --fit-cards",
        ),
    ],
)
def test_the_command_offered_for_many_files_accepts_just_them(sofa, recorded, arguments, expected):
    write("more/x.deck")
    for name in "ac":
        edit(f"decks/{name}.deck", "6.5", "7.5")
    with patch.object(checking, "MOST_NAMED", 1):
        command = offered(sofa(f"baseline check base.yaml {arguments}", status=1).stdout)
    assert command == f"baseline accept base.yaml{expected}"
    sofa(command)
    sofa(f"baseline check base.yaml {arguments}")


def test_the_command_offered_spells_out_each_option(sofa):
    sofa(f"baseline record base.yaml {write('a.deck')}")
    report = sofa(
        "baseline check base.yaml --budget 4e1 --unit 1 --encoding ascii", status=1
    ).stdout
    assert offered(report).endswith("a.deck --budget 40 --unit 1 --encoding ascii")


def test_standard_input_is_read_only_when_asked_for_and_never_dropped(sofa, statuses):
    sofa(f"baseline record base.yaml - {write('#1.deck')}", stdin=DECK)
    assert statuses() == {"-": "missing"}
    Path("#1.deck").unlink()
    assert "Dropped: #1.deck.\n" in sofa("baseline accept base.yaml").stdout
    other = DECK.replace("6.5", "7.5")
    with patch.object(checking, "MOST_NAMED", 0):
        command = offered(sofa("baseline check base.yaml -", stdin=other, status=1).stdout)
    sofa(command, stdin=other)
    sofa("baseline check base.yaml -", stdin=other)


@pytest.mark.parametrize(
    ("pattern", "replacement", "message"),
    [
        ("schema_version: 1", "schema_version: 2", "upgrade rams-sofa"),
        ("decks/c.deck", "decks/a.deck", "item 2 > file): found 'decks/a.deck' again"),
        ("options: {}\n  input", "options: {fit_cards: maybe}\n  input", "expected true or false"),
        (r"(?s)  input:.*?  legacy", "  input: 5\n  legacy", "input): found no mapping"),
        ("minimum: 1", "minimum: low", "by_district > item 1 > minimum): found 'low'"),
        (r"plans: \[1/.*", "plans: 3", "by_district > item 1 > plans): found '3'"),
    ],
)
def test_a_damaged_baseline_is_refused_by_line(sofa, recorded, pattern, replacement, message):
    edit("base.yaml", pattern, replacement)
    before = stored()
    for line in ("check base.yaml", "accept base.yaml", "record base.yaml decks"):
        error = sofa(f"baseline {line}", status=2).stderr
        assert message in error
        assert re.search(r"line \d+", error)
    assert stored() == before


@pytest.mark.parametrize(("word", "status"), [("True", 0), ("yes", 0), ("false", 1), ("no", 1)])
def test_a_flag_typed_by_hand(sofa, word, status):
    sofa(f"baseline record base.yaml {write('x.csv', TABLE)} --budget 900,000.000 --do-nothing")
    edit("base.yaml", "do_nothing: true", f"do_nothing: {word}")
    assert ("No drift" in sofa("baseline check base.yaml", status=status).stdout) == (not status)


@pytest.mark.parametrize("path", ["reports/baseline.yaml", "tests/data/v1/baseline.yaml"])
def test_the_projects_own_decks_and_stored_files_have_not_drifted(path):
    result = package.check_baseline(ROOT / path)
    assert not result.drifted, result.summary
    assert result.files >= 6


def test_python_gets_what_the_command_line_does(sofa, sofa_json, recorded):
    write("decks/a.deck", "junk")
    edit("decks/c.deck", "6.5", "7.5")
    result, data = (
        package.check_baseline("base.yaml"),
        sofa_json("baseline check base.yaml", status=2),
    )
    assert result.drifted is data["drifted"] is True
    assert list(map(vars, result.drifts)) == data["drifts"]
    assert result.summary == sofa("baseline check base.yaml", status=2).stdout
    # pytest prints the repr under the summary, so it holds no more than it must.
    assert repr(result) == "<BaselineCheck: drift in 2 of 3 files\n 1 unreadable, 1 edited>"
    assert {result} == {baseline.BaselineCheck(3, result.drifts, result.names)}
    with pytest.raises(package.InputError, match=r"absent\.yaml"):
        package.check_baseline("absent.yaml")


def test_the_calls_of_the_first_release(sofa):
    source = read_source(str(write("a.deck")), read_options())
    write("base.yaml", baseline.record(Path("base.yaml"), [source]))
    assert baseline.check(Path("base.yaml"), [], read_options()).drifts == ()
    built = baseline.BaselineCheck(2, (baseline.Drift("a.deck", "missing"),))
    assert baseline_report(built).finding == ["Drift in 1 of 2 files."]
    with pytest.raises(package.InputError, match="left it alone"):
        baseline.record(Path("a.deck"), [source])


def test_an_entry_from_an_earlier_release_says_what_it_can(sofa, statuses):
    shutil.copytree(ROOT / "tests" / "data" / "v1", ".", dirs_exist_ok=True)
    before = Path("baseline.yaml").rename("base.yaml").read_text()
    edit("small.deck", r"(?m)(^C.*\.)\d", r"\g<1>7")
    report = unwrapped(sofa("baseline check base.yaml", status=1).stdout)
    assert re.search(r"\w{12}\.\.\. -> \w{12}\.\.\. \(the entry stores too little", report)
    assert (statuses(), stored()) == ({"small.deck": "edited"}, before)
    sofa("baseline accept base.yaml")
    assert stored().startswith(before[: before.index("- file: small.deck")])
    assert "with the same results: named.csv" in sofa("baseline accept base.yaml named.csv").stdout
    assert stored().count("by_district") == 2
    assert statuses(status=0) == {}

import pytest

from sofa import run
from sofa.original.deck import Deck
from tests import small_port
from tests.problems import PUBLISHED, problem_of
from tests.recordings import ROOT

PAGE = run(PUBLISHED).page


@pytest.fixture
def checked(sofa_json):
    def check(page, options="", status=1):
        line = f"compare example.deck --printout - {options}"
        return sofa_json(line, stdin=page, status=status)["comparisons"][0]["printout"]

    return check


def failing(result, column):
    return [line["district"] for line in result["lines"] if not line[column]]


def test_the_1981_page_matches_the_emulator_and_not_the_optimum(checked):
    with_carriage_control = "\r\n".join("0" + line for line in PAGE.splitlines())
    for page in (PAGE, with_carriage_control, PAGE.replace("    ", "\t")):
        result = checked(page)
        assert (result["matches_emulator"], result["is_optimal"]) == (True, False)
        assert failing(result, "matches_optimum") == ["2", "3", "4"]


def test_a_corrected_port_matches_the_optimum(checked):
    result = checked(run(PUBLISHED, ["all"]).page)
    assert (result["matches_emulator"], result["is_optimal"]) == (False, True)


def test_a_wrong_digit_or_a_lost_line_is_found(checked, sofa):
    assert failing(checked(PAGE.replace("9.900", "9.901")), "matches_emulator") == ["2"]
    assert failing(checked(PAGE.rpartition("\n")[0]), "matches_emulator") == ["TOTAL"]
    text = sofa("compare example.deck --printout -", stdin=PAGE.replace("9.900", "9.9 "), status=1)
    assert "matches the emulator" in text.stdout


def test_a_wrong_page_fails_even_where_the_programs_agree(checked):
    page = run(PUBLISHED.with_budget(46_000_000)).page
    assert checked(page, "--budget 46e6", status=0)["is_optimal"]
    assert not checked(PAGE, "--budget 46e6")["matches_emulator"]


@pytest.mark.parametrize(
    ("page", "message"),
    [
        ("hello", "no line of"),
        (PAGE.replace("17.500", "17.5OO"), "line 14"),
        (PAGE + "\n" + PAGE, "second"),
    ],
)
def test_an_unreadable_page_is_named(sofa, page, message):
    assert message in sofa("compare example.deck --printout -", stdin=page, status=2).stderr


@pytest.mark.parametrize("control", " 0-1+")
def test_any_carriage_control_on_any_line(checked, control):
    lines = PAGE.splitlines()
    for page in ([control + line for line in lines], [control + line.strip() for line in lines]):
        assert checked("\n".join(page), "--expect 1981", status=0)["matches_emulator"]


def test_triple_spacing_bold_type_and_remarks_round_the_table(sofa, checked):
    files = ROOT / "tests" / "data" / "files"
    sofa(f"compare {files / 'plain.deck'} --printout {files / 'asa-triple.lst'} --expect 1981")
    total = PAGE.splitlines()[-1]
    page = (
        f"5 52000000 1000000\nTOTAL BUDGET IS 52000000\n1 2 3 4 5\n{PAGE}\n+{total}\n0 0 0 errors"
    )
    assert checked(b"\0\x81\n" + page.encode())["matches_emulator"]


def test_expect_sets_the_exit_status(checked):
    best = run(PUBLISHED, ["all"]).page
    for page, statuses in ((PAGE, (0, 1)), (best, (1, 0)), ("hello", (1, 1))):
        for expect, status in zip(("1981", "optimum"), statuses, strict=True):
            assert checked(page, f"--expect {expect}", status=status)["judged"]


def test_rounding_on_another_machine_is_counted_as_such(sofa, sofa_json, tmp_path):
    deck = Deck.of(problem_of(5, *[[(1, "45678.901"), (2, "91234.567")]] * 3)).text()
    (tmp_path / "big.deck").write_text(deck)
    line, page = "compare big.deck --printout - --expect 1981", small_port.page(deck)
    assert sofa_json(line, stdin=page)["comparisons"][0]["printout"]["rounding_only"]
    assert "differs from the emulator" in sofa(f"{line} --exact", stdin=page, status=1).stdout
    mended = small_port.page(deck, "decision-overwrite", "last-stage-reset")
    sofa(line.replace("1981", "optimum"), stdin=mended)


def test_a_refusal_is_judged_and_an_undefined_run_is_held_against_nobody(checked):
    refusal = "NO FEASIBLE ALLOCATION"
    assert checked(refusal, "--budget 1e6")["is_optimal"]
    assert not checked(refusal)["is_optimal"]
    for expect in ("1981", "optimum"):
        checked(refusal, f"--budget 1e6 --expect {expect}", status=0)
        checked(refusal, f"--expect {expect}", status=1)
    assert not checked(PAGE, "--budget 40e6 --expect 1981", status=0)["judged"]

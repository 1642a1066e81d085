import pytest

from sofa import run
from tests.problems import PUBLISHED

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

"""`sofa run` with --compiler and --layout."""

from decimal import Decimal

import pytest

import sofa as api
from tests.problems import PUBLISHED


def test_a_plain_undefined_run_says_what_else_can_be_asked(sofa, sofa_json):
    text = " ".join(sofa("run example.deck --budget 41M", status=1).stdout.split())
    assert "--layout editor" in text
    assert "--compiler watfiv" in text
    data = sofa_json("run example.deck --budget 41M", status=1)
    assert (data["compiler"], data["layout"], data["assumptions"]) == ("g", None, [])


@pytest.mark.parametrize("reading", ["", "--strict-cards"])
def test_watfiv_prints_table_vi(sofa, sofa_json, reading):
    assert (
        sofa(f"run example.deck --compiler watfiv {reading}").stdout
        == sofa("run example.deck").stdout
    )
    data = sofa_json(f"run example.deck --compiler watfiv {reading}")
    assert (data["compiler"], data["fs"][0]) == ("watfiv", "416CCCCD")


def test_watfiv_stops_with_its_message(sofa, sofa_json):
    line, message = (
        "run example.deck --budget 32M --compiler watfiv",
        "VALUE OF F( 4, 9) IS UNDEFINED",
    )
    text = sofa(line, status=1).stdout
    assert message in text
    assert "SEARCH 1200-4" in " ".join(text.split())
    data = sofa_json(line, status=1)
    assert (data["status"], data["stop"]["message"]) == ("abended", f"***ERROR***  {message}")
    assert data["explanation"].startswith("its tables name no plan for district 4")


def test_a_layout_prints_a_page_and_names_its_assumptions(sofa, sofa_json):
    line = "run example.deck --budget 41M --layout loader"
    assert all(each in sofa(line).stderr for each in ("/AA/ to /EE/", "opposite order", "zeros"))
    data = sofa_json(line)
    assert [row["cost"] // 10**6 for row in data["districts"]] == [4, 8, 6, 0, 23]
    assert (data["layout"], data["total_benefit"]) == ("loader", Decimal(-999999))
    assert len(data["assumptions"]) == 2
    assert "began as zeros" in sofa(f"{line} --format markdown").stdout


def test_a_mispunched_card_is_refused_under_watfiv(sofa, tmp_path):
    deck = (tmp_path / "example.deck").read_text().replace("7.900", "7,900")
    error = sofa("run - --strict-cards --compiler watfiv", stdin=deck, status=2).stderr
    assert "card 8" in error
    assert "not recorded" in error


@pytest.mark.parametrize(
    "settings",
    [
        {"compiler": "watfiv", "repair": "all"},
        {"layout": "editor", "repair": "early-exit"},
        {"compiler": "watfiv", "layout": "loader"},
    ],
)
def test_combinations_that_make_no_sense(sofa, settings):
    options = " ".join(f"--{name} {value}" for name, value in settings.items())
    assert "found both" in sofa(f"run example.deck {options}", status=2).stderr
    machine = {name: value for name, value in settings.items() if name != "repair"}
    with pytest.raises(api.InputError, match="found both"):
        api.run(PUBLISHED, settings.get("repair", ()), **machine)


def test_naming_the_default_compiler_goes_with_a_repair(sofa):
    assert "85.983" in sofa("run example.deck --compiler g --repair all").stdout

"""What recording, checking and accepting tell their caller, besides the drift."""

import os
from dataclasses import replace
from pathlib import Path

import pytest

import sofa as library
from sofa.harness.baseline import Drift
from sofa.reports.views.baseline import _change, _edit, _what_happened
from tests.baselines import DECK, TABLE, edit, write

pytestmark = pytest.mark.usefixtures("recorded")


@pytest.mark.parametrize(
    "work",
    [
        lambda **more: library.record_baseline("base.yaml", "decks", **more),
        lambda **more: library.check_baseline("base.yaml", **more),
        lambda **more: library.accept_baseline("base.yaml", **more),
    ],
    ids=["record", "check", "accept"],
)
def test_what_is_passed_over_is_named(work):
    write("decks/mine.csv", "district,plan,cost,benefit,plan_name\nA,1,1,1,Seal\n")
    write("decks/notes.txt", "A note.")
    notes, progress = [], []
    result = work(on_note=notes.append, on_progress=lambda *pair: progress.append(pair))
    report = library.make_report(result)
    assert "notes.txt" in " ".join(notes)
    assert "decks/mine.csv" in str(report)
    assert report.to_dict()["passed_over"] == ["decks/mine.csv"]
    assert progress[-1] == (3, 3)


def test_the_command_on_offer_is_for_the_folder_where_the_check_began():
    write("decks/a.deck", DECK.replace("6.5", "7.5"))
    write("decks/new.deck")
    away = Path("decks", "sub").resolve()
    check = library.check_baseline("base.yaml", on_progress=lambda *_: os.chdir(away))
    assert check.accept_command.endswith("base.yaml decks/a.deck decks/new.deck")
    assert str(away.parents[1] / "base.yaml") in check.paths


def test_the_changes_beside_a_moved_result_are_the_other_changes():
    edit("base.yaml", r"(?s)(a\.deck.*?total_cost: )", r"\g<1>1")
    write("decks/new.deck")
    assert "To accept the other changes:" in library.check_baseline("base.yaml").summary


def test_a_settled_conflict_is_said_first():
    accepted = replace(library.accept_baseline("base.yaml"), settled_conflict=True)
    assert str(library.make_report(accepted)).startswith("The merge conflict is settled")


def test_a_district_that_is_added_is_a_change_of_the_input():
    write("decks/t.csv", TABLE)
    library.accept_baseline("base.yaml", "decks/t.csv", budget=9)
    write("decks/t.csv", f"{TABLE}Tyler,1,1\n")
    added = [each for each in library.check_baseline("base.yaml").drifts if each.district]
    assert [(each.part, each.district) for each in added] == [("input", "Tyler")]
    write("decks/t.csv", TABLE.partition("Waco")[0])
    gone = [each for each in library.check_baseline("base.yaml").drifts if each.district]
    assert [(each.part, each.district) for each in gone] == [("input", "Waco")]


def plans(old, new):
    said = _change(Drift("a", "legacy", "plans", ", ".join(old), ", ".join(new)))
    return said.removeprefix("the 1981 plans")


def test_a_long_list_is_cut_to_where_it_differs():
    ones, long = ["1"] * 11, "9" * 30
    assert plans(ones, ["2", *ones[1:]]) == ", district 1: 1 -> 2"
    assert plans([long, "1"], [long, "2"]) == ", district 2: 1 -> 2"
    assert plans([long], [long[1:] + "8"]) == f": {long} -> {long[1:]}8"
    assert plans([long[3:], "1"], [long[3:], "2"]).startswith(": 999")
    assert plans(ones, ones * 2) == ": 1, 1, 1, 1, 1 and 6 more -> 1, 1, 1, 1, 1 and 17 more"


def test_a_name_is_never_taken_for_money():
    assert _edit(Drift("a", "input", "name", "1/2", "cost 3", "x")).endswith("1/2 -> cost 3")


def test_standard_input_that_was_not_given_is_not_called_missing():
    assert "give - as a file" in _what_happened([Drift("-", "missing", "", "", "")])

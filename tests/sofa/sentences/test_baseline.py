"""The opening lines of `sofa baseline check`, and the commands that it offers."""

import random
import re
from pathlib import Path

import pytest

import sofa as library
from sofa.reports.results import report_of
from tests.baselines import DECK, edit, unwrapped, write
from tests.claims import Claims

claims = Claims()
LABELS = {
    "RESULT MOVED on the same input": {"moved"},
    "Cannot be read": {"spoilt"},
    "Input edited": {"edited"},
    "Input edited, or changed by the options given": {"edited"},
    "Not edited, but changed by the options given": {"left", "moved"},
    "Missing": {"deleted"},
    "New": {"added"},
}


class Week:
    """What was done to each file since it was recorded, and whether the check has an option."""

    def __init__(self, deeds, option):
        self.deeds, self.option = deeds, option
        self.drifted = [name for name, deed in deeds.items() if option or deed != "left"]


@claims("(?:No drift in|Drift in {n} of) {n} files?.")
def _(week, drifted, files):
    return (drifted or 0, files) == (len(week.drifted), len(week.deeds))


claims("This check was given --budget 6, which applies to every file.")(lambda week: week.option)


def names_just_those(label):
    def is_true(week, names, more):
        named = re.findall(r"in/\w+\.deck", names)
        done = [name for name in week.drifted if week.deeds[name] in LABELS[label]]
        return set(named) <= set(done) and len(named) + (more or 0) == len(done)

    return is_true


for each in LABELS:
    claims(each + ": {text}(?: and {n} more)?.")(names_just_those(each))


def do(deed, name):
    if deed == "moved":
        edit("base.yaml", rf"(?s)({name}.*?total_benefit: )", r"\g<1>1")
    elif deed == "deleted":
        Path(name).unlink()
    elif deed != "left":
        write(name, {"spoilt": "junk", "edited": DECK.replace("6.5", "7.5"), "added": DECK}[deed])


def drawn_week(draw):
    kinds = draw.choice([["left"], ["moved", "left"], ["moved", *["edited"] * 9], [*"123"]])
    if kinds == [*"123"]:
        kinds = ["left", "moved", "spoilt", "edited", "deleted", "added"]
    deeds = {f"in/{n}.deck": draw.choice(kinds) for n in range(draw.choice([2, 4, 9]))}
    deeds["in/kept.deck"] = "left"
    for name in Path().glob("in/*"):
        name.unlink()
    recorded = [write(name) for name, deed in deeds.items() if deed != "added"]
    assert library.record_baseline("base.yaml", "in").count == len(recorded)
    for name, deed in deeds.items():
        do(deed, name)
    return Week(deeds, draw.random() < 0.25)


@pytest.mark.slow
def test_every_sentence_is_true_and_each_command_accepts_what_it_says(sofa):
    draw = random.Random(48)
    for _ in range(24):
        week = drawn_week(draw)
        options = {"budget": 6} if week.option else {}
        check = library.check_baseline("base.yaml", **options)
        claims.check(report_of(check).finding, week)

        left = set(check.statuses)
        offers = re.findall(
            r"To accept (.*?):\s+sofa (baseline accept .*?)(?= To | Find |$)",
            unwrapped(check.summary),
        )
        assert bool(offers) == any(week.deeds[name] != "spoilt" for name in left)
        for what, command in offers:
            moved = {name for name in left if check.statuses[name] == "moved"}
            spoilt = {name for name in left if week.deeds[name] == "spoilt"}
            left = left - moved if "moved" in what else moved | spoilt
            sofa(command)
            assert set(library.check_baseline("base.yaml").statuses) == left
            assert ("store --budget 6" in what) == week.option
    assert not claims.never_said


def test_accept_command_takes_a_moved_result_only_if_nothing_else_drifted(sofa, sofa_json):
    names = [write(f"in/{n}.deck").as_posix() for n in range(9)]
    sofa("baseline record base.yaml in")
    do("moved", names[0])
    data = sofa_json("baseline check base.yaml", status=1)
    assert data["accept_command"] == data["accept_moved_command"] is not None
    for name in names[1:]:
        do("edited", name)
    sofa(sofa_json("baseline check base.yaml", status=1)["accept_command"].removeprefix("sofa "))
    assert sofa_json("baseline check base.yaml", status=1)["statuses"] == {names[0]: "moved"}


def test_amounts_are_in_dollars_and_the_json_keeps_them_plain(sofa, sofa_json):
    sofa("baseline record base.yaml example.deck")
    text = unwrapped(sofa("baseline check base.yaml --budget 60M", status=1).stdout)
    assert "the budget: $52,000,000 -> $60,000,000" in text
    assert "the costs that 1981 prints, district 3: $6,000,000 -> $7,000,000, and 1 later" in text
    drift = sofa_json("baseline check base.yaml --budget 60M", status=1)["drifts"][0]
    assert (drift["recorded"], drift["current"]) == ("52000000", "60000000")


def test_a_passing_page_names_the_baseline_and_its_files(sofa):
    sofa("baseline record base.yaml example.deck")
    page = sofa("baseline check base.yaml --format html").stdout
    assert "The baseline is base.yaml." in page
    assert "<li>example.deck</li>" in page

import re

import pytest

from sofa import run
from sofa.comparison.kinds import kinds_of
from sofa.harness.catalogue import load_catalogue
from sofa.original.quirks import Quirk
from sofa.original.repair_table import REPAIR_OF
from sofa.ports.decks.symptoms import SYMPTOMS_OF
from tests.recordings import ROOT

CATALOGUE = load_catalogue()


def marks():
    """Each mark in the transcription, with the statement that follows it."""
    found = {}
    for body in (ROOT / "emulator" / "program.py").read_text().split("\ndef ")[1:]:
        for name, label in re.findall(
            r"# QUIRK ([a-z-]+):(?=.*?  # (\d{4}\S*)\n)", body, re.DOTALL
        ):
            found.setdefault(name, []).append(f"{body.partition('(')[0]} {label}")
    return found


def test_every_quirk_has_a_mark_an_entry_and_a_name_to_repair_it_by():
    assert [entry.name for entry in CATALOGUE] == list(Quirk)
    assert marks() == {entry.name: list(entry.sites) for entry in CATALOGUE}


# Repairing these moves only F, so they cannot show in the plans until D follows F.
HIDDEN = {"last-stage-reset", "surplus-overwrite"}
SYMPTOMS = {
    "decision-overwrite": lambda c, run: run.total_benefit == c.corrected.total_benefit and c.loss,
    "last-stage-reset": lambda c, run: run.plans[-1] == len(c.problem.districts[-1].plans),
    "no-feasibility-check": lambda c, run: "missed-infeasibility" in c.kinds,
    "single-district": lambda c, run: run.stop and len(c.problem.districts) == 1,
    "benefit-by-difference": lambda c, run: run.districts[1].benefit < 0 == c.loss,
    "surplus-overwrite": lambda c, run: run.total_benefit < c.corrected.total_benefit,
    "early-exit": lambda c, run: run.plans[1] < c.corrected.allocation.plans[1],
    "first-stage": lambda c, run: run.plans[0] != c.corrected.allocation.plans[0],
    "bounds-ignored": lambda c, run: "out-of-bounds" in c.kinds,
    "thirtieth-plan": lambda c, run: run.districts[1].benefit == 0,
    "integer-wrap": lambda c, run: run.total_cost <= c.problem.budget % 2**32 and c.loss,
    "table-limits": lambda c, run: run.stop.subscripts[1] > 600,
    "single-precision": lambda c, run: 0 < c.delivered_benefit - run.total_benefit < 0.002,
    "unit-truncation": lambda c, run: run.total_cost <= c.problem.budget < c.delivered.cost,
    "budget-ceiling": lambda c, run: c.corrected.districts[1].cost > c.problem.budget,
    "finite-infinity": lambda c, run: run.total_benefit == run.infn,
}


@pytest.mark.parametrize("entry", CATALOGUE, ids=lambda entry: entry.name)
def test_the_example_shows_the_symptom_with_the_quirk_as_its_only_cause(entry):
    shown = entry.demonstrate()
    comparison, by_itself = shown.comparison, shown.alone or shown.comparison.legacy
    others = ("decision-overwrite",) if entry.name in HIDDEN else ()
    assert comparison.causes == (*others, entry.name)
    assert kinds_of(by_itself, comparison.corrected)
    assert SYMPTOMS[entry.name](comparison, by_itself)
    assert not kinds_of(run(comparison.problem, comparison.causes), comparison.corrected)


def test_no_two_quirks_share_a_deck_and_each_has_a_patch_or_says_why_not():
    assert len({entry.example_deck for entry in CATALOGUE}) == len(CATALOGUE)
    assert all(bool(e.patch) != e.fix.startswith("No statement changes") for e in CATALOGUE)


@pytest.mark.slow
def test_the_docs_page_is_current(sofa):
    assert sofa("quirks --format markdown").stdout == (ROOT / "docs" / "quirks.md").read_text()


def test_one_quirk_by_name(sofa, sofa_json):
    assert "Corrected solver" in sofa("quirks early-exit").stdout
    (entry,) = sofa_json("quirks early-exit")["quirks"]
    replayed = sofa_json("compare -", stdin=entry["example_deck"], status=1)
    assert replayed["comparisons"][0]["causes"] == ["early-exit"]
    assert "did you mean early-exit" in sofa("quirks early_exit", status=2).stderr


def test_each_table_of_quirks_has_a_row_for_every_one_in_order():
    assert list(REPAIR_OF) == list(SYMPTOMS_OF) == list(Quirk)

import re

import pytest

from sofa import run
from sofa.comparison.kinds import kinds_of
from sofa.comparison.shrinking import shrink_while, size
from sofa.harness.catalogue import load_catalogue
from sofa.original.quirks import Quirk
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


@pytest.mark.parametrize("entry", CATALOGUE, ids=lambda entry: entry.name)
def test_the_example_needs_the_repair_and_cannot_be_cut_down(entry):
    shown = entry.demonstrate()
    comparison = shown.comparison
    assert entry.name in comparison.causes
    assert kinds_of(shown.alone or comparison.legacy, comparison.corrected)
    assert not kinds_of(run(comparison.problem, comparison.causes), comparison.corrected)
    smaller = shrink_while(comparison.problem, lambda other: entry.name in other.causes)
    assert size(smaller.problem)[:2] == size(comparison.problem)[:2]


def test_the_docs_page_is_current(sofa):
    assert sofa("quirks --format markdown").stdout == (ROOT / "docs" / "quirks.md").read_text()


def test_one_quirk_by_name(sofa, sofa_json):
    assert "Corrected solver" in sofa("quirks early-exit").stdout
    (entry,) = sofa_json("quirks early-exit")["quirks"]
    replayed = sofa_json("compare -", stdin=entry["example_deck"], status=1)
    assert replayed["comparisons"][0]["causes"] == ["early-exit"]
    assert "did you mean early-exit" in sofa("quirks early_exit", status=2).stderr

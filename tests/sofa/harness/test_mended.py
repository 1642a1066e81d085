import ast
import subprocess
import sys

import pytest

from emulator.patching import patched_source
from sofa import solve
from sofa.harness.catalogue import load_catalogue
from sofa.harness.mended import mended_program
from sofa.original.patches import PATCHES, edits_for
from sofa.original.quirks import ALL_REPAIRS, Quirk
from tests.problems import parsed
from tests.recordings import EXAMPLE, ROOT

MENDED = ROOT / "reports" / "mended_program.py"
DECKS = {"published": EXAMPLE.read_text()} | {
    entry.name: entry.example_deck
    for entry in load_catalogue()
    if entry.name in PATCHES and entry.name != Quirk.NO_FEASIBILITY_CHECK
}


def run_on(deck):
    return subprocess.run([sys.executable, MENDED], input=deck, capture_output=True, text=True)


def test_the_committed_file_is_current_and_its_marks_change_no_statement():
    def routines(source):
        return [ast.dump(n) for n in ast.parse(source).body if isinstance(n, ast.FunctionDef)]

    text = MENDED.read_text()
    assert text == mended_program(), "run make reports"
    assert routines(text) == routines(patched_source(edits_for(ALL_REPAIRS)))
    head = ast.get_docstring(ast.parse(text))
    for quirk in Quirk:
        is_patched = quirk in PATCHES
        assert (f"# MENDED {quirk}" in text) == is_patched
        assert (f"# QUIRK {quirk}" in text) == (f"- {quirk}:" in head) == (not is_patched)


@pytest.mark.slow
@pytest.mark.parametrize("name", DECKS)
def test_it_prints_the_optimum(name):
    best = solve(parsed(DECKS[name]), "textbook")
    total = run_on(DECKS[name]).stdout.split()[-2:]
    assert total == [str(best.total_cost), f"{best.total_benefit:.3f}"]


@pytest.mark.slow
def test_it_says_why_there_is_no_table():
    decks = {entry.name: entry.example_deck for entry in load_catalogue()}
    assert run_on(decks["no-feasibility-check"]).stdout == "NO FEASIBLE ALLOCATION\n"
    beyond = run_on(decks["table-limits"])
    assert beyond.returncode == 1
    assert "F(2,700) lies outside COMMON /EE/" in beyond.stderr

"""docs/regression.md is followed from top to bottom."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.baselines import edit, write
from tests.manual import blocks
from tests.recordings import ROOT

PAGE = ROOT / "docs" / "regression.md"


def test_the_commands_print_what_the_page_shows(sofa):
    steps = re.split(r"(?m)^\$ ", "".join(blocks(PAGE, "console")))[1:]
    assert len(steps) > 5
    for step in steps:
        command, _, shown = step.partition("\n")
        if command == "mkdir decks":
            Path("decks").mkdir()
            continue
        # A shell would start Python again for each line.
        line, old, new, file = re.fullmatch(
            r"sofa (.*?)(?: \| sed 's/(.*)/(.*)/')?(?: > (.*))?", command
        ).groups("")
        printed = sofa(line, status=int(shown.startswith("Drift"))).stdout
        if file:
            write(file, printed.replace(old, new))
        else:
            assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), printed


@pytest.mark.slow
def test_the_pytest_example_passes_and_then_fails_legibly(sofa, recorded):
    (example,) = blocks(PAGE, "python")
    write("steady/test_steady.py", example)
    sofa("baseline record steady/base.yaml decks/c.deck")
    write("test_drifted.py", example)
    edit("decks/a.deck", "6.5", "7.5")
    printed = subprocess.run(
        [sys.executable, "-m", "pytest", "-q"],
        env={**os.environ, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
        capture_output=True,
        text=True,
    ).stdout
    assert "1 failed, 1 passed" in printed
    assert "district 2, plan 2: cost $2, benefit 6.5 -> cost $2, benefit 7.5" in printed
    assert "sofa baseline accept " in printed

"""Each command that a report tells its reader to run does what the report says of it.

Those of baselines are in test_baseline.py, and those of `sofa verify` in tests/sofa/ports/.
"""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import sofa as library
from sofa.reports.report import Code, Paragraph
from sofa.reports.results import report_of
from tests.baselines import TABLE, write


def offered(result, words):
    """The command under the paragraph that has these words."""
    blocks = list(report_of(result).shown(detail=True))
    at = next(
        n for n, each in enumerate(blocks) if isinstance(each, Paragraph) and words in each.text
    )
    return next(each.text for each in blocks[at:] if isinstance(each, Code))


def in_a_shell(command):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = {**os.environ, "PATH": path}
    return subprocess.run(
        command, shell=True, env=environment, capture_output=True, text=True, check=False
    ).stdout


@pytest.mark.parametrize(
    "line",
    [
        "solve 'a b.csv' --budget 3 --method textbook --trace --do-nothing",
        "solve example.deck --top 2",
        "solve example.deck --gap 9",
        "compare 'a b.csv' --budget 3 --rename Waco=Tyler --unit finest",
        "sweep example.deck --from 50M --to 52.5M --unit finest",
        "campaign --count 3 --seed 2 --start 5 --profile ties --profile tight --plans 2",
        "campaign --exhaustive --districts 2 --plans 1 --start 7 --count 5",
    ],
)
def test_the_command_that_reproduces_a_report_gives_the_same_bytes(sofa, line):
    write("a b.csv", TABLE)
    status = int(line.startswith("compare"))
    report = sofa(f"{line} --format markdown", status=status).stdout
    (command,) = re.findall(r"same bytes.\s+```text\nsofa (.*)", report)
    assert sofa(f"{command} --format markdown", status=status).stdout == report


@pytest.mark.slow
def test_a_shrunk_deck_replays_with_the_same_kinds_and_causes(sofa):
    batch = library.compare_files("example.deck", shrink=True, budget="40M", infn=-5)
    command = offered(batch, "To replay it").replace("compare -", "compare - --format json")
    (again,) = json.loads(in_a_shell(command))["comparisons"]
    first = batch.comparisons["example.deck"]
    assert (tuple(again["kinds"]), tuple(again["causes"])) == (first.kinds, first.causes)


@pytest.mark.slow
def test_the_explorer_that_is_offered_shows_the_same_run(sofa):
    batch = library.compare_files("example.deck", budget="51M")
    sofa(offered(batch, "To step through").removeprefix("sofa "))
    assert report_of(batch).finding[0] in Path("explore.html").read_text()


@pytest.mark.slow
def test_the_worst_problem_of_a_campaign_replays(sofa):
    campaign = library.run_campaign(5, 1, districts=3)
    command = f"{offered(campaign, 'To replay the worst')} --format json"
    (again,) = json.loads(in_a_shell(command))["comparisons"]
    assert again["loss"] == float(campaign.profiles[0].worst[0].loss)


def test_the_advice_to_give_do_nothing_makes_a_problem_feasible(sofa):
    line = f"solve {write('a.csv', TABLE)} --budget 1"
    assert "give --do-nothing" in sofa(line, status=1).stdout
    sofa(f"{line} --do-nothing")

"""The recordings from IBM's compiler and Hercules, as the tests use them."""

import csv
import json
from pathlib import Path

ROOT = Path(__file__).parent.parent
IBM = ROOT / "legacy" / "ibm"
EXAMPLE = ROOT / "legacy" / "example.deck"

RUNS = [json.loads(line) for line in (IBM / "runs.jsonl").read_text().splitlines()]
PROFILES = sorted({run["profile"] for run in RUNS})
CLEAN_PROFILES = [profile for profile in PROFILES if profile != "sloppy-cards"]


def runs_of(profile):
    return [run for run in RUNS if run["profile"] == profile]


def vectors(name):
    with (IBM / name).open(newline="") as file:
        return list(csv.DictReader(file))

"""The recordings from IBM's compiler and Hercules, as the tests use them."""

import csv
import json
from pathlib import Path

ROOT = Path(__file__).parent.parent
IBM = ROOT / "legacy" / "ibm"
EXAMPLE = ROOT / "legacy" / "example.deck"


def recorded_runs(name):
    return [json.loads(line) for line in (IBM / name).read_text().splitlines()]


RUNS = recorded_runs("runs.jsonl")
PROFILES = sorted({run["profile"] for run in RUNS})
CLEAN_PROFILES = [profile for profile in PROFILES if profile != "sloppy-cards"]


def runs_of(profile):
    return [run for run in RUNS if run["profile"] == profile]


def vectors(name):
    with (IBM / name).open(newline="") as file:
        return list(csv.DictReader(file))


def printed_figures(job):
    """As the recordings under WATFIV and with a layout have them."""
    *rows, (total_cost, total_benefit) = job.figures
    columns = {"costs": [row[3] for row in rows], "benefits": [row[4] for row in rows]}
    return columns | {"total_cost": total_cost, "total_benefit": total_benefit}

import json
import os
import signal
import subprocess
import sys
import time
from dataclasses import replace
from decimal import Decimal
from unittest.mock import patch

import numpy as np
import pytest

from sofa import Problem, compare
from sofa.harness.campaign import Campaign, Settings, run_campaign
from sofa.harness.campaign.cases import examine
from sofa.harness.campaign.profiles import GROUPS, PROFILES, generate
from sofa.harness.campaign.runner import FINGERPRINTED, Example, fingerprint_of
from sofa.harness.campaign.tally import ProfileResult, TotalEffect, WorstCase
from sofa.original.model import Model
from sofa.original.quirks import Quirk
from sofa.reports.renderers.rendering import report_files
from sofa.reports.views.campaign import campaign_report
from tests.problems import parsed
from tests.recordings import ROOT
from tests.staleness import assert_current


@pytest.mark.slow
def test_hostile_profiles_trigger_every_quirk_and_leave_nothing_unexplained():
    result = run_campaign(Settings(1600, 1, GROUPS["hostile"]))
    assert list(result.by_cause) == list(Quirk)
    assert (result.unexplained, result.not_attempted, result.recheck_failures) == (0, 0, ())
    assert result.rechecked == len(GROUPS["hostile"])
    assert len(result.examples) == len(Quirk)
    for example in result.examples:
        assert example.cause in compare(parsed(example.deck)).causes


@pytest.mark.slow
def test_jobs_and_splitting_change_nothing(sofa, tmp_path):
    options = "--seed 5 --profile realistic --profile ties"
    one = sofa(f"campaign --count 70 {options} --format json --log one.jsonl").stdout
    two = sofa(f"campaign --count 70 {options} --format json --log two.jsonl --jobs 2").stdout
    sofa(f"campaign --count 33 {options} --log a.jsonl")
    sofa(f"campaign --count 37 --start 33 {options} --log b.jsonl")
    logs = {path.stem: path.read_text() for path in tmp_path.glob("*.jsonl")}
    assert one == two
    assert logs["one"] == logs["two"] == logs["a"] + logs["b"]
    assert len(logs["one"].splitlines()) == json.loads(one)["diverged"] > 0


@pytest.mark.slow
def test_resuming_in_the_same_directory_loses_nothing(sofa, tmp_path):
    sofa("campaign --count 3 --seed 1 --out out")
    sofa("campaign --count 2 --seed 1 --start 3 --out out")
    reports = (tmp_path / "out" / name / "report.json" for name in ("from-0", "."))
    assert [json.loads(path.read_text())["count"] for path in reports] == [3, 2]
    assert len(list((tmp_path / "out").glob("divergences*.jsonl"))) == 2


@pytest.mark.slow
@pytest.mark.parametrize("name", ["log.jsonl", "log.partial.jsonl"])
def test_a_log_replaces_only_one_that_it_will_write_again(sofa, tmp_path, name):
    sofa(f"campaign --count 3 --seed 1 --log {name}")
    before = (tmp_path / name).read_text()
    line = "campaign --count 4 --seed 1 --log log.jsonl"
    for other in ("--start 3", "--count 2", "--seed 2", "--profile ties", "--districts 2"):
        assert "another campaign or range" in sofa(f"{line} {other}", status=2).stderr, other
        assert (tmp_path / name).read_text() == before, other
    sofa(line)
    assert (tmp_path / "log.jsonl").read_text().startswith(before)


@pytest.mark.parametrize("option", ["--log divergences.jsonl", "--out ."])
def test_a_problem_on_one_line_is_no_log(sofa, tmp_path, option):
    problem = json.dumps(json.loads(sofa("convert example.deck - --to json").stdout))
    (tmp_path / "divergences.jsonl").write_text(problem)
    assert "not a log" in sofa(f"campaign --count 1 {option}", status=2).stderr
    assert (tmp_path / "divergences.jsonl").read_text() == problem


@pytest.mark.slow
def test_a_logged_divergence_replays(sofa, sofa_json, tmp_path):
    sofa("campaign --count 4 --seed 2 --districts 3 --plans 6 --log log.jsonl")
    entry = json.loads((tmp_path / "log.jsonl").read_text().splitlines()[-1])
    generate, replay = (part.strip().removeprefix("sofa ") for part in entry["replay"].split("|"))
    assert sofa(generate).stdout == entry["deck"]
    (comparison,) = sofa_json(replay, stdin=entry["deck"], status=1)["comparisons"]
    assert (comparison["kinds"], comparison["causes"]) == (entry["kinds"], entry["causes"])


@pytest.mark.slow
def test_the_sample_would_catch_a_wrong_model(sofa):
    transcribe = Model.transcribe
    with patch.object(Model, "transcribe", lambda m: replace(transcribe(m), total_cost=-1)):
        assert sofa("campaign --count 1 --seed 1", status=1).stdout.startswith("MISMATCH")


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="sends SIGINT to a process group")
@pytest.mark.parametrize(("jobs", "name"), [("1", "SIGINT"), ("2", "SIGINT"), ("2", "SIGHUP")])
def test_ctrl_c_or_a_hang_up_leaves_a_valid_partial_report(tmp_path, jobs, name):
    if signal.getsignal(getattr(signal, name)) is signal.SIG_IGN and name == "SIGHUP":
        pytest.skip("the tests were started with hang-ups ignored")
    arguments = f"campaign --count 10000000 --seed 1 --jobs {jobs} --out out".split()
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    command = [sys.executable, "-m", "sofa", *arguments]
    with subprocess.Popen(command, cwd=tmp_path, start_new_session=True, **pipes) as process:
        growing = tmp_path / "out" / "divergences.partial.jsonl"
        while process.poll() is None and not (growing.exists() and growing.stat().st_size):
            time.sleep(0.02)
        os.killpg(process.pid, getattr(signal, name))
        output, errors = process.communicate()
    report = json.loads((tmp_path / "out" / "report.json").read_text())
    log = (tmp_path / "out" / "divergences.jsonl").read_text().splitlines()
    assert (process.returncode, report["partial"]) == (130, True)
    assert output.startswith("PARTIAL")
    assert f"--start {report['count']}" in output
    assert all(line.startswith("sofa: ") for line in errors.splitlines())
    assert len(list(map(json.loads, log))) == report["diverged"]


@pytest.mark.slow
def test_with_no_seed_it_picks_one_and_says_so(sofa):
    result = sofa("campaign --count 2 --format json")
    seed = json.loads(result.stdout)["seed"]
    assert f"--seed {seed}" in result.stderr
    assert sofa(f"campaign --count 2 --seed {seed} --format json").stdout == result.stdout


def committed_campaign(folder):
    data = json.loads((folder / "report.json").read_text(), parse_float=Decimal)
    profiles = []
    for each in data["profiles"]:
        del each["hostile"]
        each["worst"] = [WorstCase(**worst) for worst in each["worst"]]
        each["effects"] = [TotalEffect(**e | {"loss": Decimal(e["loss"])}) for e in each["effects"]]
        profiles.append(ProfileResult(**each))
    return Campaign(
        Settings(**{**data["settings"], "profiles": tuple(data["settings"]["profiles"])}),
        tuple(profiles),
        tuple(Example(**example) for example in data["examples"]),
        *(data[key] for key in ("rechecked", "recheck_failures", "fingerprint")),
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "count"),
    [("campaign", 100_000), ("exhaustive/2x2", 31_347), ("exhaustive/3x2", 3_011_499)],
)
def test_the_committed_campaigns_are_current(name, count):
    folder = ROOT / "reports" / name
    campaign = committed_campaign(folder)
    settings = campaign.settings
    assert (campaign.count, campaign.unexplained, campaign.not_attempted) == (count, 0, 0)
    assert campaign.fingerprint == fingerprint_of(
        examine(settings, n) for n in range(FINGERPRINTED)
    )
    for worst in (case for profile in campaign.profiles for case in profile.worst):
        case = examine(settings, worst.index)
        assert (case.loss, list(case.causes)) == (worst.loss, worst.causes)
    for example in campaign.examples:
        assert (folder / "decks" / f"{example.cause}.deck").read_text() == example.deck
        assert list(compare(parsed(example.deck)).causes) == example.causes
    assert_current(folder, report_files(campaign_report(campaign)))


@pytest.mark.slow
def test_effects_are_totalled_and_no_share_of_a_loss_passes_the_whole():
    cases = []
    settings = Settings(120, 1981, ("statewide", "negative-benefit", "non-monotone"), 0, 8, 8)
    profiles = run_campaign(settings, on_case=cases.append).profiles
    for result in profiles:
        own = [e for case in cases if case.profile == result.profile for e in case.effects]
        assert sum(total.problems for total in result.effects) == len(own)
        assert sum(total.loss for total in result.effects) == sum(max(e.loss or 0, 0) for e in own)
        assert all(0 < (worst.loss_percent or 1) <= 100 for worst in result.worst)
    below_zero = profiles[1]
    assert below_zero.mean_loss > 0
    assert (below_zero.mean_loss_percent, below_zero.worst[0].loss_percent) == (None, None)


@pytest.mark.parametrize("profile", PROFILES)
def test_a_generated_problem_has_the_table_that_its_plans_give(profile):
    for index in range(20):
        problem = generate(profile, 1, index)
        rebuilt = Problem(problem.budget, problem.districts, problem.unit)
        assert rebuilt == problem
        for name, value in vars(rebuilt.table).items():
            assert np.array_equal(getattr(problem.table, name), value), name

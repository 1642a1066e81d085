"""Time limits, --gap and Ctrl-C. The clock moves on a second at each look, so nothing is timed."""

import csv
import itertools
import json
import re
import signal
import threading
from decimal import Decimal
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import pytest
from click.testing import CliRunner

from sofa import InputError, compare, solve, stopping
from sofa.cli import main, progress
from sofa.cli.interrupts import StopRequest
from sofa.formats.writing import write_problem
from sofa.harness.campaign.profiles import generate
from sofa.harness.sweep import sweep
from sofa.solvers.ranking import ranked
from tests.baselines import TABLE, write
from tests.problems import PUBLISHED
from tests.sofa.solvers.test_limits import hard_problem

LIMITS = [*range(1, 30, 2), 55, 144, 10**6]
ONE_CAUSE = "A 3 4 1\nB 2 1 2\nB 2 1 2\nB 1 1 1\nC 1 1 1\nC 2 2 9\nC 1 1 2\nC 2 2 3\nC 1 1 1\n"
RANDOM = generate("realistic", 1, 1)  # its first allocation is not the best


@pytest.fixture
def clock(monkeypatch):
    monkeypatch.setattr(stopping, "time", SimpleNamespace(monotonic=itertools.count().__next__))


@pytest.fixture
def ctrl_c(monkeypatch):
    """Presses it as the search begins."""
    begin = StopRequest.begin

    def pressed(request):
        begin(request)
        if not request.is_set():
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(StopRequest, "begin", pressed)


@pytest.fixture
def hard(sofa):
    Path("hard.csv").write_bytes(write_problem(hard_problem(), "csv", []))


@pytest.mark.parametrize("method", ["dp", "textbook", "enumerate"])
def test_wherever_a_search_is_stopped_the_optimum_lies_within_its_gap(clock, method):
    optimum = solve(RANDOM).total_benefit
    results = [solve(RANDOM, method, time_limit=limit) for limit in LIMITS]
    assert (results[0].limit_met, results[-1].status) == ("time", "optimal")
    for result in results:
        assert result.total_cost <= RANDOM.budget
        assert result.total_benefit <= optimum <= result.total_benefit + (result.gap or 0)


def test_with_no_limit_given_the_clock_does_not_matter(clock):
    assert solve(PUBLISHED, "textbook").status == "optimal"  # it looks more than 60 times


def test_the_command_exits_1_at_its_time_limit(clock, hard, sofa_json):
    result = sofa_json("solve hard.csv --time-limit 5", status=1)
    assert (result["status"], result["limit_met"]) == ("unproven", "time")
    assert result["gap"] == result["bound"] - result["total_benefit"] > 0


@pytest.mark.parametrize("method", ["dp", "textbook", "ilp"])
def test_a_gap_that_is_met_exits_0(hard, sofa_json, method):
    result = sofa_json(f"solve hard.csv --method {method} --gap 1e14")
    assert (result["status"], result["limit_met"]) == ("unproven", "gap")
    assert 0 < result["gap"] <= 10**14


def test_a_gap_is_met_during_the_search_too():
    at_first = solve(hard_problem(), gap=10**15).gap
    assert 0 < solve(hard_problem(), gap=at_first // 1000).gap <= at_first // 1000


def test_a_gap_of_zero_asks_for_the_optimum():
    assert solve(RANDOM, gap=0).total_benefit == solve(RANDOM).total_benefit


@pytest.mark.parametrize("limits", [{"gap": -1}, {"time_limit": 0}, {"time_limit": float("nan")}])
def test_limits_that_make_no_sense(limits):
    with pytest.raises(InputError, match="expected"):
        solve(RANDOM, **limits)


def test_a_long_search_shows_its_best_and_names_both_options(sofa, monkeypatch):
    is_shown = threading.Event()
    monkeypatch.setattr(progress, "FIRST_REPEAT_SECONDS", 0.001)

    def waiting(*_):
        assert is_shown.wait(30)
        raise stopping.Stopped("it was interrupted", "interrupt")

    with (
        patch("sofa.solvers._search", waiting),
        patch("sofa.cli.commands.solve.note", side_effect=lambda _: is_shown.set()) as note,
    ):
        sofa("solve example.deck", status=1)
    assert all(word in note.call_args[0][0] for word in ("best so far", "--gap", "--time-limit"))


def test_a_ranking_that_is_cut_short_is_the_start_of_the_whole(clock, sofa_json):
    result = sofa_json("solve example.deck --top 1000 --time-limit 200", status=1)
    found = [each["total_benefit"] for each in result["ranking"]]
    assert result["ranking_partial"]
    assert 0 < len(found) < 1000
    assert found == [each.benefit for each in itertools.islice(ranked(PUBLISHED), len(found))]


@pytest.mark.slow
def test_wherever_a_comparison_is_stopped_it_claims_nothing_false(clock):
    whole = compare(RANDOM)
    results = [compare(RANDOM, time_limit=limit) for limit in LIMITS]
    assert not results[0].is_proven
    assert results[0].loss_range[1] == results[0].corrected.bound - whole.delivered_benefit
    assert any(each.is_proven and each.verdict == "not-attempted" for each in results)
    assert results[-1] == whole
    for result in results:
        assert result.legacy.plans == whole.legacy.plans
        assert set(result.kinds) <= set(whole.kinds)
        assert (result.verdict, result.causes) in [
            ("not-attempted", ()),
            ("explained", whole.causes),
        ]
        least, most = result.loss_range or (result.loss, result.loss)
        assert least <= whole.loss <= most


@pytest.mark.slow
def test_an_unproven_comparison_is_shown_in_every_format(clock, sofa, sofa_json):
    result = sofa_json("compare example.deck --time-limit 2 --out out", status=1)
    (comparison,) = result["comparisons"]
    assert (comparison["loss"], comparison["misallocated"]) == (None, None)
    assert comparison["delivered_benefit"] == Decimal("85.355")
    assert "the optimum is 8" not in Path("out/report.md").read_text()


def test_a_sweep_that_is_cut_short_is_the_start_of_the_whole(clock, sofa_json):
    whole = sofa_json("sweep example.deck --to 50M")
    part = sofa_json("sweep example.deck --to 50M --time-limit 100", status=1)
    assert (whole["partial"], part["partial"]) == (False, True)
    assert 0 < len(part["points"]) < len(whole["points"])
    assert part["points"] == whole["points"][: len(part["points"])]


def test_a_budget_whose_causes_were_cut_short_is_left_out(clock):
    whole = sweep(PUBLISHED, Decimal(50_000_000), Decimal(52_000_000)).points
    for limit in range(1, 12):
        with stopping.within(limit):
            points = sweep(PUBLISHED, whole[0].budget, whole[-1].budget).points
        assert points == whole[: len(points)]


def test_an_explorer_that_is_cut_short_is_still_written(clock, sofa):
    result = sofa("explore --time-limit 60", status=1)
    assert "time limit of 60 s ran out" in result.stderr
    assert "time limit of 60 s ran out" in Path("explore.html").read_text()


@pytest.mark.parametrize("command", ["solve", "compare", "sweep", "explore"])
def test_ctrl_c_gives_what_there_is_and_exits_130(ctrl_c, sofa, command):
    result = sofa(f"{command} example.deck", status=130)
    assert result.stdout
    assert "interrupted" in result.output


def test_compare_says_before_it_solves_that_cards_cannot_hold_the_problem(sofa):
    table = "district,cost,benefit\nA,1,0.12345678901234"
    with patch("sofa.comparison.compare", side_effect=KeyboardInterrupt):
        assert "--fit-cards" in sofa("compare - --budget 1", stdin=table, status=130).stderr
        assert "--fit-cards" not in sofa("compare example.deck", status=130).stderr


@pytest.mark.slow
def test_a_campaign_that_finished_nothing_leaves_an_earlier_one_alone(sofa, request):
    sofa("campaign --count 3 --seed 1 --out out")
    before = [Path("out", name).read_text() for name in ("report.json", "divergences.jsonl")]
    request.getfixturevalue("ctrl_c")
    assert "left as it was" in sofa("campaign --count 3 --seed 2 --out out", status=130).stderr
    assert [
        Path("out", name).read_text() for name in ("report.json", "divergences.jsonl")
    ] == before
    assert sofa("campaign --count 3 --seed 2 --out new", status=130).stdout.startswith("PARTIAL")


@pytest.mark.slow
@pytest.mark.parametrize(
    "line",
    [
        "compare small.deck",
        "compare small.deck no-unit.csv --budget 5",
        "explore small.deck",
        "solve small.deck --top 3",
        "sweep small.deck --from 3",
    ],
)
def test_a_command_may_be_stopped_at_each_checkpoint_in_turn(clock, sofa, line):
    write("small.deck", ONE_CAUSE)
    write("no-unit.csv", TABLE)
    for limit in itertools.count(1):
        result = CliRunner().invoke(main, [*line.split(), "--time-limit", str(limit)])
        assert (result.exit_code in (0, 1), "error" in result.stderr) == (True, False), limit
        if "time limit" not in " ".join(result.output.split()):
            break
    assert limit > 3


def test_no_csv_says_more_of_an_unproven_allocation_than_the_json(clock, hard, sofa):
    def rows(line):
        printed = sofa(f"{line} --time-limit 2 --format csv", status=1).stdout
        return list(csv.DictReader(printed.splitlines()))

    for line in ("compare hard.csv", "compare hard.csv --summary"):
        assert {row["corrected_status"] for row in rows(line)} == {"unproven"}
    assert {row["status"] for row in rows("solve hard.csv")} == {"unproven"}
    assert {(r["rank"], r["status"]) for r in rows("solve hard.csv --top 3")} == {("", "unproven")}


def test_in_a_ranking_only_the_first_is_called_optimal(sofa):
    rows = csv.DictReader(sofa("solve example.deck --top 2 --format csv").stdout.splitlines())
    assert {(row["rank"], row["status"]) for row in rows} == {("1", "optimal"), ("2", "")}


def test_the_hint_for_the_rest_of_a_sweep_gives_the_rest(clock, sofa, sofa_json):
    whole = "sweep example.deck --from 46M --to 56M --step 2500000"
    part = sofa(f"{whole} --time-limit 10 --format csv", status=1)
    hint = re.search(r"For the rest, give (.*)\.", part.stderr)[1]
    rest = sofa(f"sweep example.deck {hint} --format csv").stdout
    budgets = re.findall(r"(?m)^\d+", part.stdout + rest)
    assert budgets == [str(point["budget"]) for point in sofa_json(whole)["points"]]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("solve example.deck --out out", 0),
        ("compare example.deck --out out", 1),
        ("sweep example.deck --from 52M --to 53M --out out", 0),
        ("explore --out out/page.html", 0),
    ],
)
def test_a_partial_result_never_replaces_a_whole_one(sofa, request, line, status):
    sofa(line, status=status)
    before = {path: path.read_bytes() for path in Path("out").iterdir()}
    request.getfixturevalue("ctrl_c")
    assert "left as it was" in sofa(line, status=130).stderr
    assert {path: path.read_bytes() for path in before} == before
    assert list(Path("out").glob("*partial*"))


@pytest.mark.slow
@pytest.mark.parametrize("log", ["", "--log out/own.jsonl"])
def test_a_campaign_that_is_cut_short_goes_beside_a_whole_one(sofa, monkeypatch, log):
    line = f"campaign --count 3 --seed 1 --out out {log}"
    sofa(line)
    before = {path: path.read_bytes() for path in Path("out").rglob("*.*")}
    monkeypatch.setattr(progress, "advance", lambda *_: signal.raise_signal(signal.SIGINT))
    monkeypatch.setattr("sofa.harness.campaign.cases.BATCH", 1)
    sofa(line, status=130)
    assert {path: path.read_bytes() for path in before} == before
    assert json.loads(Path("out/partial/report.json").read_text())["count"] == 1
    (aside,) = Path("out").glob("*.partial.jsonl")
    assert len(aside.read_text().splitlines()) == 1

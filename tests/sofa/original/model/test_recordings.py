import sys
from decimal import Decimal

import pytest

from benchmarks.instances import instance
from emulator import program, run_job
from sofa import run, solve
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.original.quirks import ALL_REPAIRS, Quirk
from tests.problems import PUBLISHED, parsed, problem_of
from tests.recordings import PROFILES, runs_of


@pytest.mark.slow
@pytest.mark.parametrize("profile", PROFILES)
def test_the_model_matches_ibms_compiler(profile):
    for recorded in runs_of(profile):
        modelled = Model(Deck.of(parsed(recorded["deck"], strict_cards=True))).modelled()
        assert modelled.status == recorded["status"]
        if modelled.status == "completed":
            assert list(modelled.plans) == recorded["plans"]
            assert [row.benefit_text for row in modelled.districts] == recorded["benefits"]
            assert modelled.total_cost == recorded["total_cost"]
            assert modelled.total_benefit_text == recorded["total_benefit"]
        else:
            assert modelled.stop == run_job(recorded["deck"].splitlines()).stop


@pytest.mark.parametrize(
    "problem",
    [
        problem_of(2, *[[(1, 1)]] * 31, unit=1),
        problem_of(70, [(1, 1)], [(n, n) for n in range(1, 62)], unit=1),
        problem_of(70, [(1, 1)], [(n, n) for n in range(1, 36)], unit=1),
        problem_of(9, [(1, 1)], [(1, 1)] * 29 + [(0x41012345, 1)], [(1, 1)], unit=1),
        problem_of(9, [(1, 1)], [(-1, 1)] * 30, [(3, 1)] * 29 + [(-2, 1)], unit=1),
        problem_of(40, [(n, 1) for n in range(20, 40)], *[[(1, 1)] * 29 + [(-1, 1)]] * 3),
    ],
    ids=[
        "31 districts",
        "61 plans",
        "plan 35 printed",
        "unnormalised spill",
        "overflow",
        "negative spill",
    ],
)
def test_corners_that_random_problems_seldom_reach(problem):
    model = Model(Deck.of(problem))
    assert model.modelled() == model.transcribe()
    assert model.run(ALL_REPAIRS).total_benefit == solve(problem).total_benefit


def test_the_model_counts_what_the_transcription_executes():
    with open(program.__file__) as file:  # noqa: PTH123
        lines = dict(enumerate(file, start=1))
    executed = []

    def tracer(frame, event, _):
        if event == "line":
            executed.append(lines[frame.f_lineno])
        return tracer if frame.f_code is program.RETRNS.__code__ else None

    previous = sys.gettrace()
    sys.settrace(tracer)
    try:
        run(PUBLISHED)
    finally:
        sys.settrace(previous)
    counts = tuple(sum(mark in line for line in executed) for mark in ("IK = ", "m.add("))
    assert Model(Deck.of(PUBLISHED)).combinations() == counts == (1041, 1001)


def test_single_repairs_on_the_example():
    assert run(PUBLISHED, ["decision-overwrite"]).plans == (1, 4, 2, 3, 15)
    truthful = run(PUBLISHED, ["benefit-by-difference"])
    assert (truthful.plans, truthful.total_benefit) == ((1, 1, 1, 7, 15), Decimal("85.355"))
    assert run(PUBLISHED, ["all"]) == run(PUBLISHED, list(Quirk))


def test_exact_dollars_get_no_cell_for_each_dollar():
    problem = instance("dollars", 12, 12, seed=1)
    repaired = run(problem, ["all"], trace=True)
    assert repaired.total_benefit == solve(problem).total_benefit
    assert repaired.trace.dollars_per_state == 1
    assert len(repaired.trace.cells) < problem.budget / 10_000

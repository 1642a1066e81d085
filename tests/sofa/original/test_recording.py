"""A recording is the emulator's own run."""

import pytest
from hypothesis import given, settings

from sofa.original.deck import Deck
from sofa.original.lifted_machine import value_of
from sofa.original.model import Model
from sofa.original.quirks import ALL_REPAIRS, NO_REPAIRS, Quirk
from sofa.original.recording import record
from sofa.strategies import problems
from tests.problems import PUBLISHED, problem_of


@pytest.mark.slow
@settings(max_examples=40)
@given(problems("cards", max_plans=33))
def test_recording_changes_nothing(problem):
    deck = Deck.of(problem)
    job, recording = Model(deck).transcribe().job, record(deck, NO_REPAIRS)
    assert recording.stop == job.stop
    if not job.events:
        assert {place: cell.d for place, cell in recording.cells.items()} == job.decisions
        returns = {place: value_of(word) for place, word in job.returns.items()}
        assert {place: cell.f for place, cell in recording.cells.items()} == returns


def test_with_every_repair_it_has_the_models_backtrack():
    deck = Deck.of(PUBLISHED)
    recording, trace = record(deck, ALL_REPAIRS), Model(deck).run(ALL_REPAIRS, trace=True).trace
    ours = [
        (*at, recording.cells[at].d, f"{recording.cells[at].f:.3f}") for at in recording.backtrack
    ]
    assert ours == [(c.stage, c.state, c.decision, c.value) for c in trace.backtrack]


def test_each_write_has_the_statement_that_made_it():
    for repairs, plan, after in (
        (NO_REPAIRS, 7, "1600"),
        ({Quirk.DECISION_OVERWRITE}, 3, "1400+6"),
    ):
        recording = record(Deck.of(PUBLISHED), frozenset(repairs))
        cell = recording.cells[4, 29]
        assert (cell.d, cell.earner, recording.labels[cell.d_line]) == (plan, 3, after)
        assert recording.statement(cell.f_line) == "F[I, K] = FSTR"


def test_an_undefined_run_is_recorded_up_to_its_stop():
    recording = record(Deck.of(problem_of(700, [(599, 1), (700, 2)], [(1, 1)], unit=1)), NO_REPAIRS)
    assert list(recording.cells) == [(1, 599), (1, 600)]
    assert recording.statement(recording.stop_line) == "F[I, K] = B[I, J]"

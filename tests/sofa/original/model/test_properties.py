"""The two ends of the repair switches, pinned on hostile problems."""

from unittest.mock import patch

import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from emulator import ASSUMED_INFN
from sofa.comparison.causes import find_causes
from sofa.comparison.kinds import kinds_of
from sofa.original.deck import Deck
from sofa.original.model import Model, later_stage
from sofa.original.quirks import ALL_REPAIRS, NO_REPAIRS, Quirk
from sofa.solvers import solve
from sofa.strategies import problems
from tests.problems import problem_of

infns = st.sampled_from([ASSUMED_INFN, ASSUMED_INFN, 0, -(2**31), 5])
repair_sets = st.frozensets(st.sampled_from(Quirk)) | st.frozensets(
    st.sampled_from(Quirk), max_size=3
).map(ALL_REPAIRS.difference)
thorough = settings(max_examples=3 * settings().max_examples)


@pytest.mark.slow
@thorough
@given(problems("cards", max_plans=33), infns)
@example(problem_of(3, [(1, "-0.000"), (2, 1)], [(1, "-0.000")], [(1, "-0.000")]), ASSUMED_INFN)
def test_with_no_repair_the_model_is_the_transcription(problem, infn):
    model = Model(Deck.of(problem), infn)
    assume(not model.needs_transcription)
    modelled, transcribed = model.modelled(trace=True), model.transcribe(trace=True)
    assert modelled == transcribed
    assert modelled.page == transcribed.page
    if modelled.status == "completed":
        assert modelled.trace.cells == transcribed.trace.cells
        assert modelled.trace.backtrack == transcribed.trace.backtrack


def test_where_the_model_ends_the_transcription_is_run_instead():
    model = Model(Deck.of(problem_of(9, *[[(1, 1), (2, 2), (3, 3)]] * 3, unit=2**32)))
    assert model.run().status == "abended"
    assert model.modelled() != model.run()


@pytest.mark.slow
@thorough
@given(problems("cards", max_plans=33), infns)
def test_with_every_repair_the_model_prints_the_optimum(problem, infn):
    run, optimum = Model(Deck.of(problem), infn).run(ALL_REPAIRS), solve(problem)
    assert kinds_of(run, optimum) == ()
    assert run.total_benefit == optimum.total_benefit


@pytest.mark.slow
@given(problems("cards", max_plans=33), repair_sets, st.sampled_from([later_stage.DENSE_STATES, 0]))
def test_no_shortcut_changes_a_run(problem, repairs, dense_states):
    """Sharing stages, skipping idle repairs and choosing cells or steps are all only for speed."""
    deck = Deck.of(problem)
    busy = Model(deck)
    with patch.object(later_stage, "DENSE_STATES", dense_states):
        for other in (NO_REPAIRS, ALL_REPAIRS, *(repairs ^ {quirk} for quirk in Quirk), repairs):
            busy.outcome(other)
    fresh = Model(deck)
    fresh.untriggered = fresh._untriggered_without_wraps = NO_REPAIRS
    with patch.object(later_stage, "DENSE_STATES", 0):
        expected = fresh.outcome(repairs).run
    assert busy.outcome(repairs).run == expected


@pytest.mark.slow
@given(problems("cards", max_plans=33))
def test_causes_remove_the_divergence_and_none_can_be_dropped(problem):
    deck, optimum = Deck.of(problem), solve(problem)

    def is_right(repairs):
        return not kinds_of(Model(deck).run(frozenset(repairs)), optimum)

    if not is_right(()):
        causes = set(find_causes(Model(deck), optimum))
        assert is_right(causes)
        assert not any(is_right(causes - {cause}) for cause in causes)

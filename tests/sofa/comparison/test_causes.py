"""The search for causes, on imagined programs whose every set of repairs has a known result."""

from dataclasses import replace
from decimal import Decimal
from itertools import pairwise
from types import SimpleNamespace
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sofa import solve
from sofa.comparison import causes
from sofa.comparison.causes import (
    CauseSearch,
    Effect,
    blame_for,
    find_causes,
    necessary_causes,
    verdict_before_search,
)
from sofa.comparison.kinds import Kind
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.original.quirks import ALL_REPAIRS, Quirk, in_order
from tests.problems import PUBLISHED, problem_of

A, B, C, D = in_order(ALL_REPAIRS)[:4]


def searching(right_with, ask):
    """A run is right with just these sets of repairs. Here a run is its set of repairs."""
    model = SimpleNamespace(
        without_idle=lambda repairs: repairs & {A, B, C, D},
        outcome=lambda repairs: SimpleNamespace(run=repairs),
    )
    with patch.object(causes, "kinds_of", lambda run, _: () if run in right_with else ("wrong",)):
        return ask(CauseSearch(model, None))


def test_a_repair_that_was_needed_only_beside_a_dropped_one_is_dropped_too():
    right_with = [{A, B, C}, {B, C}, {C}]  # with A, B is needed
    assert searching(right_with, CauseSearch.causes) == (C,)


@given(st.lists(st.frozensets(st.sampled_from([A, B, C, D]), min_size=1)))
def test_no_cause_can_be_dropped(right_with):
    right_with.append({A, B, C, D})
    found = searching(right_with, CauseSearch.causes)
    assert set(found) in right_with
    assert not any(set(found) - {cause} in right_with for cause in found)


@pytest.mark.parametrize(
    ("claimed", "holds"), [((A, B), True), ((A,), False), ((A, B, C), False), ((), False)]
)
def test_causes_are_confirmed_only_if_enough_and_all_needed(claimed, holds):
    assert searching([{A, B}, {A, B, C}], lambda search: search.confirm(claimed)) == holds


def test_no_table_is_graver_than_a_broken_limit_and_that_than_any_loss():
    least_first = [
        Effect(A, (Kind.MISREPORTED,), None),
        Effect(A, (Kind.SUBOPTIMAL,), Decimal("0.5")),
        Effect(A, (Kind.SUBOPTIMAL, Kind.MISREPORTED), Decimal(99)),
        Effect(A, (Kind.OVER_BUDGET,), Decimal(-1)),
        Effect(A, (Kind.SUBOPTIMAL, Kind.OUT_OF_BOUNDS), Decimal(1)),
        Effect(A, (Kind.NO_RESULT,), None),
    ]
    assert all(less.gravity < more.gravity for less, more in pairwise(least_first))


def test_the_published_deck_has_one_cause():
    found = find_causes(Model(Deck.of(PUBLISHED)), solve(PUBLISHED))
    assert found == (Quirk.DECISION_OVERWRITE,)


def test_the_quick_test_keeps_to_the_runs_infn_and_to_its_own_effort():
    problem = problem_of(3, [(1, -9)], [(1, -9), (2, -8)], unit=1)
    deck, optimum = Deck.of(problem), solve(problem)
    assert Quirk.FINITE_INFINITY not in necessary_causes(Model(deck), optimum)
    assert Quirk.FINITE_INFINITY in necessary_causes(Model(deck, -5), optimum)
    with patch.object(causes, "QUICK_EFFORT", 0):
        assert necessary_causes(Model(Deck.of(PUBLISHED)), solve(PUBLISHED)) == ()


def test_no_verdict_is_reached_until_the_optimum_is_proven():
    proven = solve(problem_of(1, [(1, 1)]))
    unproven = replace(proven, status="unproven")
    assert [verdict_before_search(kinds, proven) for kinds in ((), ("suboptimal",))] == [
        "agrees",
        "not-attempted",
    ]
    assert blame_for((), None, unproven).verdict == "not-attempted"
    blame = blame_for(("suboptimal",), None, unproven)
    assert (blame.verdict, "until the optimum is proven" in blame.obstacle) == (
        "not-attempted",
        True,
    )

"""Rows of F in exact dollars: merging steps, copying from another run, and giving up early."""

import random
from itertools import pairwise
from unittest.mock import patch

import numpy as np
import pytest

from benchmarks.instances import instance
from sofa.errors import TooLargeError
from sofa.original.deck import Deck
from sofa.original.model import Model, forward, later_stage
from sofa.original.model.arithmetic import IMPOSSIBLE
from sofa.original.model.steps import Stretch, highest_of
from sofa.original.quirks import ALL_REPAIRS, Quirk
from tests.problems import problem_of


def cells_of(stretch):
    steps = zip(pairwise(stretch.edges), stretch.values, strict=True)
    return {state: value for (start, end), value in steps for state in range(start, end)}


@pytest.mark.parametrize("dtype", [np.float64, object])
@pytest.mark.parametrize("greatest_fall", [0, 1, 9])
def test_the_highest_of_some_stretches_is_the_highest_at_each_state(dtype, greatest_fall):
    draw = random.Random(greatest_fall)
    for _ in range(200):
        stretches = []
        for _ in range(draw.randint(1, 5)):
            edges = {*draw.sample(range(-5, 61), draw.randint(2, 30)), *[60] * draw.randint(0, 2)}
            values = np.cumsum([draw.randint(-greatest_fall, 4) for _ in edges][1:])
            stretches.append(Stretch(np.array(sorted(edges)), values.astype(dtype)))
        each = list(map(cells_of, stretches))
        expected = {at: max(cells.get(at, IMPOSSIBLE) for cells in each) for at in range(-5, 60)}
        assert cells_of(highest_of(stretches, -5, 60)) == expected


def counties(sizes, share, seed=1):
    """Costs in odd dollars, and benefits that now and then fall as the cost rises."""
    draw, districts = random.Random(seed), []
    for size in sizes:
        costs = sorted(size * draw.randint(100_000, 5_000_000) for _ in range(4))
        districts.append([(c, f"{(c / 1e5) ** 0.7 * draw.uniform(0.7, 1.3):.3f}") for c in costs])
    least, most = (sum(plans[end][0] for plans in districts) for end in (0, -1))
    return Deck.of(problem_of(int(least + share * (most - least)), *districts))


def rows_of(model, repairs):
    rows = (stage.returns for stage, _ in model.outcome(repairs).filled)
    return [(row.edges.tolist(), row.values.tolist()) for row in rows]


@pytest.mark.parametrize("share", [0.3, 0.9])
@pytest.mark.parametrize("quirk", [Quirk.SURPLUS_OVERWRITE, Quirk.FIRST_STAGE])
def test_a_row_copied_in_part_is_the_row_worked_out_in_full(quirk, share):
    for seed in range(4):
        deck = counties([1] * 12, share, seed)
        for first, second in ((ALL_REPAIRS, ALL_REPAIRS - {quirk})[::way] for way in (1, -1)):
            model = Model(deck)
            model.outcome(first)
            assert rows_of(model, second) == rows_of(Model(deck), second)


def test_a_run_that_differs_only_at_the_top_works_out_little():
    model, steps_made = Model(counties([1] * 30, 0.5)), []

    def counting(stretches, start, end):
        steps_made[-1] += sum(len(stretch.values) for stretch in stretches)
        return highest_of(stretches, start, end)

    with patch.object(later_stage, "highest_of", counting):
        for repairs in (ALL_REPAIRS, ALL_REPAIRS - {Quirk.SURPLUS_OVERWRITE}):
            steps_made.append(0)
            model.outcome(repairs)
    assert 0 < steps_made[1] < steps_made[0] / 10


@pytest.mark.parametrize("limit", ["MAX_WORK", "MAX_KEPT"])
def test_a_run_is_given_up_at_either_limit(limit):
    deck = Deck.of(instance("dollars", 25, 8, seed=1))
    with patch.object(forward, limit, 5000), pytest.raises(TooLargeError, match="more than"):
        Model(deck).outcome(ALL_REPAIRS)

"""Rows of F in exact dollars: merging steps, and giving up early."""

import random
from itertools import pairwise
from unittest.mock import patch

import numpy as np
import pytest

from benchmarks.instances import instance
from sofa.errors import TooLargeError
from sofa.original.deck import Deck
from sofa.original.model import Model, forward
from sofa.original.model.arithmetic import IMPOSSIBLE
from sofa.original.model.steps import Stretch, highest_of
from sofa.original.quirks import ALL_REPAIRS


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


@pytest.mark.parametrize("limit", ["MAX_WORK", "MAX_KEPT"])
def test_a_run_is_given_up_at_either_limit(limit):
    deck = Deck.of(instance("dollars", 25, 8, seed=1))
    with patch.object(forward, limit, 5000), pytest.raises(TooLargeError, match="more than"):
        Model(deck).outcome(ALL_REPAIRS)

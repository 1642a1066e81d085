"""The quick sum and extremes, held to Python's own."""

import random

import numpy as np
import pytest

from sofa.problem.arrays import SHORT, max_of, min_of, sum_of


@pytest.mark.parametrize("length", [1, SHORT, SHORT + 1])
@pytest.mark.parametrize(("dtype", "largest"), [(np.int64, 10**15), (object, 10**30)])
def test_each_gives_an_exact_python_integer(length, dtype, largest):
    draw = random.Random(length)
    numbers = [draw.randint(-largest, largest) for _ in range(length)]
    array = np.array(numbers, dtype=dtype)
    results = sum_of(array), max_of(array), min_of(array)
    assert results == (sum(numbers), max(numbers), min(numbers))
    assert {type(result) for result in results} == {int}

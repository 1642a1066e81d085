"""The model's shortcuts on doubles, held to the emulator's arithmetic on words."""

import random
from fractions import Fraction

import numpy as np
import pytest

from emulator import hexfloat
from sofa.original.model.arithmetic import IMPOSSIBLE, HexArithmetic
from sofa.original.run import print_real

ARITHMETIC = HexArithmetic([], -999999)


def test_settling_cuts_a_double_of_any_size_as_the_machine_would():
    draw = random.Random(1)
    values = [
        sign * draw.uniform(1, 2) * 2.0**power for power in range(-270, 260) for sign in (1, -1)
    ]
    for value, settled in zip(values, ARITHMETIC.settle(np.array(values)), strict=True):
        largest = hexfloat.to_fraction(hexfloat.LARGEST)
        if abs(value) < Fraction(1, 16**65):
            assert settled == 0
        elif abs(value) > largest:
            assert settled == (largest if value > 0 else -largest)
        else:
            assert settled == hexfloat.to_fraction(hexfloat.from_fraction(Fraction(value)))
    assert ARITHMETIC.settle(np.array([IMPOSSIBLE])) == [IMPOSSIBLE]


def test_a_value_is_shown_as_the_library_prints_it():
    draw = random.Random(1)
    words = [
        draw.randrange(0x3C, 0x4C) << 24 | draw.randrange(1 << 20, 1 << 24) for _ in range(3000)
    ]
    halves = [hexfloat.from_fraction(Fraction(n, 16)) for n in range(200)]  # as 0.0625 is
    for word in (each | sign for each in words + halves for sign in (0, hexfloat.SIGN)):
        assert ARITHMETIC.show(ARITHMETIC.from_word(word)) == print_real(word)


@pytest.mark.slow
def test_a_difference_is_the_machines_on_both_sides_of_a_factor_of_two():
    draw = random.Random(1)
    inexact = 0
    for _ in range(5000):
        smaller = Fraction(draw.uniform(1, 2) * 2.0 ** draw.randrange(-8, 60))
        ratio = Fraction(draw.choice([1, 2, draw.uniform(0.4, 2.2), draw.uniform(2, 300)]))
        words = hexfloat.from_fraction(smaller * ratio), hexfloat.from_fraction(-smaller)
        left, right = map(ARITHMETIC.from_word, words)
        assert ARITHMETIC.to_word(ARITHMETIC.combine(left, right)) == hexfloat.add(*words)[0]
        assert ARITHMETIC.combine(left, right) == hexfloat.to_fraction(hexfloat.add(*words)[0])
        inexact += ARITHMETIC.combine(left, right) != left + right
    assert inexact > 100
    assert ARITHMETIC.combine(-IMPOSSIBLE, IMPOSSIBLE) == IMPOSSIBLE

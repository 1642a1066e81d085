"""Why a run stopped, in plain words."""

import pytest

import sofa as package
from sofa.original.stops import plain_reason
from tests.problems import PUBLISHED, problem_of

ONE = [(1, 1)]


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (problem_of(31, *[ONE] * 31), "it holds 30 districts, and this problem has 31"),
        (problem_of(2, ONE, ONE * 61), "it holds 30 plans a district, and district 2 has 61"),
        (problem_of(2, ONE, ONE * 31), "it holds 30 plans a district, and district 2 has 31"),
        (problem_of(1, ONE), "at least two districts"),
        (problem_of(700, ONE, ONE, unit=1), "its tables end at 600 UNITs ($600)"),
        (problem_of(2, [(0, 0), (1, 1)], ONE), "its tables start at one UNIT ($1)"),
        (problem_of(3 * 10**9, *[[(10**8, 1)]] * 2), "it holds amounts up to $2,147,483,647"),
        (problem_of(2, ONE, [(1, 1), (5, 2)]), "leave no money for district 1"),
        (PUBLISHED.with_budget(40e6), "no plan for district 4"),
    ],
)
def test_each_stop_in_plain_words(problem, words):
    assert words in plain_reason(package.run(problem), problem)

"""A `Verification` can be built as each release allowed."""

from dataclasses import replace

import pytest

from sofa import Verification

RELEASED = {
    "1.1.0": """verdict repairs is_faithful is_correct not_optimal standard results witnesses
        counterexamples planned needed partial port command request""",
    "1.2.0": """verdict repairs is_faithful is_correct not_optimal shortfall changes standard
        results witnesses examples_held_to counterexamples cell_check suspects planned needed
        partial port command request""",
}


def built(names, by_position):
    """Each field is given its own name."""
    return Verification(*names[:by_position], **{name: name for name in names[by_position:]})


@pytest.mark.parametrize("release", RELEASED)
def test_any_mixture_of_positions_and_keywords(release):
    names = RELEASED[release].split()
    for by_position in range(len(names) + 1):
        result = replace(built(names, by_position))
        assert [getattr(result, name) for name in names] == names


def test_the_later_fields_are_empty_or_may_follow_the_earlier_as_keywords():
    earlier = RELEASED["1.1.0"].split()
    result = Verification(*earlier)
    assert (result.suspects, result.changes) == ((), ())
    assert result.first_wrong_cell is result.shortfall is None
    names = earlier + [name for name in RELEASED["1.2.0"].split() if name not in earlier]
    assert vars(built(names, len(earlier))).items() >= {name: name for name in names}.items()

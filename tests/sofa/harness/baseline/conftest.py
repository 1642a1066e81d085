import pytest

from sofa import compare
from sofa.harness.baseline import snapshots
from tests.baselines import write

_COMPARISONS = {}


@pytest.fixture(autouse=True)
def each_problem_compared_once(monkeypatch):
    """These tests record the same few decks hundreds of times."""

    def remembered(problem):
        if repr(problem) not in _COMPARISONS:
            _COMPARISONS[repr(problem)] = compare(problem)
        return _COMPARISONS[repr(problem)]

    monkeypatch.setattr(snapshots, "compare", remembered)


@pytest.fixture
def recorded(sofa):
    """base.yaml, of the folder decks."""
    for name in ("a", "c", "sub/e"):
        write(f"decks/{name}.deck")
    sofa("baseline record base.yaml decks")


@pytest.fixture
def statuses(sofa_json):
    def check(arguments="", status=1):
        return sofa_json(f"baseline check base.yaml {arguments}", status=status)["statuses"]

    return check

import pytest

from sofa import compare
from sofa.harness.baseline import snapshots
from tests.baselines import write

_COMPARISONS = {}


@pytest.fixture(autouse=True)
def each_problem_compared_once(monkeypatch):
    """These tests record the same few decks hundreds of times."""

    def remembered(problem):
        districts = [(d.name, d.minimum, d.maximum, d.plans) for d in problem.districts]
        key = repr((problem.budget, problem.unit, districts))
        if key not in _COMPARISONS:
            _COMPARISONS[key] = compare(problem)
        return _COMPARISONS[key]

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

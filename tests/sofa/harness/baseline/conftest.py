import pytest

from tests.baselines import write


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

import pytest

from sofa.ports import verifier


@pytest.fixture
def no_suspects(monkeypatch):
    """The search takes seconds for each failing port, and test_suspects.py tests it."""
    monkeypatch.setattr(verifier, "find_suspects", lambda *_: verifier.Suspects())

"""Audits of the published record and of altered copies, each made only once."""

import tempfile
from functools import cache
from pathlib import Path

from sofa.harness.audit import run_audit
from tests.recordings import ROOT


def altered_record(directory, *changes):
    """Each change is some text of the deck or of the ledger, and then what replaces it."""
    texts = {name: (ROOT / "legacy" / name).read_text() for name in ("example.deck", "claims.yaml")}
    for name, old, new in changes:
        assert old in texts[name]
        texts[name] = texts[name].replace(old, new)
    for name, text in texts.items():
        Path(directory, name).write_text(text)
    return directory


@cache
def audit_with(*changes):
    if not changes:
        return run_audit()
    with tempfile.TemporaryDirectory() as directory:
        return run_audit(altered_record(directory, *changes))

import shutil
from decimal import Decimal

import pytest

from sofa.harness.audit import run_audit
from sofa.harness.audit.ledger import load_ledger, mismatches
from sofa.reports.renderers.rendering import report_files
from sofa.reports.views.audit import audit_report
from tests.recordings import ROOT
from tests.staleness import assert_current


@pytest.fixture(scope="module")
def audit():
    return run_audit()


def verdicts(audit):
    return {finding.claim.id: finding.verdict for finding in audit.findings}


def altered_record(directory, name, old, new):
    for file in ("claims.yaml", "example.deck"):
        shutil.copy(ROOT / "legacy" / file, directory)
    text = (directory / name).read_text()
    assert old in text
    (directory / name).write_text(text.replace(old, new))
    return directory


def test_the_first_lines_say_what_matters(sofa):
    head = "\n".join(sofa("audit").stdout.splitlines()[:4])
    for fact in ("reproduces Table VI", "85.355, not 85.983", "4/11/7/7/23", "never depends"):
        assert fact in head


def test_the_findings(audit):
    computed = {finding.claim.id: finding.computed for finding in audit.findings}
    assert computed["combinations-generated"] == 1041
    assert computed["feasibility-test"] == "not at stage 5"
    assert (audit.rank, audit.redraws_that_moved) == (3, 0)
    assert {k: n for k, n in audit.sweep.counts.items() if n} == {
        "undefined": 14,
        "suboptimal": 22,
        "optimal": 29,
    }
    tables = [each for each in audit.findings if each.claim.check == "district_table"]
    assert sum(len(list(mismatches(t.claim.published, t.computed))) for t in tables) == 5


@pytest.mark.parametrize(
    ("name", "old", "new", "changed"),
    [
        ("claims.yaml", "471240", "471241", {"example-allocations": "fails"}),
        ("claims.yaml", "14.938", "14.935", {"table-v": "holds"}),
        ("claims.yaml", "8.8817842e34", "8.8817843e34", {"statewide-allocations": "fails"}),
        (
            "claims.yaml",
            "85.983",
            "85.355",
            {
                "table-vi-reproduced": "fails",
                "total-benefit-delivered": "holds",
                "best-total-benefit": "fails",
            },
        ),
        ("example.deck", "11.900", "11.901", {"table-i": "fails"}),
    ],
)
def test_changing_a_figure_or_a_card_changes_the_verdict(audit, tmp_path, name, old, new, changed):
    after = verdicts(run_audit(altered_record(tmp_path, name, old, new)))
    assert dict(after.items() - verdicts(audit).items()) == changed


def test_the_headline_follows_the_deck(sofa, tmp_path):
    (tmp_path / "copy").mkdir()
    altered_record(tmp_path / "copy", "example.deck", "16.872", "17.500")
    head = sofa("audit --record copy").stdout
    assert "and its allocation is optimal" in head
    assert "85.983, as printed" in head
    altered_record(tmp_path / "copy", "example.deck", "52000000", "20000000")
    assert "does not reproduce Table VI" in sofa("audit --record copy").stdout


def test_every_claim_that_holds_can_fail(audit):
    def nudged(value):
        if isinstance(value, dict):
            return {key: nudged(part) for key, part in value.items()}
        if isinstance(value, list):
            return [nudged(value[0]), *value[1:]]
        return value * 2 if isinstance(value, Decimal) else "otherwise"

    holding = [finding for finding in audit.findings if finding.verdict == "holds"]
    assert len(holding) >= 15
    assert all(any(mismatches(nudged(f.claim.published), f.computed)) for f in holding)


def test_a_faulty_ledger_is_named(tmp_path):
    record = altered_record(tmp_path, "claims.yaml", "check: budget\n", "check: bugdet\n")
    with pytest.raises(ValueError, match=r"claims.yaml: line \d+ .*'bugdet'"):
        load_ledger(record / "claims.yaml")


def test_the_committed_audit_is_current(audit):
    assert_current(ROOT / "reports" / "audit", report_files(audit_report(audit)))

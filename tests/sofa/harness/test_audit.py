import random
import re
from decimal import Decimal
from itertools import repeat

import pytest

from emulator import run_job
from sofa.harness.audit import run_audit
from sofa.harness.audit.evidence import forcing
from sofa.harness.audit.ledger import load_ledger, mismatches
from sofa.original.patches import PATCHES
from sofa.original.quirks import Quirk
from sofa.reports.explorer import page as explorer
from sofa.reports.renderers.rendering import render, report_files
from sofa.reports.views.audit import audit_report
from sofa.reports.views.solution import certificate_files
from tests.audits import altered_record, audit_with
from tests.baselines import edit
from tests.recordings import EXAMPLE, ROOT, RUNS
from tests.staleness import assert_current

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def audit():
    return audit_with()


def verdicts(audit):
    return {finding.claim.id: finding.verdict for finding in audit.findings}


def one_line(text):
    return " ".join(text.split())


def test_the_first_screen_says_what_matters_in_order(sofa):
    screen = sofa("audit").stdout
    assert len(screen.splitlines()) <= 24
    facts = (
        *("divides a road budget", "Table VI", "85.355, not 85.983", "0.73%"),
        *("$4 million of $52 million", "4 8 6 11 23", "4 11 7 7 23", "D[I, K] = J # 1600"),
        *("one digit", "solves 16 of 100 synthetic problems, up from none"),
        *("at 51 of 65 budgets", "best at 29", "loses 0.3%", "reverse, the program loses 16.5%"),
    )
    assert "jump" not in screen
    places = [one_line(screen).index(fact) for fact in facts]
    assert places == sorted(places)


def test_what_the_program_really_does(audit):
    data = audit_report(audit).data
    orders = [str(figure) for figure in data["card_orders"].values()]
    assert orders == ["120", "66.222", "85.355", "75.254"]
    assert 71 < data["yardsticks"]["random"] < 72
    assert data["yardsticks"]["greedy"] == Decimal("85.983")
    walk = [(turn["left"], turn["reserved"], turn["plan"]) for turn in data["rule"]]
    assert walk == [(52, 23, 15), (29, 18, 7), (18, 12, 1), (12, 4, 1), (4, 0, 1)]
    worst = data["worst_case"]
    assert worst["deck"].count("\nC") == 4
    assert worst["delivered"] < worst["optimum"] / 10**5


def test_what_1981_would_have_printed_where_the_run_is_undefined(audit):
    report = audit_report(audit, whole=True)
    assert len(audit.undefined_budgets) == 14
    assert all(each.prints_infn and each.message for each in audit.undefined_budgets)
    text = " ".join(render(report, "text").split())
    for fact in ("failures were loud", "is the same under FORTRAN G and", "706,662 0.15 to 0.20"):
        assert fact in text
    assert verdicts(audit)["running-time"] == "uncheckable"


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
def test_changing_a_figure_or_a_card_changes_the_verdict(audit, name, old, new, changed):
    after = verdicts(audit_with((name, old, new)))
    assert dict(after.items() - verdicts(audit).items()) == changed


@pytest.mark.parametrize(
    ("old", "new", "said", "is_best"),
    [
        ("16.872", "17.500", "85.983, as printed", True),  # which ties with the solver's optimum
        ("16.872", "19.500", "does not print its published answer", True),
        ("52000000", "20000000", "No allocation is feasible", False),
        ("52000000", "51000000", "They break this deck's budget", False),
    ],
)
def test_every_sentence_follows_from_the_deck(old, new, said, is_best):
    altered = audit_with(("example.deck", old, new))
    text = one_line(render(audit_report(altered, whole=True), "text"))
    assert said in text
    assert (verdicts(altered)["allocation-is-optimal"] == "holds") == (altered.rank == 1) == is_best
    for sentence in ("not the optimum", "is not the best.", "one digit", "below the best"):
        assert sentence not in text.partition("Appendix")[0] or (
            not is_best and "below" in sentence
        )
    assert altered.witnessed_quirks == ()


def test_the_rule_is_not_claimed_for_a_deck_that_it_does_not_cover(tmp_path):
    record = altered_record(tmp_path, ("example.deck", "4000000  14000000", "4000000  15000000"))
    assert run_audit(record).turns == ()


def test_the_error_is_one_digit_and_that_digit_is_not_enough(audit):
    printed, digit, sound, both = audit_report(audit).data["listings"]
    assert [row["prints"] for row in (printed, digit, sound, both)] == [
        "Table VI",
        "the optimum",
    ] * 2
    assert printed["optimal"] < digit["optimal"] < both["optimal"] == both["problems"]
    assert printed["not_allowed"] == digit["not_allowed"] > sound["not_allowed"] == 0
    assert printed["mean_loss_percent"] > sound["mean_loss_percent"] > digit["mean_loss_percent"]


def test_table_vi_witnesses_two_quirks(audit):
    data = audit_report(audit).data
    assert data["witnessed_quirks"] == ("decision-overwrite", "benefit-by-difference")
    text = one_line(render(audit_report(audit, whole=True), "text"))
    assert "only at label 1600, and not at 2100" in text
    assert "These would not: - That no benefit takes part" in text


def test_what_may_be_our_scans_fault_is_doubtful(audit):
    claims = audit_report(audit).data["claims"]
    doubtful = {n: each["verdict"] for n, each in enumerate(claims, start=1) if each["doubtful"]}
    assert doubtful == dict.fromkeys((22, 23, 28, 31, 32, 33, 34), "fails")
    assert claims[22]["computed"] == "it adds up such plans at 4 of the 4 stages that add"


def test_every_claim_that_holds_can_fail(audit):
    def nudged(value):
        if isinstance(value, dict):
            return {key: nudged(part) for key, part in value.items()}
        if isinstance(value, list):
            return [nudged(value[0]), *value[1:]]
        return value * 2 + 1 if isinstance(value, Decimal) else "otherwise"

    holding = [finding for finding in audit.findings if finding.verdict == "holds"]
    assert len(holding) >= 15
    assert all(any(mismatches(nudged(f.claim.published), f.computed)) for f in holding)


def test_a_faulty_ledger_is_named(tmp_path):
    record = altered_record(tmp_path, ("claims.yaml", "check: budget\n", "check: bugdet\n"))
    with pytest.raises(ValueError, match=r"claims.yaml: line \d+ .*'bugdet'"):
        load_ledger(record / "claims.yaml")


def test_the_committed_audit_is_current(audit):
    files = report_files(audit_report(audit)) | certificate_files(audit.comparison.corrected)
    files["explore.html"] = explorer.explorer_page(audit.comparison, explorer.PUBLISHED)
    assert_current(ROOT / "reports" / "audit", files)


def test_each_failing_claim_is_in_exactly_one_finding(audit):
    altered = audit_with(("claims.yaml", "471240", "471241"))
    for each in (audit, altered):
        failing = [name for name, verdict in verdicts(each).items() if verdict == "fails"]
        assert sorted(c for cause in each.root_causes for c in cause.claims) == sorted(failing)
    assert [cause.weight for cause in audit.root_causes] == ["major", *["minor"] * 3, "uncertain"]
    assert altered.root_causes[-1].claims == ("example-allocations",)


def test_the_claims_are_fair(audit):
    claims = {claim["id"]: claim for claim in audit_report(audit).data["claims"]}
    method, program = claims["optimal-at-any-budget"], claims["program-optimal-at-any-budget"]
    assert (method["verdict"], method["published"]) == ("holds", None)
    assert program["computed"] == audit.sweep.counts["suboptimal"]
    assert claims["combinations-after-tests"]["computed"] == 131 + 221 + 203 + 210
    assert claims["recommended-units"]["computed"] == [100_000, 1_000_000]
    assert claims["table-iii-heading"]["computed"] == "BUDGET"
    assert "amended" in claims["table-vi-reproduced"]["note"]


def test_all_shows_the_rest(sofa, shared_audit):
    whole = sofa("audit --all").stdout
    assert all(fact in whole for fact in ("16.872", "17.500", "(major)"))
    assert re.search(r"3 +41.200 +won F.*7 +40.572 +left in D", whole, re.DOTALL)
    assert re.search(r"(?m)^- +D\[I, K\] = J +# 1600", whole)


def test_the_patched_transcription_prints_the_optimum(audit):
    assert audit.patched.job is not None
    assert audit.patched.plans == audit.comparison.corrected.allocation.plans


def test_no_outcome_of_any_test_of_a_real_moves_a_plan():
    assert (ROOT / "emulator" / "program.py").read_text().count("m.less(") == 2
    draw = random.Random(1)
    coin = iter(lambda: draw.random() < 0.5, None)
    moved_f = 0
    for recorded in [run for run in RUNS if run["status"] == "completed"][::4]:
        if recorded["deck"].count("\n") < 90 and recorded["profile"] != "thirty-plans":
            for outcomes in (repeat(True), repeat(False), coin):
                job = run_job(recorded["deck"].splitlines(), machine_type=forcing(outcomes))
                assert list(job.plans) == recorded["plans"]
                moved_f += job.ee_sha256 != recorded["ee_sha256"]
    assert moved_f > 50
    mended = PATCHES[Quirk.DECISION_OVERWRITE]
    cards = EXAMPLE.read_text().splitlines()
    forced = run_job(cards, edits=mended, machine_type=forcing(repeat(False)))
    assert forced.plans != run_job(cards, edits=mended).plans


def test_the_five_families_and_why_the_example_suits_the_rule(audit):
    report = audit_report(audit, whole=True)
    rows = {each["name"]: list(each.values())[1:] for each in report.data["families"]}
    assert [row[:3] for row in rows.values()][:3] == [[65, 51, 29], [65, 55, 1], [7800, 6264, 462]]
    losses = [(round(row[3]), round(row[4] / 2) * 2) for row in rows.values()]
    assert losses == [(0, 12), (16, 12), (9, 12), (6, 6), (11, 2)]
    assert list(rows)[3:] == ["realistic", "diminishing-returns"]
    text = one_line(render(report, "text"))
    assert "each $1 million buys 1.31, 1.62, 1.88, 2.28 and 2.56" in text
    assert "6 faults of logic, 6 kinds of input that it does not check, and 4 limits" in text
    assert "seconds is nearest to WATFIV. That" in text


def test_a_record_is_judged_by_its_own_deck_and_figures(tmp_path):
    record = altered_record(tmp_path, ("example.deck", "52000000", "40000000"))
    edit(record / "example.deck", r"23000000 +44.783", "23000000    20.000")
    edit(record / "claims.yaml", "published: 0.21", "published: 9.5")
    altered = run_audit(record)
    not_computed = {each.claim.id for each in altered.findings if each.computed is None}
    assert not_computed > {"table-vi-reproduced", "allocation-follows-benefits", "plan-number"}
    assert {verdicts(altered)[claim] for claim in not_computed} == {"uncheckable"}
    text = one_line(render(audit_report(altered, whole=True), "text"))
    assert "has no defined result on this deck" in text
    assert "9.5 seconds is near none of them" in text
    assert not re.search(r"0\.21 s|suits this deck|does not print", text)


def test_the_number_on_a_plans_card_is_ignored(audit):
    (claim,) = (each for each in audit.findings if each.claim.id == "plan-number")
    assert (claim.verdict, claim.computed) == ("fails", "its place in the deck")

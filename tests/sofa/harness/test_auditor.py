"""The audit's machinery, on a record that is small enough to check by hand."""

import hashlib
from dataclasses import astuple, replace
from decimal import Decimal
from unittest.mock import patch

import pytest

from emulator import run_job
from sofa import InputError, generate_problem, run_audit, run_sweep
from sofa.harness.audit import auditor, evidence, machines
from sofa.harness.audit.evidence import Evidence
from sofa.harness.audit.ledger import Timing, load_ledger, mismatches
from sofa.harness.audit.listings import ONE_DIGIT
from sofa.harness.yardsticks import delivered_by_yardsticks
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.problem.allocation import Allocation
from tests.problems import problem_of

M = 10**6
# The program gives district 2 the spare million, and prints what district 1 would have made of it.
SMALL = problem_of(4 * M, [(M, 2), (2 * M, 9)], [(M, 3), (2 * M, 5)], [(M, 4)], unit=M)
LEDGER = """\
findings:
  - {id: not-always-optimal, weight: major, title: A., explanation: B., claims: [best]}
  - {id: first, weight: minor, title: C., explanation: D., claims: [best, budget]}
  - {id: second, weight: minor, title: E., explanation: F., claims: [best]}
claims:
  - id: table
    place: p. 1
    statement: It prints this.
    check: printed_table
    published:
      minimum: [1000000, 1000000, 1000000]
      maximum: [2000000, 2000000, 1000000]
      cost: [1000000, 2000000, 1000000]
      benefit: [2.000, 10.000, 4.000]
      total_cost: 4000000
      total_benefit: 16.000
  - {id: best, place: p. 2, statement: G., check: delivered_benefit, published: 16.0,
     given: {costs: [1000000, 2000000, 1000000]}, doubt: A scan., note: H., counting: points}
  - {id: budget, place: p. 3, statement: I., check: budget, implied: 5000000, relation: below}
  - {id: count, place: p. 4, statement: J., check: allocations, published: 5}
  - {id: time, place: p. 5, statement: K., published: soon}
  - {id: one, place: p. 6, statement: L., check: district_table, given: {district: 1},
     published: {cost_in_millions: [1, 2], benefit: [2, 9]}}
  - {id: absent, place: p. 7, statement: M., check: place_in_bounds, given: {district: 9},
     published: minimum}
timing: {instructions: {G: 1000, W: 4000}, per_second: [20000, 10000]}
assumptions: [One., 2]
"""


@pytest.fixture
def audited(tmp_path):
    def audit(problem=SMALL, old="", new=""):
        assert old in LEDGER
        (tmp_path / "example.deck").write_text(Deck.of(problem).text())
        (tmp_path / "claims.yaml").write_text(LEDGER.replace(old, new))
        return run_audit(tmp_path)

    return audit


def test_each_claim_gets_its_verdict_and_each_failure_one_finding(audited, tmp_path):
    audit = audited()
    verdicts = " ".join(each.verdict for each in audit.findings)
    assert verdicts == "holds fails holds fails uncheckable holds uncheckable"
    assert [each.is_doubtful for each in audit.findings] == [False, True, *[False] * 5]
    assert [each.computed for each in audit.findings[1:5]] == [11, 4 * M, 4, None]
    first, other = map(astuple, audit.root_causes)
    assert first == ("first", "minor", "C.", "D.", ("best",))
    assert (other[:2], other[-1]) == (("other", "ungraded"), ("count",))
    assert [audit.holds(name) for name in ("table", "best", "nonsense")] == [True, False, False]
    assert repr(audit) == (
        "<Audit: the 1981 program prints the report's answer\n that answer is number 2 of the "
        "affordable ones\n of its claims, 3 hold, 1 fail, 1 are doubtful and 2 cannot be checked>"
    )
    deck = tmp_path / "example.deck"
    assert audit.deck_sha256 == hashlib.sha256(deck.read_bytes()).hexdigest()
    assert (audit.record, audit.paths) == (
        str(tmp_path),
        (str(deck), str(tmp_path / "claims.yaml")),
    )
    assert (audit.assumptions, audit.timing.seconds("W")) == (
        ("One.", "2"),
        [Decimal("0.20"), Decimal("0.40")],
    )


@pytest.mark.slow
def test_the_evidence_on_a_run_that_is_wrong_by_one_digit(audited):
    audit = audited()
    assert (audit.published.plans, audit.rank, audit.patched.plans) == ((1, 2, 1), 2, (2, 1, 1))
    assert audit.is_one_digit
    assert [audit.outcome_with(edits) for edits in ((), ONE_DIGIT)] == ["Table VI", "the optimum"]
    assert audit.witnessed_quirks == ("decision-overwrite", "benefit-by-difference")
    assert [turn.plan for turn in audit.turns] == [1, 2, 1]
    assert [trace.backtrack[1].decision for trace in audit.traces] == [2, 1]
    assert (audit.ignores_benefits, audit.redraws, audit.redraws_that_moved) == (True, 20, 0)
    assert [each.method for each in audit.solutions] == ["dp", "ilp", "enumerate", "textbook"]
    assert [point.budget // M for point in audit.sweep.points] == [3, 4, 5]
    assert audit.optimum_of_tables.districts[0].cost == 2 * M
    assert audit.optimum_of_tables.problem.districts[0].name == "1"
    assert (audit.card_orders.count, audit.yardsticks.greedy, audit.seed) == (6, 16, 1981)
    assert 13 < audit.yardsticks.random < 14
    assert [each.name for each in audit.families][2:4] == ["example-all-orders", "realistic"]
    assert audit.under_watfiv == audit.comparison.legacy
    assert (audit.dependence_with().path, audit.dependence_with(ONE_DIGIT).path[-1]) == ((), "D")


@pytest.mark.parametrize(
    ("problem", "said", "rank"),
    [
        (SMALL.with_budget(5 * M), "does not print", 3),
        (SMALL.with_budget(3 * M), "does not print", None),
        (SMALL.with_budget(2 * M), "is not known to print", None),
    ],
)
def test_another_deck_is_evidence_for_nothing(audited, problem, said, rank):
    audit = audited(problem)
    assert (said in repr(audit), audit.rank, audit.witnessed_quirks) == (True, rank, ())
    assert not audit.is_one_digit
    assert audit.outcome_with(()) == ("another page" if "known" in said else "the optimum")
    assert audit.undefined_budgets == ()
    assert (audit.yardsticks is None, audit.turns == ()) == ("known" in said,) * 2


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("check: budget", "check: bugdet", r"line 19.*'bugdet', expected printed_table or"),
        ("relation: below", "relation: above", "'above', expected equal or at most or below"),
        ("given: {district: 1}", "given: {}", "district"),
        ("published: 5}", "published: 1e100}", "'1e100', expected a figure"),
        ("published: 5}", "published: nan}", "expected a figure"),
        ("[20000, 10000]", "[]", "speeds above 0"),
        ("[20000, 10000]", "[0]", "speeds above 0"),
        ("{G: 1000, W: 4000}", "[1]", "a count for each compiler"),
        ("weight: major, ", "", "weight"),
        ("      cost: [", "      costs: [", "another shape"),
        ("check: printed_table", "check: budget", "another shape"),
    ],
)
def test_a_fault_in_the_ledger_is_named(audited, old, new, message):
    with pytest.raises(InputError, match=f"claims.yaml: .*{message}"):
        audited(SMALL, old, new)


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("assumptions: [One., 2]", "assumptions: One.", 27),
        ("assumptions: [One., 2]", "", 1),
        (LEDGER.partition("claims:\n")[0], "findings: none\n", 1),
        (LEDGER[LEDGER.index("claims:\n") : LEDGER.index("timing")], "claims: none\n", 5),
        ("per_second", "per_minute", 26),
        ("title: C.", "title: [C.]", 3),
        ("claims: [best, budget]", "claims: best", 3),
        ("statement: J., ", "", 20),
        ("statement: J.", "statement: [J.]", 20),
        ("relation: below", "relation: [below]", 19),
        ("note: H.", "note: [H.]", 18),
        ("counting: points", "counting: [points]", 18),
        ("doubt: A scan.", "doubt: [A scan.]", 18),
    ],
    ids=range(13),
)
def test_a_fault_in_the_ledger_is_placed(tmp_path, old, new, line):
    (path := tmp_path / "claims.yaml").write_text(LEDGER.replace(old, new))
    with pytest.raises(InputError, match=rf"line {line}\b"):
        load_ledger(path)


@pytest.mark.slow
def test_a_ledger_needs_no_timing_no_tables_and_no_round_figures(audited):
    tables = LEDGER.index("  - {id: one")
    audit = audited(SMALL, LEDGER[tables : LEDGER.index("assumptions")], "")
    assert (audit.timing, audit.optimum_of_tables) == (None, None)
    audit = audited(SMALL, "1000, W: 4000}, per_second: [20000, 10000", "1}, per_second: [3, 1e99")
    assert audit.timing.seconds("G") == [0, Decimal("0.33")]
    assert Timing({}, (1,)).nearest_to(Decimal(1)) == []


@pytest.mark.slow
def test_a_finding_is_made_where_all_that_it_rests_on_is_so(audited):
    with patch.dict(auditor._RESTS_ON, {"first": {"best": "fails"}}):
        assert audited().root_causes[0].id == "first"
    with patch.dict(auditor._RESTS_ON, {"first": {"best": "holds"}}):
        assert audited().root_causes[0].id == "second"


@pytest.mark.slow
def test_only_a_wrong_run_whose_causes_all_have_patches_is_patched(audited):
    assert audited(SMALL.with_budget(5 * M)).patched is None
    with patch.dict(auditor.PATCHES, clear=True):
        assert audited().patched is None


@pytest.mark.slow
def test_what_is_drawn_at_random_follows_the_seed(audited):
    audit = audited()
    assert audit.yardsticks == delivered_by_yardsticks(SMALL, "1981", auditor.DRAWS)
    with patch.object(auditor, "synthetic_family", side_effect=lambda *given: given):
        assert audit.families[-1] == ("diminishing-returns", 1981)
    with patch.object(auditor, "ExampleFamilies", side_effect=lambda *given: given):
        assert audited().example_families[1] == 1981
    with patch.object(auditor, "on_realistic_problems", side_effect=lambda seed: seed):
        assert audit.realistic == 1981
    with patch.object(auditor, "score_on_realistic_problems", side_effect=lambda *given: given):
        assert audit.score_of("as printed") == ("as printed", 1981)
    assert evidence.statewide_problem(2, 3) == generate_problem(
        "statewide", 1981, 0, districts=2, plans=3
    )


def test_the_evidence_comes_from_the_transcription_even_where_compare_skips_it():
    found = Evidence(SMALL)
    assert found.run is found.comparison.legacy
    skipped = Evidence(SMALL)
    vars(skipped)["comparison"] = replace(found.comparison, legacy=Model(Deck.of(SMALL)).run())
    assert skipped.run.job
    ones = [[1, 1], [1, 1], [1]]
    assert (found.run_with(ones).trace, bool(found.run_with(ones, trace=True).trace)) == (
        None,
        True,
    )
    always, never = found.forced_runs
    assert always.page != never.page


def test_a_claim_keeps_all_that_the_ledger_says(tmp_path):
    (path := tmp_path / "claims.yaml").write_text(
        LEDGER.partition("claims:\n")[2].join(["claims:\n", ""])
    )
    ledger = load_ledger(path)
    costs = {"costs": [M, 2 * M, M]}
    assert astuple(ledger.claims[1]) == (
        *(
            "best",
            "p. 2",
            "G.",
            16,
            "delivered_benefit",
            costs,
            "equal",
            "H.",
            True,
            "points",
            "A scan.",
        ),
    )
    assert astuple(ledger.claims[2])[6:9] == ("below", None, False)
    assert ledger.root_causes == ()


@pytest.mark.parametrize(
    ("computed", "relation", "holds"),
    [
        *[("1.235", "equal", True), ("1.2351", "equal", False)],
        *[("1.225", "equal", True), ("1.2249", "equal", False)],
        *[("1.23", "at most", True), ("1.231", "at most", False)],
        *[("1.23", "below", False), ("1.229", "below", True)],
    ],
)
def test_a_published_figure_stands_for_what_rounds_to_it(computed, relation, holds):
    found = list(mismatches({"a": [Decimal("1.23")]}, {"a": [Decimal(computed)]}, relation))
    assert found == ([] if holds else [(("a", 0), Decimal("1.23"), Decimal(computed))])


def test_a_whole_number_is_exact_and_a_shape_must_match():
    assert any(mismatches(Decimal(123), Decimal("123.1")))
    assert any(mismatches(Decimal(123), 124))
    assert list(mismatches([1], [1, 2])) == [((), [1], [1, 2])]
    assert list(mismatches({"a": 1}, {"b": 1})) == [(("a",), 1, None), (("b",), None, 1)]
    assert not any(mismatches("soon", "soon"))
    assert any(mismatches({"a": 1}, [1]))
    assert any(mismatches(Decimal(1), "one", "below"))


@pytest.mark.parametrize(
    ("seconds", "nearest"),
    [("0.09", ["G"]), ("0.15", ["G", "W"]), ("0.79", ["W"]), ("0.8", []), ("0.03", [])],
)
def test_which_compiler_a_running_time_is_nearest(seconds, nearest):
    timing = Timing({"G": Decimal(1000), "W": Decimal(4000)}, (20_000, 10_000))
    assert timing.nearest_to(Decimal(seconds)) == nearest


def test_a_run_that_strays_outside_its_arrays_is_not_said_to_ignore_the_benefits():
    def ignores(plan_count, budget=40):
        plans = [(cost, cost) for cost in range(1, plan_count + 1)]
        return Evidence(problem_of(budget, [(1, 1)], plans, unit=1)).ignores_benefits

    assert [ignores(29), ignores(30), ignores(3, budget=3)] == [True, False, False]


def test_a_program_that_heeds_the_benefits_is_caught_both_ways(monkeypatch):
    for name, patched in (
        ("run", lambda problem, **_: evidence.compare(problem, repairs="all").legacy),
        ("run_job", lambda cards, **more: run_job(cards, edits=ONE_DIGIT, **more)),
    ):
        with monkeypatch.context() as patching:
            patching.setattr(evidence, name, patched)
            found = Evidence(SMALL)
            assert not found.ignores_benefits
            assert (0 < found.redraws_that_moved < 20) == (name == "run")


def test_the_published_answer_is_the_optimum_only_if_it_is_as_good():
    problem = problem_of(9, [(1, 5), (2, 5), (3, 4)], [(1, 1)])
    optima = [Evidence(problem, Allocation(problem, (n, 1))).optimum.plans[0] for n in (1, 2, 3)]
    assert optima == [1, 2, 1]


def test_the_work_is_counted_only_where_the_tables_are_filled():
    assert Evidence(SMALL).combinations == (3 * 2 + 1, 3 * 2)
    assert Evidence(SMALL.with_budget(2 * M)).fills_its_tables
    assert not Evidence(SMALL.with_unit(1000)).fills_its_tables
    assert evidence.combinations_with_both_tests(SMALL) == 3 + 2
    assert evidence.combinations_with_both_tests(SMALL.with_budget(0)) is None
    assert [len(each.plans) for each in evidence.statewide_problem(2, 3).districts] == [3, 3]
    assert evidence.combinations_at_size(2, 3) == 3
    assert (
        evidence.combinations_at_size(3, 3)
        == Evidence(evidence.statewide_problem(3, 3)).combinations[0]
    )
    assert Evidence(SMALL).run_at(Decimal(3 * M)).trace.backtrack[0].state == 3


def test_what_each_compiler_does_where_a_run_is_undefined(monkeypatch):
    sweep = run_sweep(problem_of(0, [(1, 1), (2, 2)], [(1, 1), (2, 2)], [(1, 1), (3, 2)], unit=1))
    quiet, loud = machines.at_undefined_budgets(sweep)
    assert [(each.budget, each.prints_infn) for each in (quiet, loud)] == [(3, False), (4, True)]
    assert (loud.editor.layout, loud.loader.layout) == ("editor", "loader")
    assert "UNDEFINED" in loud.message
    assert [replace(loud, watfiv=run).message for run in (None, loud.editor)] == [None, None]
    paid = replace(loud.editor, districts=[row for row in loud.editor.districts if row.cost])
    assert not replace(loud, editor=paid, loader=paid).prints_infn
    with patch.object(machines, "run", side_effect=InputError("it was not recorded")):
        assert machines.under_watfiv(SMALL) is None
    monkeypatch.setattr(machines, "MOST_BUDGETS", 2)
    assert machines.at_undefined_budgets(sweep)
    monkeypatch.setattr(machines, "MOST_BUDGETS", 1)
    assert not machines.at_undefined_budgets(sweep)


def test_a_page_that_is_not_the_published_one_witnesses_nothing(audited):
    assert audited(SMALL, "total_benefit: 16.000", "total_benefit: 17.000").witnessed_quirks == ()


@pytest.mark.slow
def test_the_rule_is_shown_only_for_a_deck_that_it_covers_and_a_run_that_it_gives(audited):
    falling = problem_of(
        4 * M, [(M, 2), (2 * M, 9)], [(M, 3), (2 * M, 5)], [(2 * M, 1), (M, 4)], unit=M
    )
    assert audited(falling).turns == ()
    with patch.object(auditor, "by_the_rule", return_value=audited().turns[:1]):
        assert audited().turns == ()


def test_the_checks_are_told_the_published_answer_so_that_it_may_win_a_tie(audited):
    with patch.object(auditor, "Evidence", wraps=Evidence) as made:
        audit = audited()
    assert made.call_args.args[1] == audit.published


@pytest.mark.slow
def test_only_a_record_other_than_our_own_is_named(audited, tmp_path):
    assert audited().record == str(tmp_path)
    with patch.object(auditor, "RECORD", tmp_path):
        assert run_audit().record is None

"""Sentences of the audit that hang on a condition, tried on both sides of it."""

from dataclasses import replace
from decimal import Decimal
from types import SimpleNamespace as Given
from unittest.mock import patch

import pytest

from sofa import compare
from sofa.harness.audit.behaviour import CardOrders
from sofa.problem.allocation import Allocation
from sofa.reports.views import audit as view
from sofa.reports.views import audit_behaviour as behaviour
from sofa.reports.views import audit_evidence
from sofa.reports.views import audit_summary as summary
from sofa.reports.views.claims import NOTHING, _formatted, _published_and_computed
from tests.audits import audit_with
from tests.problems import problem_of

M = 10**6
PLANS = [(M, 1), (2 * M, 2)]


def on(problem, **more):
    """A stand-in for an audit, with only what one sentence reads."""
    return Given(comparison=compare(problem), **more)


@pytest.mark.parametrize(
    ("figure", "text"),
    [
        (10**15 + 1, "1,000,000,000,000,001"),
        (10**16, "1.000000000e+16"),
        (M, "1M"),
        (M + 60, "1,000,060"),
        (0, "0"),
    ],
)
def test_how_a_claims_figure_is_shown(figure, text):
    assert _formatted(figure) == text


@pytest.mark.parametrize(("second", "is_said"), [(2, False), (3, True)])
def test_the_rule_suits_a_deck_only_if_each_district_gains_more_than_the_last(second, is_said):
    audit = on(problem_of(4 * M, PLANS, [(M, 1), (2 * M, second)], unit=M), turns=[1])
    assert bool(list(behaviour._why_it_suits_the_example(audit))) == is_said


@pytest.mark.parametrize(
    ("delivered", "published", "none_beats_it"),
    [((1, 2, 3), 3, True), ((1, 3, 3), 3, True), ((1, 2, 3), 2, False), ((3, 3, 3), 3, False)],
)
def test_what_is_said_of_the_orders(delivered, published, none_beats_it):
    orders = CardOrders(3, tuple(map(Decimal, delivered)), Decimal(published))
    text = next(behaviour._orders(on(problem_of(M, PLANS), card_orders=orders))).text
    assert f"from {delivered[0]} to {delivered[-1]}," in text
    assert ("No order beats" in text) == none_beats_it
    assert not list(behaviour._orders(on(problem_of(M, PLANS), card_orders=None)))


@pytest.mark.parametrize(
    ("runs", "are_loud"),
    [([], False), ([(True, "")], False), ([(False, "stop")], False), ([(True, "stop")], True)],
)
def test_failures_are_loud_only_under_both_compilers(runs, are_loud):
    budgets = [Given(prints_infn=prints, message=message) for prints, message in runs]
    assert behaviour.are_failures_loud(Given(undefined_budgets=budgets)) == are_loud


def test_watfiv_is_said_to_agree_only_if_it_does():
    assert not behaviour.is_same_under_watfiv(
        on(problem_of(4 * M, PLANS, PLANS), under_watfiv=None)
    )


def test_a_record_with_no_running_time_gives_no_clue():
    assert behaviour._clue(Given(findings=[]), None) == ""


def test_a_published_answer_that_ties_is_shown_as_the_best():
    problem = problem_of(3 * M, PLANS, PLANS)
    for plans in ((1, 2), (2, 1)):
        audit = on(problem, published=Allocation(problem, plans), rank=1)
        (table,) = summary._two_answers(audit)
        assert table.rows[0][1:] == table.rows[1][1:]


@pytest.mark.parametrize(("districts", "budget", "tables"), [(10, 10, 1), (11, 11, 0), (2, 1, 0)])
def test_the_two_answers_need_an_answer_and_room(districts, budget, tables):
    audit = on(problem_of(budget * M, *[PLANS] * districts), published=None, rank=None)
    assert len(list(summary._two_answers(audit))) == tables


def test_a_loss_is_given_for_an_optimum_just_above_zero():
    problem = problem_of(2 * M, [(M, 0), (2 * M, "0.5")])
    table_vi = Given(claim=Given(published={}))
    audit = on(problem, published=Allocation(problem, (1,)), rank=2, table_vi=table_vi)
    assert "or 100.00%, below the best" in next(summary._worth(audit))
    audit.optimum_of_tables = None
    assert (summary.tables_agree_with_deck(audit), summary.misprints(audit)) == (False, [])


def test_the_method_is_called_sound_only_if_that_claim_holds():
    assert "sound" not in summary._fairness(Given(holds=lambda _: False, prints_table_vi=True))


@pytest.mark.parametrize(("turns", "ignores"), [((), True), ((1,), False)])
def test_the_benefits_are_said_to_take_no_part_only_on_both_kinds_of_evidence(turns, ignores):
    audit = Given(turns=turns, ignores_benefits=ignores, example_families=Given(both_ways=()))
    assert "take no part" not in " ".join(summary._weight(audit))


def test_the_report_has_tables_for_five_districts():
    assert list(map(summary._table_of, (5, 6))) == ["Table V", "Its table"]


@pytest.mark.slow
def test_the_appendices_claim_only_what_was_found():
    audit = audit_with()

    def said(blocks):
        return " ".join(
            getattr(block, "text", None) or getattr(block, "caption", "") for block in blocks
        )

    for patched in (None, audit.comparison.legacy):
        assert "prints the optimum" not in said(view._faulty_lines(replace(audit, patched=patched)))
    assert "With Tables I-V" not in said(view._methods(replace(audit, optimum_of_tables=None)))
    assert "Table D. Of" not in said(view._wrong_turn(replace(audit, traces=())))
    for most, is_drawn in ((52, True), (51, False)):
        with patch.object(view, "DRAWN_STATES", most):
            assert ("Table D. Of" in said(view._wrong_turn(audit))) == is_drawn
    with patch.object(audit_evidence, "is_2100_unwitnessed", return_value=False):
        assert "not at 2100" not in said(audit_evidence.witness_blocks(audit))
    assert "Appendix: the deck" in said(view.audit_report(audit, whole=True).shown(detail=False))


@pytest.mark.slow
def test_the_data_gives_the_worst_order_and_the_best():
    audit = replace(audit_with())
    vars(audit)["card_orders"] = CardOrders(4, tuple(map(Decimal, "1238")), Decimal(3))
    orders = behaviour.behaviour_data(audit)["card_orders"]
    assert (orders["least"], orders["most"]) == (1, 8)


def test_a_published_table_is_shown_whole_where_nothing_could_be_computed():
    claim = Given(published={"cost": [1, 2]}, counting=None, is_printed=True, relation="equal")
    shown = _published_and_computed(Given(claim=claim, computed=None))
    assert shown == (_formatted(claim.published), NOTHING)


@pytest.mark.slow
def test_a_deck_too_long_to_show_is_named_by_its_hash_alone():
    with patch.object(view.wording, "embedded_deck", return_value=None):
        *_, heading, paragraph, _ = view._evidence(audit_with(), "sofa audit")
    assert (heading.text, "SHA-256" in paragraph.text) == ("Appendix: the deck", True)

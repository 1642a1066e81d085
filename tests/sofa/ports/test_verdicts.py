"""The verdict, on a few chosen decks."""

import itertools

import pytest

import sofa
from sofa.ports.verdicts.verdict import RULES
from sofa.reports.views.verification import verification_report
from tests import small_port
from tests.problems import PUBLISHED, parsed, problem_of
from tests.recordings import ROOT

pytestmark = pytest.mark.usefixtures("no_suspects")


def port(*changes):
    return lambda deck: small_port.page(deck, *changes)


def emulator(repairs, deck):
    run = sofa.run(parsed(deck), repairs)
    if run.status == "undefined":
        raise IndexError(run.reason)
    return run.page


def test_too_few_judged_decks_never_pass_for_agreement():
    for expect in (None, "1981"):
        result = sofa.verify(port(), decks=[PUBLISHED.with_budget(40e6)], expect=expect)
        assert (result.verdict, result.not_judged, result.passed) == ("inconclusive", 1, False)
        assert result.counterexamples == ()


def test_one_deck_can_meet_both_expectations():
    agreed = problem_of(2, [(1, 1)], [(1, 1)])
    for expect, verdict in ((None, "faithful"), ("1981", "faithful"), ("optimum", "correct")):
        result = sofa.verify(port(), decks=[agreed], expect=expect)
        assert (result.verdict, result.passed) == (verdict, True)
        assert set(result.quirks.values()) == {"undetermined"}


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda deck: 1 / 0, "ZeroDivisionError"),
        (lambda deck: "Usage: port FILE", "Usage: port FILE"),
        (lambda deck: 7, "returned int"),
    ],
)
def test_a_callable_that_fails_the_published_deck_is_an_error(function, message):
    with pytest.raises(sofa.InputError, match=message):
        sofa.verify(function)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("error", "right"), [(ValueError("too dear"), True), (IndexError(), False)]
)
def test_an_error_raised_on_purpose_is_a_refusal_and_a_fault_is_not(error, right):
    def raising(deck):
        if page := emulator(["all"], deck):
            return page
        raise error

    problems = [PUBLISHED, PUBLISHED.with_budget(1)]
    assert sofa.verify(raising, decks=problems, expect="optimum").passed == right


def test_the_manual_has_the_table_of_verdicts():
    rows = [f"| {rule.when} | `{rule.verdict}` |" for rule in RULES]
    assert "\n".join(rows) in (ROOT / "sofa" / "ports" / "README.md").read_text()


@pytest.mark.slow
def test_a_port_that_is_not_repeatable_is_said_to_be_so():
    runs = itertools.count()

    def flaky(deck):
        return small_port.page(deck, *["cumulative"] * (next(runs) == 3))

    result = sofa.verify(flaky, decks=[PUBLISHED] * 4)
    assert (result.verdict, result.counterexamples) == ("unexplained", ())
    assert "not repeatable" in verification_report(result).finding[0]

"""Ports as Python callables, on many decks."""

import random
import time
from functools import partial

import pytest

import sofa
from sofa.original.quirks import Quirk
from sofa.ports import verifier
from sofa.ports.decks.probes import probes
from sofa.reports.views.verification import verification_report
from tests import misreadings, rewrite_port, small_port
from tests.problems import PUBLISHED, parsed, problem_of
from tests.sofa.ports.test_verdicts import emulator, port

pytestmark = pytest.mark.usefixtures("no_suspects")

LOOP_QUIRKS = ["decision-overwrite", "last-stage-reset", "surplus-overwrite", "early-exit"]


@pytest.fixture
def no_edges(monkeypatch):
    """They take most of the time, and say nothing about an ordinary fault."""
    monkeypatch.setattr(verifier, "edges", list)
    monkeypatch.setattr(verifier, "statewide_edges", lambda: [next(probes())])


def with_status(result, status):
    return {name for name, found in result.quirks.items() if found == status}


@pytest.mark.slow
def test_a_faithful_port_on_another_machine():
    result = sofa.verify(port(), count=40, expect="1981")
    assert (result.verdict, result.passed, result.counterexamples) == ("faithful", True, ())
    assert result.rounding_only > 0 < result.not_judged < result.decks / 2
    assert with_status(result, "present") >= {*LOOP_QUIRKS, "first-stage", "single-precision"}
    # Python has no 32-bit integers and no fixed arrays, and that does not make it unfaithful.
    assert with_status(result, "repaired") >= {"integer-wrap", "table-limits", "thirtieth-plan"}


@pytest.mark.slow
def test_exact_demands_every_digit():
    options = {"profiles": ["large-benefit"], "count": 6, "expect": "1981"}
    assert sofa.verify(port(), **options).passed
    assert not sofa.verify(port(), exact=True, **options).passed
    assert sofa.verify(partial(emulator, ["budget-ceiling"]), exact=True, **options).passed


@pytest.mark.slow
@pytest.mark.parametrize("mended", [LOOP_QUIRKS[:1], LOOP_QUIRKS])
def test_a_mended_port_is_named_however_it_breaks_ties(mended):
    result = sofa.verify(port(*mended, "first-wins-ties"), count=16)
    assert (result.verdict, list(result.repairs)) == ("partly-repaired", mended)
    assert with_status(result, "present") >= set(LOOP_QUIRKS) - set(mended)
    assert with_status(result, "repaired") >= set(mended)


@pytest.mark.slow
@pytest.mark.parametrize("seed", (2, 4))
def test_the_probes_alone_never_misname_a_quirk(seed, no_edges):
    draw = random.Random(seed)
    repairs = {str(quirk) for quirk in Quirk if draw.random() < 0.5}
    result = sofa.verify(partial(emulator, repairs), count=0)
    assert result.verdict in ("partly-repaired", "faithful")
    assert with_status(result, "repaired") <= repairs
    assert not with_status(result, "present") & repairs
    # Once one of this pair is repaired, some errors in F never reach the page.
    hidden = {"benefit-by-difference", "last-stage-reset", "surplus-overwrite", "finite-infinity"}
    assert with_status(result, "undetermined") <= hidden | {"no-feasibility-check"}


@pytest.mark.slow
def test_a_correct_port():
    result = sofa.verify(partial(emulator, ["all"]), count=0)
    assert (result.verdict, result.not_judged) == ("correct", 0)
    assert with_status(result, "repaired") == set(Quirk) - {"benefit-by-difference"}
    unmet = sofa.verify(partial(emulator, ["all"]), decks=[PUBLISHED], expect="1981")
    assert (unmet.verdict, unmet.passed, bool(unmet.counterexamples)) == ("correct", False, True)


def test_with_a_profile_the_verdict_is_about_those_decks_alone():
    result = sofa.verify(port(*LOOP_QUIRKS), profiles=["realistic"], count=12, expect="optimum")
    assert (result.verdict, result.decks, result.passed) == ("correct", 12, True)
    assert result.quirks["early-exit"] == "undetermined"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "nearest"),
    [
        (["rounds-costs"], []),
        (["short-budget", *LOOP_QUIRKS], LOOP_QUIRKS[:2]),
    ],
)
def test_a_planted_bug_is_unexplained_and_shrunk(changes, nearest, no_edges):
    result = sofa.verify(port(*changes), count=8)
    assert (result.verdict, result.passed) == ("unexplained", False)
    assert list(result.repairs[:2]) == nearest
    sizes = [parsed(example.deck).plan_count for example in result.counterexamples]
    assert sizes == sorted(sizes)
    assert sizes[0] <= 5
    smallest = result.counterexamples[0]
    assert smallest.deck in result.summary
    assert sofa.verify(port(*changes), decks=[parsed(smallest.deck)]).verdict == "unexplained"


@pytest.mark.slow
def test_refusing_an_infeasible_problem_is_right_and_refusing_a_feasible_one_is_not(no_edges):
    result = sofa.verify(port("no-feasibility-check"), count=0, expect="1981")
    assert (result.passed, result.quirks["no-feasibility-check"]) == (True, "repaired")

    def refuses_three_districts(deck):
        return "NO FEASIBLE ALLOCATION" if deck.split()[1] == "3" else small_port.page(deck)

    result = sofa.verify(refuses_three_districts, decks=[problem_of(3, *[[(1, 1)]] * 3)])
    assert result.verdict == "unexplained"
    assert result.counterexamples[0].reply.trouble == "printed no table"


@pytest.mark.slow
def test_a_textbook_table_in_units_is_correct_but_for_unit_truncation(no_edges):
    result = sofa.verify(lambda deck: rewrite_port.page(deck, "whole-units"), count=8)
    assert "correct but for unit-truncation" in result.summary
    assert result.quirks["unit-truncation"] == "present"
    expected = [each.expected.get("TOTAL", [None])[-1] for each in result.counterexamples]
    assert expected == [sofa.solve(each.problem).total_benefit for each in result.counterexamples]
    assert any(expected)


@pytest.mark.slow
def test_a_port_that_is_not_safe_in_parallel_is_judged_with_one_job():
    running = []

    def shares_a_file(deck):
        running.append(deck)
        time.sleep(0.02)
        is_alone = len(running) == 1
        running.remove(deck)
        return small_port.page(deck) if is_alone else ""

    result = sofa.verify(shares_a_file, profiles=["realistic"], count=12, jobs=4)
    assert result.verdict == "faithful"
    assert "not safe in parallel" in verification_report(result).finding[1]


@pytest.mark.slow
def test_a_failing_deck_of_billions_is_shrunk_to_one_that_cards_can_hold():
    def slipping(deck):
        return rewrite_port.page(deck, budget=misreadings.OF_MONEY["nine columns"])

    result = sofa.verify(slipping, profiles=["billions"], count=6, expect="optimum")
    assert not result.passed
    assert parsed(result.counterexamples[0].deck).plan_count <= 4

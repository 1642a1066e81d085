"""From a few pages to the sets of repairs that stand, and to the verdict."""

from functools import cache

import pytest

import sofa
from sofa.harness.pages.reply import Reply
from sofa.original.quirks import ALL_REPAIRS, NO_REPAIRS, Quirk
from sofa.ports.decks.probes import probes
from sofa.ports.repairs.elimination import Elimination, nameable, nearest, repair_sets
from sofa.ports.trial import Question, Trial
from sofa.ports.verdicts.diagnosis import diagnose
from tests.problems import problem_of

ONE = [(1, 1)]
AGREED = Question("on which 1981 is right", problem_of(2, ONE, ONE, unit=1))
UNJUDGED = Question("on which 1981 is undefined", problem_of(1, ONE, unit=1))
PROBES = {question.aim: question for question in reversed(list(probes()))}
EXIT, BOUNDS, UNITS = Quirk.EARLY_EXIT, Quirk.BOUNDS_IGNORED, Quirk.UNIT_TRUNCATION
NAMEABLE = [PROBES[quirk] for quirk in Quirk if quirk in nameable(exact=False)]


@cache
def _page(problem, repairs):
    return sofa.run(problem, repairs).page


def answered(question, repairs=NO_REPAIRS):
    return Trial(question, Reply.of(_page(question.problem, frozenset(repairs))), exact=False)


def spoilt(question):
    return Trial(question, Reply.of("1 7 7 7 7\nTOTAL 7 7"), exact=False)


def eliminated(*trials):
    elimination = Elimination(exact=False)
    for trial in trials:
        elimination.add(trial)
    return elimination


def diagnosed(*trials, needed=1, expect=None):
    return diagnose(trials, eliminated(*trials), needed=needed, expect=expect, exact=False)


def test_a_verdict_never_hangs_on_a_quirk_of_the_machine():
    assert not nameable(exact=True) & {"integer-wrap", "table-limits", "finite-infinity"}
    assert nameable(exact=True) - nameable(exact=False) == {"single-precision"}
    assert len(set(repair_sets(False))) == 2 ** len(nameable(exact=False))


def test_a_set_stands_until_it_fails_and_counts_the_pages_that_it_passes():
    elimination = eliminated(answered(AGREED), answered(UNJUDGED), answered(PROBES[EXIT], {EXIT}))
    assert NO_REPAIRS not in elimination.standing
    assert elimination.leaders[0] == {EXIT}
    assert elimination.standing[frozenset({EXIT})] == 2
    assert eliminated(answered(UNJUDGED)).leaders == eliminated(spoilt(AGREED)).leaders == []


def test_the_decisive_pages_are_the_first_wrong_one_and_each_that_unseats_the_simplest_set():
    right, wrong, wrong_again = answered(AGREED), spoilt(UNJUDGED), spoilt(UNJUDGED)
    unseating = answered(PROBES[EXIT], {EXIT})
    elimination = eliminated(right, wrong, answered(AGREED), wrong_again, unseating)
    assert (elimination.decisive, elimination.wrong_pages) == ([wrong, unseating], 2)
    assert elimination.can_still_explain
    assert not eliminated(spoilt(AGREED)).can_still_explain


@pytest.mark.parametrize(
    ("repairs", "verdict"),
    [(NO_REPAIRS, "faithful"), ({EXIT}, "partly-repaired"), (ALL_REPAIRS, "correct")],
)
def test_a_port_fits_only_with_as_many_pages_as_are_needed(repairs, verdict):
    trials = [answered(PROBES[quirk], repairs) for quirk in (EXIT, BOUNDS)]
    named = repairs if verdict == "partly-repaired" else NO_REPAIRS
    for needed in (1, 2):
        found = diagnosed(*trials, needed=needed)
        assert (found.verdict, found.repairs, found.shortfall) == (verdict, named, None)
        assert found.witnesses[EXIT].status == ("repaired" if repairs else "present")
    too_few = diagnosed(*trials, needed=3)
    assert (too_few.verdict, too_few.repairs) == ("inconclusive", NO_REPAIRS)


@pytest.mark.parametrize(
    ("expect", "verdict"), [(None, "correct"), ("1981", "faithful"), ("optimum", "correct")]
)
def test_a_right_page_that_only_the_optimum_can_judge_tips_the_verdict(expect, verdict):
    trials = answered(AGREED), answered(UNJUDGED, ALL_REPAIRS)
    assert diagnosed(*trials, expect=expect).verdict == verdict


def test_a_wrong_page_that_cannot_be_judged_never_helps_or_harms_a_faithful_port():
    assert diagnosed(answered(AGREED), spoilt(UNJUDGED), expect="optimum").verdict == "faithful"
    assert diagnosed(spoilt(UNJUDGED)).verdict == "inconclusive"


@pytest.mark.parametrize("repairs", [NO_REPAIRS, {EXIT}, {EXIT, BOUNDS}])
def test_one_spoilt_page_leaves_a_port_unexplained_but_near_its_repairs(repairs):
    trials = [*(answered(PROBES[quirk], repairs) for quirk in (EXIT, BOUNDS)), spoilt(AGREED)]
    found = diagnosed(*trials)
    assert (found.verdict, found.repairs, found.shortfall) == ("unexplained", repairs, None)


def test_a_page_that_matches_in_part_counts_toward_the_nearest_set():
    page = answered(PROBES[EXIT], {EXIT}).reply.text.replace("TOTAL ", "TOTAL 7 #")
    lines = [line for line in page.splitlines() if "#" not in line]
    no_total = Trial(PROBES[EXIT], Reply.of("\n".join(lines)), exact=False)
    assert nearest([no_total], exact=False) == {EXIT}
    assert nearest([no_total, answered(PROBES[EXIT])], exact=False) == NO_REPAIRS


def test_a_port_with_one_quirk_left_is_described_by_that_quirk():
    found = diagnosed(*(answered(question, ALL_REPAIRS - {UNITS}) for question in NAMEABLE))
    assert (found.verdict, found.shortfall.faults) == ("partly-repaired", (UNITS,))
    assert found.shortfall.unaccounted == 0


def test_a_correct_port_with_one_spoilt_page_is_not_taken_for_a_repaired_1981_program():
    found = diagnosed(*(answered(each, ALL_REPAIRS) for each in NAMEABLE), spoilt(AGREED))
    assert (found.verdict, found.shortfall.faults) == ("unexplained", ())

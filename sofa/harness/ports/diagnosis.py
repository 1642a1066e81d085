"""From a port's pages to the set of repairs that it has."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, combinations
from typing import Literal, NamedTuple

import numpy as np

from sofa.comparison.kinds import HALF_A_DIGIT
from sofa.harness.ports.judge import Judge, Judgement
from sofa.harness.ports.probes import Case
from sofa.harness.ports.reply import Reply
from sofa.original.deck import Deck
from sofa.original.quirks import NO_REPAIRS, Quirk, Repairs

# These show only where the 1981 run cannot be judged, so they never decide a verdict.
BEYOND_JUDGEMENT = frozenset(
    {
        Quirk.NO_FEASIBILITY_CHECK,
        Quirk.SINGLE_DISTRICT,
        Quirk.THIRTIETH_PLAN,
        Quirk.INTEGER_WRAP,
        Quirk.TABLE_LIMITS,
        Quirk.FINITE_INFINITY,
    }
)
NEAREST_BY_PLANS = 2500  # every set is scored on the smallest decks, up to this many plans in all

Status = Literal["present", "repaired", "undetermined"]


class Trial(NamedTuple):
    case: Case
    reply: Reply
    exact: bool

    def judge(self) -> Judge:
        """A new one each time: its tables are too large to keep for thousands of decks."""
        return Judge(self.case.problem, self.reply, exact=self.exact)

    @property
    def size(self) -> tuple[int, int]:
        return self.case.problem.plan_count, len(self.case.problem.districts)


@dataclass(frozen=True)
class Witness:
    """The deck that shows whether a quirk is there."""

    status: Status
    name: str
    deck: str


@cache
def repair_sets(exact: bool) -> tuple[Repairs, ...]:
    """Every set that a verdict can name, smallest first."""
    hidden = BEYOND_JUDGEMENT if exact else BEYOND_JUDGEMENT | {Quirk.SINGLE_PRECISION}
    quirks = [quirk for quirk in Quirk if quirk not in hidden]
    sizes = range(len(quirks) + 1)
    return tuple(frozenset(some) for size in sizes for some in combinations(quirks, size))


class Elimination:
    """Which sets of repairs no page has yet ruled out, and how many pages each has passed."""

    def __init__(self, exact: bool) -> None:
        self.standing = dict.fromkeys(repair_sets(exact), 0)
        self.not_optimal = 0  # pages

    def add(self, trial: Trial) -> None:
        judge = trial.judge()
        self.not_optimal += judge.against_optimum().fails
        judged = ((repairs, judge.against(repairs)) for repairs in self.standing)
        self.standing = {r: self.standing[r] + j.passes for r, j in judged if not j.fails}

    @property
    def leaders(self) -> list[Repairs]:
        most = max(self.standing.values(), default=0)
        return [repairs for repairs, passed in self.standing.items() if passed == most > 0]


def nearest(trials: Sequence[Trial], candidates: Sequence[Repairs]) -> Repairs:
    """The first set that matches the most pages. A page that matches in part counts a little."""
    ordered = sorted(trials, key=lambda trial: trial.size)
    totals = accumulate(trial.size[0] for trial in ordered)
    count = max(3, sum(plans <= NEAREST_BY_PLANS for plans in totals))
    scores = dict.fromkeys(candidates, 0.0)
    for judge in (trial.judge() for trial in ordered[:count]):
        # Or a set would score merely by being defined where the 1981 run is not.
        in_part = not judge.against(NO_REPAIRS).excuse
        for repairs in scores:
            scores[repairs] += _credit(judge.against(repairs), in_part)
    return max(scores, key=scores.__getitem__)


def _credit(judgement: Judgement, in_part: bool) -> float:
    if judgement.excuse or not judgement.expected:
        return 0
    share = 1 - len(judgement.differing) / len(judgement.expected)
    return 1 if judgement.matches else in_part * max(share, 0) / 2


class _Sign(NamedTuple):
    status: Status
    firm: bool  # the page is that of one reading, and rules out the other


def witnesses(
    trials: Sequence[Trial], repairs: Repairs, *, explained: bool, correct: bool
) -> dict[Quirk, Witness]:
    """Each quirk is switched on and off in the port's set of repairs, to see which page it gave."""
    aimed = [(trial, {trial.case.aim}) for trial in trials if trial.case.aim]
    probed = {trial.case.aim for trial in trials}
    # How far a quirk of the machine is repaired is a matter of degree, which its probes define.
    unaimed = set(Quirk) - (BEYOND_JUDGEMENT & probed)
    seen: dict[Quirk, dict[_Sign, Trial]] = {quirk: {} for quirk in Quirk}
    settled: set[Quirk] = set()
    # No table may be a refusal, or the old fault stopping the program. A clean end is taken for
    # a refusal in a port that never ends so on a feasible problem.
    quiet = (trial for trial in trials if trial.reply.refused and not trial.reply.status)
    ends_cleanly = not any(trial.judge().optimum.allocation for trial in quiet)
    for trial, quirks in [*aimed, *((t, unaimed) for t in sorted(trials, key=lambda t: t.size))]:
        judge = trial.judge()
        for quirk in quirks - settled:
            means_it = correct or (ends_cleanly and not trial.reply.status)
            if sign := _sign(judge, repairs, quirk, means_it=means_it):
                seen[quirk].setdefault(sign, trial)
                if explained and (sign.firm or sign.status == "present"):
                    settled.add(quirk)
    found = {}
    for quirk, signs in seen.items():
        # A firm sign outweighs the others, and among those a failure outweighs any success.
        ranked = sorted(signs, key=lambda sign: (not sign.firm, sign.status))
        if ranked and (explained or _is_no_accident(signs, quirk if quirk in probed else None)):
            case = signs[ranked[0]].case
            found[quirk] = Witness(ranked[0].status, case.name, Deck.of(case.problem).text())
    return found


def _is_no_accident(signs: dict[_Sign, Trial], aim: Quirk | None) -> bool:
    """Some other fault can mimic a quirk or its repair, and can be the cause of any failure."""
    telling = (trial for sign, trial in signs.items() if sign != ("present", False))
    agreed = len({sign.status for sign in signs}) == 1
    return agreed and any(trial.case.aim == aim for trial in telling)


def _sign(judge: Judge, repairs: Repairs, quirk: Quirk, *, means_it: bool) -> _Sign | None:
    if quirk is Quirk.NO_FEASIBILITY_CHECK:
        return _feasibility_sign(judge, repairs, means_it=means_it)
    if quirk is Quirk.SINGLE_PRECISION:
        return _precision_sign(judge, repairs)
    mended, unmended = judge.against(repairs | {quirk}), judge.against(repairs - {quirk})
    if mended is unmended or judge.rightly_refused:
        return None
    if mended.passes and not unmended.matches:
        return _Sign("repaired", unmended.fails)
    if mended.fails and (unmended.matches or unmended.excuse):
        return _Sign("present", unmended.matches)
    return None


def _feasibility_sign(judge: Judge, repairs: Repairs, *, means_it: bool) -> _Sign | None:
    # Dropping remainders or bounds can make a problem look feasible even to a program that asks.
    checked = judge.against(repairs | {Quirk.NO_FEASIBILITY_CHECK})
    if checked.expected or checked.excuse:
        return None
    reply = judge.reply
    if not reply.refused:
        return _Sign("present", bool(reply.lines))
    return _Sign("repaired", True) if means_it or reply.mentions_feasibility else None


def _precision_sign(judge: Judge, repairs: Repairs) -> _Sign | None:
    if not Judge(judge.problem, judge.reply).against(repairs).passes or not judge.reply.lines:
        return None
    in_full = judge.against(repairs | {Quirk.SINGLE_PRECISION}, exact=True)
    if not in_full.matches:
        return _Sign("present", False)
    benefits = [float(figures[-1] or 0) for figures in in_full.expected.values()]
    too_fine = any(abs(float(np.float32(value)) - value) > HALF_A_DIGIT for value in benefits)
    return _Sign("repaired", False) if too_fine else None

"""Whether each quirk is in a port, and the deck that shows it.

Take the port's set of repairs, and switch one quirk on and off in it. On a deck where that changes
the page, the port's own page testifies to which it has.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal

import numpy as np

from sofa.comparison.kinds import HALF_A_DIGIT
from sofa.harness.pages.judge import Judge
from sofa.original.quirks import Quirk, Repairs
from sofa.ports.repairs.elimination import BEYOND_JUDGEMENT
from sofa.ports.trial import Question, Trial

QuirkStatus = Literal["present", "repaired", "undetermined"]


class Testimony(IntEnum):
    """What one page says about one quirk. Of several pages, the strongest decides."""

    FITS_THE_REPAIR = 1  # it is the repaired program's page, and the quirk's is not known
    MISSES_THE_REPAIR = 2  # it is not the repaired program's page, nor known to be the quirk's
    SHOWS_THE_REPAIR = 3  # it is the repaired program's page, and cannot be the quirk's
    SHOWS_THE_QUIRK = 4  # it is the quirk's page, and cannot be the repaired program's

    @property
    def status(self) -> QuirkStatus:
        is_repair = self in (Testimony.FITS_THE_REPAIR, Testimony.SHOWS_THE_REPAIR)
        return "repaired" if is_repair else "present"


@dataclass(frozen=True)
class Witness:
    status: QuirkStatus
    name: str
    deck: str

    @classmethod
    def of(cls, status: QuirkStatus, question: Question) -> "Witness":
        return cls(status, question.name, question.deck)


FirstDecks = dict[Testimony, Question]  # the first to give each testimony


def witnesses_when_explained(trials: Sequence[Trial], repairs: Repairs) -> dict[Quirk, Witness]:
    """For a port that is known to have these repairs, so that any testimony can be believed."""
    return {
        quirk: Witness.of(max(found).status, found[max(found)])
        for quirk, found in _gather(trials, repairs, enough=Testimony.MISSES_THE_REPAIR).items()
        if found
    }


def witnesses_when_unexplained(trials: Sequence[Trial], nearest: Repairs) -> dict[Quirk, Witness]:
    """An unknown fault can spoil any page, and can mimic a quirk or its repair. So more is asked.

    No two pages may disagree, and a deck that was made for the quirk must positively match.
    """
    probed = {trial.aim for trial in trials}
    witnesses = {}
    for quirk, found in _gather(trials, nearest, enough=None).items():
        aim = quirk if quirk in probed else None
        matched = found.keys() - {Testimony.MISSES_THE_REPAIR}
        is_unanimous = len({testimony.status for testimony in found}) == 1
        if is_unanimous and any(found[testimony].aim == aim for testimony in matched):
            witnesses[quirk] = Witness.of(max(found).status, found[max(found)])
    return witnesses


def _gather(
    trials: Sequence[Trial], repairs: Repairs, enough: Testimony | None
) -> dict[Quirk, FirstDecks]:
    """The probes first, then the other decks from the smallest. `enough` ends a quirk's search."""
    probes = [(trial, {trial.aim}) for trial in trials if trial.aim]
    # How far a limit of the machine is lifted is a matter of degree, which its probes define.
    others = set(Quirk) - (BEYOND_JUDGEMENT & {trial.aim for trial in trials})
    by_size = [(trial, others) for trial in sorted(trials, key=lambda trial: trial.size)]
    deliberate = _deliberate_refusals(trials)
    found: dict[Quirk, FirstDecks] = {quirk: {} for quirk in Quirk}
    for trial, quirks in [*probes, *by_size]:
        judge = trial.judge()
        for quirk in quirks:
            if enough and max(found[quirk], default=0) >= enough:
                continue
            if quirk is Quirk.NO_FEASIBILITY_CHECK:
                testimony = _on_feasibility(judge, repairs, trial in deliberate)
            elif quirk is Quirk.SINGLE_PRECISION:
                testimony = _on_precision(judge, repairs)
            else:
                testimony = _on_quirk(judge, repairs, quirk)
            if testimony:
                found[quirk].setdefault(testimony, trial.question)
    return found


def _deliberate_refusals(trials: Sequence[Trial]) -> set[Trial]:
    """A port with no table may be refusing on purpose, or the 1981 fault may have stopped it.

    It is a refusal if it says so, if the port is right on every deck, or if the port ends cleanly
    and never ends so on a feasible problem.
    """
    refusals = [trial for trial in trials if trial.reply.refused]
    if all(trial.is_right for trial in trials):
        return set(refusals)
    clean = [trial for trial in refusals if not trial.reply.status]
    trusted = clean if all(trial.is_right for trial in clean) else []
    return {*trusted, *(trial for trial in refusals if trial.reply.says_infeasible)}


def _on_quirk(judge: Judge, repairs: Repairs, quirk: Quirk) -> Testimony | None:
    repaired, unrepaired = judge.against(repairs | {quirk}), judge.against(repairs - {quirk})
    if repaired is unrepaired or judge.rightly_refused:
        return None
    if repaired.passes and not unrepaired.matches:
        return Testimony.SHOWS_THE_REPAIR if unrepaired.fails else Testimony.FITS_THE_REPAIR
    if repaired.fails and unrepaired.matches:
        return Testimony.SHOWS_THE_QUIRK
    return Testimony.MISSES_THE_REPAIR if repaired.fails and unrepaired.excuse else None


def _on_feasibility(judge: Judge, repairs: Repairs, is_deliberate: bool) -> Testimony | None:
    # Dropping remainders or bounds can make a problem look feasible even to a program that asks.
    checked = judge.against(repairs | {Quirk.NO_FEASIBILITY_CHECK})
    if checked.expected or checked.excuse:
        return None
    if judge.reply.refused:
        return Testimony.SHOWS_THE_REPAIR if is_deliberate else None
    return Testimony.SHOWS_THE_QUIRK if judge.reply.lines else Testimony.MISSES_THE_REPAIR


def _on_precision(judge: Judge, repairs: Repairs) -> Testimony | None:
    """Only on a page that is right but for rounding: are its benefits right to the last digit?"""
    if not judge.reply.lines or not judge.against(repairs, exact=False).passes:
        return None
    in_full = judge.against(repairs | {Quirk.SINGLE_PRECISION}, exact=True)
    if not in_full.matches:
        return Testimony.MISSES_THE_REPAIR
    benefits = [float(figures[-1] or 0) for figures in in_full.expected.values()]
    too_fine = any(abs(float(np.float32(value)) - value) > HALF_A_DIGIT for value in benefits)
    return Testimony.FITS_THE_REPAIR if too_fine else None

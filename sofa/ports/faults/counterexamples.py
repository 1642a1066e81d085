"""The decks that a port fails, with the smallest cut down by running the port again."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

from sofa.comparison import Comparison
from sofa.comparison.shrinking import shrink_while
from sofa.harness.pages.judge import Judge
from sofa.harness.pages.page import Lines
from sofa.harness.pages.reply import Reply
from sofa.original.quirks import NO_REPAIRS
from sofa.ports.answers.session import MAX_TIMEOUTS
from sofa.ports.repairs.elimination import repair_sets
from sofa.ports.standard import Standard
from sofa.ports.trial import Question, Trial
from sofa.problem import Problem

KEPT = 10
LOOKED_AT = 20  # failing decks, in search of one that no set of repairs explains
MAX_RUNS = 300
MAX_PLANS = 4000  # in all those runs, since a large deck may take the port seconds

Ask = Callable[[str], Reply | None]  # None when the run is to stop


@dataclass(frozen=True)
class Counterexample:
    name: str
    deck: str
    reply: Reply
    expected: Lines  # empty where the problem is infeasible
    differing: tuple[str, ...]
    stands_alone: bool  # `sofa verify` fails on this deck by itself
    is_optimal: bool  # the port's page is right, though it is not the 1981 page
    problem: Problem
    slack: Decimal  # by which a benefit may differ


class _Enough(Exception):
    """Shrinking has had its share of runs, or was asked to stop."""


def counterexamples(
    trials: Sequence[Trial], standard: Standard, ask: Ask, *, is_demanded: bool
) -> tuple[Counterexample, ...]:
    """Smallest first, from decks that fail the standard.

    `is_demanded`: the standard is the optimum, or the user asked for it. Otherwise it is only our
    best guess at the port, and a deck on which the port is right is no counterexample.
    """

    def fails(trial: Trial) -> bool:
        return (is_demanded or not trial.is_right) and trial.held_to(standard).fails

    def fails_alone(trial: Trial) -> bool:
        return fails(trial) and (is_demanded or _has_no_explanation(trial.judge()))

    def described(trial: Trial) -> Counterexample:
        judge, question = trial.judge(), trial.question
        found = standard.applied_by(judge)
        lines = standard.applied_by(judge, exact=True).expected or found.expected
        return Counterexample(
            question.name,
            question.deck,
            trial.reply,
            lines,
            found.differing,
            fails_alone(trial),
            trial.is_right,
            question.problem,
            Decimal(0) if trial.exact else judge.slack,
        )

    ordered = sorted(trials, key=lambda trial: (trial.is_right, trial.size))
    if not ordered or (ordered[0].is_right and not is_demanded):
        return ()
    start = next(filter(fails_alone, ordered[:LOOKED_AT]), None)
    shrunk = _shrunk(start or ordered[0], standard, fails_alone if start else fails, ask)
    others = (
        trial
        for trial in sorted(trials, key=lambda trial: trial.size)
        if trial.size >= shrunk.size and trial is not shrunk and (is_demanded or not trial.is_right)
    )
    return tuple(map(described, [shrunk, *others][:KEPT]))


def _has_no_explanation(judge: Judge) -> bool:
    return judge.against(NO_REPAIRS).fails and not any(
        judge.against(repairs).passes for repairs in repair_sets(judge.exact)
    )


def _shrunk(
    start: Trial, standard: Standard, still_fails: Callable[[Trial], bool], ask: Ask
) -> Trial:
    smallest, runs, plans, timeouts = start, 0, 0, 0

    def wanted(candidate: Comparison) -> bool:
        nonlocal smallest, runs, plans, timeouts
        if runs == MAX_RUNS or plans > MAX_PLANS or timeouts == MAX_TIMEOUTS:
            raise _Enough
        question = Question(f"shrunk from {start.question.name}", candidate.problem)
        if candidate.legacy.status == "not-run":
            return False  # cards cannot hold it
        if standard.applied_by(Judge(question.problem, Reply(""))).excuse:
            return False  # no answer could count against the port, so it need not be asked
        reply = ask(question.deck)
        if reply is None:
            raise _Enough
        runs += 1
        plans += question.problem.plan_count
        timeouts += reply.timed_out
        trial = Trial(question, reply, start.exact)
        # A wrong table must not turn into a crash, which may be another bug.
        ends_alike = reply.ending is start.reply.ending
        has_become_right = ends_alike and trial.is_right and not start.is_right
        if ends_alike and not has_become_right and still_fails(trial):
            smallest = trial
        return smallest is trial

    with suppress(_Enough):
        shrink_while(start.question.problem, wanted, causes=False)
    return smallest

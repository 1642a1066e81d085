"""The decks that a port fails, with the smallest cut down by running the port again."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass

from sofa.comparison import Comparison
from sofa.comparison.shrinking import shrink_while
from sofa.harness.ports.diagnosis import Trial, repair_sets
from sofa.harness.ports.judge import Judge
from sofa.harness.ports.page import Lines
from sofa.harness.ports.probes import Case
from sofa.harness.ports.reply import Reply
from sofa.original.deck import Deck
from sofa.original.quirks import NO_REPAIRS, Repairs

KEPT = 10
LOOKED_AT = 20  # failing decks, in search of one that no set of repairs explains
MAX_RUNS = 300
MAX_TIMEOUTS = 3


@dataclass(frozen=True)
class Counterexample:
    name: str
    deck: str
    reply: Reply
    expected: Lines  # empty where the problem is infeasible
    differing: tuple[str, ...]
    stands_alone: bool  # `sofa verify` fails on this deck by itself


class _Enough(Exception):
    """Shrinking has had its share of runs, or was asked to stop."""


def counterexamples(
    failing: Sequence[Trial],
    standard: Repairs | None,
    ask: Callable[[str], Reply | None],
    *,
    expected: bool,
) -> tuple[Counterexample, ...]:
    """Smallest first. `expected`: the user named the standard. `ask` gives None to stop."""

    def fails(judge: Judge) -> bool:
        return judge.held_to(standard).fails

    def fails_alone(judge: Judge) -> bool:
        return fails(judge) and (expected or _has_no_explanation(judge))

    def described(trial: Trial) -> Counterexample:
        judge, deck = trial.judge(), Deck.of(trial.case.problem).text()
        found = judge.held_to(standard)
        lines = judge.held_to(standard, exact=True).expected or found.expected
        return Counterexample(
            trial.case.name, deck, trial.reply, lines, found.differing, fails_alone(judge)
        )

    ordered = sorted(failing, key=lambda trial: trial.size)
    if not ordered:
        return ()
    start = next((trial for trial in ordered[:LOOKED_AT] if fails_alone(trial.judge())), None)
    shrunk = _shrunk(start or ordered[0], standard, fails_alone if start else fails, ask)
    others = [trial for trial in ordered if trial.size >= shrunk.size and trial is not shrunk]
    return tuple(map(described, [shrunk, *others][:KEPT]))


def _has_no_explanation(judge: Judge) -> bool:
    return (
        judge.against(NO_REPAIRS).fails
        and not judge.against_optimum().passes
        and not any(judge.against(repairs).passes for repairs in repair_sets(judge.exact))
    )


def _shrunk(
    start: Trial,
    standard: Repairs | None,
    still_fails: Callable[[Judge], bool],
    ask: Callable[[str], Reply | None],
) -> Trial:
    smallest, runs, timeouts = start, 0, 0

    def wanted(candidate: Comparison) -> bool:
        nonlocal smallest, runs, timeouts
        if runs == MAX_RUNS or timeouts == MAX_TIMEOUTS:
            raise _Enough
        case = Case(f"shrunk from {start.case.name}", candidate.problem)
        if Judge(case.problem, Reply("")).held_to(standard).excuse:
            return False  # no answer could count against the port, so it need not be asked
        reply = ask(Deck.of(case.problem).text())
        if reply is None:
            raise _Enough
        runs, timeouts = runs + 1, timeouts + reply.timed_out
        trial = Trial(case, reply, start.exact)
        # A wrong table must not turn into a crash, which may be another bug.
        if reply.trouble == start.reply.trouble and still_fails(trial.judge()):
            smallest = trial
        return smallest is trial

    with suppress(_Enough):
        shrink_while(start.case.problem, wanted)
    return smallest

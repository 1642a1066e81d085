"""From all of a port's pages to its verdict, and the best description of the port.

Each set of repairs is a hypothesis: "this port is the 1981 program with these quirks repaired".
The empty set says that the port is faithful. One more hypothesis is that it prints the optimum.
By the time we get here, elimination.py has dropped every set that some page contradicts.

Say that a port prints the optimum on the published deck. That rules out the empty set, and every
set without decision-overwrite. On a deck that shows early-exit, it prints the 1981 program's wrong
page. That rules out every set with early-exit, and the optimum too. If {decision-overwrite} passes
all the other decks, the verdict is `partly-repaired`, with that one repair.

There are three steps.

1. Choose the set of repairs that describes the port best.
2. Gather the `Facts`, from which the table in verdict.py gives the verdict.
3. Say which quirks the port has, and which deck shows each. A port that is nearly correct is
   described from the other end, by the few faults that it has left.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from sofa.original.quirks import ALL_REPAIRS, NO_REPAIRS, Quirk, Repairs, in_order
from sofa.ports.repairs.elimination import Elimination, nameable, nearest
from sofa.ports.repairs.rewrite import Shortfall, shortfall_of, witnesses_of_rewrite
from sofa.ports.repairs.witnesses import (
    Witness,
    witnesses_when_explained,
    witnesses_when_unexplained,
)
from sofa.ports.standard import ORIGINAL, Program
from sofa.ports.trial import Trial
from sofa.ports.verdicts.verdict import Facts, PortVerdict, verdict_on

# With more than this share of the repairs, a port is described by the quirks that it keeps.
NEARLY_ALL = 0.75


@dataclass(frozen=True)
class Diagnosis:
    verdict: PortVerdict
    facts: Facts
    repairs: Repairs  # that the verdict names; for `unexplained`, the nearest set
    witnesses: dict[Quirk, Witness]
    # Only for a port that is more like a correct solver than like the 1981 program.
    shortfall: Shortfall | None = None

    def of_unrepeatable_port(self) -> "Diagnosis":
        """Its pages prove nothing about any quirk."""
        facts = replace(self.facts, is_repeatable=False)
        return Diagnosis(verdict_on(facts), facts, self.repairs, {})


def diagnose(
    trials: Sequence[Trial],
    elimination: Elimination,
    *,
    needed: int,  # decks that must pass for the port to fit a standard
    expect: str | None,
    exact: bool,
) -> Diagnosis:
    standing, leaders = elimination.standing, elimination.leaders
    fits_1981 = standing.get(NO_REPAIRS, 0) >= needed
    fits_optimum = not elimination.wrong_pages and len(trials) >= needed
    fits_repairs = bool(leaders) and standing[leaders[0]] >= needed

    # Step 1.
    if fits_1981 or fits_optimum:
        repairs = NO_REPAIRS
    elif fits_repairs:
        repairs = leaders[0]
    elif NO_REPAIRS in standing:  # too few decks could be judged to rule it out
        repairs = NO_REPAIRS
    else:
        repairs = nearest(trials, exact)

    # Step 2. A port can fit both standards. Then the optimum is the stronger claim if some deck
    # could not be held to the 1981 program.
    was_always_held_to_1981 = standing.get(NO_REPAIRS) == len(trials)
    facts = Facts(
        fits_1981=fits_1981,
        fits_optimum=fits_optimum,
        prefers_optimum=expect == "optimum" or (expect is None and not was_always_held_to_1981),
        fits_repairs=fits_repairs,
        is_ruled_out=not fits_optimum and repairs not in standing,
    )

    # Step 3.
    if fits_optimum:
        return _concluded(facts, repairs, _settled_witnesses(trials, ALL_REPAIRS, leaders))
    has_nearly_all_repairs = fits_repairs and len(repairs) > NEARLY_ALL * len(nameable(exact))
    if has_nearly_all_repairs or _is_nearer_the_optimum(trials, repairs, exact):
        return _of_nearly_correct_port(trials, facts, repairs, leaders)
    if facts.is_ruled_out:
        return _concluded(facts, repairs, witnesses_when_unexplained(trials, repairs))
    return _concluded(facts, repairs, _settled_witnesses(trials, repairs, leaders))


def _of_nearly_correct_port(
    trials: Sequence[Trial], facts: Facts, repairs: Repairs, leaders: Sequence[Repairs]
) -> Diagnosis:
    """It is the 1981 program with a few quirks left, or else a rewrite with faults of its own."""
    if not facts.is_ruled_out:
        witnesses = _settled_witnesses(trials, repairs, leaders)
        if shortfall := _shortfall_of_repaired(trials, witnesses):
            return _concluded(facts, repairs, witnesses, shortfall)
    return _of_rewrite(trials, facts, repairs)


def _concluded(
    facts: Facts,
    repairs: Repairs,
    witnesses: dict[Quirk, Witness],
    shortfall: Shortfall | None = None,
) -> Diagnosis:
    verdict = verdict_on(facts)
    named = NO_REPAIRS if verdict == "inconclusive" else repairs
    return Diagnosis(verdict, facts, named, witnesses, shortfall)


def _of_rewrite(trials: Sequence[Trial], facts: Facts, repairs: Repairs) -> Diagnosis:
    """The port is nearly correct, but no quirks that it keeps explain its wrong pages."""
    shortfall = shortfall_of(trials)
    facts = replace(facts, fits_repairs=False, is_ruled_out=True)
    witnesses = witnesses_of_rewrite(trials, shortfall)
    return _concluded(facts, repairs - set(shortfall.faults), witnesses, shortfall)


def _settled_witnesses(
    trials: Sequence[Trial], repairs: Repairs, leaders: Sequence[Repairs]
) -> dict[Quirk, Witness]:
    """Where the leading sets of repairs differ on a quirk, the pages do not settle it."""
    disputed = {quirk for one in leaders for quirk in one ^ leaders[0]}
    witnesses = witnesses_when_explained(trials, repairs)
    return {quirk: witness for quirk, witness in witnesses.items() if quirk not in disputed}


def _is_nearer_the_optimum(trials: Sequence[Trial], repairs: Repairs, exact: bool) -> bool:
    """It seems to have most of the repairs, and is right more often than it matches 1981."""
    if 2 * len(repairs) <= len(nameable(exact)):
        return False
    judged = [(trial, trial.held_to(ORIGINAL)) for trial in trials]
    right = sum(trial.is_right for trial, to_1981 in judged if not to_1981.excuse)
    return right > sum(to_1981.passes for _, to_1981 in judged)


def _shortfall_of_repaired(
    trials: Sequence[Trial], witnesses: dict[Quirk, Witness]
) -> Shortfall | None:
    """The quirks that are left. None unless they account for every wrong page.

    A verdict ignores the decks that meet a limit of the 1981 machine. Before saying "correct but
    for" some quirks, we check that they explain the port's pages on those decks too.
    """
    present = frozenset(quirk for quirk in witnesses if witnesses[quirk].status == "present")
    wrong = [trial for trial in trials if not trial.is_right]
    probes = [trial for trial in trials if trial.aim is Quirk.SINGLE_PRECISION]
    if probes and all(trial.is_right for trial in probes):
        present -= {Quirk.SINGLE_PRECISION}  # any small loss on a large deck can pass for rounding
    as_described = Program(ALL_REPAIRS - present)
    if not present or any(trial.held_to(as_described).fails for trial in wrong):
        return None
    return Shortfall(in_order(present), unaccounted=0)

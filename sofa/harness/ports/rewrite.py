"""Describing a port from the other end: as a correct program, but for some faults.

A modern rewrite shares no statement with the 1981 program, so its wrong pages are seldom those of
any set of repairs. But it may still share a quirk, such as counting money in whole UNITs. That
shows as being wrong on the quirk's probes, and right on the decks that give the quirk no occasion.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from sofa.harness.ports.evidence import Witness
from sofa.harness.ports.trial import Trial
from sofa.original.deck import Deck
from sofa.original.dossiers import DOSSIERS
from sofa.original.dossiers.traits import Traits
from sofa.original.quirks import Quirk, Repairs, in_order

# With more wrong pages than this unaccounted for, the port has a fault that could mimic any quirk.
# It is a share of the decks that give the quirks no occasion; twice it, of all the wrong pages.
MOST_UNACCOUNTED = 0.1


@dataclass(frozen=True)
class Shortfall:
    """How a port falls short of being correct."""

    faults: tuple[Quirk, ...]
    unaccounted: int  # wrong pages that none of those accounts for


def occasions(trial: Trial) -> Repairs:
    """The quirks that a rewrite could show on this deck, of those that need an occasion."""
    traits = Traits(Deck.of(trial.case.problem))
    return frozenset(
        quirk
        for quirk, each in DOSSIERS.items()
        if each.has_occasion_on and each.has_occasion_on(traits)
    )


def shortfall_of(trials: Sequence[Trial]) -> Shortfall:
    """The fewest quirks that account for the wrong pages, among those whose probes it fails."""
    open_to = {trial: occasions(trial) for trial in trials}
    wrong = [trial for trial in trials if not trial.is_right]
    faults = frozenset(t.case.aim for t in wrong if t.case.aim and t.case.aim in open_to[t])

    def unaccounted(by: Repairs) -> int:
        return sum(not open_to[trial] & by for trial in wrong)

    # One deck can give several quirks their occasion. The one that accounts for least goes first.
    for quirk in sorted(in_order(faults), key=lambda quirk: -unaccounted(frozenset([quirk]))):
        if unaccounted(faults - {quirk}) == unaccounted(faults):
            faults -= {quirk}
    others = sum(not open_to[trial] & faults for trial in trials)
    if unaccounted(faults) > MOST_UNACCOUNTED * min(others, 2 * len(wrong)):
        return Shortfall((), len(wrong))
    return Shortfall(in_order(faults), unaccounted(faults))


def witnesses_of_rewrite(trials: Sequence[Trial], shortfall: Shortfall) -> dict[Quirk, Witness]:
    """A quirk is present if it is a fault, and repaired if the port passes all its probes."""
    witnesses = {}
    for quirk in Quirk:
        probes = [trial for trial in trials if trial.case.aim is quirk]
        if quirk in shortfall.faults:
            witnesses[quirk] = Witness.of("present", next(t for t in probes if not t.is_right).case)
            continue
        telling = [trial for trial in probes if occasions(trial).isdisjoint(shortfall.faults)]
        if telling and all(trial.is_right for trial in telling):
            witnesses[quirk] = Witness.of("repaired", telling[0].case)
    return witnesses

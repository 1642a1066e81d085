"""Describing a port as a correct program with some faults, and not as a repaired 1981 program.

A modern rewrite shares no statement with the 1981 program, so its wrong pages are seldom those of
any set of repairs. But it may still share a quirk, such as counting money in whole UNITs. That
shows as being wrong on the quirk's probes, and right on the decks that cannot trigger the quirk.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from sofa.original.deck import Deck
from sofa.original.quirks import Quirk, Repairs, in_order
from sofa.original.traits import Traits
from sofa.ports.decks.symptoms import SYMPTOMS_OF
from sofa.ports.repairs.witnesses import Witness
from sofa.ports.trial import Trial

# The most wrong pages that the named quirks may leave unexplained. With more, the port has some
# other fault, which could mimic any quirk.
SHARE_OF_OTHER_DECKS = 0.1  # those that can trigger none of the named quirks
SHARE_OF_WRONG_PAGES = 0.2


@dataclass(frozen=True)
class Shortfall:
    """How a port falls short of being correct."""

    faults: tuple[Quirk, ...]
    unaccounted: int  # wrong pages that none of those accounts for


def triggerable_quirks(trial: Trial) -> Repairs:
    """The quirks that a rewrite could show on this deck, leaving out those that any deck can."""
    traits = Traits(Deck.of(trial.question.problem))
    return frozenset(
        quirk
        for quirk, each in SYMPTOMS_OF.items()
        if each.can_show_on and each.can_show_on(traits)
    )


def shortfall_of(trials: Sequence[Trial]) -> Shortfall:
    """Of the quirks whose probes it fails, just enough to explain the wrong pages."""
    triggerable = {trial: triggerable_quirks(trial) for trial in trials}
    wrong = [trial for trial in trials if not trial.is_right]
    faults = frozenset(t.aim for t in wrong if t.aim and t.aim in triggerable[t])

    def unaccounted(by: Repairs) -> int:
        return sum(not triggerable[trial] & by for trial in wrong)

    # A deck can trigger several quirks. Drop the needless ones, from the one that explains least.
    for quirk in sorted(in_order(faults), key=lambda quirk: -unaccounted(frozenset([quirk]))):
        if unaccounted(faults - {quirk}) == unaccounted(faults):
            faults -= {quirk}
    others = sum(not triggerable[trial] & faults for trial in trials)
    if unaccounted(faults) > min(SHARE_OF_OTHER_DECKS * others, SHARE_OF_WRONG_PAGES * len(wrong)):
        return Shortfall((), len(wrong))
    return Shortfall(in_order(faults), unaccounted(faults))


def witnesses_of_rewrite(trials: Sequence[Trial], shortfall: Shortfall) -> dict[Quirk, Witness]:
    """A quirk is present if it is a fault, and repaired if the port passes all its probes."""
    witnesses = {}
    for quirk in Quirk:
        probes = [trial for trial in trials if trial.aim is quirk]
        if quirk in shortfall.faults:
            failed = next(trial for trial in probes if not trial.is_right)
            witnesses[quirk] = Witness.of("present", failed.question)
            continue
        telling = [
            trial for trial in probes if triggerable_quirks(trial).isdisjoint(shortfall.faults)
        ]
        if telling and all(trial.is_right for trial in telling):
            witnesses[quirk] = Witness.of("repaired", telling[0].question)
    return witnesses

"""Each repair that lies in the statements, as a patch to the transcription.

The model makes the same repairs by other means, and tests hold the two to each other.
"""

from emulator import ASSUMED_INFN
from emulator.patching import Edit, as_diff
from sofa.original.deck import Deck
from sofa.original.quirks import Quirk, Repairs, in_order
from sofa.original.repair_table import REPAIR_OF
from sofa.original.run import Run, run_deck

PATCHES = {quirk: repair.patch for quirk, repair in REPAIR_OF.items() if repair.patch}


def diff_of(quirk: Quirk) -> str | None:
    """None for a quirk of the machine, which no statement is to blame for."""
    return as_diff(PATCHES[quirk]) if quirk in PATCHES else None


def edits_for(repairs: Repairs) -> tuple[Edit, ...]:
    return tuple(edit for quirk in in_order(repairs) for edit in PATCHES.get(quirk, ()))


def run_patched(deck: Deck, repairs: Repairs, infn: int = ASSUMED_INFN) -> Run:
    """The transcription with the patch of each repair that has one."""
    return run_deck(deck, infn, edits=edits_for(repairs))

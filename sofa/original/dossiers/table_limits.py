"""table-limits. legacy/quirks.yaml describes it."""

from emulator.lost_page import DISTRICTS, PLANS, STATES
from sofa.original.dossiers.dossier import Dossier
from sofa.original.dossiers.small_decks import ONE, many, probe, rising
from sofa.original.quirks import Quirk

DOSSIER = Dossier(
    quirk=Quirk.TABLE_LIMITS,
    changes_loading=True,
    changes_stages=True,
    is_beyond_judgement=True,
    repair_is_idle_on=None,
    can_trigger_on=lambda deck: not deck.fits_the_tables,
    patch=(),
    probes=lambda: [
        probe(DISTRICTS + 12, *many(DISTRICTS + 2, 2)),
        probe(PLANS + 2, ONE, rising(PLANS + 3), rising(PLANS + 3)[:1]),
        probe(STATES + 101, rising(3, 300), rising(3, 399), ONE),
    ],
)

"""decision-overwrite. legacy/quirks.yaml describes it."""

from sofa.original.dossiers.dossier import Dossier, edit
from sofa.original.dossiers.small_decks import GOOD_BUY, ONE, POOR_BUY, probe
from sofa.original.quirks import Quirk

DOSSIER = Dossier(
    quirk=Quirk.DECISION_OVERWRITE,
    changes_loading=False,
    changes_stages=False,
    is_beyond_judgement=False,
    repair_is_idle_on=None,
    can_trigger_on=None,
    patch=(
        edit("after", "RETRNS 1400+6 1500 1900+6 2000", "D[I, K] = J"),
        edit("remove", "RETRNS 1600 2100"),
    ),
    probes=lambda: [probe(4, GOOD_BUY, POOR_BUY, ONE)],
)

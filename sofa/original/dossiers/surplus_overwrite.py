"""surplus-overwrite. legacy/quirks.yaml describes it."""

from sofa.original.dossiers.dossier import Dossier, edit
from sofa.original.dossiers.small_decks import FALLING, ONE, probe
from sofa.original.quirks import Quirk

DOSSIER = Dossier(
    quirk=Quirk.SURPLUS_OVERWRITE,
    changes_loading=False,
    changes_stages=True,
    is_beyond_judgement=False,
    repair_is_idle_on=None,
    can_trigger_on=None,
    patch=(
        edit("before", "RETRNS 1400+3", "IK = min(IK, MAXCH)  # so that 1500 is never reached"),
        edit("before", "RETRNS 1900+3", "IK = min(IK, MAXCH)  # so that 2000 is never reached"),
    ),
    probes=lambda: [
        probe(9, ONE, FALLING),
        probe(9, ONE, [(1, 1.5), (2, 7.5), (3, 2.5), (9, 3.5)], ONE),
    ],
)

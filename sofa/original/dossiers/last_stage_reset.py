"""last-stage-reset. legacy/quirks.yaml describes it."""

from sofa.original.dossiers.dossier import Dossier, edit
from sofa.original.dossiers.small_decks import GOOD_BUY, POOR_BUY, probe
from sofa.original.quirks import Quirk

DOSSIER = Dossier(
    quirk=Quirk.LAST_STAGE_RESET,
    changes_loading=False,
    changes_stages=True,
    is_beyond_judgement=False,
    repair_is_idle_on=None,
    can_trigger_on=None,
    patch=(
        edit("before", "RETRNS 1750", "K = AA.CAPT\nF[I, K] = m.real(AA.INFN)\nD[I, K] = -1"),
        edit("remove", "RETRNS 1750+1 1750+2 1750+3"),
    ),
    probes=lambda: [
        probe(3, GOOD_BUY, POOR_BUY),
        probe(3, GOOD_BUY, [*POOR_BUY, (3, 4.5)]),
    ],
)

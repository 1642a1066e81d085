"""thirtieth-plan. legacy/quirks.yaml describes it."""

from emulator.lost_page import PLANS
from sofa.original.dossiers.dossier import Dossier, edit
from sofa.original.dossiers.small_decks import ONE, probe, rising
from sofa.original.quirks import Quirk

DOSSIER = Dossier(
    quirk=Quirk.THIRTIETH_PLAN,
    changes_loading=True,
    changes_stages=False,
    is_beyond_judgement=True,
    repair_is_idle_on=lambda deck: not deck.has_thirty_plans,
    can_trigger_on=lambda deck: deck.has_thirty_plans,
    patch=(
        edit("remove", "MAIN 1400+1"),
        edit("replace", "RETRNS 1100", "while K < C[I, min(J + 1, NOAL)]:"),
    ),
    probes=lambda: [probe(3, ONE, rising(PLANS), ONE)],
)

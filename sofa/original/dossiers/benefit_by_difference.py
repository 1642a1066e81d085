"""benefit-by-difference. legacy/quirks.yaml describes it."""

from sofa.original.dossiers.dossier import Dossier, edit
from sofa.original.dossiers.small_decks import GOOD_BUY, ONE, POOR_BUY, probe
from sofa.original.quirks import Quirk

DOSSIER = Dossier(
    quirk=Quirk.BENEFIT_BY_DIFFERENCE,
    changes_loading=False,
    changes_stages=False,
    is_beyond_judgement=False,
    repair_is_idle_on=None,
    can_trigger_on=None,
    patch=(
        edit("replace", "MAIN 1700-2", "BI[I, J] = B[I, J]\nFS[I] = m.add(RIGH, B[I, J])"),
        edit("replace", "MAIN 1700", "BI[I, J] = FS[I] = B[I, J]"),
    ),
    probes=lambda: [probe(5, GOOD_BUY, POOR_BUY, ONE, ONE)],
)

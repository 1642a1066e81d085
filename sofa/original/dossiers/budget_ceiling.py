"""budget-ceiling. legacy/quirks.yaml describes it."""

from sofa.original.dossiers.dossier import Dossier, edit
from sofa.original.dossiers.small_decks import ONE, probe
from sofa.original.quirks import Quirk

DOSSIER = Dossier(
    quirk=Quirk.BUDGET_CEILING,
    changes_loading=False,
    changes_stages=True,
    is_beyond_judgement=False,
    repair_is_idle_on=lambda deck: (
        deck.is_read_as_punched and all(d.minimum >= 0 for d in deck.districts)
    ),
    can_trigger_on=lambda deck: any(min(d.costs) < 0 for d in deck.districts),
    patch=(
        edit(
            "after",
            "RETRNS 1100-6",
            """
            CEILING = AA.CAPT + sum(max(0, -MIN[L]) for L in range(I + 1, AA.NDIS + 1))
            CEILING_BEFORE = CEILING + max(0, -MIN[I])
            """,
        ),
        edit("replace", "RETRNS 1300+3", "AA.KK = min(AA.KK, CEILING)"),
        edit("replace", "RETRNS 1400+1 1900+1", "MAXCH = min(MAXCH, CEILING_BEFORE)"),
    ),
    probes=lambda: [probe(3, ONE, [(1, 1.5), (4, 9.5)], [(-2, 1.5)])],
)

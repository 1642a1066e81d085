"""no-feasibility-check. legacy/quirks.yaml describes it."""

from sofa.original.dossiers.dossier import Dossier, edit
from sofa.original.dossiers.small_decks import Bounded, probe
from sofa.original.quirks import Quirk

DOSSIER = Dossier(
    quirk=Quirk.NO_FEASIBILITY_CHECK,
    changes_loading=False,
    changes_stages=False,
    is_beyond_judgement=True,
    repair_is_idle_on=None,
    can_trigger_on=lambda deck: not deck.is_feasible,
    patch=(
        edit(
            "after",
            "MAIN 1500+1",
            """
            COSTS = [[C[I, J] for J in range(1, NALT[I] + 1)] for I in do(1, AA.NDIS)]
            if not all(COSTS) or sum(map(min, COSTS)) > AA.CAPT:
                return WRITE([" NO FEASIBLE ALLOCATION"])
            """,
        ),
    ),
    probes=lambda: [
        probe(5, [(2, 1.5), (3, 2.5)], [(2, 2.5)], [(2, 3.5)]),
        probe(4, [(2, 1.5)], [(3, 2.5)]),
        # For a port that stops on those without saying why: here 1981 prints a table.
        probe(4, Bounded([(3, 1.5)], 1, 3), [(2, 2.5)]),
    ],
)

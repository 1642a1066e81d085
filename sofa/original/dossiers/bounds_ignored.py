"""bounds-ignored. legacy/quirks.yaml describes it."""

from sofa.original.dossiers.dossier import Dossier, edit
from sofa.original.dossiers.small_decks import ONE, WIDE, Bounded, probe
from sofa.original.quirks import Quirk

DOSSIER = Dossier(
    quirk=Quirk.BOUNDS_IGNORED,
    changes_loading=True,
    changes_stages=False,
    is_beyond_judgement=False,
    repair_is_idle_on=lambda deck: deck.is_read_as_punched and deck.is_within_bounds,
    can_trigger_on=lambda deck: not deck.is_within_bounds,
    patch=(
        edit(
            "before",
            "MAIN 1500",
            """
            KEPT = [J for J in do(1, NOAL) if MIN[I] <= C[I, J] <= MAX[I]]
            NALT[I] = len(KEPT)
            if NALT[I] < NOAL:
                for J, OLD in enumerate(KEPT + KEPT[-1:], start=1):
                    C[I, J], B[I, J] = C[I, OLD], B[I, OLD]
            """,
        ),
    ),
    probes=lambda: [
        probe(6, WIDE, Bounded([(1, 1.5), (2, 3.5), (3, 9.5)], 1, 2), ONE),
        probe(5, WIDE, Bounded([(1, 9.5), (2, 3.5)], 2, 2), ONE),
        probe(5, WIDE, Bounded([(1, 9.5), (2, 3.5)], 2, 2)),
    ],
)

"""unit-truncation. legacy/quirks.yaml describes it."""

from sofa.original.dossiers.dossier import Dossier, edit
from sofa.original.dossiers.small_decks import probe
from sofa.original.quirks import Quirk

DOSSIER = Dossier(
    quirk=Quirk.UNIT_TRUNCATION,
    changes_loading=True,
    changes_stages=False,
    is_beyond_judgement=False,
    repair_is_idle_on=lambda deck: deck.is_read_as_punched and deck.is_in_whole_units,
    can_trigger_on=lambda deck: not deck.is_in_whole_units,
    patch=(
        edit(
            "before",
            "MAIN 1300+1",
            """
            from math import gcd
            for I in do(1, AA.NDIS):
                UNIT = gcd(UNIT, AA.CAPT, MIN[I], MAX[I], *(C[I, J] for J in do(1, NALT[I])))
            """,
        ),
    ),
    probes=lambda: [
        probe(4, [(1.2, 1.5)], [(1.1, 2.5), (2.7, 6.5)], [(1.6, 1.5)]),
        probe(4.9, [(1.6, 1.5), (2.6, 3.5)], [(2.1, 2.5)]),
    ],
)

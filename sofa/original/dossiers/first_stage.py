"""first-stage. legacy/quirks.yaml describes it."""

from sofa.original.dossiers.dossier import Dossier, edit
from sofa.original.dossiers.small_decks import FALLING, ONE, probe
from sofa.original.quirks import Quirk

DOSSIER = Dossier(
    quirk=Quirk.FIRST_STAGE,
    changes_loading=False,
    changes_stages=True,
    is_beyond_judgement=False,
    repair_is_idle_on=None,
    can_trigger_on=None,
    patch=(
        edit(
            "replace",
            "RETRNS 1100-2",
            """
            for K in do(AA.LL, AA.KK):
                F[I, K], D[I, K] = m.real(AA.INFN), -1
                for J in sorted(do(1, NOAL), key=lambda J: C[I, J]):
                    if C[I, J] <= K and (D[I, K] < 0 or m.less(F[I, K], B[I, J])):
                        F[I, K], D[I, K] = B[I, J], J
            """,
        ),
        edit("remove", "RETRNS 1100-1 1100 1100+1 1100+2 1100+3 1100+4 1200 1200+1 1200+2"),
    ),
    probes=lambda: [
        probe(3, FALLING, ONE),
        probe(4, [(1, 1.5), (3, 9.5), (2, 4.5)], ONE),
    ],
)

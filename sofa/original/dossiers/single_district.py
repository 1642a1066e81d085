"""single-district. legacy/quirks.yaml describes it."""

from sofa.original.dossiers.dossier import Dossier, edit
from sofa.original.dossiers.small_decks import probe, rising
from sofa.original.quirks import Quirk

DOSSIER = Dossier(
    quirk=Quirk.SINGLE_DISTRICT,
    changes_loading=False,
    changes_stages=False,
    is_beyond_judgement=True,
    repair_is_idle_on=lambda deck: len(deck.districts) > 1,
    can_trigger_on=lambda deck: len(deck.districts) == 1,
    patch=(
        edit("after", "SEARCH 1200-14", "if I == 1:\n    AA.CAPT = min(AA.CAPT, IHIG[I])"),
        edit("replace", "SEARCH 1200-8", "for I in range(1, I1 + 1):"),
    ),
    probes=lambda: [probe(2, rising(3)), probe(5, rising(3))],
)

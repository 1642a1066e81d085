"""single-precision. legacy/quirks.yaml describes it."""

from sofa.original.dossiers.dossier import Dossier
from sofa.original.dossiers.small_decks import probe
from sofa.original.quirks import Quirk

DOSSIER = Dossier(
    quirk=Quirk.SINGLE_PRECISION,
    changes_loading=True,
    changes_stages=False,
    is_beyond_judgement=False,
    repair_is_idle_on=None,
    can_trigger_on=lambda deck: deck.has_fine_benefits,
    patch=(),
    probes=lambda: [probe(6, *[[(1, 45678.901), (2, 91234.567)]] * 3)],
)

"""finite-infinity. legacy/quirks.yaml describes it."""

from sofa.original.dossiers.dossier import Dossier
from sofa.original.dossiers.small_decks import probe
from sofa.original.quirks import Quirk

DOSSIER = Dossier(
    quirk=Quirk.FINITE_INFINITY,
    changes_loading=False,
    changes_stages=True,
    is_beyond_judgement=True,
    repair_is_idle_on=None,
    can_trigger_on=lambda deck: any(min(d.benefits) < 0 for d in deck.districts),
    patch=(),
    probes=lambda: [probe(3, *[[(1, -9_000_000)]] * 3)],
)

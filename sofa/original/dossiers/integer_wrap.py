"""integer-wrap. legacy/quirks.yaml describes it."""

from sofa.original.dossiers.dossier import Dossier
from sofa.original.dossiers.small_decks import probe
from sofa.original.quirks import Quirk

DOSSIER = Dossier(
    quirk=Quirk.INTEGER_WRAP,
    changes_loading=True,
    changes_stages=False,
    is_beyond_judgement=True,
    repair_is_idle_on=lambda deck: deck.is_within_32_bits,
    can_trigger_on=lambda deck: (
        max(deck.budget, sum(max(d.costs) for d in deck.districts)) >= 2**31
    ),
    patch=(),
    probes=lambda: [probe(27, *[[(8, 1.5), (9, 2.5)]] * 3, unit=10**8)],
)

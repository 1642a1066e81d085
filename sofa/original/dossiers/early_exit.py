"""early-exit. legacy/quirks.yaml describes it."""

from sofa.original.dossiers.dossier import Dossier, edit
from sofa.original.dossiers.small_decks import ONE, probe
from sofa.original.quirks import Quirk

DOSSIER = Dossier(
    quirk=Quirk.EARLY_EXIT,
    changes_loading=False,
    changes_stages=True,
    is_beyond_judgement=False,
    repair_is_idle_on=lambda deck: deck.is_read_as_punched and deck.has_sorted_costs,
    can_trigger_on=lambda deck: not deck.has_sorted_costs,
    patch=(edit("replace", "RETRNS 1400+2", "if IK < MINCH:\n    continue"),),
    probes=lambda: [probe(4, ONE, [(1, 1.5), (5, 9.5), (2, 6.5)], ONE)],
)

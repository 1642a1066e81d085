"""The facts that are recorded for each quirk."""

from collections.abc import Callable
from dataclasses import dataclass
from textwrap import dedent
from typing import Any

from emulator.patching import Edit
from sofa.original.dossiers.traits import Traits
from sofa.original.quirks import Quirk
from sofa.problem import Problem


@dataclass(frozen=True, kw_only=True)
class Dossier:
    """No field has a default, so that none can be forgotten."""

    quirk: Quirk

    # What its repair changes in the model. Runs of one deck reuse what no repair changes.
    changes_loading: bool
    changes_stages: bool

    # It shows only where the 1981 run cannot be judged, so it never decides the verdict on a port.
    is_beyond_judgement: bool

    # True only if its repair surely changes no step of the run on this deck, so it can be skipped.
    # None if there is no quick way to tell.
    repair_is_idle_on: Callable[[Traits], bool] | None

    # Whether a modern rewrite with this fault alone could go wrong on this deck. None if every
    # deck can trigger it.
    can_trigger_on: Callable[[Traits], bool] | None

    # Its repair as edits to the transcription. Empty if no statement is to blame.
    patch: tuple[Edit, ...]

    # Small decks that show it, and on which any sound repair of it gives the same page.
    probes: Callable[[], list[Problem]]


def edit(action: Any, sites: str, code: str = "") -> Edit:
    """`sites` is a routine and one or more of its labels."""
    routine, *labels = sites.split()
    return Edit(action, routine, tuple(labels), dedent(code).strip("\n"))

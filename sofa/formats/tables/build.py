"""From gathered entries to districts and plans. Nothing here guesses."""

from collections.abc import Sequence

from sofa.formats.tables.account import FIGURES, Entry
from sofa.formats.tables.districts import Gathered
from sofa.problem import District, Plan


def as_districts(gathered: Sequence[Gathered]) -> list[District]:
    return [District(each.name, _plans(each.plans), *each.bounds) for each in gathered]


def _plans(entries: Sequence[Entry]) -> tuple[Plan, ...]:
    costs, benefits = ([getattr(entry, role) for entry in entries] for role in FIGURES)
    # A label that only counts the plans is no name.
    labels = enumerate((entry.label for entry in entries), start=1)
    names = [None if label in ("", f"{at}", f"{at}.0") else label for at, label in labels]
    return tuple(Plan.many(costs, benefits, names))

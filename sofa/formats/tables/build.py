"""From gathered entries to districts and plans. Nothing here guesses."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from operator import attrgetter

from sofa.formats.tables.account import FIGURES
from sofa.formats.tables.districts import Gathered
from sofa.problem import District, Plan


def as_districts(gathered: Sequence[Gathered]) -> list[District]:
    # It is much quicker to make every district's plans at once.
    entries = list(chain.from_iterable(each.plans for each in gathered))
    costs, benefits = (list(map(attrgetter(role), entries)) for role in FIGURES)
    names = list(chain.from_iterable(_plan_names(gathered)))
    plans = iter(Plan.many(costs, benefits, names))
    return [
        District(each.name, tuple(islice(plans, len(each.plans))), *each.bounds)
        for each in gathered
    ]


def _plan_names(gathered: Sequence[Gathered]) -> Iterator[list[str | None]]:
    """For each district. A label that only counts the plans is no name."""
    most_plans = max(len(each.plans) for each in gathered)
    positions = [str(number) for number in range(1, most_plans + 1)]
    for each in gathered:
        labels = [entry.label for entry in each.plans]
        if not any(labels) or labels == positions[: len(labels)]:
            yield [None] * len(labels)
        else:
            pairs = zip(labels, positions, strict=False)
            yield [None if label in ("", at, f"{at}.0") else label for label, at in pairs]

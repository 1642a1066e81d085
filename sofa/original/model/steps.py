"""A row of the F table as a step function.

In exact dollars a row has hundreds of millions of states, but F changes at only a few of them. So a
row is kept as the states at which it changes, its *edges*, and the value between each two. With
edges [4, 7] and values [0, 6.8, 9.9], F is 0 below state 4, 6.8 from 4 to 6, and 9.9 from 7 on.

Taking a plan moves the earlier row to the right by the plan's cost, and up by its benefit. That
gives one *stretch* for each plan, and the new row is the highest of them at each state. So the work
follows the number of edges, and not the size of the budget.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sofa.original.model.arithmetic import IMPOSSIBLE, Values

States = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Steps:
    """`values[i]` holds from `edges[i - 1]` up to, but not at, `edges[i]`."""

    edges: States
    values: Values
    dense_from: int | None = None  # the first edge, if there is one at every state from there on

    def at(self, states: States) -> Values:
        if self.dense_from is None:
            return self.values[self.edges.searchsorted(states, "right")]
        cells: Values = self.values.take(states - (self.dense_from - 1), mode="clip")
        return cells

    def one(self, state: int) -> Any:
        if self.dense_from is not None and 0 <= state - self.dense_from < len(self.edges):
            return self.values.item(state - self.dense_from + 1)
        return self.values.item(self.edges.searchsorted(state, "right"))

    def same_as(self, other: "Steps") -> bool:
        if len(self.edges) != len(other.edges):
            return False
        return bool((self.values == other.values).all() and (self.edges == other.edges).all())

    def compact(self) -> "Steps":
        """Without the edges at which nothing changes."""
        changes = (self.values[1:] != self.values[:-1]).nonzero()[0]
        values = np.concatenate((self.values[:1], self.values[1:][changes]))
        return Steps(self.edges[changes], values)

    def between(self, start: int, end: int, shift: int) -> "Stretch":
        """The part that lands from `start` up to `end` when moved up by `shift`."""
        first, last = self.edges.searchsorted((start - shift, end - shift - 1), side="right")
        edges = np.concatenate(([start], self.edges[first:last] + shift, [end]))
        return Stretch(edges, self.values[first : last + 1])


class Stretch(NamedTuple):
    """Steps with two ends: `values[i]` holds from `edges[i]` up to `edges[i + 1]`."""

    edges: States
    values: Values


def highest_of(stretches: list[Stretch], start: int, end: int) -> Stretch:
    """The highest value at each state from `start` up to `end`; IMPOSSIBLE where there is none."""
    starts, ends, heights = _steps_that_may_show(stretches, start, end)

    # Cut at every edge that is left, and let each step raise the pieces that it covers.
    cuts = np.sort(np.concatenate((starts, ends, [start, end])))
    cuts = cuts[np.concatenate(([True], cuts[1:] != cuts[:-1]))]
    first = cuts.searchsorted(starts)
    covered = cuts.searchsorted(ends) - first
    # The pieces of each step in turn: first, first + 1, and so on for as many as it covers.
    pieces = np.arange(covered.sum()) + (first - covered.cumsum() + covered).repeat(covered)
    envelope = np.full(len(cuts) - 1, IMPOSSIBLE, dtype=heights.dtype)
    np.maximum.at(envelope, pieces, heights.repeat(covered))
    return Stretch(cuts, envelope)


def _steps_that_may_show(
    stretches: list[Stretch], start: int, end: int
) -> tuple[States, States, Values]:
    """The start, end and height of each step that is not plainly hidden under another.

    This is only for speed: most steps lie far below the top, and sorting them all is slow. The
    states are divided into buckets, and each gets a *floor*, a value that the top is sure to reach
    there. From any of its edges on, a stretch is sure of the lowest value that it has later. A step
    below its bucket's floor is dropped. Once any stretch has ended, a floor may rest on that one,
    so from there on every step is kept.
    """
    dtype = stretches[0].values.dtype
    first_end = min(int(stretch.edges[-1]) for stretch in stretches)
    buckets = 2 * max(len(stretch.values) for stretch in stretches)
    shift = ((end - start) // buckets).bit_length()
    floor = np.full(((end - start) >> shift) + 2, IMPOSSIBLE, dtype=dtype)
    for edges, values in stretches:
        guaranteed = np.minimum.accumulate(values[::-1])[::-1]
        np.maximum.at(floor, ((edges[:-1:2] - start) >> shift) + 1, guaranteed[::2])
    floor = np.maximum.accumulate(floor)
    survivors = []
    for edges, values in stretches:
        matters = values >= floor[(edges[:-1] - start) >> shift]
        matters[max(0, int(edges.searchsorted(first_end)) - 1) :] = True
        kept = matters.nonzero()[0]
        survivors.append((edges[kept], edges[kept + 1], values[kept]))
    starts, ends, heights = map(np.concatenate, zip(*survivors, strict=True))
    return starts, ends, heights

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
    """The highest value at each state from `start` up to `end`; IMPOSSIBLE where there is none.

    More money nearly always buys more, so a stretch seldom falls. From each of its edges on, it is
    sure of the lowest value that it has later. Up to the earliest end of any stretch, the top of
    those sure values is a running maximum, which is quick to find. That leaves few steps to lay on
    one by one: the peaks that a stretch falls back from, and whatever lies past that first end.
    """
    first_end = min(int(stretch.edges[-1]) for stretch in stretches)
    sure_values = [_lowest_from_each_on(stretch.values) for stretch in stretches]
    floor = _Floor(stretches, sure_values, start, end)
    rises, others = [], []
    for (edges, values), sure in zip(stretches, sure_values, strict=True):
        early = edges.searchsorted(first_end)
        shown = (values[:early] >= floor.at(edges[:early])).nonzero()[0]
        rises.append((edges[shown], sure[shown]))
        peaks = shown[values[shown] > sure[shown]]
        late = np.arange(edges[1:].searchsorted(first_end, "right"), len(values))
        laid_on = np.concatenate((peaks, late))
        others.append((edges[laid_on], edges[laid_on + 1], values[laid_on]))
    starts, ends, heights = map(np.concatenate, zip(*others, strict=True))

    # The top needs an edge at both ends of each of the others. These rises change no value.
    cuts = np.concatenate(([start, first_end, end], starts, ends))
    rises.append((cuts, np.full(len(cuts), IMPOSSIBLE, dtype=heights.dtype)))
    top = _running_maximum(*map(np.concatenate, zip(*rises, strict=True)))
    top.values[top.edges.searchsorted(first_end) :] = IMPOSSIBLE
    _lay_on(top, starts, ends, heights)
    return top


def _lowest_from_each_on(values: Values) -> Values:
    if (values[:-1] <= values[1:]).all():
        return values
    return np.minimum.accumulate(values[::-1])[::-1]


class _Floor:
    """A value that the top is sure to reach, for each of some equal buckets of states.

    This is only for speed. Most steps lie below the floor, and so need not be sorted.
    """

    def __init__(
        self, stretches: list[Stretch], sure_values: list[Values], start: int, end: int
    ) -> None:
        buckets = max(map(len, sure_values)) // 2 + 1
        self._start, self._shift = start, ((end - start) // buckets).bit_length()
        length = ((end - start) >> self._shift) + 2
        floor = np.full(length, IMPOSSIBLE, dtype=sure_values[0].dtype)
        for stretch, sure in zip(stretches, sure_values, strict=True):
            # A value is sure from the bucket after its edge's. Every fourth edge is enough.
            np.maximum.at(floor[1:], self._buckets(stretch.edges[:-1:4]), sure[::4])
        self._floor = np.maximum.accumulate(floor)

    def _buckets(self, states: States) -> States:
        buckets = states - self._start
        buckets >>= self._shift
        return buckets

    def at(self, states: States) -> Values:
        return self._floor[self._buckets(states)]


def _running_maximum(states: States, values: Values) -> Stretch:
    """At each of the states but the last, the highest value given for it or for a lower one."""
    order = states.argsort(kind="stable")  # merges runs that are sorted already
    states, highest = states[order], np.maximum.accumulate(values[order])
    last_at_each = np.append(states[:-1] != states[1:], True).nonzero()[0]
    return Stretch(states[last_at_each], highest[last_at_each[:-1]])


def _lay_on(top: Stretch, starts: States, ends: States, heights: Values) -> None:
    """Raise `top` to each height, from its start up to its end. Both are edges of `top`."""
    first = top.edges.searchsorted(starts)
    covered = top.edges.searchsorted(ends) - first
    # The pieces of each step in turn: first, first + 1, and so on for as many as it covers.
    pieces = np.arange(covered.sum()) + (first - covered.cumsum() + covered).repeat(covered)
    np.maximum.at(top.values, pieces, heights.repeat(covered))

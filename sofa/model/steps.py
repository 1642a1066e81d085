"""A row of the F table as a step function, which is as small as its number of changes."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sofa.model.arithmetic import Values

States = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Steps:
    """`values[i]` holds from `edges[i - 1]` up to, but not at, `edges[i]`."""

    edges: States
    values: Values

    def at(self, states: States) -> Values:
        return self.values[self.edges.searchsorted(states, side="right")]

    def same_as(self, other: "Steps") -> bool:
        return np.array_equal(self.edges, other.edges) and np.array_equal(self.values, other.values)

    def compact(self) -> "Steps":
        """Without empty steps, and without edges at which nothing changes."""
        edges, values = self.edges, self.values
        real = np.ones(len(values), dtype=np.bool_)
        np.less(edges[:-1], edges[1:], out=real[1:-1])
        edges, values = edges[real[1:]], values[real]
        changes = (values[1:] != values[:-1]).nonzero()[0]
        return Steps(edges[changes], np.concatenate((values[:1], values[1:][changes])))

    def cut(self, start: int, end: int, elsewhere: object) -> "Steps":
        """The same from `start` up to `end`, and `elsewhere` beyond."""
        first, last = self.edges.searchsorted((start, end - 1), side="right")
        outside = np.array([elsewhere], dtype=self.values.dtype)
        return Steps(
            np.concatenate(([start], self.edges[first:last], [end])),
            np.concatenate((outside, self.values[first : last + 1], outside)),
        )

    def maximum(self, other: "Steps") -> "Steps":
        edges = np.concatenate((self.edges, other.edges))
        order = edges.argsort(kind="stable")
        mine = np.zeros(len(edges) + 1, dtype=np.intp)
        (order < len(self.edges)).cumsum(out=mine[1:])
        theirs = np.arange(len(mine)) - mine
        return Steps(edges[order], np.maximum(self.values[mine], other.values[theirs])).compact()

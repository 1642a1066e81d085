"""Back-pointers, from which a search reads off the allocation that one of its states stands for.

Each *step* takes one alternative plan, and points to the step before. Step 0 takes none. Many
states share their early steps, so this is far smaller than a list of plans for each state.
"""

import numpy as np

from sofa.problem import Integers
from sofa.solvers.menu import Rows

NONE = -1  # in place of an alternative


class Trail:
    def __init__(self) -> None:
        self._blocks: list[tuple[int, Integers, Integers]] = []
        self.length = 1

    def extend(self, previous: Rows, alternatives: Rows) -> Rows:
        """Adds a step for each pair, and gives their numbers."""
        first = self.length
        self._blocks.append((first, previous.astype(np.uint32), alternatives.astype(np.uint32)))
        self.length += len(previous)
        return np.arange(first, self.length)

    def alternatives(self, step: int) -> list[int]:
        """Those that are taken on the way to a step, the latest first."""
        taken = []
        for first, previous, alternatives in reversed(self._blocks):
            if step >= first:
                taken.append(int(alternatives[step - first]))
                step = int(previous[step - first])
        return taken

    def as_arrays(self) -> tuple[Rows, Rows]:
        """For each step, the one before it and the alternative that it takes."""
        previous = np.concatenate([[0], *(block[1] for block in self._blocks)])
        alternatives = np.concatenate([[NONE], *(block[2] for block in self._blocks)])
        return previous, alternatives

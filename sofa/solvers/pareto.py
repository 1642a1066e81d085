"""The dominance test."""

import numpy as np

from sofa.problem import Integers
from sofa.solvers.menu import Rows


def undominated(costs: Integers, benefits: Integers) -> Rows:
    """Where the states are that no other beats, by rising cost. Of equal states, the first."""
    if len(costs) < 2:
        return np.arange(len(costs))
    order = costs.argsort(kind="stable")  # merges runs that are sorted already
    best_so_far = np.maximum.accumulate(benefits[order])
    keep = np.empty(len(order), dtype=np.bool_)
    keep[0] = True
    np.greater(best_so_far[1:], best_so_far[:-1], out=keep[1:])
    order = order[keep]
    kept_costs, keep = costs[order], keep[: len(order)]
    keep[-1] = True
    np.less(kept_costs[:-1], kept_costs[1:], out=keep[:-1])
    return order[keep]

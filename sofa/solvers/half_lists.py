"""One of the two lists of pairing.py: the useful choices over some of the stages.

A choice is useful if it can be part of a wanted allocation. It must meet the three tests of dp.py:

- Feasibility: the other stages can still bring its cost into the range that is wanted.
- Bound: its penalty, with the least that they must add in doing so, is within the allowance.
- Dominance: no other choice costs no more and yields no less.

Where the budget is tight or generous, most choices cost far too much or far too little, and the
first two tests do the most.
"""

from typing import NamedTuple

import numpy as np

from sofa.problem import Integers
from sofa.solvers.core import Core, Flags
from sofa.solvers.menu import Floats, Rows
from sofa.solvers.pareto import undominated
from sofa.solvers.trail import NONE, Trail
from sofa.stopping import checkpoint

STEPS_PER_ENTRY = 8  # this many steps take the memory of one entry
BALANCING_FROM = 5000  # entries


class TooLong(Exception):
    """A list would exceed the memory limit, or the work its limit."""


class Wanted(NamedTuple):
    """What holds for every allocation that is looked for."""

    allowance: float  # the most penalty
    least_cost: int
    most_cost: int

    def widened_by(self, core: Core, stages: list[Rows]) -> "Wanted":
        """What holds for the rest of it, whatever it takes in these stages."""
        least, most = self.least_cost, self.most_cost
        for stage in stages:
            costs = [0, *core.costs[stage].tolist()]
            least, most = least - max(costs), most - min(costs)
        return Wanted(self.allowance, least, most)

    def after_taking(self, core: Core, alternative: int) -> "Wanted":
        """What holds for the rest of it, if it takes this alternative."""
        cost, penalty = int(core.costs[alternative]), core.penalties[alternative]
        return Wanted(self.allowance - penalty, self.least_cost - cost, self.most_cost - cost)


class Entries(NamedTuple):
    """Choices. Those of a list are by rising cost, which `in_cost_range` needs."""

    costs: Integers
    benefits: Integers
    penalties: Floats
    steps: Rows  # the last step that leads to each

    def at(self, where: Rows | slice) -> "Entries":
        costs, benefits, penalties, steps = self
        return Entries(costs[where], benefits[where], penalties[where], steps[where])

    def in_cost_range(self, wanted: Wanted) -> "Entries":
        ends = np.array([wanted.least_cost, wanted.most_cost + 1], self.costs.dtype)
        return self.at(slice(*self.costs.searchsorted(ends)))

    def within(self, allowance: float) -> "Entries":
        """Always a copy, which the caller may change."""
        return self.at(np.flatnonzero(self.penalties <= allowance))


class HalfList(NamedTuple):
    """The entries, and their trail as two arrays."""

    entries: Entries
    previous: Rows  # of each step
    alternatives: Rows
    work: int  # the entries that were looked at


def list_over(
    core: Core, stages: list[Rows], others: list[Rows], wanted: Wanted, longest: int
) -> HalfList:
    """The rest of an allocation comes from the `others`. Raises TooLong past `longest` entries."""
    # For each stage, what a choice over it and the ones before it must meet.
    wanted_up_to = [wanted.widened_by(core, others)]
    for stage in reversed(stages[1:]):
        wanted_up_to.insert(0, wanted_up_to[0].widened_by(core, [stage]))
    undecided = np.zeros(core.stages, np.bool_)
    undecided[[core.stage_of(stage[0]) for stage in stages + others if len(stage)]] = True

    nothing = np.zeros(1, core.costs.dtype), np.zeros(1, core.benefits.dtype), np.zeros(1)
    entries = Entries(*nothing, np.zeros(1, np.intp))
    trail, work = Trail(), 0
    for stage, so_far in zip(stages, wanted_up_to, strict=False):
        undecided[core.stage_of(stage[0])] = False
        entries, taken = _with_each(
            core, entries, stage, so_far, longest - trail.length // STEPS_PER_ENTRY
        )
        work += len(taken)
        kept = _can_be_balanced(core, entries, undecided, wanted)
        checkpoint()
        kept = kept[undominated(entries.costs[kept], entries.benefits[kept])]
        entries, taken = entries.at(kept), taken[kept]

        changed = np.flatnonzero(taken != NONE)
        entries.steps[changed] = trail.extend(entries.steps[changed], taken[changed])
    return HalfList(entries, *trail.as_arrays(), work)


def _with_each(
    core: Core, entries: Entries, stage: Rows, wanted: Wanted, longest: int
) -> tuple[Entries, Rows]:
    """The entries as they are and then with each alternative in turn, and which that is.

    This is the tie rule's order, so of equal entries the dominance test keeps the right one.
    """
    parts = [entries.in_cost_range(wanted)]
    length = len(parts[0].steps)
    for alternative in stage.tolist():
        checkpoint()
        rest = wanted.after_taking(core, alternative)
        costs, benefits, penalties, steps = entries.in_cost_range(rest).within(rest.allowance)
        costs += core.costs[alternative]
        benefits += core.benefits[alternative]
        penalties += core.penalties[alternative]
        parts.append(Entries(costs, benefits, penalties, steps))
        length += len(steps)
        if length > longest:
            raise TooLong
    taken = np.append(NONE, stage).repeat([len(part.steps) for part in parts])
    return Entries(*map(np.concatenate, zip(*parts, strict=True))), taken


def _can_be_balanced(core: Core, entries: Entries, undecided: Flags, wanted: Wanted) -> Rows:
    """Where the entries are that the undecided stages can bring into range within the allowance."""
    if len(entries.costs) < BALANCING_FROM or entries.penalties.max() < wanted.allowance / 2:
        return np.arange(len(entries.costs))  # the test would remove too few to pay for itself
    to_spend = np.clip(entries.costs, wanted.least_cost, wanted.most_cost) - entries.costs
    added = core.cost_of_balancing_in(undecided, to_spend.astype(np.float64))
    return np.flatnonzero(entries.penalties + added <= wanted.allowance)

"""Dynamic programming over undominated (cost, benefit) states.

Where the 1981 program has a table cell for every amount of money, this has a state only for a
partial allocation that could still be the best. States are whole allocations, counted from the
relaxation's reference: districts not yet visited keep their reference plan. The closest calls
are visited first, and the search ends when no later district could pay for its penalty.

Costs and benefits are integers throughout. Floats only discard states that miss a bound by more
than the core's margin.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from sofa.problem import Integers
from sofa.problem.arrays import max_of, min_of, sum_of
from sofa.solvers.core import Core
from sofa.solvers.halves import has_few_allocations, solve_by_halves
from sofa.solvers.menu import Floats, Menu, Rows
from sofa.solvers.pareto import undominated
from sofa.solvers.relaxation import relax
from sofa.stopping import Stopped, checkpoint

STATISTICS = (
    "states_generated",
    "removed_by_feasibility",
    "removed_by_dominance",
    "removed_by_bound",
    "most_states_held",
)

# These trade overhead against pruning. None of them changes an answer.
PAIRING_FROM = 48
SHARP_BOUND_FROM = 250
OPTION_AT_A_TIME_FROM = 1500
BATCH = 1 << 18
HALVES_FROM = 1 << 21  # bytes of states about to be generated
HALVES_DESPITE_PRUNING_FROM = 1 << 25

BYTES_PER_STATE = 120  # at the peak of a stage, with its temporaries
BYTES_PER_BIG_STATE = 300  # the same, on Python integers
BYTES_PER_STEP = 8

BEAM_FROM, BEAM_WIDTH = 1500, 300  # unused, as is `width`: kept since release 1.0.0 had them


OnBetter = Callable[[Rows], object]  # is shown each better allocation, and may raise Stopped


class States(NamedTuple):
    """By rising cost, and so by rising benefit."""

    costs: Integers
    benefits: Integers
    steps: Rows  # the last step of the trail that leads to each

    def at(self, where: Rows) -> "States":
        return States(self.costs[where], self.benefits[where], self.steps[where])


def _joined(parts: list[States]) -> States:
    return States(*map(np.concatenate, zip(*parts, strict=True)))


class Trail:
    """How each state was reached. A state that keeps a reference plan adds nothing."""

    def __init__(self) -> None:
        self._blocks: list[tuple[int, Integers, Integers]] = []
        self.length = 1  # step 0 is the reference itself

    def extend(self, previous: Rows, alternatives: Rows) -> Rows:
        first = self.length
        self._blocks.append((first, previous.astype(np.uint32), alternatives.astype(np.uint32)))
        self.length += len(previous)
        return np.arange(first, self.length)

    def alternatives(self, step: int) -> list[int]:
        taken = []
        for first, previous, alternatives in reversed(self._blocks):
            if step >= first:
                taken.append(int(alternatives[step - first]))
                step = int(previous[step - first])
        return taken


class Search:
    def __init__(
        self,
        core: Core,
        memory_limit: int,
        width: None = None,
        *,
        on_better: OnBetter | None = None,
    ) -> None:
        self.core = core
        self.memory_limit = memory_limit
        self._on_better = on_better
        self.trail = Trail()
        self.counts = Counter(dict.fromkeys(STATISTICS, 0))
        # Allocations are ranked as (benefit, -cost). `best` is the best that the search has
        # reached in its own order, which is the tie rule's. A look ahead may set `target` above.
        self.best = self.target = (0, 0)
        self.best_end: tuple[int, list[int]] = (0, [])
        self.aim_at(self.best)
        self._sharp_bound_resumes = 0
        self._may_halve = True
        big = object in (core.costs.dtype, core.benefits.dtype)
        self._bytes_per_state = BYTES_PER_BIG_STATE if big else BYTES_PER_STATE

    def run(self, states: States, first_stage: int = 0) -> None:
        core = self.core
        pair_at = PAIRING_FROM
        for stage in range(first_stage, core.stages):
            checkpoint()
            if len(states.costs) >= pair_at:
                pair_at = 2 * len(states.costs)
                self._pair(states, stage)
            start, end = core.edges[stage : stage + 2]
            options = (core.penalties[start:end] <= self.allowance).nonzero()[0] + start
            if len(options):
                self._finish_with(states, options)
            if core.least_penalty[stage + 1] > self.allowance:
                return
            needed = len(states.costs) * (len(options) + 1) * self._bytes_per_state
            if self._halves_look_better(needed) and self._try_halves():
                return
            if len(options):
                states = self._grow(states, options, stage + 1)
                if not len(states.costs):
                    return

    def best_rows(self) -> Rows:
        step, last = self.best_end
        return self.core.menu_rows(last + self.trail.alternatives(step))

    def _halves_look_better(self, needed: int) -> bool:
        """Whether to try halves.py now. `needed` is the bytes that the next stage would take."""
        counts = self.counts
        if not self._may_halve:
            return False
        if needed >= self.memory_limit // 2:
            return True
        if needed >= HALVES_DESPITE_PRUNING_FROM:
            # Where dominance keeps the states few, this search does better while its memory lasts.
            dominance_bites = counts["removed_by_dominance"] > 2 * counts["most_states_held"]
            return not dominance_bites or has_few_allocations(self.core, self.allowance)
        pruned = counts["removed_by_dominance"] + counts["removed_by_bound"]
        return needed >= HALVES_FROM and pruned <= counts["states_generated"] / 50

    def _try_halves(self) -> bool:
        """Takes over what they find, and says whether that is the optimum."""
        self._may_halve = False
        found = solve_by_halves(self.core, self.target, self.memory_limit, self._tell)
        if found.is_optimal:
            self.best, self.best_end = found.rank, (0, found.alternatives)
        self.aim_at(found.rank)
        return found.is_optimal

    def aim_at(self, target: tuple[int, int]) -> None:
        """Work out the most penalty that an allocation can bear and still be wanted."""
        self.target = benefit, saving = max(self.target, target)
        most_cost = -saving
        if self.best == self.target:  # until then, one that only equals the target is wanted too
            most_cost -= 1
        self.allowance = self.core.allowance(benefit, most_cost)

    def _best_pair(
        self, states: States, options: Rows
    ) -> tuple[tuple[int, int], tuple[int, list[int]]] | None:
        """The best affordable allocation made of one state and one alternative."""
        core = self.core
        partners = states.costs.searchsorted(core.slack - core.costs[options], side="right") - 1
        affordable = partners >= 0
        options, partners = options[affordable], partners[affordable]
        if not len(options):
            return None
        benefits = states.benefits[partners] + core.benefits[options]
        benefit = max_of(benefits)
        if benefit < self.target[0]:
            return None
        top = (benefits == benefit).nonzero()[0]
        costs = states.costs[partners[top]] + core.costs[options[top]]
        first = top[costs.argmin()]
        end = int(states.steps[partners[first]]), [int(options[first])]
        return (benefit, -min_of(costs)), end

    def _finish_with(self, states: States, options: Rows) -> None:
        """Settle the allocations whose last change is at this stage, without listing them."""
        found = self._best_pair(states, options)
        if found and found[0] > self.best:
            self.best, self.best_end = found
            self.aim_at(self.best)
            self._tell_end(self.best_end)

    def _pair(self, states: States, stage: int) -> None:
        """Raise the target by trying every later alternative against every state."""
        start = self.core.edges[stage]
        options = (self.core.penalties[start:] <= self.allowance).nonzero()[0] + start
        if found := self._best_pair(states, options):
            self.aim_at(found[0])
            self._tell_end(found[1])

    def _tell_end(self, end: tuple[int, list[int]]) -> None:
        if self._on_better:
            self._tell(end[1] + self.trail.alternatives(end[0]))

    def _tell(self, alternatives: list[int]) -> None:
        if self._on_better:
            self._on_better(self.core.menu_rows(alternatives))

    def _loss(self, costs: Integers, benefits: Integers, stage: int) -> Floats:
        """How far short of the relaxation's benefit each state must at least end."""
        core = self.core
        money_left = (core.slack - costs).astype(np.float64)
        return self._penalties(costs, benefits) + core.cost_of_balancing(stage, money_left)

    def _penalties(self, costs: Integers, benefits: Integers) -> Floats:
        return self.core.price * costs.astype(np.float64) - benefits.astype(np.float64)

    def _grow(self, states: States, options: Rows, next_stage: int) -> States:
        """Try each state with the reference plan and with each option, and keep the useful ones."""
        core, counts, size = self.core, self.counts, len(states.costs)
        extra_costs = np.concatenate(([0], core.costs[options]))
        extra_benefits = np.concatenate(([0], core.benefits[options]))
        # Feasibility: the later stages can win back only so much.
        ceiling = core.slack + core.most_saved[next_stage]
        affordable = states.costs.searchsorted(ceiling - extra_costs, side="right")
        # Bound: what is kept must change again later, so it needs room for that penalty too.
        room = self.allowance - core.least_penalty[next_stage]
        limits = room - np.concatenate(([0.0], core.penalties[options]))

        grown, dominated = None, 0
        for batch in self._candidates(states, extra_costs, extra_benefits, affordable, limits):
            if grown is not None:
                batch = _joined([grown, batch])
            checkpoint()
            self._check_memory(size + len(batch.costs))
            grown = batch.at(undominated(batch.costs, batch.benefits))
            dominated += len(batch.costs) - len(grown.costs)
        assert grown is not None
        grown = self._apply_sharp_bound(grown, next_stage)

        generated, feasible = size * len(limits), sum_of(affordable)
        counts["states_generated"] += generated
        counts["removed_by_feasibility"] += generated - feasible
        counts["removed_by_dominance"] += dominated
        counts["removed_by_bound"] += feasible - dominated - len(grown.costs)
        counts["most_states_held"] = max(counts["most_states_held"], len(grown.costs))
        option = grown.steps // size
        steps, changed = states.steps[grown.steps - option * size], (option > 0).nonzero()[0]
        steps[changed] = self.trail.extend(steps[changed], options[option[changed] - 1])
        return grown._replace(steps=steps)

    def _candidates(
        self, states: States, costs: Integers, benefits: Integers, counts: Rows, limits: Floats
    ) -> Iterator[States]:
        """Each state with each option that it passes, in batches, and in the tie rule's order.

        Their `steps` are provisional: option * number of states + state.
        """
        size = len(states.costs)
        penalties = self._penalties(states.costs, states.benefits)
        if size < OPTION_AT_A_TIME_FROM:
            chunk = BATCH // size
            for first in range(0, len(limits), chunk):
                passes = penalties <= limits[first : first + chunk, None]
                passes &= np.arange(size) < counts[first : first + chunk, None]
                option, parent = passes.nonzero()
                option += first
                yield States(
                    states.costs[parent] + costs[option],
                    states.benefits[parent] + benefits[option],
                    option * size + parent,
                )
            return
        pending: list[States] = []
        waiting = 0
        for index, (count, limit) in enumerate(zip(counts, limits, strict=True)):
            parent = (penalties[:count] <= limit).nonzero()[0]
            rows = slice(count) if len(parent) == count else parent
            moved = states.costs[rows] + costs[index], states.benefits[rows] + benefits[index]
            pending.append(States(*moved, parent + index * size))
            waiting += len(parent)
            if waiting > max(BATCH, size) or index == len(limits) - 1:
                batch, pending, waiting = _joined(pending), [], 0
                yield batch

    def _apply_sharp_bound(self, states: States, stage: int) -> States:
        if len(states.costs) < SHARP_BOUND_FROM or stage < self._sharp_bound_resumes:
            return states
        gap = self.core.price * self.core.slack - self.target[0] + self.core.margin
        kept = (self._loss(states.costs, states.benefits, stage) <= gap).nonzero()[0]
        if len(kept) > 0.99 * len(states.costs):  # it did not pay for itself: rest it
            self._sharp_bound_resumes = stage + 1 + stage // 8
        return states.at(kept)

    def _check_memory(self, states: int) -> None:
        needed = states * self._bytes_per_state + self.trail.length * BYTES_PER_STEP
        if needed > self.memory_limit or self.trail.length + states >= 2**32:
            limit = f"the search would pass its memory limit of {self.memory_limit >> 20:,} MB"
            raise Stopped(limit, "memory")


def solve_by_dp(
    menu: Menu, memory_limit: int, on_better: OnBetter | None = None
) -> tuple[Rows, dict[str, int]]:
    core = Core(relax(menu))
    search = Search(core, memory_limit, on_better=on_better)
    origin = np.zeros(1, core.costs.dtype), np.zeros(1, core.benefits.dtype), np.zeros(1, np.intp)
    search.run(States(*origin))
    if search.best != search.target:
        raise AssertionError("the search discarded an allocation that it knew to exist")
    return search.best_rows(), dict(search.counts)

"""The fast exact solver: dynamic programming that starts from a good guess, and prunes by bounds.

Read textbook.py first, which has the plain recursion. This is the *core* method for knapsack
problems, and it differs in three ways.

1. It starts from the *reference*: the allocation that the linear relaxation suggests. A *state* is
   a whole allocation, held as its extra cost and extra benefit over the reference.
2. Every other plan is an *alternative*, with a *penalty*: its reduced cost, or how much worse a buy
   it is than its district's reference plan. Districts with low penalties are visited first.
3. The best allocation so far limits the penalty that a better one can bear. That limit is the
   *allowance* (see core.py). The search ends when no district that is left has a plan within it.

For example, let the reference leave $10, and let a dollar be worth 2 in the relaxation. Nothing can
then gain more than 20. The districts have one alternative each:

    district   extra cost   extra benefit   penalty = 2 x cost - benefit
    A          12           24              0
    B          -3           -7              1
    C          4            3               5

After A the states are (0, 0) and (12, 24). The second is over the budget, but is kept since B can
win money back. B then gives (9, 17), which is affordable. So a better allocation can bear a penalty
of at most 20 - 17 = 3, and C is never visited.

At each stage a state is dropped if it cannot get back within the budget (feasibility), if another
costs no more and yields no less (dominance), or if its penalty passes the allowance (bound). Where
these tests remove too little, halves.py takes over.

Costs and benefits are integers throughout. Floats only discard states that miss a bound by more
than their rounding could explain.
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
from sofa.solvers.pairing import Rank
from sofa.solvers.pareto import undominated
from sofa.solvers.relaxation import relax
from sofa.solvers.trail import Trail
from sofa.stopping import Stopped, checkpoint

STATISTICS = (
    "states_generated",
    "removed_by_feasibility",
    "removed_by_dominance",
    "removed_by_bound",
    "most_states_held",
)

# These trade overhead against pruning. None of them changes an answer.
PAIRING_FROM = 48  # states, from which it pays to look ahead for a better target
SHARP_BOUND_FROM = 250  # states, from which the slower and sharper bound pays
OPTION_AT_A_TIME_FROM = 1500  # states, from which each alternative gets a pass of its own
BATCH = 1 << 18  # new states that are held before the dominance test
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


class _Candidate(NamedTuple):
    """An affordable allocation: the alternatives of a state's trail, and perhaps some more."""

    rank: Rank
    step: int
    more: list[int]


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
        # `best` is the best that the search has reached in its own order, which is the tie rule's.
        # Looking ahead may prove that something better exists. `target` is the rank of that.
        self._best = _Candidate((0, 0), 0, [])
        self.target: Rank = (0, 0)
        self.aim_at(self.target)
        self._sharp_bound_resumes = 0
        self._may_halve = True
        big = object in (core.costs.dtype, core.benefits.dtype)
        self._bytes_per_state = BYTES_PER_BIG_STATE if big else BYTES_PER_STATE

    @property
    def best(self) -> Rank:
        return self._best.rank

    def run(self, states: States, first_stage: int = 0) -> None:
        core = self.core
        look_ahead_at = PAIRING_FROM
        for stage in range(first_stage, core.stages):
            checkpoint()
            if len(states.costs) >= look_ahead_at:
                look_ahead_at = 2 * len(states.costs)
                self._look_ahead(states, stage)

            options = self._within_allowance(core.edges[stage], core.edges[stage + 1])
            if len(options):
                self._update_best(states, options)
            if core.least_penalty[stage + 1] > self.allowance:
                return  # no later district has a plan that could be part of anything better

            bytes_needed = len(states.costs) * (len(options) + 1) * self._bytes_per_state
            if self._halves_look_better(bytes_needed) and self._try_halves():
                return
            if len(options):
                states = self._next_states(states, options, stage + 1)
                if not len(states.costs):
                    return

    def best_rows(self) -> Rows:
        return self.core.menu_rows(self._alternatives_of(self._best))

    def _within_allowance(self, start: int, end: int | None) -> Rows:
        """Which of the alternatives from `start` up to `end` are worth trying."""
        return (self.core.penalties[start:end] <= self.allowance).nonzero()[0] + start

    def _alternatives_of(self, candidate: _Candidate) -> list[int]:
        return candidate.more + self.trail.alternatives(candidate.step)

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
        found = solve_by_halves(self.core, self.target, self.memory_limit, self._report)
        if found.is_optimal:
            self._best = _Candidate(found.rank, 0, found.alternatives)
        self.aim_at(found.rank)
        return found.is_optimal

    def aim_at(self, target: Rank) -> None:
        """Work out the most penalty that an allocation can bear and still be wanted."""
        self.target = benefit, saving = max(self.target, target)
        most_cost = -saving
        if self.best == self.target:  # until then, one that only equals the target is wanted too
            most_cost -= 1
        self.allowance = self.core.allowance(benefit, most_cost)

    def _best_pair(self, states: States, options: Rows) -> _Candidate | None:
        """The best affordable allocation made of one state and one alternative.

        Benefit rises with cost among the states. So an alternative's best partner is the dearest
        state that it can afford, which a binary search finds.
        """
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
        step = int(states.steps[partners[first]])
        return _Candidate((benefit, -min_of(costs)), step, [int(options[first])])

    def _update_best(self, states: States, options: Rows) -> None:
        """Try the allocations whose last change is at this stage, without listing them."""
        found = self._best_pair(states, options)
        if found and found.rank > self.best:
            self._best = found
            self._aim_at_and_report(found)

    def _look_ahead(self, states: States, stage: int) -> None:
        """Raise the target by trying every later alternative against every state."""
        options = self._within_allowance(self.core.edges[stage], None)
        if found := self._best_pair(states, options):
            self._aim_at_and_report(found)

    def _aim_at_and_report(self, found: _Candidate) -> None:
        self.aim_at(found.rank)
        if self._on_better:
            self._report(self._alternatives_of(found))

    def _report(self, alternatives: list[int]) -> None:
        if self._on_better:
            self._on_better(self.core.menu_rows(alternatives))

    def _loss(self, costs: Integers, benefits: Integers, stage: int) -> Floats:
        """How far short of the relaxation's benefit each state must at least end."""
        core = self.core
        money_left = (core.slack - costs).astype(np.float64)
        return self._penalties(costs, benefits) + core.cost_of_balancing(stage, money_left)

    def _penalties(self, costs: Integers, benefits: Integers) -> Floats:
        return self.core.price * costs.astype(np.float64) - benefits.astype(np.float64)

    def _next_states(self, states: States, options: Rows, next_stage: int) -> States:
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

        # A state that took an alternative gets a new step. Any other keeps its parent's.
        option, parent = np.divmod(grown.steps, size)
        steps, changed = states.steps[parent], (option > 0).nonzero()[0]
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
        """Drop the states that must bear too much penalty on their way back to the budget."""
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

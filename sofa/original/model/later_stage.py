"""RETRNS 1300-2150: each district after the first.

The listing loops over the plans for every state. The model turns that round, and asks of each plan
at which states it counts toward F. Those states form one range, the plan's *window*. F at a state
is then the highest sum among the plans whose window holds it, which numpy finds for all states at
once. Each quirk of the loop only moves the end of a window.

A window opens at the state where the plan is first *reached*: its cost, plus the least that the
earlier districts must spend. With early-exit, a plan is reached only once all before it are.

A window closes at the state where the plan is *wiped*. With surplus-overwrite, that is where some
later plan leaves more than the earlier districts can spend, since that plan then replaces F with
no comparison. With last-stage-reset, every plan of the last district but its last is wiped at once.

For example, let the earlier districts spend 4 to 6, and let this one's plans cost 1, 5 and 2. They
are reached at states 5, 9 and 9; with early-exit repaired, the third is reached at 6. From state 9
on, the third plan leaves more than 6, and so wipes the first two.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from sofa.original.model.arithmetic import IMPOSSIBLE, Values
from sofa.original.model.first_stage import NO_PLAN, UNWRITTEN
from sofa.original.model.limits import Limits, stop
from sofa.original.model.loading import Loaded
from sofa.original.model.steps import States, Steps, Stretch, highest_of
from sofa.original.quirks import Quirk, Repairs
from sofa.problem.arrays import min_of

# Up to here a cell for each state is quicker than merging steps.
DENSE_STATES = 1500
DENSE_CELLS = 1 << 21
SUMS_KEPT = 2000  # a stage with no more sums than this keeps them for the backtrack


class Windows(NamedTuple):
    first: int  # LL, or CAPT at the last stage
    last: int
    most_before: int  # MAXCH
    lowest_read: int  # no lower state of the stage before is looked at
    reached: tuple[int, ...]  # the lowest state at which each plan is added up
    wiped: tuple[int, ...]  # the lowest at which it no longer counts: INFN first, then each plan

    @classmethod
    def of(
        cls,
        costs: tuple[int, ...],
        states: tuple[int, int],
        before: tuple[int, int],
        repairs: Repairs,
        *,
        is_last: bool,
    ) -> "Windows":
        (first, last), (least_before, most_before) = states, before
        exits_early = not is_last and Quirk.EARLY_EXIT not in repairs
        reached, earliest = [], first
        for cost in costs:
            affordable = least_before + cost
            reached.append(affordable if affordable > earliest else earliest)
            if exits_early:
                earliest = reached[-1]
        wiped = [last + 1] * (len(costs) + 1)
        if Quirk.SURPLUS_OVERWRITE not in repairs and costs and most_before + min(costs) < last:
            for index in reversed(range(len(costs))):
                wipes_from = most_before + costs[index] + 1
                if wipes_from < reached[index]:
                    wipes_from = reached[index]
                wiped[index] = wipes_from if wipes_from < wiped[index + 1] else wiped[index + 1]
        if is_last and Quirk.LAST_STAGE_RESET not in repairs and costs:
            # F is reset before each plan, so only the last plan counts, and only it can wipe INFN.
            wiped[0] = wiped[-2]
            wiped[1:-1] = [first] * (len(costs) - 1)
        return cls(first, last, most_before, min(before), tuple(reached), tuple(wiped))


def check_storage(loaded: Loaded, limits: Limits, stage: int, windows: Windows) -> None:
    """Stop where the listing's loops would first leave COMMON /EE/."""
    costs = loaded.rows[stage - 1].costs
    if not limits.enforced:
        return
    is_last = stage == len(loaded.rows)
    writes = ("1750+2", "1750+3") if is_last else ("1300+5", "1300+6")
    usual_read, surplus_read = ("1900+4", "2000") if is_last else ("1400+4", "1500")
    limits.touch("RETRNS", writes, stage, windows.first)
    last = min(windows.last, limits.first_beyond - 1)
    if windows.most_before >= limits.first_beyond or windows.lowest_read < 0:
        # The subscript rises with the state. So only two states need testing for each plan: its
        # first, and the first that reads past the end of F.
        trials = sorted(
            (state, index)
            for index, (start, cost) in enumerate(zip(windows.reached, costs, strict=True))
            for state in (start, limits.first_beyond + cost)
            if start <= state <= last
        )
        for state, index in trials:
            read = min(state - costs[index], windows.most_before)
            if limits.outside("F", stage - 1, read):
                is_surplus = state - costs[index] > windows.most_before
                label = surplus_read if is_surplus else usual_read
                stop("RETRNS", label, "F", stage - 1, read // limits.states_per_unit)
    limits.touch("RETRNS", writes, stage, min(windows.last, limits.first_beyond))


class LaterStage:
    def __init__(
        self,
        loaded: Loaded,
        stage: int,
        windows: Windows,
        earlier: Steps,
        impossible: Any,
        *,
        signed: bool,
    ) -> None:
        """`earlier` is F at the stage before, and `signed` says that a term may be negative.

        `impossible` is what F starts as: INFN, or IMPOSSIBLE once finite-infinity is repaired.
        """
        self.row = loaded.rows[stage - 1]
        self.windows = windows
        self.is_last = stage == len(loaded.rows)
        self._arithmetic = loaded.arithmetic
        self._earlier = earlier
        self._impossible = impossible
        self._signed = signed
        by_plan = np.array((self.row.costs, windows.reached, windows.wiped[1:]), dtype=np.int64)
        self._by_plan = by_plan[0, :, None], by_plan[1, :, None], by_plan[2, :, None]
        self._earners: dict[int, int] = {}
        self._kept_sums: Values | None = None
        if is_dense(windows):
            self.returns = self._cell_by_cell()
        else:
            self.returns = self._by_steps(_lowest_needed(loaded, stage, windows))
        self.signed = loaded.signed or min_of(self.returns.values) < 0

    def _sums(self, states: States) -> Values:
        """Benefit plus the earlier F, not yet cut to single precision.

        Rows are plans and columns are states. Outside a plan's window the sum is IMPOSSIBLE.
        """
        costs, reached, wiped = self._by_plan
        before = self._earlier.at(np.minimum(states - costs, self.windows.most_before))
        sums = self._arithmetic.add(self.row.benefits[:, None], before, signed=self._signed)
        np.putmask(sums, (states < reached) | (states >= wiped), IMPOSSIBLE)
        return sums

    def _sums_at(self, state: int) -> Values:
        if self._kept_sums is not None and self.windows.first <= state <= self.windows.last:
            return self._kept_sums[:, state - self.windows.first]
        return self._sums(np.array([state], dtype=np.int64))[:, 0]

    def _cell_by_cell(self) -> Steps:
        windows, impossible = self.windows, self._impossible
        edges = np.arange(windows.first, windows.last + 2, dtype=np.int64)
        values = np.zeros(len(edges) + 1, dtype=self.row.benefits.dtype)
        sums = self._sums(edges[:-1])
        if sums.size <= SUMS_KEPT:
            self._kept_sums = sums
        best = sums.max(axis=0, initial=IMPOSSIBLE)
        # INFN needs no settling, and taking it first spares settling a row of infinities.
        where_infn_counts = best[: windows.wiped[0] - windows.first]
        np.maximum(where_infn_counts, np.array(impossible, dtype=best.dtype), out=where_infn_counts)
        values[1:-1] = self._arithmetic.settle(best)
        return Steps(edges, values, dense_from=windows.first)

    def _by_steps(self, lowest: int) -> Steps:
        windows, dtype = self.windows, self.row.benefits.dtype
        # Beyond MAXCH the stage before is read at MAXCH.
        kept = self._earlier.edges.searchsorted(windows.most_before, side="right")
        earlier = Steps(self._earlier.edges[:kept], self._earlier.values[: kept + 1])
        stretches = []
        if lowest < windows.wiped[0]:
            ends = np.array([lowest, windows.wiped[0]])
            stretches.append(Stretch(ends, np.array([self._impossible], dtype=dtype)))
        for index, cost in enumerate(self.row.costs):
            start, end = max(lowest, windows.reached[index]), windows.wiped[index + 1]
            if start < end:
                edges, values = earlier.between(start, end, cost)
                benefit = self.row.benefits[index : index + 1]
                sums = self._arithmetic.add(benefit, values, signed=self._signed)
                stretches.append(Stretch(edges, sums))
        edges, best = highest_of(stretches, lowest, windows.last + 1)
        values = np.zeros(len(edges) + 1, dtype=dtype)
        values[1:-1] = self._arithmetic.settle(best)
        return Steps(edges, values).compact()

    def last_tried(self, state: int) -> int:
        """D as the listing leaves it."""
        windows = self.windows
        if not windows.first <= state <= windows.last:
            return UNWRITTEN
        for position in range(len(windows.reached), 0, -1):
            if self.is_last or windows.reached[position - 1] <= state:
                return position
        return NO_PLAN

    def earner(self, state: int) -> int:
        """The plan that set F. The listing's test lets a later plan win a tie."""
        if not (self.row.costs and self.windows.first <= state <= self.windows.last):
            return self.last_tried(state)
        if state not in self._earners:
            self._earners[state] = self._find_earner(state)
        return self._earners[state]

    def _find_earner(self, state: int) -> int:
        held = self.returns.one(state)
        if held == IMPOSSIBLE:
            return NO_PLAN
        sums = self._sums_at(state)
        matches = self._arithmetic.settling_to(sums, held).nonzero()[0]
        return int(matches[-1]) + 1 if len(matches) else NO_PLAN

    def contenders(self, state: int) -> dict[int, Any]:
        """The return of each plan that is compared for a state, by position."""
        sums = self._sums_at(state)
        return {at: value for at, value in enumerate(sums, start=1) if value != IMPOSSIBLE}

    def affordable_sums(self, state: int) -> dict[int, Any]:
        """The sum of each plan that a state can pay for, tried or not, by position."""
        left = state - self._by_plan[0][:, 0]
        before = self._earlier.at(np.minimum(left, self.windows.most_before))
        sums = self._arithmetic.add(self.row.benefits, before, signed=self._signed)
        pairs = zip(left.tolist(), self._arithmetic.settle(sums).tolist(), strict=True)
        least = self.windows.lowest_read
        return {at: value for at, (money, value) in enumerate(pairs, start=1) if money >= least}

    def written_throughout(self, first: int, last: int) -> bool:
        return self.windows.first <= first and last <= self.windows.last

    def spans_read(self) -> Iterator[tuple[int, int]]:
        """The first and last state of the stage before that each plan's sums look at."""
        last, most = self.windows.last, self.windows.most_before
        for start, cost in zip(self.windows.reached, self.row.costs, strict=True):
            if start <= last:
                yield min(start - cost, most), min(last - cost, most)

    def combinations(self) -> tuple[int, int]:
        """How often the listing works out IK at this stage, and how often it goes on to add."""
        windows = self.windows
        added = sum(max(0, windows.last + 1 - start) for start in windows.reached)
        if self.is_last:
            return len(windows.reached), added
        cut_short = min(max(windows.reached), windows.last + 1) - windows.first
        return added + cut_short, added


def is_dense(windows: Windows) -> bool:
    states = windows.last - windows.first + 1
    return states <= DENSE_STATES and states * len(windows.reached) <= DENSE_CELLS


def _lowest_needed(loaded: Loaded, stage: int, windows: Windows) -> int:
    """The lowest state that the backtrack can visit. States below it need not be worked out."""
    if not loaded.maximums_hold:
        return windows.first
    capital = loaded.capital if loaded.least_capital is None else loaded.least_capital
    left = capital - sum(row.maximum for row in loaded.rows[stage:])
    return max(windows.first, min(left, windows.last))

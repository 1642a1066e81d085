"""The forward pass of the dynamic program (MAIN 1600), which fills F one stage at a time.

A stage is a district. Each stage works out its range of states, and builds its row of F from the
row before. Take three districts that may spend 4-14, 8-19 and 6-22, and a budget of 30:

    stage 1   states 4 to 14    its own minimum and maximum
    stage 2   states 12 to 30   the sums of the bounds so far, cut off at the budget
    stage 3   state 30          the last stage looks only at the whole budget

first_stage.py and later_stage.py fill the rows. The rest of this file is caching. Finding the
causes runs one deck under dozens of sets of repairs, and most repairs leave most stages alone. So
a stage is cached under all that it depends on, and is built only once. In the example, repairing
last-stage-reset reuses stages 1 and 2.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from emulator.events import JobEnded
from emulator.integers import wrap
from emulator.lost_page import STATES
from sofa.errors import TooLargeError
from sofa.original.model.arithmetic import IMPOSSIBLE
from sofa.original.model.first_stage import FirstStage
from sofa.original.model.later_stage import LaterStage, Windows, check_storage, is_dense
from sofa.original.model.loading import Loaded
from sofa.original.model.steps import Steps
from sofa.original.quirks import Quirk, Repairs
from sofa.original.repair_table import REPAIR_OF
from sofa.stopping import checkpoint

MAX_WORK = 150_000_000  # sums in one run: some seconds
MAX_KEPT = 15_000_000  # table entries, of 16 bytes each
EDGES_PER_MERGE = 1000  # the fixed cost of merging steps, counted as so many more edges

_AFFECT_STAGES = frozenset(quirk for quirk in Quirk if REPAIR_OF[quirk].changes_stages)

Stage = FirstStage | LaterStage


class Filled(NamedTuple):
    stage: Stage
    highest: int  # IHIG


class _Progress(NamedTuple):
    """A stage, with the running totals that it hands on to the next."""

    stage: Stage
    lowest: int  # LL
    highest: int  # IHIG
    least: int  # the sum of the minimums so far
    most: int  # the sum of the maximums so far
    work: int = 0  # sums worked out
    kept: int = 0  # table entries held


class Forward:
    """The stages for one loading of a deck."""

    def __init__(self, loaded: Loaded, effort: float = 1, widest: "Forward | None" = None) -> None:
        """`effort` is the share of MAX_WORK to allow.

        A sweep passes `widest`: the same plans under its highest budget. If no cost is negative,
        a higher budget only lengthens the rows, so its rows serve for every stage but the last.
        """
        self.loaded = loaded
        self._effort = effort
        self._widest = widest
        self._known_to_stop: set[Repairs] = set()
        self._progress: dict[tuple[int, Repairs], _Progress] = {}  # by stage and repairs
        self._stages: dict[object, Stage] = {}  # by all that a stage depends on
        self._distinct_rows: dict[int, list[Steps]] = {}  # by stage

    def stages(self, repairs: Repairs) -> Iterator[Filled]:
        """Raises JobEnded part-way, where the program would leave its storage."""
        in_last_stage = repairs & _AFFECT_STAGES
        in_the_others = in_last_stage - {Quirk.LAST_STAGE_RESET}
        shared = self._widest._early_stages_if_whole(in_the_others) if self._widest else []
        before = None
        for before in shared or self._early_stages(in_the_others):
            yield Filled(before.stage, before.highest)
        last = self._stage(len(self.loaded.rows), before, in_last_stage)
        yield Filled(last.stage, last.highest)

    def _early_stages(self, repairs: Repairs) -> Iterator[_Progress]:
        """Every stage but the last."""
        before = None
        for number in range(1, len(self.loaded.rows)):
            before = self._stage(number, before, repairs)
            yield before

    def _early_stages_if_whole(self, repairs: Repairs) -> list[_Progress]:
        """Empty if this run stops part-way, which one under a lower budget may not."""
        if repairs not in self._known_to_stop:
            with suppress(JobEnded, TooLargeError):
                return list(self._early_stages(repairs))
        self._known_to_stop.add(repairs)
        return []

    def _stage(self, number: int, before: _Progress | None, repairs: Repairs) -> _Progress:
        key = number, repairs
        if key not in self._progress:
            if before is None:
                self._progress[key] = self._first_stage(repairs)
            else:
                self._progress[key] = self._later_stage(number, before, repairs)
        return self._progress[key]

    def _first_stage(self, repairs: Repairs) -> _Progress:
        limits, infn = self.loaded.limits(repairs), self._infn(repairs)
        repaired = Quirk.FIRST_STAGE in repairs
        key = repaired, infn, limits
        if key not in self._stages:
            self._cache(key, 1, FirstStage(self.loaded, limits, infn, repaired=repaired))
        row = self.loaded.rows[0]
        return _Progress(self._stages[key], row.minimum, row.maximum, row.minimum, row.maximum)

    def _later_stage(self, number: int, before: _Progress, repairs: Repairs) -> _Progress:
        loaded, limits, infn = self.loaded, self.loaded.limits(repairs), self._infn(repairs)
        row, is_last = loaded.rows[number - 1], number == len(loaded.rows)
        as_stored = wrap if loaded.sums_wrap else int

        # The states of this stage, and the states at which each of its plans counts.
        lowest, highest = before.lowest, before.highest
        if is_last:
            states = loaded.capital, loaded.capital
        else:
            lowest = as_stored(lowest + row.minimum)
            highest = min(as_stored(highest + row.maximum), self._ceiling(number, repairs))
            states = lowest, max(lowest, highest)  # a DO loop makes at least one trip
        spent_before = before.least, min(before.most, self._ceiling(number - 1, repairs))
        windows = Windows.of(row.costs, states, spent_before, repairs, is_last=is_last)
        check_storage(loaded, limits, number, windows)
        work, kept = self._count_work(windows, before)

        # Its row of F, from the row before.
        earlier, signed = before.stage.returns, before.stage.signed
        if limits.enforced and windows.lowest_read < 1:
            earlier, signed = self._with_d_below(before.stage), True
        key = number, earlier, windows, infn
        if key not in self._stages:
            stage = LaterStage(loaded, number, windows, earlier, infn, signed=signed)
            self._cache(key, number, stage)

        least, most = as_stored(before.least + row.minimum), as_stored(before.most + row.maximum)
        return _Progress(self._stages[key], lowest, highest, least, most, work, kept)

    def _infn(self, repairs: Repairs) -> Any:
        return IMPOSSIBLE if Quirk.FINITE_INFINITY in repairs else self.loaded.arithmetic.infn

    def _count_work(self, windows: Windows, before: _Progress) -> tuple[int, int]:
        """The sums and the table entries up to this stage. Raises TooLargeError past a limit."""
        edges = len(before.stage.returns.edges)
        if is_dense(windows):
            sums_per_plan = windows.last - windows.first + 1
        else:
            checkpoint()  # only a repaired run has wide rows, so the 1981 run always ends
            sums_per_plan = edges + EDGES_PER_MERGE
        sums, most_work = sums_per_plan * len(windows.reached), round(MAX_WORK * self._effort)
        work, kept = before.work + sums, before.kept + edges
        if work > most_work or max(kept, sums) > MAX_KEPT:
            raise TooLargeError(
                f"with these repairs the 1981 algorithm needs more than {most_work:,} sums or "
                f"{MAX_KEPT:,} table entries at once"
            )
        return work, kept

    def _cache(self, key: object, number: int, stage: Stage) -> None:
        """A repair often leaves a row of F as it was. The stage then takes that earlier object.

        The next stage's key holds the row by identity, so that stage is found in the cache too.
        """
        known = self._distinct_rows.setdefault(number, [])
        same = next((steps for steps in known if steps.same_as(stage.returns)), None)
        if same is None:
            known.append(stage.returns)
        else:
            stage.returns = same
        self._stages[key] = stage

    def _ceiling(self, number: int, repairs: Repairs) -> int:
        """The most that the districts up to this one may spend."""
        if Quirk.BUDGET_CEILING not in repairs:
            return self.loaded.capital
        refunds = sum(-row.minimum for row in self.loaded.rows[number:] if row.minimum < 0)
        return self.loaded.capital + refunds

    def _with_d_below(self, stage: Stage) -> Steps:
        """The row of F, extended below state 1 with what the 1981 program would read there.

        D lies just before F in storage. So F(I,0) is D(I,600), an integer taken for a REAL.
        """
        returns, arithmetic = stage.returns, self.loaded.arithmetic
        if self.loaded.states_per_unit > 1:
            return returns
        states = np.arange(1 - STATES, STATES + 1, dtype=np.int64)
        values = returns.at(np.concatenate(([-STATES], states)))
        words = (stage.last_tried(state) for state in range(1, STATES + 1))
        values[1 : STATES + 1] = [arithmetic.from_word(word) for word in words]
        return Steps(states, values, dense_from=1 - STATES)

"""MAIN 1600: the stages in turn, sharing between runs whatever their repairs leave the same."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from emulator.events import JobEnded
from emulator.integers import wrap
from emulator.lost_page import STATES
from sofa.errors import TooLargeError
from sofa.original.dossiers import DOSSIERS
from sofa.original.model.arithmetic import IMPOSSIBLE
from sofa.original.model.first_stage import FirstStage
from sofa.original.model.later_stage import LaterStage, Windows, check_storage, is_dense
from sofa.original.model.loading import Loaded
from sofa.original.model.steps import Steps
from sofa.original.quirks import Quirk, Repairs
from sofa.stopping import checkpoint

MAX_WORK = 150_000_000  # sums in one run: some seconds
MAX_KEPT = 15_000_000  # table entries, of 16 bytes each
EDGES_PER_MERGE = 1000  # the fixed cost of merging steps, counted as so many more edges

_AFFECT_STAGES = frozenset(quirk for quirk in Quirk if DOSSIERS[quirk].changes_stages)

Stage = FirstStage | LaterStage


class Filled(NamedTuple):
    stage: Stage
    highest: int  # IHIG


class _Progress(NamedTuple):
    """The running figures that one stage hands on to the next."""

    stage: Stage
    lowest: int  # LL
    highest: int  # IHIG
    least: int  # the sum of the minimums so far
    most: int  # the sum of the maximums so far
    work: int = 0  # sums worked out
    kept: int = 0  # table entries held


class Forward:
    """The stages for one loading of a deck."""

    def __init__(self, loaded: Loaded, effort: float = 1, lender: "Forward | None" = None) -> None:
        """`effort` is the share of MAX_WORK to allow.

        `lender` has the same plans under a higher budget. No cost may be below zero. Then each
        stage but the last is the same in both, up to this budget, and is worked out only there.
        """
        self.loaded = loaded
        self._effort = effort
        self._lender = lender
        self._cannot_lend: set[Repairs] = set()
        self._progress: dict[tuple[int, Repairs], _Progress] = {}
        self._stages: dict[object, Stage] = {}
        self._newest: dict[int, LaterStage] = {}
        self._distinct: dict[int, list[Steps]] = {}

    def stages(self, repairs: Repairs) -> Iterator[Filled]:
        """Raises JobEnded part-way, where the program would leave its storage."""
        in_last_stage = repairs & _AFFECT_STAGES
        in_the_others = in_last_stage - {Quirk.LAST_STAGE_RESET}
        last, before = len(self.loaded.rows), None
        lent = self._lender._lend(in_the_others) if self._lender else []
        for before in lent or self._before_the_last(in_the_others):
            yield Filled(before.stage, before.highest)
        progress = self._stage(last, before, in_last_stage)
        yield Filled(progress.stage, progress.highest)

    def _before_the_last(self, repairs: Repairs) -> Iterator[_Progress]:
        before = None
        for number in range(1, len(self.loaded.rows)):
            before = self._stage(number, before, repairs)
            yield before

    def _lend(self, repairs: Repairs) -> list[_Progress]:
        """Empty if this run meets a limit, which one under a lower budget may not."""
        if repairs not in self._cannot_lend:
            with suppress(JobEnded, TooLargeError):
                return list(self._before_the_last(repairs))
        self._cannot_lend.add(repairs)
        return []

    def _stage(self, number: int, before: _Progress | None, repairs: Repairs) -> _Progress:
        if (number, repairs) not in self._progress:
            self._progress[number, repairs] = (
                self._later_stage(number, before, repairs) if before else self._first_stage(repairs)
            )
        return self._progress[number, repairs]

    def _first_stage(self, repairs: Repairs) -> _Progress:
        limits, infn = self.loaded.limits(repairs), self._infn(repairs)
        repaired = Quirk.FIRST_STAGE in repairs
        key = repaired, infn, limits
        if key not in self._stages:
            self._keep(key, 1, FirstStage(self.loaded, limits, infn, repaired=repaired))
        row = self.loaded.rows[0]
        return _Progress(self._stages[key], row.minimum, row.maximum, row.minimum, row.maximum)

    def _later_stage(self, number: int, before: _Progress, repairs: Repairs) -> _Progress:
        loaded, limits, infn = self.loaded, self.loaded.limits(repairs), self._infn(repairs)
        row, is_last = loaded.rows[number - 1], number == len(loaded.rows)
        fit = wrap if loaded.sums_wrap else int
        lowest, highest = before.lowest, before.highest
        if is_last:
            states = loaded.capital, loaded.capital
        else:
            lowest = fit(lowest + row.minimum)
            highest = min(fit(highest + row.maximum), self._ceiling(number, repairs))
            states = lowest, max(lowest, highest)
        spent_before = before.least, min(before.most, self._ceiling(number - 1, repairs))
        windows = Windows.of(row.costs, states, spent_before, repairs, is_last=is_last)
        check_storage(loaded, limits, number, windows)
        work, kept = self._count_work(windows, before)

        earlier, signed = before.stage.returns, before.stage.signed
        if limits.enforced and windows.lowest_read < 1:
            earlier, signed = self._with_d_below(before.stage), True
        key = number, earlier, windows, infn
        if key not in self._stages:
            like = self._newest.get(number)
            new = LaterStage(loaded, number, windows, earlier, infn, signed=signed, like=like)
            self._newest[number] = new
            self._keep(key, number, new)
        least, most = fit(before.least + row.minimum), fit(before.most + row.maximum)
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

    def _keep(self, key: object, number: int, stage: Stage) -> None:
        """A row of F that comes out as before takes its identity, so later stages are reused."""
        known = self._distinct.setdefault(number, [])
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
        """F(I,K) with K below 1 is D(I,K+600), an integer read as a REAL."""
        returns, arithmetic = stage.returns, self.loaded.arithmetic
        if self.loaded.states_per_unit > 1:
            return returns
        states = np.arange(1 - STATES, STATES + 1, dtype=np.int64)
        values = returns.at(np.concatenate(([-STATES], states)))
        words = (stage.last_tried(state) for state in range(1, STATES + 1))
        values[1 : STATES + 1] = [arithmetic.from_word(word) for word in words]
        return Steps(states, values, dense_from=1 - STATES)

"""MAIN 1600: the stages in turn, sharing between runs whatever their repairs leave the same."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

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

MAX_WORK = 150_000_000  # sums in one run: some seconds
MAX_KEPT = 15_000_000  # table entries, of 16 bytes each

_AFFECT_STAGES = frozenset(quirk for quirk in Quirk if DOSSIERS[quirk].changes_stages)

Stage = FirstStage | LaterStage


class Filled(NamedTuple):
    stage: Stage
    highest: int  # IHIG


class Forward:
    """The stages for one loading of a deck."""

    def __init__(self, loaded: Loaded, effort: float = 1) -> None:
        """`effort` is the share of MAX_WORK to allow."""
        self.loaded = loaded
        self._effort = effort
        self._stages: dict[object, Any] = {}
        self._passes: dict[Repairs, list[Filled]] = {}
        self._distinct: dict[int, list[Steps]] = {}

    def stages(self, repairs: Repairs) -> Iterator[Filled]:
        """Raises JobEnded part-way, where the program would leave its storage."""
        repairs &= _AFFECT_STAGES
        if repairs not in self._passes:
            filled = []
            for each in self._fill(repairs):
                filled.append(each)
                yield each
            self._passes[repairs] = filled
        else:
            yield from self._passes[repairs]

    def _fill(self, repairs: Repairs) -> Iterator[Filled]:
        loaded, limits = self.loaded, self.loaded.limits(repairs)
        impossible = IMPOSSIBLE if Quirk.FINITE_INFINITY in repairs else loaded.arithmetic.infn
        fit = wrap if loaded.sums_wrap else int
        key: object = (Quirk.FIRST_STAGE in repairs, impossible, limits)
        if key not in self._stages:
            first = FirstStage(loaded, limits, impossible, repaired=Quirk.FIRST_STAGE in repairs)
            self._keep(key, 1, first)
        stage: Stage = self._stages[key]
        lowest, highest = least, most = stage.row.minimum, stage.row.maximum
        yield Filled(stage, highest)

        ceilings = self._ceilings(repairs)
        work = kept = 0
        for number, row in enumerate(loaded.rows[1:], start=2):
            is_last = number == len(loaded.rows)
            if is_last:
                states = loaded.capital, loaded.capital
            else:
                lowest = fit(lowest + row.minimum)
                highest = min(fit(highest + row.maximum), ceilings[number])
                states = lowest, max(lowest, highest)
            before = least, min(most, ceilings[number - 1])
            windows = Windows.of(row.costs, states, before, repairs, is_last=is_last)
            check_storage(loaded, limits, number, windows)
            earlier, signed = stage.returns, stage.signed
            kept += len(earlier.edges)
            width = states[1] - states[0] + 1 if is_dense(windows) else len(earlier.edges) + 1000
            work += width * len(row.costs)
            foreseen = work + (0 if is_dense(windows) else self._work_ahead(number, width))
            if foreseen > MAX_WORK * self._effort or max(kept, width * len(row.costs)) > MAX_KEPT:
                raise TooLargeError(
                    f"with these repairs the 1981 algorithm needs more than {MAX_WORK:,} sums "
                    f"or {MAX_KEPT:,} table entries at once"
                )
            if limits.enforced and windows.lowest_read < 1:
                earlier, signed = self._with_d_below(stage), True
            key = (number, earlier, windows, impossible)
            if key not in self._stages:
                new = LaterStage(loaded, number, windows, earlier, impossible, signed=signed)
                self._keep(key, number, new)
            stage = self._stages[key]
            yield Filled(stage, highest)
            least, most = fit(least + row.minimum), fit(most + row.maximum)

    def _work_ahead(self, number: int, width: int) -> int:
        """A low estimate, by which a hopeless run is given up before its work is done.

        Rows of F widen toward the middle stage and narrow after it. So up to the stage that mirrors
        this one, they are taken to be at least half as wide as this.
        """
        return width // 2 * sum(len(row.costs) for row in self.loaded.rows[number:-number])

    def _keep(self, key: object, number: int, stage: Stage) -> None:
        """A row of F that comes out as before takes its identity, so later stages are reused."""
        known = self._distinct.setdefault(number, [])
        same = next((steps for steps in known if steps.same_as(stage.returns)), None)
        if same is None:
            known.append(stage.returns)
        else:
            stage.returns = same
        self._stages[key] = stage

    def _ceilings(self, repairs: Repairs) -> list[int]:
        """The most that the districts up to each number may spend."""
        ceilings = [self.loaded.capital]
        for row in reversed(self.loaded.rows):
            refund = max(0, -row.minimum) if Quirk.BUDGET_CEILING in repairs else 0
            ceilings.append(ceilings[-1] + refund)
        return ceilings[::-1]

    def _with_d_below(self, stage: Stage) -> Steps:
        """F(I,K) with K below 1 is D(I,K+600), an integer read as a REAL."""
        returns, arithmetic = stage.returns, self.loaded.arithmetic
        if self.loaded.states_per_unit > 1:
            return returns
        states = np.arange(1 - STATES, STATES + 1, dtype=np.int64)
        values = returns.at(np.concatenate(([-STATES], states)))
        words = (stage.last_tried(state) for state in range(1, STATES + 1))
        values[1 : STATES + 1] = [arithmetic.from_word(word) for word in words]
        return Steps(states, values)

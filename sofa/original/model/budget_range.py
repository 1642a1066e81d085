"""The early stages of one problem, worked out once for a whole range of budgets."""

from dataclasses import replace

from emulator.lost_page import STATES
from sofa.original.model.forward import Forward
from sofa.original.model.loading import Loaded
from sofa.original.quirks import Repairs


class BudgetRange:
    """For models of the same plans, whose budgets rise from `least` to `most` dollars."""

    def __init__(self, least: int, most: int) -> None:
        self._least, self._most = least, most
        self._unit = 0
        self._widest: dict[tuple[Repairs, int, int], Forward] = {}

    def widest_for(self, loaded: Loaded, repairs: Repairs, unit: int) -> Forward | None:
        """The stages under the highest budget. `repairs` are those that `loaded` was made with."""
        grain = loaded.dollars_per_state
        if grain <= 0 or not loaded.maximums_hold:
            return None
        least, most = self._least // grain, self._most // grain
        # A budget that the tables can hold must not share stages that run off their end.
        end_of_tables = (STATES + 1) * loaded.states_per_unit - 1
        if loaded.capital <= end_of_tables:
            most = min(most, end_of_tables)
        if not least <= loaded.capital <= most or (loaded.sums_wrap and most >= 2**30):
            return None
        if unit != self._unit:  # the budgets rise, so an earlier UNIT seldom comes back
            self._unit, self._widest = unit, {}
        key = repairs, grain, most
        if key not in self._widest:
            self._widest[key] = Forward(replace(loaded, capital=most, least_capital=least))
        return self._widest[key]

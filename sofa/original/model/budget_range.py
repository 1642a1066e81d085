"""The early stages of one problem, worked out once for a whole range of budgets."""

from dataclasses import replace

from sofa.original.model.forward import Forward
from sofa.original.model.loading import Loaded
from sofa.original.quirks import Repairs


class BudgetRange:
    """For models of the same plans, whose budgets rise from `least` to `most` dollars."""

    def __init__(self, least: int, most: int) -> None:
        self._least, self._most = least, most
        self._unit = 0
        self._widest: dict[tuple[Repairs, int], Forward] = {}

    def widest_for(self, loaded: Loaded, repairs: Repairs, unit: int) -> Forward | None:
        """The stages under the highest budget. `repairs` are those that `loaded` was made with."""
        grain = loaded.dollars_per_state
        if grain <= 0 or not loaded.maximums_hold:
            return None
        least, most = self._least // grain, self._most // grain
        if not least <= loaded.capital <= most or (loaded.sums_wrap and most >= 2**30):
            return None
        if unit != self._unit:  # the budgets rise, so an earlier UNIT seldom comes back
            self._unit, self._widest = unit, {}
        if (repairs, grain) not in self._widest:
            under_most = replace(loaded, capital=most, least_capital=least)
            self._widest[repairs, grain] = Forward(under_most)
        return self._widest[repairs, grain]

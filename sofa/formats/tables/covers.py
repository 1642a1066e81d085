"""The plans that a summary may be of, and whether a row's figures are that summary of them."""

import statistics
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext
from typing import NamedTuple

from sofa.formats.tables.account import FIGURES, Entry, Role
from sofa.formats.tables.summaries import Summary, own_words
from sofa.problem.exact import EXACT, difference, places, total

FLOAT_ERROR = Decimal("1e-9")  # a spreadsheet adds in binary
MOST_ROUNDING = Decimal("0.02")  # a larger share is a difference, however few digits are shown
MOST_SCATTERED = 1000  # plans; adding up more for every such row would take too long

Scales = Mapping[Role, Decimal]


@dataclass(frozen=True)
class Cover:
    """The plans that a summary row may be of: `plans[start:]`, with their sums."""

    plans: Sequence[Entry]
    start: int
    sums: dict[Role, Decimal]
    is_several_districts: bool = False

    @classmethod
    def of(cls, plans: Sequence[Entry]) -> "Cover":
        sums = {role: total(getattr(plan, role) for plan in plans) for role in FIGURES}
        return cls(plans, 0, sums, len({plan.district for plan in plans} - {""}) > 1)

    @property
    def count(self) -> int:
        return len(self.plans) - self.start

    def figure(self, summary: Summary, role: Role, scale: Decimal) -> Decimal | None:
        if not self.count or summary is Summary.SPREAD:
            return None
        if summary is Summary.SUM:
            return self.sums[role]
        if summary is Summary.MEAN:
            return self.sums[role] / self.count
        if summary is Summary.COUNT:
            return self.count * scale  # the count was scaled along with the rest of its column
        values: list[Decimal] = [getattr(plan, role) for plan in self.plans[self.start :]]
        if summary is Summary.MEDIAN:
            return statistics.median(values)
        return min(values) if summary is Summary.LEAST else max(values)

    def figures_that_are(
        self, summaries: Iterable[Summary], entry: Entry, scales: Scales, *, leniently: bool
    ) -> set[Role]:
        """Which of the entry's figures are one of these summaries, to the digits that they show.

        A sheet adds up unrounded values and shows rounded ones. `leniently` allows for each term of
        a sum having been rounded too.
        """
        found = set()
        with localcontext(EXACT):
            for summary in summaries:
                terms = self.count if summary is Summary.SUM else 0
                for role in FIGURES:
                    written, true = getattr(entry, role), self.figure(summary, role, scales[role])
                    if written is None or true is None:
                        continue
                    rounding = _last_place(written, scales[role]) / 2
                    if leniently:
                        allowed = rounding + min(terms * rounding, MOST_ROUNDING * abs(true))
                    else:
                        allowed = min(rounding, MOST_ROUNDING * abs(true))
                    if abs(written - true) <= max(allowed, FLOAT_ERROR * abs(true)):
                        found.add(role)
        return found


def _last_place(value: Decimal, scale: Decimal) -> Decimal:
    """What a 1 in the last digit is worth, as the value stood in its cell."""
    as_written = value if scale == 1 else (value / scale).normalize()
    return scale.scaleb(-places(as_written))


def figures_of(entry: Entry) -> set[Role]:
    return {role for role in FIGURES if getattr(entry, role) is not None}


class _Start(NamedTuple):
    """Where a district starts: how much stands above it."""

    plans: int
    districts: int
    sums: dict[Role, Decimal]


class PlansAbove:
    """The plans met so far, with running sums, so that a cover of them takes no time to add up."""

    def __init__(self) -> None:
        self.plans: list[Entry] = []
        self.district = ""
        self.districts = 0
        self._sums = dict.fromkeys(FIGURES, Decimal(0))
        self._summed = 0  # of the plans
        self._table_start = self._district_start = _Start(0, 0, self._sums)
        self._starts_by_cost: dict[Decimal, _Start] = {}
        self._plans_by_district: dict[str, list[Entry]] = defaultdict(list)
        self._districts_by_words: dict[frozenset[str], str] = {}

    def add(self, entry: Entry) -> None:
        if entry.district and entry.district != self.district:
            self._district_start = _Start(len(self.plans), self.districts, self._running_sums())
            self._starts_by_cost[self._sums[Role.COST]] = self._district_start
            self.district = entry.district
            self.districts += 1
            self._districts_by_words.setdefault(own_words(entry.district), entry.district)
        if entry.cost is not None and entry.benefit is not None:
            self.plans.append(entry)
            self._plans_by_district[self.district].append(entry)

    def _running_sums(self) -> dict[Role, Decimal]:
        if more := self.plans[self._summed :]:
            sums = Cover.of(more).sums
            self._sums = {role: total([self._sums[role], sums[role]]) for role in FIGURES}
            self._summed = len(self.plans)
        return self._sums

    def _since(self, start: _Start) -> Cover:
        now = self._running_sums()
        sums = {role: difference(now[role], start.sums[role]) for role in FIGURES}
        return Cover(self.plans, start.plans, sums, self.districts - start.districts > 1)

    def district_cover(self) -> Cover:
        return self._since(self._district_start)

    def district_named_in(self, label: str) -> str:
        """Austin, for "Austin total", if Austin has been met. Otherwise nothing."""
        words = own_words(label)
        return self._districts_by_words.get(words, "") if words else ""

    def scattered_cover(self, district: str) -> Iterator[Cover]:
        """A district's plans, unless they are just the rows above, which `district_cover` has."""
        plans = self._plans_by_district.get(district, [])
        is_just_above = district == self.district and len(plans) == self.district_cover().count
        if 0 < len(plans) <= MOST_SCATTERED and not is_just_above:
            yield Cover.of(plans)

    def wider_covers(self, cost: Decimal | None) -> Iterator[Cover]:
        """Every plan, and the last few districts if their costs add up to this one."""
        yield self._since(self._table_start)
        if cost and (start := self._starts_by_cost.get(difference(self._sums[Role.COST], cost))):
            yield self._since(start)

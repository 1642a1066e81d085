"""The plans that a summary may be of, and whether a row's figures are that summary of them."""

import statistics
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext

from sofa.formats.tables.account import FIGURES, Entry, Role
from sofa.formats.tables.summaries import Summary, own_words, summaries_named
from sofa.problem.exact import EXACT, difference, places, total

FLOAT_ERROR = Decimal("1e-9")  # a spreadsheet adds in binary
MOST_ROUNDING = Decimal("0.02")  # a larger share is a difference, however few digits are shown
MOST_SCATTERED = 1000  # plans; adding up more for every such row would take too long
# A median, least or most of the whole table takes a pass over it. Looking for one only this near
# the foot keeps the time in proportion to the file.
FOOT_ROWS = 10
FROM_SUMS = frozenset({Summary.SUM, Summary.MEAN, Summary.COUNT})
UNSCALED = dict.fromkeys(FIGURES, Decimal(1))

Scales = Mapping[Role, Decimal]


@dataclass(frozen=True)
class Cover:
    """The plans that a summary row may be of: `plans[start:stop]`, with their sums."""

    plans: Sequence[Entry]
    start: int
    stop: int
    sums: dict[Role, Decimal]
    is_several_districts: bool = False

    @classmethod
    def of(cls, plans: Sequence[Entry]) -> "Cover":
        sums = {role: total(getattr(plan, role) for plan in plans) for role in FIGURES}
        return cls(plans, 0, len(plans), sums, len({plan.district for plan in plans} - {""}) > 1)

    @property
    def count(self) -> int:
        return self.stop - self.start

    def figure(self, summary: Summary, role: Role, scale: Decimal) -> Decimal | None:
        if not self.count or summary is Summary.SPREAD:
            return None
        if summary is Summary.SUM:
            return self.sums[role]
        if summary is Summary.MEAN:
            return self.sums[role] / self.count
        if summary is Summary.COUNT:
            return self.count * scale  # the count was scaled along with the rest of its column
        values: list[Decimal] = [getattr(plan, role) for plan in self.plans[self.start : self.stop]]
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


def is_sum_or_mean(entry: Entry, plans: Sequence[Entry]) -> bool:
    """Whether each of its figures is one or the other."""
    cover = Cover.of(plans)
    sums = cover.figures_that_are([Summary.SUM], entry, UNSCALED, leniently=True)
    # A real plan's 4 is too easily a mean of 3.5, so a row with a name must come closer.
    means = cover.figures_that_are([Summary.MEAN], entry, UNSCALED, leniently=not entry.district)
    return sums | means == set(FIGURES)


def is_ordinary_plan(entry: Entry) -> bool:
    is_summary = summaries_named(entry.district) or summaries_named(entry.label, entry.district)
    return entry.is_complete and not is_summary


class Position:
    """A row, on the way down a table, and the plans that it could be a summary of.

    Sums are kept as it moves, so that no sum of the plans above has to be added up again.
    """

    def __init__(self, entries: Sequence[Entry], scales: Scales, district: str) -> None:
        """`district` is that of every row, where no column gives it."""
        self._entries, self._scales, self._at = entries, scales, 0
        self.district_above, self.districts = district, 0
        self._plans: list[Entry] = []
        self._sums = {role: [Decimal(0)] for role in FIGURES}  # of no plan, the first, and so on
        self._district_start = 0  # among the plans
        self._starts_by_cost: dict[Decimal, int] = {}  # by the cost of all that is before each
        self._plans_by_district: dict[str, list[Entry]] = defaultdict(list)
        self._districts_by_words: dict[frozenset[str], str] = {}

    def move_down(self, *, is_plan: bool, names_district: bool) -> None:
        entry = self.entry
        if names_district and self.opens_district:
            self.district_above, self._district_start = entry.district, len(self._plans)
            self.districts += 1
            self._starts_by_cost[self._sums[Role.COST][-1]] = self._district_start
            self._districts_by_words.setdefault(own_words(entry.district), entry.district)
        if is_plan and entry.is_complete:
            self._plans.append(entry)
            self._plans_by_district[self.district_above].append(entry)
            for role, sums in self._sums.items():
                sums.append(EXACT.add(sums[-1], getattr(entry, role)))
        self._at += 1

    @property
    def entry(self) -> Entry:
        return self._entries[self._at]

    @property
    def opens_district(self) -> bool:
        return self.entry.district not in ("", self.district_above)

    @property
    def closes_district(self) -> bool:
        name = self.entry.district or self.district_above
        return not any(each.has_figures and each.district in ("", name) for each in self._next())

    def other_districts(self) -> list[str]:
        """Those that a label such as "Austin total" may name."""
        names = self.district_above, self._district_named(), *(e.district for e in self._next())
        return [name for name in names if name != self.entry.district]

    def agreeing(self, cover: Cover, summaries: Iterable[Summary], *, leniently: bool) -> set[Role]:
        return cover.figures_that_are(summaries, self.entry, self._scales, leniently=leniently)

    def covers(self, summaries: set[Summary], *, in_place_of_district: bool) -> list[Cover]:
        """All that a summary here may be of, the nearest first."""
        just_above, found = self.district_cover(), []
        if in_place_of_district or not self.opens_district:
            found.append(just_above)
        name = self._district_named() if in_place_of_district else self.entry.district
        scattered = self._plans_by_district.get(name, [])
        is_just_above = name == self.district_above and len(scattered) == just_above.count
        if 0 < len(scattered) <= MOST_SCATTERED and not is_just_above:
            found.append(Cover.of(scattered))
        if summaries <= FROM_SUMS or len(self._entries) - self._at <= FOOT_ROWS:
            found += [self.all_above(), *(self.last_districts() if in_place_of_district else ())]
        if self.opens_district or not just_above.count:
            found.append(Cover.of(list(self._district_below(in_place_of_district))))
        if not self._plans and self._at < FOOT_ROWS:
            found.append(Cover.of(list(filter(is_ordinary_plan, self._entries[self._at + 1 :]))))
        return found

    def district_cover(self) -> Cover:
        return self._since(self._district_start)

    def all_above(self) -> Cover:
        return self._since(0)

    def last_districts(self) -> list[Cover]:
        """The last few districts, if their costs add up to this row's."""
        before = difference(self._sums[Role.COST][-1], self.entry.cost or Decimal(0))
        start = self._starts_by_cost.get(before)
        return [self._since(start)] if self.entry.cost and start is not None else []

    def _since(self, start: int) -> Cover:
        sums = {role: difference(sums[-1], sums[start]) for role, sums in self._sums.items()}
        return Cover(self._plans, start, len(self._plans), sums, start < self._district_start)

    def _next(self) -> Sequence[Entry]:
        return self._entries[self._at + 1 : self._at + 2]

    def _district_named(self) -> str:
        """Austin, for "Austin total", if Austin has been met."""
        words = own_words(self.entry.district)
        return self._districts_by_words.get(words, "") if words else ""

    def _district_below(self, in_place_of_district: bool) -> Iterator[Entry]:
        name = "" if in_place_of_district else self.entry.district or self.district_above
        for at in range(self._at + 1, len(self._entries)):
            entry = self._entries[at]
            # "Austin total" over rows with no name cannot go, since it is all that names them.
            name = name or entry.district
            if entry.district not in ("", name) or (in_place_of_district and not name):
                return
            if is_ordinary_plan(entry):
                yield entry

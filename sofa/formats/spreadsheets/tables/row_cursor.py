"""Walking down a table, and listing the ranges of plans that each row could summarise.

    1  Austin        40
    2  Austin        60
    3  Austin total  100    rows 1-2: the district just above, which it also names
    4  Waco          30
    5  Waco          50
    6  Total         180    rows 4-5, or rows 1-5

A label seldom says which rows it is about. So the cursor offers every range that a person might
have meant, and summary_rows.py tests the figures against each.

Adding up a range for each row would take quadratic time. So the cursor keeps prefix sums of the
plans that it has passed, and the sum of any range of those is one subtraction.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from sofa.formats.spreadsheets.tables.account import FIGURES, Entry, Role
from sofa.formats.spreadsheets.tables.plan_ranges import (
    FROM_SUMS,
    PlanRange,
    Scales,
    is_ordinary_plan,
)
from sofa.formats.spreadsheets.tables.summaries import Summary, own_words
from sofa.problem.exact import EXACT, difference

MOST_SCATTERED = 1000  # plans; adding up more for every such row would take too long
# A median, least or most of the whole table takes a pass over it. Looking for one only this near
# the foot keeps the time in proportion to the file.
FOOT_ROWS = 10


class RowCursor:
    """It stands on one row, and knows the plans above that row."""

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
        """Go on to the next row. The caller has decided what this one is."""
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

    def agreeing(
        self, plan_range: PlanRange, summaries: Iterable[Summary], *, leniently: bool
    ) -> set[Role]:
        return plan_range.figures_that_are(summaries, self.entry, self._scales, leniently=leniently)

    def candidate_ranges(
        self, summaries: set[Summary], *, in_place_of_district: bool
    ) -> list[PlanRange]:
        """Each range that a summary on this row could be about, the nearest first.

        `in_place_of_district` says that the summary's label stands in the district column.
        """
        just_above, ranges = self.district_so_far(), []

        # A subtotal under its district's plans.
        if in_place_of_district or not self.opens_district:
            ranges.append(just_above)

        # A subtotal that names its district, whose plans may be anywhere above.
        name = self._district_named() if in_place_of_district else self.entry.district
        scattered = self._plans_by_district.get(name, [])
        is_just_above = name == self.district_above and len(scattered) == just_above.count
        if 0 < len(scattered) <= MOST_SCATTERED and not is_just_above:
            ranges.append(PlanRange.of(scattered))

        # A grand total, or the total of a region of several districts.
        is_near_the_foot = len(self._entries) - self._at <= FOOT_ROWS
        if summaries <= FROM_SUMS or is_near_the_foot:
            ranges.append(self.all_above())
            if in_place_of_district:
                ranges += self.last_districts()

        # A subtotal above its district's plans.
        if self.opens_district or not just_above.count:
            ranges.append(PlanRange.of(list(self._district_below(in_place_of_district))))

        # A grand total at the top.
        if not self._plans and self._at < FOOT_ROWS:
            below = self._entries[self._at + 1 :]
            ranges.append(PlanRange.of(list(filter(is_ordinary_plan, below))))
        return ranges

    def district_so_far(self) -> PlanRange:
        return self._since(self._district_start)

    def all_above(self) -> PlanRange:
        return self._since(0)

    def last_districts(self) -> list[PlanRange]:
        """The last few districts, if their costs add up to this row's."""
        before = difference(self._sums[Role.COST][-1], self.entry.cost or Decimal(0))
        start = self._starts_by_cost.get(before)
        return [self._since(start)] if self.entry.cost and start is not None else []

    def _since(self, start: int) -> PlanRange:
        sums = {role: difference(sums[-1], sums[start]) for role, sums in self._sums.items()}
        return PlanRange(self._plans, start, len(self._plans), sums, start < self._district_start)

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

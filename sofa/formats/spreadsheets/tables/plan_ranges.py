"""Testing whether a row's figures are the sum, the mean or another summary of some plans.

Take three plans with benefits of 1.24, 2.34 and 3.44, which the sheet shows as 1.2, 2.3 and 3.4.
Their total is 7.02, and is shown as 7.0. Saved as CSV, only what is shown survives, and that adds
up to 6.9. So a figure need only agree to within rounding:

- Strictly, it may be off by half of its own last digit: here 0.05, so 7.0 is not the sum.
- Leniently, a sum may be off by as much again for each term, up to 2% of the sum. Here that makes
  0.188, so 7.0 is the sum.

Callers are strict where a real plan could come that close by chance.
"""

import statistics
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext

from sofa.formats.spreadsheets.tables.account import FIGURES, Entry, Role
from sofa.formats.spreadsheets.tables.summaries import Summary, summaries_named
from sofa.problem.exact import EXACT, places, total

FLOAT_ERROR = Decimal("1e-9")  # a spreadsheet adds in binary
MOST_ROUNDING = Decimal("0.02")  # a larger share is a difference, however few digits are shown
# The summaries that a range's sums and its length are enough to give.
FROM_SUMS = frozenset({Summary.SUM, Summary.MEAN, Summary.COUNT})
UNSCALED = dict.fromkeys(FIGURES, Decimal(1))

Scales = Mapping[Role, Decimal]


@dataclass(frozen=True)
class PlanRange:
    """`plans[start:stop]`, with the sums of their costs and of their benefits."""

    plans: Sequence[Entry]
    start: int
    stop: int
    sums: dict[Role, Decimal]
    is_several_districts: bool = False

    @classmethod
    def of(cls, plans: Sequence[Entry]) -> "PlanRange":
        sums = {role: total(getattr(plan, role) for plan in plans) for role in FIGURES}
        return cls(plans, 0, len(plans), sums, len({plan.district for plan in plans} - {""}) > 1)

    @property
    def count(self) -> int:
        return self.stop - self.start

    def figure(self, summary: Summary, role: Role, scale: Decimal) -> Decimal | None:
        """That summary of their costs or benefits. None if we cannot work it out."""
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
        """Which of the entry's figures, its cost or its benefit, are one of these summaries."""
        found = set()
        with localcontext(EXACT):
            for summary in summaries:
                terms = self.count if summary is Summary.SUM else 0
                for role in FIGURES:
                    written, true = getattr(entry, role), self.figure(summary, role, scales[role])
                    if written is None or true is None:
                        continue
                    half_a_digit = _last_place(written, scales[role]) / 2
                    if abs(written - true) <= _tolerance(true, half_a_digit, terms, leniently):
                        found.add(role)
        return found


def _tolerance(true: Decimal, half_a_digit: Decimal, terms: int, leniently: bool) -> Decimal:
    most = MOST_ROUNDING * abs(true)
    if leniently:
        rounding = half_a_digit + min(terms * half_a_digit, most)
    else:
        rounding = min(half_a_digit, most)
    return max(rounding, FLOAT_ERROR * abs(true))


def _last_place(value: Decimal, scale: Decimal) -> Decimal:
    """What a 1 in the last digit is worth, as the value stood in its cell."""
    as_written = value if scale == 1 else (value / scale).normalize()
    return scale.scaleb(-places(as_written))


def figures_of(entry: Entry) -> set[Role]:
    return {role for role in FIGURES if getattr(entry, role) is not None}


def is_sum_or_mean(entry: Entry, plans: Sequence[Entry]) -> bool:
    """Whether each of its figures is one or the other."""
    plan_range = PlanRange.of(plans)
    sums = plan_range.figures_that_are([Summary.SUM], entry, UNSCALED, leniently=True)
    # A real plan's 4 is too easily a mean of 3.5, so a row with a name must come closer.
    means = plan_range.figures_that_are(
        [Summary.MEAN], entry, UNSCALED, leniently=not entry.district
    )
    return sums | means == set(FIGURES)


def is_ordinary_plan(entry: Entry) -> bool:
    is_summary = summaries_named(entry.district) or summaries_named(entry.label, entry.district)
    return entry.is_complete and not is_summary

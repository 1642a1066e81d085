"""`sofa.formats.totals`, as it was. The reader now has `formats/tables/summary_rows.py`."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from sofa.error_wording import shown
from sofa.errors import InputError
from sofa.problem.exact import difference, places, plain, total

_SUMMARY = re.compile(
    r"(?i)\b((sub)?totals?|sum|summe|suma|gesamt|average|avg|mean|median|all districts)\b"
)
_FILLER = re.compile(
    r"(?i)\b(grand|sub|for|of|all|state(wide)?|overall|districts?|cost|budget)\b|\W"
)

# A sheet adds up unrounded values and shows rounded ones.
COST_SLACK = Decimal("1e-9")
BENEFIT_SLACK = Decimal("0.002")


class Entry(NamedTuple):
    row: int
    district: str  # as written on this row, so possibly empty
    label: str
    cost: Decimal | None
    benefit: Decimal | None
    remark: str = ""  # a cell in some other column that speaks of a total


class Sums(NamedTuple):
    rows: int = 0
    paid: int = 0  # rows that cost something
    cost: Decimal = Decimal(0)
    benefit: Decimal = Decimal(0)

    def plus(self, entries: Sequence[Entry]) -> "Sums":
        return Sums(
            self.rows + len(entries),
            self.paid + sum(bool(entry.cost) for entry in entries),
            total([self.cost, *(entry.cost for entry in entries if entry.cost)]),
            total([self.benefit, *(entry.benefit for entry in entries if entry.benefit)]),
        )

    def has_cost(self, cost: Decimal | None) -> bool:
        return cost is not None and abs(difference(cost, self.cost)) <= COST_SLACK * abs(self.cost)

    def stand_in(self, entry: Entry) -> bool:
        if entry.benefit is None or not self.has_cost(entry.cost):
            return False
        rounding = Decimal(5).scaleb(-1 - places(entry.benefit))
        gap = abs(difference(entry.benefit, self.benefit))
        return gap <= max(rounding, BENEFIT_SLACK * abs(self.benefit))


@lru_cache(maxsize=1024)
def mentions_total(text: str) -> bool:
    return bool(_SUMMARY.search(text))


def is_summary_label(text: str, district: str) -> bool:
    """True of "Grand total" and "Austin sum", and not of "Total reconstruction"."""
    if not mentions_total(text):
        return False
    rest = _SUMMARY.sub("", text).casefold()
    return not _FILLER.sub("", rest.replace(district.casefold(), "", 1))


class Ledger:
    """Running sums, against which a row is recognised as a total."""

    def __init__(self, notes: list[str], has_plan_column: bool) -> None:
        self._notes = notes
        self._has_plan_column = has_plan_column
        self._all = self._district = Sums()
        self._name = ""
        self._unsummed: list[Entry] = []  # added up only when a sum is needed
        self._noted = False
        self.suspect: Entry | None = None  # a total that does not say so
        self.doubtful: Entry | None = None  # equals a sum, but may well be a plan

    def passes_over(self, entry: Entry) -> bool:
        """Whether a row says that it is a total, and is. Raises if it is wrongly so labelled."""
        # With a plan of its own on the row, a district may really be called Total.
        summed_number = entry.label.isdecimal() and entry.district != self._name
        district = entry.district if summed_number or not entry.label else ""
        texts = [text for text in (entry.label, district, entry.remark) if mentions_total(text)]
        if not texts or entry.label == "1":
            return False
        self._add_up()
        sums = (self._all, self._district)
        plainly = is_summary_label(entry.label or entry.district, self._name) or (
            not entry.label and is_summary_label(entry.remark, self._name)
        )
        if not plainly:
            is_total = any(each.rows > 1 and each.cost and each.stand_in(entry) for each in sums)
        elif self._all.rows and (entry.cost is None or any(s.has_cost(entry.cost) for s in sums)):
            is_total = True
        else:
            raise InputError(
                f"found the totals row {shown(texts[0])} with a cost of {plain(entry.cost or 0)}, "
                f"expected {plain(self._all.cost)}, the sum of the rows above; delete it, or, if "
                "it is a plan, give it a number in a plan column"
            )
        if is_total and not self._noted:
            self._noted = True
            self._notes.append(f"totals rows were passed over, the first being {shown(texts[0])}")
        return is_total

    def enter(self, district: str, entry: Entry) -> None:
        if district != self._name:
            self.close_district(is_last=False)
            self._name, self._district = district, Sums()
        self._unsummed.append(entry)

    def close_district(self, *, is_last: bool) -> None:
        """Only a district's last row can be a total that does not say so."""
        if not self._unsummed:
            return
        entry = self._unsummed.pop()
        breaks_habit = bool(self._unsummed and self._unsummed[-1].district and not entry.district)
        self._add_up()
        sums = [self._district, self._all] if is_last else [self._district]
        # A spreadsheet that sums every column sums the plan numbers too.
        unnumbered = not entry.label or (
            entry.label.isdecimal() and int(entry.label) > self._district.rows + 1
        )
        rows = max((each.paid for each in sums if each.stand_in(entry)), default=0)
        if unnumbered and entry.cost and rows > 1:
            # Two plans and their combination is a real pattern, so two rows are weak evidence.
            strong = rows > 2 or self._has_plan_column or breaks_habit
            if strong and not (entry.district and self._district.rows):
                self.suspect = self.suspect or entry
            else:
                self.doubtful = self.doubtful or entry
        self._unsummed = [entry]
        self._add_up()

    def _add_up(self) -> None:
        self._all = self._all.plus(self._unsummed)
        self._district = self._district.plus(self._unsummed)
        self._unsummed = []

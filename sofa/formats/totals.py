"""Totals rows, which would otherwise pass for a very good plan or an extra district."""

import re
from decimal import Decimal
from typing import NamedTuple

from sofa.errors import InputError
from sofa.exact import EXACT, plain
from sofa.formats.draft import shown

_TOTAL = re.compile(
    r"(?i)(.*\W)?(sub)?totals?\W*|(sub)?totals?\b.*|(sum|summe|suma|gesamt|all districts)\W*"
)

Sums = tuple[int, Decimal, Decimal]  # rows, cost, benefit
_NOTHING: Sums = (0, Decimal(0), Decimal(0))


class Entry(NamedTuple):
    row: int
    district: str  # as written on this row, so possibly empty
    label: str
    cost: Decimal | None
    benefit: Decimal | None


def says_total(text: str) -> bool:
    return not text.isdigit() and bool(_TOTAL.fullmatch(text))


class Ledger:
    """Running sums, against which a row is recognised as a total."""

    def __init__(self, notes: list[str], has_plan_column: bool) -> None:
        self._notes = notes
        self._has_plan_column = has_plan_column
        self._all = self._district = _NOTHING
        self._name = ""
        self._latest: Entry | None = None  # set while the latest plan equals a sum
        self._suspect: Entry | None = None
        self._noted = False

    def is_labelled_total(self, entry: Entry) -> bool:
        """A district may really be called Total, if its plans are numbered or named."""
        if says_total(entry.label):
            return True
        if entry.district != self._name and says_total(entry.district):
            summed = entry[3:] in (self._all[1:], self._district[1:]) and entry.label != "1"
            return summed or not entry.label
        return not entry.label and says_total(entry.district)

    def enter(self, district: str, entry: Entry) -> None:
        assert entry.cost is not None and entry.benefit is not None
        new_district = district != self._name
        if new_district:
            if self._latest and not self._latest.district:
                self._suspect = self._suspect or self._latest
            self._name, self._district = district, _NOTHING
        # Two plans and their combination is a real pattern, so it takes three to raise suspicion.
        enough = 2 if self._has_plan_column else 3
        sums = (
            [self._all] if new_district else [] if entry.district else [self._all, self._district]
        )
        # A spreadsheet that sums every column sums the plan numbers too.
        unnumbered = not entry.label or (
            entry.label.isdecimal() and int(entry.label) > self._district[0] + 1
        )
        is_sum = unnumbered and any(
            rows >= enough and (cost, benefit) == entry[3:] and cost for rows, cost, benefit in sums
        )
        self._latest = entry if is_sum else None
        self._all, self._district = (
            (rows + 1, EXACT.add(cost, entry.cost), EXACT.add(benefit, entry.benefit))
            for rows, cost, benefit in (self._all, self._district)
        )

    def pass_over_total(self, entry: Entry) -> None:
        """Accept a row labelled as a total only if it is one."""
        name = shown(entry.label or entry.district)
        if entry.cost is not None and entry.cost not in (self._all[1], self._district[1]):
            raise InputError(
                f"found the totals row {name} with a cost of {plain(entry.cost)}, expected "
                f"{plain(self._all[1])}, the sum of the rows above; delete it, or, if it is a "
                "plan, give it a number in a plan column"
            )
        if not self._all[0]:
            raise InputError(f"found the totals row {name}, expected plans above it")
        if not self._noted:
            self._noted = True
            self._notes.append(f"totals rows were passed over, the first being {name}")

    def unlabelled_total(self) -> Entry | None:
        return self._suspect or self._latest

"""Totals rows, which would otherwise pass for a very good plan or an extra district."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from sofa.errors import InputError
from sofa.exact import plain, total
from sofa.formats.draft import shown

_TOTAL = re.compile(
    r"(?i)(.*\W)?(sub)?totals?\W*|(sub)?totals?\b.*|(sum|summe|suma|gesamt|all districts)\W*"
)


class Entry(NamedTuple):
    row: int
    district: str  # as written on this row, so possibly empty
    label: str
    cost: Decimal | None
    benefit: Decimal | None


class Sums(NamedTuple):
    rows: int = 0
    cost: Decimal = Decimal(0)
    benefit: Decimal = Decimal(0)

    def plus(self, entries: Sequence[Entry]) -> "Sums":
        return Sums(
            self.rows + len(entries),
            total([self.cost, *(entry.cost for entry in entries if entry.cost)]),
            total([self.benefit, *(entry.benefit for entry in entries if entry.benefit)]),
        )

    def stand_in(self, entry: Entry) -> bool:
        return (self.cost, self.benefit) == (entry.cost, entry.benefit)


@lru_cache(maxsize=1024)
def says_total(text: str) -> bool:
    return bool(_TOTAL.fullmatch(text))


class Ledger:
    """Running sums, against which a row is recognised as a total."""

    def __init__(self, notes: list[str], has_plan_column: bool) -> None:
        self._notes = notes
        # Two plans and their combination is a real pattern, so it takes three to raise suspicion.
        self._enough = 2 if has_plan_column else 3
        self._all = self._district = Sums()
        self._name = ""
        self._unsummed: list[Entry] = []  # added up only when a sum is needed
        self._suspect: Entry | None = None
        self._noted = False

    def is_labelled_total(self, entry: Entry) -> bool:
        """A district may really be called Total, if its plans are numbered or named."""
        if says_total(entry.label):
            return True
        if not says_total(entry.district):
            return False
        if not entry.label:
            return True
        if not entry.label.isdecimal() or entry.label == "1" or entry.district == self._name:
            return False
        self._add_up()  # the plan numbers may have been summed along with the rest
        return self._all.stand_in(entry) or self._district.stand_in(entry)

    def enter(self, district: str, entry: Entry) -> None:
        if district != self._name:
            self._close_district(is_last=False)
            self._name, self._district = district, Sums()
        self._unsummed.append(entry)

    def pass_over_total(self, entry: Entry) -> None:
        """Accept a row labelled as a total only if it is one."""
        self._add_up()
        name = shown(entry.label if says_total(entry.label) else entry.district)
        if not self._all.rows:
            raise InputError(f"found the totals row {name}, expected plans above it")
        if entry.cost is not None and entry.cost not in (self._all.cost, self._district.cost):
            raise InputError(
                f"found the totals row {name} with a cost of {plain(entry.cost)}, expected "
                f"{plain(self._all.cost)}, the sum of the rows above; delete it, or, if it is a "
                "plan, give it a number in a plan column"
            )
        if not self._noted:
            self._noted = True
            self._notes.append(f"totals rows were passed over, the first being {name}")

    def unlabelled_total(self) -> Entry | None:
        """Call this once every row is in."""
        self._close_district(is_last=True)
        return self._suspect

    def _add_up(self) -> None:
        self._all = self._all.plus(self._unsummed)
        self._district = self._district.plus(self._unsummed)
        self._unsummed = []

    def _close_district(self, *, is_last: bool) -> None:
        """Only a district's last row can be a total that does not say so."""
        if not self._unsummed:
            return
        entry = self._unsummed.pop()
        self._add_up()
        if entry.district:
            sums = [self._all] if is_last and not self._district.rows else []
        else:
            sums = [self._all, self._district]
        # A spreadsheet that sums every column sums the plan numbers too.
        unnumbered = not entry.label or (
            entry.label.isdecimal() and int(entry.label) > self._district.rows + 1
        )
        if (
            unnumbered
            and entry.cost
            and any(s.rows >= self._enough and s.stand_in(entry) for s in sums)
        ):
            self._suspect = self._suspect or entry
        self._unsummed = [entry]
        self._add_up()

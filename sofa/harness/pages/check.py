"""The outcome of checking one printed page. The text, the JSON and the exit status all read it."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from emulator.lost_page import Layout
from sofa.comparison.kinds import prints_as
from sofa.harness.pages.page import Figures
from sofa.harness.pages.spending import Range
from sofa.original.quirks import Quirk
from sofa.problem.allocation import Allocation

Outcome = Literal["1981", "optimum", "repaired", "nothing", "unknown"]


@dataclass(frozen=True)
class PageLine:
    label: str  # a district's number, or TOTAL
    line: int | None  # None where the page lacks it
    page: Figures | None
    emulator: Figures | None
    optimum: Figures | None  # cost and benefit
    near_emulator: bool = False  # the judge finds that rounding explains any difference
    near_optimum: bool = False
    damaged: str | None = None  # its words, if they cannot all be read; `page` is then None
    may_match: bool = False  # all that can be read of those is as the emulator has it

    @property
    def same_as_emulator(self) -> bool:
        if self.page is None or self.emulator is None:
            return False
        return self.page == self.emulator[len(self.emulator) - len(self.page) :]

    @property
    def same_as_optimum(self) -> bool:
        if self.page is None or self.optimum is None or self.optimum[1] is None:
            return False
        if not self.page:  # a total that CSV or JSON left out
            return True
        return self.page[-2] == self.optimum[0] and prints_as(self.page[-1], self.optimum[1])

    @property
    def matches_emulator(self) -> bool:
        return self.same_as_emulator or self.near_emulator

    @property
    def differs(self) -> bool:
        """Whether it is known to differ from the emulator's line."""
        return not (self.matches_emulator or self.may_match)

    @property
    def matches_optimum(self) -> bool:
        return self.same_as_optimum or self.near_optimum


@dataclass(frozen=True)
class PrintoutCheck:
    file: str
    lines: tuple[PageLine, ...]
    is_optimal: bool  # a truthful page of an optimum, or no table where nothing is feasible
    excuse: str | None = None  # why it cannot be held to 1981; completes "The 1981 run ..."
    rightly_refused: bool = False
    slack: Decimal = Decimal(0)  # what rounding can explain, beyond half a printed digit
    exact: bool = False  # no slack was allowed
    trouble: str | None = None  # why there is no table; completes "The port ..."
    says_infeasible: bool = False
    repairs: tuple[Quirk, ...] = ()  # the fewest that give this page, if it is neither of those
    all_repairs_tried: bool = True
    delivered: Allocation | None = None  # the plans that have the page's costs
    why_unidentified: str | None = None  # why they are not known
    misallocated: Decimal | None = None  # this and the next three are as in a Comparison
    has_other_optimum: bool | None = None
    share_lost: Fraction | None = None
    avoidable_cost: Decimal | None = None
    benefit_range: Range | None = None  # over the plans that have its costs, if there are several
    layout: Layout | None = None  # of storage, under which an undefined run prints this page
    assumptions: tuple[str, ...] = ()  # that such a match hangs on
    may_be_another_decks: bool = False
    unreadable: str | None = None  # the first line that cannot be read, with its number
    may_match: bool = False  # if so, whether the rest fits some page that we know

    @property
    def consistent_with(self) -> Outcome:
        if self.unreadable:
            return "unknown" if self.may_match or self.excuse else "nothing"
        if self.matches_emulator:
            return "1981"
        if self.is_optimal and (self.has_table or self.says_infeasible):
            return "optimum"
        if self.repairs:
            return "repaired"
        return "unknown" if self.excuse else "nothing"

    @property
    def needs_rereading(self) -> bool:
        """Whether the outcome hangs on a line that cannot be read. That counts as bad input."""
        return self.consistent_with == "unknown" and self.unreadable is not None

    @property
    def reason(self) -> str | None:
        """Why the page cannot be held to the 1981 program."""
        if self.needs_rereading:
            return self.unreadable
        return self.excuse and f"the 1981 run {self.excuse}"

    @property
    def delivered_benefit(self) -> Decimal | None:
        return self.delivered.benefit if self.delivered else None

    @property
    def matches_emulator(self) -> bool:
        return not self.unreadable and all(line.matches_emulator for line in self.lines)

    @property
    def same_as_emulator(self) -> bool:
        return not self.unreadable and all(line.same_as_emulator for line in self.lines)

    @property
    def has_table(self) -> bool:
        return any(line.page or line.damaged for line in self.lines)

    def meets(self, expect: str) -> bool:
        if self.unreadable:
            return False
        if expect == "optimum":
            return self.is_optimal
        return self.matches_emulator or self.rightly_refused or self.excuse is not None

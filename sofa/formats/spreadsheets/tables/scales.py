"""What each column of numbers is multiplied by."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from sofa.error_wording import shown
from sofa.formats.doubts import Doubt, Remedy
from sofa.formats.numerals import SCALE_WORDS
from sofa.formats.spreadsheets.findings import Note, as_written, columns_option, doubt, refusal
from sofa.formats.spreadsheets.tables.account import BOUNDS, LABELS, MONEY, Finding, Role
from sofa.formats.spreadsheets.tables.body import Body
from sofa.formats.spreadsheets.tables.cells import Cells
from sofa.formats.spreadsheets.tables.header import Header
from sofa.formats.spreadsheets.tables.headings import meaning_of
from sofa.formats.spreadsheets.tables.layout import ColumnGroup, ColumnLayout
from sofa.formats.spreadsheets.tables.number_formats import ONE, FormattedColumn, formats_in
from sofa.formats.spreadsheets.tables.units import (
    is_only_a_scale,
    normalised,
    power_within,
    speaks_of_money,
    states_scale,
)
from sofa.options import ReadOptions

FEW_TEXTS = 1000  # a column of units has no more that are distinct
PLAIN_DOLLARS = Remedy("--money-scale 1", "if the money is in plain dollars")

_SOME_SCALE = Remedy("--money-scale N", "to say how many dollars a cost of 1 is")
_LENGTH = re.compile(r"\(mm?\)")
_DOLLARS = re.compile(r"[$€£]|usd|dollar")


@dataclass(frozen=True)
class ScaleReader:
    """For one group: from each column's heading, the options, and then its number formats."""

    group: ColumnGroup
    place: str  # of the header
    named: set[Role]  # the roles that --columns gives, whose headings may be in any words
    options: ReadOptions

    def scales(
        self, cells: Sequence[Cells], titles: Iterable[str]
    ) -> tuple[dict[Role, Decimal], list[Finding]]:
        """`cells` are the table's columns, and `titles` the texts round it."""
        scales: dict[Role, Decimal] = {}
        findings = list[Finding]()
        stated = filter(states_scale, titles)
        in_titles = {Decimal(10 ** (power_within(text) or 0)) for text in stated} - {ONE}
        for role in (role for role in self.group.columns if role not in LABELS):
            heading = self.group.heading(role)
            formats = formats_in(cells[self.group.columns[role][0]])
            scale, finding = self._by_heading(role)
            if any(formats):
                elsewhere = in_titles
                if role in MONEY and self._lacks_the_costs_scale(role):  # its format may supply it
                    finding, elsewhere = None, {Decimal(10 ** (self._power(Role.COST) or 0))}
                column = FormattedColumn(self.place, heading, role, formats, scale)
                scale, on_format = column.reconciled(elsewhere, self.options)
                findings += [on_format] if on_format else []
            findings += [finding] if finding else []
            if scale != 1:
                findings.append(Note(f"{shown(heading)} was multiplied by {scale:,f}"))
            scales[role] = scale
        return scales, findings

    def cost_has_a_scale(self) -> bool:
        return bool(self.options.money_scale or self._power(Role.COST))

    def _power(self, role: Role) -> int | None:
        """The power of ten in a heading: 0 for none, and None for a unit that is not understood."""
        heading = self.group.headings[self.group.columns[role][0]]
        if role is Role.BENEFIT and heading == self.group.district:
            return 0  # the heading is a district's name
        meaning = meaning_of(heading)
        if meaning and role not in self.named:
            return meaning.power
        if meaning and meaning.role is role and meaning.power is not None:
            return meaning.power
        return power_within(heading)

    def _states_no_unit(self, role: Role) -> bool:
        return self._power(role) == 0 and not _DOLLARS.search(self.group.heading(role).casefold())

    def _lacks_the_costs_scale(self, role: Role) -> bool:
        return self._states_no_unit(role) and bool(self._power(Role.COST))

    def _by_heading(self, role: Role) -> tuple[Decimal, Finding | None]:
        options, power, cost_power = self.options, self._power(role), self._power(Role.COST)
        heading, scale = self.group.heading(role), Decimal(10 ** (power or 0))
        if options.money_scale and role in MONEY:
            # The option overrules the cost's heading, and any other that does not differ from it.
            follows_cost = power in (None, cost_power) or self._states_no_unit(role)
            return options.money_scale if follows_cost else scale, None
        if power is None and (role in MONEY or not options.as_written):
            seen = (
                f"found the heading {shown(heading)}, expected no unit or one that is understood, "
                "such as ($), ($ thousand) or ($ million)"
            )
            remedy = (
                _SOME_SCALE if role in MONEY else as_written("to take its numbers as they stand")
            )
            return scale, refusal(self.place, seen, remedy)
        if role in MONEY and self._lacks_the_costs_scale(role) and not options.as_written:
            seen = (
                f"found a scale in {shown(self.group.heading(Role.COST))} but none in "
                f"{shown(heading)}, expected both headings to state their unit"
            )
            same = Remedy(
                f"--money-scale {10 ** (cost_power or 0)}",
                f"if {shown(heading)} has that scale too",
            )
            return scale, refusal(self.place, seen, same, as_written("if it is in plain dollars"))
        if role in BOUNDS and role not in self.named and _LENGTH.search(heading) and not cost_power:
            seen = f"{shown(heading)} was read as a bound on the cost, in millions"
            off = columns_option(f"{role}=", "if it is a length")
            on = columns_option(f"{role}={heading}", "if that is right")
            return scale, doubt(self.place, seen, off, on)
        return scale, None


def scales_in_titles(texts: Iterable[tuple[str, str]]) -> Iterator[Finding]:
    """A scale in a title, a footnote or a sheet's name, each given with its place.

    Such a text does not say which columns it applies to, so it is never acted on.
    """
    for place, text in texts:
        if not states_scale(text):
            continue
        is_of_benefits = "benefit" in text.casefold() and "cost" not in text.casefold()
        if (speaks_of_money(text) and not is_of_benefits) or is_only_a_scale(text):
            seen = f"found a scale in {shown(text)}, expected it in the heading of the cost"
            yield refusal(place, seen, _scale_in(text), PLAIN_DOLLARS)
        else:
            yield _not_applied(place, text, PLAIN_DOLLARS, _scale_in(text))


def _not_applied(place: str, text: str, *remedies: Remedy) -> Doubt:
    return doubt(place, f"found a scale in {shown(text)}, and did not apply it", *remedies)


def _scale_in(text: str) -> Remedy:
    power = power_within(normalised(text))
    return (
        Remedy(f"--money-scale {10**power}", "if it applies to the money") if power else _SOME_SCALE
    )


def scale_in_unused_column(header: Header, body: Body, layout: ColumnLayout) -> Iterator[Doubt]:
    """As in a column of units. A word in a remark, such as "2 thousand feet", is nothing."""
    for index in layout.unused():
        column = body.columns[index]
        is_for_units = normalised(header.headings[index]) in ("unit", "units", "scale")
        for text in column.texts[:FEW_TEXTS]:
            if is_only_a_scale(text) or (is_for_units and text.lower() in SCALE_WORDS):
                place = header.sheet.place(body.rows[column.index(text)], index)
                yield _not_applied(place, text, _scale_in(text), PLAIN_DOLLARS)
                return

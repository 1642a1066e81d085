"""A worksheet's column whose number format shows another scale than the one that is stored.

The format `#,##0,` *divides*: it shows a stored 4,000,000 as 4,000. Under the heading `Cost ($000)`
the stored value is then the amount already, and must not be scaled again. The format `0.0"M"` only
*appends*: it shows a stored 4 as 4.0M. A format may do both, as `0.0,,"M"` does.
"""

from dataclasses import dataclass
from decimal import Decimal

from sofa.error_wording import shown
from sofa.formats.doubts import Remedy
from sofa.formats.spreadsheets.findings import Note, as_written, doubt, refusal
from sofa.formats.spreadsheets.tables.account import MONEY, Finding, Role
from sofa.formats.spreadsheets.tables.cells import Cells
from sofa.formats.spreadsheets.tables.sheet import ScaledCell, ShownScale
from sofa.options import ReadOptions

ONE = Decimal(1)

ScaleAndWhy = tuple[Decimal, Finding | None]  # the scale of the stored values


def is_scale_overruled(role: Role, options: ReadOptions) -> bool:
    if role in MONEY:
        return bool(options.money_scale)
    return options.as_written


def formats_in(cells: Cells) -> set[ShownScale | None]:
    """Those of the column's numbers other than zero, with None for a plain one; or none at all."""
    if ScaledCell not in map(type, cells):
        return set()
    numbers = (cell for cell in cells if isinstance(cell, Decimal) and cell)
    formats = {cell.shown_as if isinstance(cell, ScaledCell) else None for cell in numbers}
    has_typed_number = any(
        "1" in shape and not any(map(str.isalpha, shape)) for shape in cells.shapes
    )
    return formats | {None} if has_typed_number else formats


@dataclass(frozen=True)
class FormattedColumn:
    place: str
    heading: str
    role: Role
    formats: set[ShownScale | None]
    scale: Decimal  # that its heading states, or that --money-scale gives

    def reconciled(self, scales_in_titles: set[Decimal], options: ReadOptions) -> ScaleAndWhy:
        if is_scale_overruled(self.role, options):
            return self._overruled(options)
        if len(self.formats) > 1:
            return self._mixed()
        (only,) = (each for each in self.formats if each)
        if only.divided:
            return self._divided(only, scales_in_titles)
        return self._only_appended(10**only.appended)

    @property
    def _divides_by_its_scale(self) -> bool:
        return any(
            each and each.divided and 10**each.divided == self.scale for each in self.formats
        )

    def _overruled(self, options: ReadOptions) -> ScaleAndWhy:
        if self.role not in MONEY:
            return ONE if self._divides_by_its_scale else self.scale, None
        if not self._divides_by_its_scale or options.as_written:
            return self.scale, None
        seen = (
            f"{shown(self.heading)} is stored {self.scale:,} times larger than it is shown, and "
            "--money-scale has multiplied it again"
        )
        return self.scale, doubt(
            self.place, seen, self._as_stored(), as_written("if that is right")
        )

    def _mixed(self) -> ScaleAndWhy:
        scaled = [each for each in self.formats if each]
        if self.scale == 1 and all(each.divided == each.appended for each in scaled):
            return ONE, None  # as with 4.0M above 500K
        seen = f"the cells of {shown(self.heading)} are not all shown in the same scale"
        if self.scale != 1 and any(each.divided for each in scaled):
            return self.scale, refusal(self.place, f"{seen}, expected one", self._as_stored())
        remedy = self._option(self.scale, "if that is right")
        return self.scale, doubt(self.place, f"{seen}. Their formats were ignored", remedy)

    def _divided(self, shown_as: ShownScale, scales_in_titles: set[Decimal]) -> ScaleAndWhy:
        divisor = 10**shown_as.divided
        stated = {self.scale, Decimal(10**shown_as.appended)} - {ONE}
        if not stated:
            stated = scales_in_titles
        if stated == {divisor}:
            seen = f"{shown(self.heading)} stores whole amounts, and only shows them in units of"
            return ONE, Note(f"{seen} {divisor:,}, so they were not multiplied")
        seen = f"{shown(self.heading)} is shown {divisor:,} times smaller than it is stored"
        if not stated:
            seen += ", though nothing says so. The stored values were taken as the amounts"
            return ONE, doubt(self.place, seen, self._as_stored())
        seen += f", but the sheet states a scale of {max(stated):,}"
        as_shown = self._option(max(stated) / divisor, "if that scale applies to what is shown")
        remedies = [self._as_stored(), as_shown] if self.role in MONEY else [self._as_stored()]
        if self.scale == 1:
            return ONE, doubt(
                self.place, f"{seen}. The stored values were taken as the amounts", *remedies
            )
        return self.scale, refusal(self.place, f"{seen}, expected them to agree", *remedies)

    def _only_appended(self, appended: int) -> ScaleAndWhy:
        if self.scale == appended:
            return self.scale, None
        seen = (
            f"the number format of {shown(self.heading)} appends a scale of {appended:,} to what "
            "is stored. That was not applied"
        )
        remedies = [self._option(Decimal(appended), "to apply it")] if self.role in MONEY else []
        return self.scale, doubt(self.place, seen, *remedies, self._option(self.scale, "not to"))

    def _as_stored(self) -> Remedy:
        return self._option(ONE, "if the stored values are the amounts")

    def _option(self, scale: Decimal, when: str) -> Remedy:
        if self.role in MONEY:
            return Remedy(f"--money-scale {scale:f}", when)
        return as_written("to go by its heading")

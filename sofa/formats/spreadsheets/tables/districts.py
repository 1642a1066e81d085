"""Gathering the entries by district, with each district's bounds and the state's budget."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import groupby, pairwise
from operator import attrgetter

from sofa.error_wording import shown
from sofa.errors import InputError
from sofa.formats.draft import as_seen, whole_unit
from sofa.formats.spreadsheets.findings import Refusal, as_written, columns_option, refusal
from sofa.formats.spreadsheets.tables.account import (
    BOUNDS,
    FIGURES,
    BadCell,
    Entry,
    Role,
    with_figures,
)
from sofa.formats.spreadsheets.tables.layout import ColumnGroup
from sofa.problem import District, Plan
from sofa.problem.exact import plain

GroupEntries = tuple[ColumnGroup, Sequence[Entry]]


@dataclass(slots=True)
class Gathered:
    """One district's entries. They come from several groups where each plan has its own."""

    name: str
    parts: list[tuple[ColumnGroup, list[Entry]]]
    plans: list[Entry]  # the entries that have figures

    @property
    def group(self) -> ColumnGroup:
        return self.parts[0][0]

    @property
    def place(self) -> str:
        group, entries = self.parts[0]
        if not entries:
            return group.place(1, Role.BENEFIT)
        return group.place(entries[0].row, Role.DISTRICT)

    @property
    def bounds(self) -> tuple[Decimal | None, Decimal | None]:
        return first_given(self.parts, Role.MINIMUM), first_given(self.parts, Role.MAXIMUM)

    def as_district(self) -> District:
        costs, benefits = ([getattr(plan, role) for plan in self.plans] for role in FIGURES)
        # A label that only counts the plans is no name.
        labels = enumerate((plan.label for plan in self.plans), start=1)
        names = [None if label in ("", f"{at}", f"{at}.0") else label for at, label in labels]
        return District(self.name, tuple(Plan.many(costs, benefits, names)), *self.bounds)


def gather(groups: Sequence[GroupEntries], new_names: Mapping[str, str]) -> list[Gathered]:
    """In the order in which they first appear. Rows above the first name have the empty name."""
    districts: dict[str, Gathered] = {}
    for group, entries in groups:
        current: list[Entry] = []
        by_name = {new_names.get(group.district, group.district): current}
        for name, rows in groupby(entries, key=attrgetter("district")):
            if name:
                current = by_name.setdefault(name, [])
            current += rows
        for name, own in by_name.items():
            if name or any(entry.has_figures for entry in own):
                key = as_seen(name)
                if key in districts:
                    districts[key].parts.append((group, own))
                    districts[key].plans += with_figures(own)
                else:
                    districts[key] = Gathered(name, [(group, own)], with_figures(own))
    return list(districts.values())


def first_given(parts: Sequence[GroupEntries], role: Role) -> Decimal | None:
    for group, entries in parts:
        if role in group.columns:
            for entry in entries:
                value: Decimal | None = getattr(entry, role)
                if value is not None:
                    return value
    return None


def faults_in(groups: Sequence[GroupEntries], districts: Sequence[Gathered]) -> Iterator[Refusal]:
    """What makes no sense, however the table is read."""
    for district in districts:
        if not (district.name and district.plans):
            yield _nameless_or_planless(district, groups)
            break  # only the first refusal is shown
    bounds = [role for role in BOUNDS if any(role in group.columns for group, _ in groups)]
    for role in bounds:
        given = [each for each in districts if first_given(each.parts, role) is not None]
        why = f"a district has one {role}"
        strays = [stray for each in given for stray in _variations(each.parts, role, why)]
        # Where it varies in most districts, it is no slip. The column is about each plan.
        off = ",".join(f"{bound}=" for bound in bounds)
        remedy = columns_option(off, "if the table has no bounds on a district's cost")
        is_usual = len(strays) > len(given) / 2
        yield from (replace(each, remedies=(remedy,)) if is_usual else each for each in strays)
    if len(bounds) == len(BOUNDS):
        for district in districts:
            yield from _crossed_bounds(district)
    for role in (Role.STATE_BUDGET, Role.MONEY_UNIT):
        remedy = columns_option(f"{role}=", "if that column is something else")
        for stray in _variations(groups, role, "the state has only one"):
            yield replace(stray, remedies=(remedy,))
    if (unit := first_given(groups, Role.MONEY_UNIT)) is not None:
        try:
            whole_unit(unit)
        except InputError as error:
            group, entries = groups[0]
            yield refusal(group.place(entries[0].row, Role.MONEY_UNIT), str(error), remedy)


def _nameless_or_planless(district: Gathered, groups: Sequence[GroupEntries]) -> Refusal:
    group, entries = district.parts[0]
    if not district.name:
        return refusal(district.place, "found nothing, expected a name")
    seen = f"district {shown(district.name)} has no plans, expected at least one"
    if group.district and group.own:
        return refusal(district.place, seen, group.leaving_out("to leave it out"))
    all_entries = next(theirs for other, theirs in groups if other is group)
    if _may_head_the_rows_below(entries[0].row, all_entries):
        return refusal(
            district.place,
            f"{seen}. If the rows below it are its plans, move their names to a column headed "
            "Plan. If it is a district with no plans, delete its row",
        )
    skip = group.sheet.skipping([entry.row for entry in entries], "to leave it out")
    return refusal(district.place, seen, skip)


def _may_head_the_rows_below(row: int, entries: Sequence[Entry]) -> bool:
    """Where most rows have a name of their own, those may be the names of plans.

    Skipping the row would then make a district of each plan, and fund them all.
    """
    plans = with_figures(entries)
    continuing = sum(below.district in ("", above.district) for above, below in pairwise(plans))
    return any(plan.row > row for plan in plans) and continuing < len(plans) / 2


def _variations(parts: Sequence[GroupEntries], role: Role, why: str) -> Iterator[BadCell]:
    """A bound or the budget may stand on one row or on all, but must not vary."""
    expected = first_given(parts, role)
    value_of = attrgetter(role)
    for group, entries in parts:
        values = list(map(value_of, entries)) if role in group.columns else []
        if values.count(expected) == len(values) or set(values) <= {expected, None}:
            continue
        stray = next(entry for entry in entries if value_of(entry) not in (expected, None))
        first = next(
            part.place(entry.row)
            for part, own in parts
            for entry in own
            if value_of(entry) == expected
        )
        seen = f"found {plain(value_of(stray))}, expected {plain(expected or 0)} as at {first}"
        yield BadCell(group.place(stray.row, role), f"{seen}, since {why}", (), stray.row)


def _crossed_bounds(district: Gathered) -> Iterator[BadCell]:
    minimum, maximum = district.bounds
    if minimum is not None and maximum is not None and minimum > maximum:
        seen = (
            f"district {shown(district.name)} has a minimum of {plain(minimum)}, expected no more "
            f"than its maximum of {plain(maximum)}"
        )
        yield BadCell(district.place, seen, ())


def in_two_places(districts: Sequence[Gathered]) -> Iterator[Refusal]:
    """A district on two sheets, or under two pairs of columns, may be two years of it."""
    for district in districts:
        first = district.group
        for group, _ in district.parts[1:]:
            if group.sheet is not first.sheet:
                where = f"on the sheets {shown(first.sheet.name)} and {shown(group.sheet.name)}"
            elif group is not first and not group.plan:
                where = "in two sets of columns"
            else:
                continue
            seen = f"found the district {shown(district.name)} {where}, expected it once"
            remedies = [group.leaving_out("to leave the later out")] if group.own else []
            yield refusal(
                district.place, seen, *remedies, as_written("if all those plans are its own")
            )

"""From a table's columns to districts and plans."""

import re
import unicodedata
from array import array
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import chain, compress, count, pairwise
from typing import Any, TypeVar

import numpy as np

from sofa.errors import InputError
from sofa.formats.draft import (
    Draft,
    Extent,
    Flagged,
    ReadOptions,
    located,
    shown,
    whole_unit,
)
from sofa.formats.tables.columns import Columns
from sofa.formats.tables.headers import BOUNDS, REQUIRED, named_columns
from sofa.formats.tables.layout import Sheet, lay_out
from sofa.formats.tables.marks import flagged_rows, notes_on_marks
from sofa.formats.tables.parts import joined
from sofa.formats.tables.splits import Stretch, splits
from sofa.formats.tables.sums import check_first_plan, drop_totals
from sofa.formats.tables.totals import is_summary_label
from sofa.formats.tables.wide import side_by_side, top_of
from sofa.problem import District, Plan
from sofa.problem.exact import plain

_FOOTNOTE = re.compile(
    r"(?i)[*#^\u2020\u2021\u00b2\u00b3\u00b9]|[(\[]\w[)\]]"
    r"|(sources?|notes?|generated|exported|printed|prepared)\b"
)

T = TypeVar("T")
Constants = dict[str, tuple[Decimal, int]]  # each with the row that first gave it


@dataclass
class _Gathered:
    name: str
    row: int
    plans: list[Plan] = field(default_factory=list)
    first_label: str = ""
    bounds: Constants = field(default_factory=dict)


def read_table(sheet: Sheet, options: ReadOptions) -> Draft:
    named = named_columns(options.columns)
    top, is_wide = top_of(sheet, named)
    if not is_wide:
        return _read(replace(sheet, rows=chain(top, sheet.rows)), options)
    notes, drafts = list[str](), []
    for part in side_by_side(sheet, top, named, notes):
        if is_summary_label(part.district, ""):
            notes.append(f"the columns under {shown(part.district)} were passed over")
        else:
            drafts.append(_read(part, options))
    if not drafts:
        raise InputError(f"{sheet.place(top[-1][0], None)}: found only totals, expected districts")
    draft = joined(drafts)
    draft.notes += notes[:3]
    return draft


def _read(sheet: Sheet, options: ReadOptions) -> Draft:
    notes: list[str] = []
    layout = lay_out(sheet, notes, named_columns(options.columns))
    return _Assembler(Columns(sheet, layout, options.decimal, notes), notes).draft()


def _only(wanted: list[bool], items: list[T]) -> list[T]:
    return list(compress(items, wanted))


class _Assembler:
    def __init__(self, table: Columns, notes: list[str]) -> None:
        self.table, self.sheet, self.notes = table, table.sheet, notes
        self.districts: dict[str, _Gathered] = {}
        self.shared: Constants = {}
        self.stretches: list[Stretch] = []
        self.flagged: list[Flagged] = []
        self._flags = flagged_rows(table)
        self._positions: list[str] = []
        self._last_row, self._has_gaps = 0, False
        self._plans: list[Plan] = []  # one for each row, as yet with no name
        self._constant_roles = [role for role in table.values if role not in REQUIRED]

    def draft(self) -> Draft:
        table = self.table
        drop_totals(table, self.notes)
        edges = table.edges()
        order = {name: at for at, name in enumerate(dict.fromkeys(table.names))}
        # Where districts are scattered down the table, which stands next to which says nothing.
        is_scattered = len(edges) - 1 - len(order) > max(2, len(order) // 2)
        if is_scattered and "" not in order:  # it is much quicker to take each district at once
            ranks = np.fromiter(map(order.__getitem__, table.names), np.intp)
            table.keep(array("q", ranks.argsort(kind="stable")))
            edges = table.edges()
        figures: list[list[Any]] = [table.values["cost"], table.values["benefit"]]
        self._has_gaps = any(type(None) in set(map(type, column)) for column in figures)
        self._plans = Plan.many(figures[0], figures[1], [None] * len(table.rows))
        for start, end in pairwise(edges):
            self._gather(slice(start, end))
        districts = self._districts()
        for each in self.districts.values():
            if len(each.plans) > 2 and not each.first_label:
                check_first_plan(each.plans, self.sheet.place(each.row, None), self.notes)
        for split in splits(self.stretches, by_position=not is_scattered):
            message = f"{table.place('district', split.row)}: {split.message}"
            if split.is_certain:
                raise InputError(message)
            self.notes.append(message)
        draft = Draft(districts, notes=self.notes, from_table=True, flagged=self.flagged)
        headings = {role: column.heading for role, column in table.layout.columns.items()}
        draft.extents = [Extent(self.sheet.name or None, table.rows[0], self._last_row, headings)]
        if "state_budget" in self.shared:
            draft.budget = self.shared["state_budget"][0]
        if "money_unit" in self.shared:
            with located(table.place("money_unit", self.shared["money_unit"][1])):
                draft.unit = whole_unit(self.shared["money_unit"][0])
        self.notes += notes_on_marks(table)
        return draft

    def _gather(self, span: slice) -> None:
        """Take in some rows of one district."""
        table = self.table
        rows, names, labels = table.rows[span].tolist(), table.names[span], table.labels[span]
        if not names[0]:
            raise InputError(f"{table.place('district', rows[0])}: found nothing, expected a name")
        key = unicodedata.normalize("NFC", names[0])
        district = self.districts.get(key) or self.districts.setdefault(
            key, _Gathered(names[0], rows[0])
        )
        for role in self._constant_roles:
            seen = district.bounds if role in BOUNDS else self.shared
            self._note_constant(role, rows, table.values[role][span], seen)
        plans = self._plans[span]
        if self._has_gaps:
            wanted = list(map(self._is_plan, rows, labels, plans))
            rows, names, labels = _only(wanted, rows), _only(wanted, names), _only(wanted, labels)
            plans = _only(wanted, plans)
        if not rows:
            return
        first = len(district.plans) + 1
        if not district.plans:
            district.first_label = labels[0]
        if district.first_label and "" in names:
            self._check_restart(district, rows, names, labels)
        district.plans += self._named(plans, labels, first) if any(labels) else plans
        self.stretches.append(Stretch(district.name, rows[0], len(rows), labels[0], labels[-1]))
        self._last_row = max(self._last_row, rows[-1])
        for number, row in enumerate(rows, first) if self._flags else ():
            if row in self._flags:
                why = f"{self.sheet.place(row, None)}, which is {self._flags[row]}"
                self.flagged.append(Flagged(district.name, number, why))

    def _is_plan(self, row: int, label: str, plan: Any) -> bool:
        """A row with only a name is a heading."""
        cost, benefit = plan.cost, plan.benefit
        if cost is None and benefit is None and not label:
            return False
        if cost is None or benefit is None:
            where = self.table.place("cost" if cost is None else "benefit", row)
            raise InputError(f"{where}: found nothing, expected a number")
        return True

    def _check_restart(
        self, district: _Gathered, rows: Sequence[int], names: list[str], labels: list[str]
    ) -> None:
        for position, row, name, label in zip(count(len(district.plans)), rows, names, labels):
            if position and not name and label == district.first_label:
                raise InputError(
                    f"{self.table.place('district', row)}: found nothing, expected a name, since "
                    f"district {district.name} above already has a plan {label}"
                )

    def _named(self, plans: list[Plan], labels: list[str], first: int) -> list[Plan]:
        """A label that only counts the plans is no name."""
        end = first + len(labels)
        self._positions += map(str, range(len(self._positions), end))
        positions = self._positions[first:end]
        if labels == positions:
            return plans
        pairs = zip(labels, positions, strict=True)
        names = [None if label.removesuffix(".0") in ("", at) else label for label, at in pairs]
        return Plan.many([plan.cost for plan in plans], [plan.benefit for plan in plans], names)

    def _note_constant(
        self, role: str, rows: Sequence[int], values: list[Decimal | None], seen: Constants
    ) -> None:
        """Bounds and the budget may stand on one row or on all, but must not vary."""
        if role in seen and values.count(seen[role][0]) == len(values):
            return
        for value in dict.fromkeys(values):
            row = rows[values.index(value)]
            if value is not None and seen.setdefault(role, (value, row))[0] != value:
                raise InputError(
                    f"{self.table.place(role, row)}: found {plain(value)}, expected "
                    f"{plain(seen[role][0])} as at {self.sheet.place(seen[role][1], None)}, since "
                    + (f"a district has one {role}" if role in BOUNDS else "the state has only one")
                )

    def _districts(self) -> list[District]:
        gathered, layout = list(self.districts.values()), self.table.layout
        while gathered and not gathered[-1].plans and _FOOTNOTE.match(gathered[-1].name):
            footnote = gathered.pop()
            layout.check_scale(footnote.name, self.sheet.place(footnote.row, None))
            self.notes.append(f"the footnote {shown(footnote.name)} was passed over")
        if not gathered:
            where = self.sheet.place(layout.header[0], None)
            whose = f" of {shown(self.sheet.district)}" if self.sheet.district else ""
            raise InputError(f"{where}: found only the header, expected a row for each plan{whose}")
        districts = []
        for each in gathered:
            bounds = {role: value for role, (value, _) in each.bounds.items()}
            try:
                districts.append(District(each.name, tuple(each.plans), **bounds))
            except InputError as error:
                raise InputError(f"{self.sheet.place(each.row, None)}: {error}") from None
        return districts

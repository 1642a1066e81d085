"""Rows whose labels name a summary, which would otherwise pass for plans or districts.

A row is passed over only when a whole label names a summary, and its figures are that summary of
the rows that it covers. It may cover the district above it, several whole districts, or every plan
above; at the head of a district or of the table, it may cover the plans below instead.

Where the figures are not that summary, much depends on which cell has the label:

| The label stands            | and the row is                                                   |
|-----------------------------|------------------------------------------------------------------|
| as the plan                 | a plan, as Median may be; doubted if one figure is that summary  |
| as the district of one row  | doubted, or refused if it says Total                             |
| inside a name, or in a      | a plan; doubted if the word is Total and both figures are sums   |
| column that is not used     |                                                                  |
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from operator import attrgetter
from typing import NamedTuple

from sofa.formats.draft import shown
from sofa.formats.findings import Doubt, Note, Refusal, as_written, doubt, first_of, refusal
from sofa.formats.tables.account import FIGURES, Entry, Finding, PassedOver, Role, Suspect
from sofa.formats.tables.layout import Panel
from sofa.formats.tables.sheet import Sheet
from sofa.formats.tables.summaries import (
    Cover,
    Scales,
    Summary,
    figures_of,
    may_name_summary,
    summaries_mentioned,
    summaries_named,
    words_of,
)
from sofa.problem.exact import difference, plain, total

# A median, least or most of the whole table takes a pass over it. Looking for one only this near
# the foot keeps the time in proportion to the file.
FOOT_ROWS = 10

_FROM_SUMS = frozenset({Summary.SUM, Summary.MEAN, Summary.COUNT})
_WORDING_ALONE = "names a summary, but its figures are not that summary of the other rows"
_WORD_AND_SUMS = "speaks of a total, and its figures are the sums of the rows above"


class _Label(NamedTuple):
    text: str
    summaries: set[Summary]
    as_district: bool

    @property
    def says_total(self) -> bool:
        return Summary.SUM in summaries_mentioned(self.text)


class _PlansAbove:
    """The plans met so far, with running sums, so that a cover of them takes no time to add up."""

    def __init__(self) -> None:
        self.plans: list[Entry] = []
        self.district = ""
        self._sums = dict.fromkeys(FIGURES, Decimal(0))
        self._at_district_start = self._at_table_start = (0, self._sums)
        self._starts_by_cost: dict[Decimal, tuple[int, dict[Role, Decimal]]] = {}
        self._added = 0

    def add(self, entry: Entry) -> None:
        if entry.district and entry.district != self.district:
            self.district = entry.district
            self._at_district_start = len(self.plans), self._running_sums()
            self._starts_by_cost[self._sums[Role.COST]] = self._at_district_start
        if entry.cost is not None and entry.benefit is not None:
            self.plans.append(entry)

    def _running_sums(self) -> dict[Role, Decimal]:
        more = Cover.of(self.plans[self._added :]).sums
        self._sums = {role: total([self._sums[role], more[role]]) for role in FIGURES}
        self._added = len(self.plans)
        return self._sums

    def _since(self, start: int, before: dict[Role, Decimal]) -> Cover:
        now = self._running_sums()
        return Cover(self.plans, start, {r: difference(now[r], before[r]) for r in FIGURES})

    def district_cover(self) -> Cover:
        return self._since(*self._at_district_start)

    def wider_covers(self, cost: Decimal | None) -> Iterator[Cover]:
        """Every plan, and the last few districts if their costs add up to this one."""
        yield self._since(*self._at_table_start)
        if cost and (start := self._starts_by_cost.get(difference(self._sums[Role.COST], cost))):
            yield self._since(*start)


class SummaryFinder:
    """Goes down one panel. `remarks` has the texts of unused columns that speak of a total."""

    def __init__(
        self, panel: Panel, entries: Sequence[Entry], remarks: Mapping[int, str], scales: Scales
    ) -> None:
        self._panel, self._entries, self._remarks, self._scales = panel, entries, remarks, scales
        self._above = _PlansAbove()
        self._passed: list[tuple[int, _Label]] = []
        self._suspects: list[Suspect] = []
        self._innocent: list[Suspect] = []  # plans with a summary's name, and nothing else amiss

    def findings(self) -> Iterator[Finding]:
        texts = {
            *map(attrgetter("district"), self._entries),
            *map(attrgetter("label"), self._entries),
        }
        if not self._remarks and not may_name_summary(texts):
            return
        tempting = {
            t for t in texts if summaries_mentioned(t) or summaries_named(t, as_district=True)
        }
        for at, entry in enumerate(self._entries):
            is_tempting = entry.district in tempting or entry.label in tempting
            verdict = None
            if entry.has_figures and (is_tempting or entry.row in self._remarks):
                verdict = self._judge(at, entry)
            if verdict:
                yield verdict
            else:
                self._above.add(entry)
        yield from self._closing_remarks()

    def _judge(self, at: int, entry: Entry) -> PassedOver | Refusal | None:
        """None for a row that is read as a plan."""
        label = self._whole_label(at, entry)
        if label is None:
            self._suspect_if_sums(entry)
            return None
        covers = list(self._covers(at, entry, label))
        fits = [self._fit(entry, label, cover) for cover in covers]
        # A dash for a figure is read as 0, and in a summary it means that there is none.
        figures = {role for role in figures_of(entry) if getattr(entry, role)} or figures_of(entry)
        for cover, fit in zip(covers, fits, strict=True):
            if figures <= fit and (label.as_district or fit == figures_of(entry)):
                self._passed.append((entry.row, label))
                what = " or ".join(sorted(summary.value for summary in label.summaries))
                return PassedOver(
                    entry.row,
                    f"is labelled {shown(label.text)}, and is the {what} of {_plans(cover)}",
                )

        if label.as_district:
            if label.says_total and self._stands_alone(at) and not self._is_mixed(entry, covers):
                return self._does_not_add_up(entry, label)
            is_suspect = True
        else:
            has_one_right = any(getattr(entry, role) for fit in fits for role in fit)
            is_no_plans_name = label.says_total and words_of(label.text) != {"total"}
            is_suspect = has_one_right or is_no_plans_name
        suspect = Suspect(entry.row, _WORDING_ALONE, label.text)
        (self._suspects if is_suspect else self._innocent).append(suspect)
        return None

    def _whole_label(self, at: int, entry: Entry) -> _Label | None:
        label = "" if self._panel.plan else entry.label
        above = self._above.district or self._panel.district
        below = self._entries[at + 1].district if at + 1 < len(self._entries) else ""
        # A row with a plan of its own is a plan, whatever its district is called. But a spreadsheet
        # that sums every column sums the plan numbers too.
        has_own_plan = label and not (label.isdecimal() and label != "1")
        if entry.district not in ("", above) and not has_own_plan:
            neighbours = [name for name in (above, below) if name != entry.district]
            summaries = summaries_named(entry.district, *neighbours, as_district=True)
            found = _Label(entry.district, summaries, as_district=True)
            if summaries and (found.says_total or self._stands_alone(at)):
                return found
        summaries = summaries_named(label, entry.district, above)
        return _Label(label, summaries, as_district=False) if summaries else None

    def _stands_alone(self, at: int) -> bool:
        """Whether no more plans of the same district follow."""
        following = self._entries[at + 1 : at + 2]
        name = self._entries[at].district
        return not any(entry.has_figures and entry.district in ("", name) for entry in following)

    def _covers(self, at: int, entry: Entry, label: _Label) -> Iterator[Cover]:
        above = self._above
        opens_district = entry.district not in ("", above.district)
        if label.as_district or not opens_district:
            yield above.district_cover()
        at_foot = len(self._entries) - at <= FOOT_ROWS
        if at_foot or label.summaries <= _FROM_SUMS:
            yield from above.wider_covers(entry.cost if label.as_district else None)
        if opens_district or not above.district_cover().count:
            yield Cover.of(list(self._district_below(at, label)))
        if not above.plans and at < FOOT_ROWS:
            yield Cover.of([each for each in self._entries[at + 1 :] if _is_plain_plan(each)])

    def _district_below(self, at: int, label: _Label) -> Iterator[Entry]:
        name = "" if label.as_district else self._entries[at].district or self._above.district
        for index in range(at + 1, len(self._entries)):
            entry = self._entries[index]
            # "Austin total" over rows with no name cannot go, since it is all that names them.
            name = name or entry.district
            if entry.district not in ("", name) or (label.as_district and not name):
                return
            if _is_plain_plan(entry):
                yield entry

    def _fit(self, entry: Entry, label: _Label, cover: Cover) -> set[Role]:
        # A near miss is rounding where the label could be nothing else. A plan may be a near miss.
        leniently = label.as_district
        return cover.figures_that_are(label.summaries, entry, self._scales, leniently=leniently)

    def _is_mixed(self, entry: Entry, covers: Sequence[Cover]) -> bool:
        """As with the sum of the costs beside the mean of the benefits."""
        return any(
            cover.figures_that_are(Summary, entry, self._scales, leniently=True) == set(FIGURES)
            for cover in covers
        )

    def _does_not_add_up(self, entry: Entry, label: _Label) -> Refusal:
        cover = next(self._above.wider_covers(None))
        if not cover.count:
            expected = "expected it to be the sum of the plans below it"
        else:
            cost, benefit = (plain(cover.sums[role]) for role in FIGURES)
            expected = f"expected a sum of rows above it, such as {cost} and {benefit} for them all"
        figures = " and ".join(plain(getattr(entry, r)) for r in FIGURES if r in figures_of(entry))
        return refusal(
            self._panel.place(entry.row),
            f"found the totals row {shown(label.text)} with {figures}, {expected}",
            self._panel.sheet.skipping([entry.row], "if it is a total all the same"),
            as_written("if it is a district"),
        )

    def _suspect_if_sums(self, entry: Entry) -> None:
        texts = [self._remarks.get(entry.row, ""), entry.label]
        if entry.district != self._above.district:
            texts.append(entry.district)
        text = next((text for text in texts if Summary.SUM in summaries_mentioned(text)), None)
        if not text or not entry.cost:
            return
        for cover in (self._above.district_cover(), *self._above.wider_covers(entry.cost)):
            fit = cover.figures_that_are([Summary.SUM], entry, self._scales, leniently=True)
            if fit == figures_of(entry) and (cover.count > 1 or entry.row in self._remarks):
                self._suspects.append(Suspect(entry.row, _WORD_AND_SUMS, text))
                return

    def _closing_remarks(self) -> Iterator[Finding]:
        if self._passed:
            first = shown(self._passed[0][1].text)
            yield Note(f"summary rows were passed over, the first being {first}")
        # Where other rows of that label do add up, one that does not has more likely gone stale.
        proven = {label.text for _, label in self._passed}
        yield from self._suspects
        yield from (suspect for suspect in self._innocent if suspect.label in proven)


def doubts_about(sheet: Sheet, suspects: Iterable[Suspect]) -> Iterator[Doubt]:
    """One doubt for all the rows that are suspect for one reason. A row keeps its first reason."""
    by_row: dict[int, Suspect] = {}
    for suspect in suspects:
        by_row.setdefault(suspect.row, suspect)
    by_reason: dict[str, list[Suspect]] = {}
    for row in sorted(by_row):
        by_reason.setdefault(by_row[row].reason, []).append(by_row[row])
    for reason, (first, *rest) in by_reason.items():
        subject = shown(first.label) if first.label else "this row"
        yield doubt(
            sheet.place(first.row, None),
            f"{subject} {reason}{first_of(1 + len(rest))}. It was read as a plan",
            sheet.skipping([each.row for each in (first, *rest)], "if it is a summary"),
            as_written("if it is a plan"),
        )


def _is_plain_plan(entry: Entry) -> bool:
    if entry.cost is None or entry.benefit is None:
        return False
    return not (summaries_named(entry.district) or summaries_named(entry.label, entry.district))


def _plans(cover: Cover) -> str:
    return "1 plan" if cover.count == 1 else f"{cover.count:,} plans"


def is_summary_of_panels(
    entries: Sequence[Entry], others: Sequence[Sequence[Entry]], panel: Panel, scales: Scales
) -> bool:
    """Whether columns headed Total, or the like, hold that summary of the others on every row."""
    summaries = summaries_named(panel.owner, as_district=not panel.plan)
    own = {role for role in FIGURES if panel.columns[role][0] in panel.own}
    for entry, *beside in zip(entries, *others, strict=True):
        cover = Cover.of([each for each in beside if figures_of(each) == set(FIGURES)])
        fit = cover.figures_that_are(summaries, entry, scales, leniently=True)
        if not own & figures_of(entry) <= fit:
            return False
    return bool(others)

"""Rows whose labels name a summary, which would otherwise pass for plans or districts.

A row is passed over only when a whole label names a summary, and its figures are that summary of
some other rows, which are its *cover*. It may cover the district above it, an earlier district
that it names, several whole districts, or every plan above. At the head of a district or of the
table, it may cover the plans below instead.

Any other row is read as a plan. Whether that is doubted depends on where the wording stands:

- As the district of a row that stands alone: always. If it says Total, the row is refused.
- As the plan, where Median or Total may be a real name: only if one figure agrees.
- Inside a name, or in a column that is not used: only if the figures agree.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from operator import attrgetter
from typing import NamedTuple

from sofa.formats.draft import shown
from sofa.formats.findings import Note, Refusal, as_written, first_of, refusal
from sofa.formats.tables.account import FIGURES, Entry, Finding, PassedOver, Role, Suspect
from sofa.formats.tables.covers import Cover, PlansAbove, Scales, figures_of
from sofa.formats.tables.layout import Panel
from sofa.formats.tables.summaries import (
    Summary,
    may_name_summary,
    summaries_mentioned,
    summaries_named,
    words_of,
)
from sofa.problem.exact import plain

# A median, least or most of the whole table takes a pass over it. Looking for one only this near
# the foot keeps the time in proportion to the file.
FOOT_ROWS = 10

_FROM_SUMS = frozenset({Summary.SUM, Summary.MEAN, Summary.COUNT})


class _Label(NamedTuple):
    text: str
    summaries: set[Summary]
    as_district: bool

    @property
    def says_total(self) -> bool:
        return Summary.SUM in summaries_mentioned(self.text)


class _TakenFor(Enum):
    """What a row with such wording is taken for."""

    SUMMARY = auto()
    PLAN = auto()
    WRONG_TOTAL = auto()
    NOT_BORNE_OUT = auto()
    HINTED = auto()
    ONLY_HERE = auto()


_REASONS_TO_DOUBT = {
    _TakenFor.NOT_BORNE_OUT: (
        "names a summary, but its figures are not that summary of the other rows"
    ),
    _TakenFor.HINTED: "speaks of a summary, and its figures look like one",
    _TakenFor.ONLY_HERE: "has the figures of that summary, but not every district has such a row",
}


@dataclass(frozen=True)
class _Verdict:
    taken_for: _TakenFor
    entry: Entry
    label: _Label
    plans_covered: int = 0
    covers_several_districts: bool = False
    expected: str = ""  # for a wrong total, the sums of all the plans above

    @property
    def counts_in_later_sums(self) -> bool:
        if self.taken_for is _TakenFor.NOT_BORNE_OUT:
            return not self.label.says_total
        return self.taken_for in (_TakenFor.PLAN, _TakenFor.ONLY_HERE, _TakenFor.HINTED)


def find_summaries(
    panel: Panel, entries: Sequence[Entry], remarks: Mapping[int, str], scales: Scales
) -> Iterator[Finding]:
    """`remarks` has, by row, the texts of unused columns that speak of a total."""
    texts = {*map(attrgetter("district"), entries), *map(attrgetter("label"), entries)}
    if not remarks and not may_name_summary(texts):
        return
    like_summaries = {
        text
        for text in texts
        if summaries_mentioned(text) or summaries_named(text, as_district=True)
    }
    walk = _Walk(panel, entries, remarks, scales, set())
    verdicts = list(walk.verdicts(like_summaries))
    if chance := _labels_that_fit_by_chance(verdicts, walk.districts):
        verdicts = list(_Walk(panel, entries, remarks, scales, chance).verdicts(like_summaries))
    yield from _findings(panel, verdicts)
    yield from _rows_below_grand_total(entries, verdicts)


def _labels_that_fit_by_chance(verdicts: Sequence[_Verdict], districts: int) -> set[str]:
    """A plan called Median can be the median of its district. A summary is in every district."""
    fitting = Counter(
        each.label.text
        for each in verdicts
        if each.taken_for is _TakenFor.SUMMARY
        and not (each.label.as_district or each.label.says_total or each.covers_several_districts)
        and len(words_of(each.label.text)) == 1
    )
    return {text for text, count in fitting.items() if count < districts}


def _findings(panel: Panel, verdicts: Sequence[_Verdict]) -> Iterator[Finding]:
    summaries = [each for each in verdicts if each.taken_for is _TakenFor.SUMMARY]
    proven = {each.label.text for each in summaries}
    for each in verdicts:
        row, text = each.entry.row, each.label.text
        if each.taken_for is _TakenFor.SUMMARY:
            what = " or ".join(sorted(summary.value for summary in each.label.summaries))
            plans = "1 plan" if each.plans_covered == 1 else f"{each.plans_covered:,} plans"
            yield PassedOver(
                row, f"is labelled {shown(text)}, and is the {what} of {plans}", is_summary=True
            )
        elif each.taken_for is _TakenFor.PLAN and text in proven:  # like those, but gone stale
            yield Suspect(row, _REASONS_TO_DOUBT[_TakenFor.NOT_BORNE_OUT], text)
        elif each.taken_for in _REASONS_TO_DOUBT:
            yield Suspect(row, _REASONS_TO_DOUBT[each.taken_for], text)
    if summaries:
        yield Note(
            f"summary rows were passed over, the first being {shown(summaries[0].label.text)}"
        )
    if wrong := [each for each in verdicts if each.taken_for is _TakenFor.WRONG_TOTAL]:
        yield _do_not_add_up(panel, wrong)


def _do_not_add_up(panel: Panel, wrong: Sequence[_Verdict]) -> Refusal:
    entry, label = wrong[0].entry, wrong[0].label
    figures = " and ".join(plain(getattr(entry, r)) for r in FIGURES if r in figures_of(entry))
    return refusal(
        panel.place(entry.row),
        f"found the totals row {shown(label.text)} with {figures}{first_of(len(wrong))}, "
        f"expected {wrong[0].expected}",
        panel.sheet.skipping([each.entry.row for each in wrong], "if it is a total all the same"),
        as_written("if it is a district"),
    )


def _rows_below_grand_total(
    entries: Sequence[Entry], verdicts: Sequence[_Verdict]
) -> Iterator[Suspect]:
    """Rows such as Last year, below the last total of several districts, are seldom districts."""
    summaries = [each for each in verdicts if each.taken_for is _TakenFor.SUMMARY]
    totals = [each for each in summaries if each.covers_several_districts]
    if not totals or totals[-1].entry.row == entries[0].row:
        return
    passed = {each.entry.row for each in summaries}
    below = [
        e for e in entries if e.row > totals[-1].entry.row and e.has_figures and e.row not in passed
    ]
    if len({entry.district for entry in below} - {""}) == len(below):
        for entry in below:
            yield Suspect(entry.row, "stands below the table's total", entry.district)


class _Walk:
    """One pass down a panel. Summaries, and totals that are wrong, are left out of later sums."""

    def __init__(
        self,
        panel: Panel,
        entries: Sequence[Entry],
        remarks: Mapping[int, str],
        scales: Scales,
        names_of_plans: set[str],  # labels that are never passed over
    ) -> None:
        self._panel, self._entries, self._remarks, self._scales = panel, entries, remarks, scales
        self._names_of_plans = names_of_plans
        self._above = PlansAbove()

    @property
    def districts(self) -> int:
        return self._above.districts

    def verdicts(self, like_summaries: set[str]) -> Iterator[_Verdict]:
        for at, entry in enumerate(self._entries):
            verdict = None
            has_such_text = entry.district in like_summaries or entry.label in like_summaries
            if (has_such_text or entry.row in self._remarks) and entry.has_figures:
                label = self._whole_label(at, entry)
                verdict = self._judge(at, entry, label) if label else self._judge_hint(at, entry)
            if verdict:
                yield verdict
            if not verdict or verdict.counts_in_later_sums:
                self._above.add(entry)
            elif not verdict.label.as_district:  # leave its figures out, but let it open a district
                self._above.add(Entry(entry.row, entry.district, "", None, None))

    def _whole_label(self, at: int, entry: Entry) -> _Label | None:
        label = "" if self._panel.plan else entry.label
        above = self._above.district or self._panel.district
        below = self._entries[at + 1].district if at + 1 < len(self._entries) else ""
        # A row with a plan of its own is a plan, whatever its district is called. But a spreadsheet
        # that sums every column sums the plan numbers too.
        has_own_plan = label and not (label.isdecimal() and label != "1")
        if entry.district not in ("", above) and not has_own_plan:
            earlier = self._above.district_named_in(entry.district)
            neighbours = [name for name in (above, below, earlier) if name != entry.district]
            summaries = summaries_named(entry.district, *neighbours, as_district=True)
            found = _Label(entry.district, summaries, as_district=True)
            if summaries and (found.says_total or self._closes_its_district(at)):
                return found
        summaries = summaries_named(label, entry.district, above)
        return _Label(label, summaries, as_district=False) if summaries else None

    def _closes_its_district(self, at: int) -> bool:
        name = self._entries[at].district or self._above.district
        following = self._entries[at + 1 : at + 2]
        return not any(entry.has_figures and entry.district in ("", name) for entry in following)

    def _judge(self, at: int, entry: Entry, label: _Label) -> _Verdict:
        covers = list(self._covers(at, entry, label))
        # Allow for rounded terms only when the label is in the district column. A real plan could
        # come that close by chance.
        fits = [
            cover.figures_that_are(
                label.summaries, entry, self._scales, leniently=label.as_district
            )
            for cover in covers
        ]
        needed = figures_of(entry)
        if label.as_district:  # a dash was read as 0, and here it means that there is no figure
            needed = _other_than_zero(entry, needed) or needed
        for cover, fit in zip(covers, fits, strict=True):
            if needed <= fit:
                is_chance = label.text in self._names_of_plans and not cover.is_several_districts
                taken_for = _TakenFor.ONLY_HERE if is_chance else _TakenFor.SUMMARY
                return _Verdict(taken_for, entry, label, cover.count, cover.is_several_districts)

        closes = self._closes_its_district(at)
        if label.as_district:
            if label.says_total and closes and not self._is_mixed(entry, covers):
                return _Verdict(
                    _TakenFor.WRONG_TOTAL, entry, label, expected=self._expected_total()
                )
            return _Verdict(_TakenFor.NOT_BORNE_OUT, entry, label)
        if not label.says_total:
            # A plan called Median is in question only if it ends its district, and agrees with it.
            fits = fits[:1] if closes else []
        one_figure_agrees = any(_other_than_zero(entry, fit) for fit in fits)
        says_more_than_total = label.says_total and words_of(label.text) != {"total"}
        is_doubted = one_figure_agrees or says_more_than_total
        return _Verdict(_TakenFor.NOT_BORNE_OUT if is_doubted else _TakenFor.PLAN, entry, label)

    def _covers(self, at: int, entry: Entry, label: _Label) -> Iterator[Cover]:
        above = self._above
        opens_district = entry.district not in ("", above.district)
        if label.as_district or not opens_district:
            yield above.district_cover()
        named = above.district_named_in(entry.district) if label.as_district else entry.district
        yield from above.scattered_cover(named)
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

    def _is_mixed(self, entry: Entry, covers: Sequence[Cover]) -> bool:
        """Whether each figure is some summary, such as a total cost beside a mean benefit."""
        return any(
            cover.figures_that_are(_FROM_SUMS, entry, self._scales, leniently=True) == set(FIGURES)
            for cover in covers
        )

    def _expected_total(self) -> str:
        cover = next(self._above.wider_covers(None))
        if not cover.count:
            return "it to be the sum of the plans below it"
        cost, benefit = (plain(cover.sums[role]) for role in FIGURES)
        return f"a sum of rows above it, such as {cost} and {benefit} for them all"

    def _judge_hint(self, at: int, entry: Entry) -> _Verdict | None:
        """For wording that proves nothing: "Total replacement", or Total in an unused column."""
        is_new_name = entry.district not in ("", self._above.district)
        texts = [
            self._remarks.get(entry.row, ""),
            entry.label,
            entry.district if is_new_name else "",
        ]
        stands_alone = is_new_name and self._closes_its_district(at)
        for text in texts:
            summaries = summaries_mentioned(text) or summaries_named(text, as_district=True)
            for cover in (self._above.district_cover(), *self._above.wider_covers(entry.cost)):
                fit = cover.figures_that_are(
                    summaries & _FROM_SUMS, entry, self._scales, leniently=True
                )
                # A row that is a district of its own needs only one figure to look like a total.
                agrees = fit == figures_of(entry) or (stands_alone and Summary.SUM in summaries)
                is_evidence = cover.count > 1 or entry.row in self._remarks
                if agrees and is_evidence and _other_than_zero(entry, fit):
                    return _Verdict(
                        _TakenFor.HINTED, entry, _Label(text, summaries, as_district=False)
                    )
        return None


def _other_than_zero(entry: Entry, roles: set[Role]) -> set[Role]:
    return {role for role in roles if getattr(entry, role)}


def _is_plain_plan(entry: Entry) -> bool:
    if entry.cost is None or entry.benefit is None:
        return False
    return not (summaries_named(entry.district) or summaries_named(entry.label, entry.district))

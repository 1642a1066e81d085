"""Rows whose wording speaks of a summary, which would otherwise pass for plans or districts.

A row is passed over only if a whole label names a summary, and its figures are that summary of
some other rows. What happens if they are not depends on where the wording stands:

- In place of a district, as `Average`: the row is doubted. A `Total` is refused.
- In place of a plan, which may really be called Median: it is doubted if one figure agrees.
- Inside a name, as `Total asked`, or in an unused column: this proves nothing, so the row stays.
  It is doubted if its figures agree.

There is a function below for each of the three. row_cursor.py says which rows a summary may be of.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from operator import attrgetter
from typing import NamedTuple

from sofa.error_wording import shown
from sofa.formats.spreadsheets.findings import Note, Refusal, as_written, first_of, refusal
from sofa.formats.spreadsheets.tables.account import (
    FIGURES,
    Entry,
    Finding,
    PassedOver,
    PossibleSummary,
    Role,
)
from sofa.formats.spreadsheets.tables.layout import ColumnGroup
from sofa.formats.spreadsheets.tables.plan_ranges import FROM_SUMS, PlanRange, Scales, figures_of
from sofa.formats.spreadsheets.tables.row_cursor import RowCursor
from sofa.formats.spreadsheets.tables.summaries import (
    Summary,
    may_name_summary,
    says_total,
    summaries_mentioned,
    summaries_named,
    words_of,
)
from sofa.problem.exact import plain

_FIGURES_DIFFER = "names a summary, but its figures are not that summary of the other rows"
_FIGURES_AGREE = "speaks of a summary, and its figures look like one"
_ONLY_HERE = "has the figures of that summary, but not every district has such a row"


class _SummaryRow(NamedTuple):
    row: int
    label: str
    summaries: set[Summary]
    of: PlanRange
    could_name_a_plan: bool = False  # as Median could, in the plan column


class _WrongTotal(NamedTuple):
    row: int
    label: str
    found: str
    expected: str


_Found = _SummaryRow | _WrongTotal | PossibleSummary


def find_summaries(
    group: ColumnGroup, entries: Sequence[Entry], remarks: Mapping[int, str], scales: Scales
) -> Iterator[Finding]:
    """`remarks` has, by row, the texts of unused columns that speak of a total."""
    texts = {*map(attrgetter("district"), entries), *map(attrgetter("label"), entries)}
    if not remarks and not may_name_summary(texts):
        return
    found, districts = _go_down(group, entries, remarks, scales, plan_names=set())
    # A plan called Median can be its district's median by chance. A summary is in every district.
    counts = Counter(e.label for e in found if isinstance(e, _SummaryRow) and e.could_name_a_plan)
    if plan_names := {label for label, count in counts.items() if count < districts}:
        found, _ = _go_down(group, entries, remarks, scales, plan_names)

    summaries = [each for each in found if isinstance(each, _SummaryRow)]
    yield from map(_passed_over, summaries)
    yield from (each for each in found if isinstance(each, PossibleSummary))
    if summaries:
        yield Note(f"summary rows were passed over, the first being {shown(summaries[0].label)}")
        yield from _plans_that_may_be_summaries(entries, summaries)
    if wrong := [each for each in found if isinstance(each, _WrongTotal)]:
        yield _do_not_add_up(group, wrong)


def _go_down(
    group: ColumnGroup,
    entries: Sequence[Entry],
    remarks: Mapping[int, str],
    scales: Scales,
    plan_names: set[str],  # labels that are never passed over
) -> tuple[list[_Found], int]:
    """What each such row is, and how many districts there are."""
    found: list[_Found] = []
    here = RowCursor(entries, scales, group.district)
    for entry in entries:
        label, remark = "" if group.plan else entry.label, remarks.get(entry.row, "")
        what: _Found | None = None
        in_place_of_district = False
        if entry.has_figures and (remark or may_name_summary((entry.district, entry.label))):
            if summaries := _named_in_place_of_district(here, label):
                what, in_place_of_district = _in_place_of_district(here, summaries), True
            elif summaries := summaries_named(label, entry.district, here.district_above):
                what = _in_place_of_plan(here, summaries, plan_names)
            else:
                what = _only_mentioned(here, remark)
        found += [what] if what else []
        is_plan = what is None or (isinstance(what, PossibleSummary) and not _is_stale_total(what))
        here.move_down(is_plan=is_plan, names_district=is_plan or not in_place_of_district)
    return found, here.districts


def _is_stale_total(candidate: PossibleSummary) -> bool:
    """It is read as a plan, but a later total is unlikely to include it."""
    return candidate.reason == _FIGURES_DIFFER and says_total(candidate.label)


def _named_in_place_of_district(here: RowCursor, label: str) -> set[Summary]:
    name = here.entry.district
    # A row with a plan of its own is a plan, whatever its district is called. But a spreadsheet
    # that sums every column sums the plan numbers too.
    has_own_plan = label and not (label.isdecimal() and label != "1")
    if not here.opens_district or has_own_plan:
        return set()
    if not says_total(name) and not here.closes_district:
        return set()  # a district called Max, with more plans to come
    return summaries_named(name, *here.other_districts(), as_district=True)


def _in_place_of_district(here: RowCursor, summaries: set[Summary]) -> _Found:
    entry, name = here.entry, here.entry.district
    ranges = here.candidate_ranges(summaries, in_place_of_district=True)
    # A dash was read as 0, and here it means that there is no figure.
    needed = _other_than_zero(entry, figures_of(entry)) or figures_of(entry)
    for plan_range in ranges:
        if needed <= here.agreeing(plan_range, summaries, leniently=True):
            return _SummaryRow(entry.row, name, summaries, plan_range)

    # A total cost may stand beside a mean benefit.
    is_mixed = any(here.agreeing(c, FROM_SUMS, leniently=True) == set(FIGURES) for c in ranges)
    if is_mixed or not says_total(name) or not here.closes_district:
        return PossibleSummary(entry.row, _FIGURES_DIFFER, name)
    figures = " and ".join(plain(getattr(entry, r)) for r in FIGURES if r in figures_of(entry))
    above = here.all_above()
    if not above.count:
        return _WrongTotal(entry.row, name, figures, "it to be the sum of the plans below it")
    sums = " and ".join(plain(above.sums[role]) for role in FIGURES)
    expected = f"a sum of rows above it, such as {sums} for them all"
    return _WrongTotal(entry.row, name, figures, expected)


def _in_place_of_plan(
    here: RowCursor, summaries: set[Summary], plan_names: set[str]
) -> _Found | None:
    entry, label = here.entry, here.entry.label
    ranges = here.candidate_ranges(summaries, in_place_of_district=False)
    # With no allowance for rounded terms, since a real plan could come that close by chance.
    agreeing = [here.agreeing(plan_range, summaries, leniently=False) for plan_range in ranges]
    is_one_word = len(words_of(label)) == 1
    for plan_range, figures in zip(ranges, agreeing, strict=True):
        if figures == figures_of(entry):
            could_be_plan = (
                is_one_word and not says_total(label) and not plan_range.is_several_districts
            )
            if could_be_plan and label in plan_names:
                return PossibleSummary(entry.row, _ONLY_HERE, label)
            return _SummaryRow(entry.row, label, summaries, plan_range, could_be_plan)

    if not says_total(label):  # a Median is in question only at the end of its own district
        agreeing = agreeing[:1] if here.closes_district else []
    one_agrees = any(_other_than_zero(entry, figures) for figures in agreeing)
    is_unlike_a_plan = says_total(label) and words_of(label) != {"total"}  # such as Subtotal
    return (
        PossibleSummary(entry.row, _FIGURES_DIFFER, label)
        if one_agrees or is_unlike_a_plan
        else None
    )


def _only_mentioned(here: RowCursor, remark: str) -> PossibleSummary | None:
    entry = here.entry
    stands_alone = here.opens_district and here.closes_district
    for text in (remark, entry.label, entry.district if here.opens_district else ""):
        summaries = summaries_mentioned(text) or summaries_named(text, as_district=True)
        for plan_range in (here.district_so_far(), here.all_above(), *here.last_districts()):
            figures = here.agreeing(plan_range, summaries & FROM_SUMS, leniently=True)
            # A row that is a district of its own needs only one figure to look like a total.
            is_enough = figures == figures_of(entry) or (stands_alone and Summary.SUM in summaries)
            if is_enough and _other_than_zero(entry, figures) and (plan_range.count > 1 or remark):
                return PossibleSummary(entry.row, _FIGURES_AGREE, text)
    return None


def _other_than_zero(entry: Entry, roles: set[Role]) -> set[Role]:
    return {role for role in roles if getattr(entry, role)}


def _passed_over(summary: _SummaryRow) -> PassedOver:
    what = " or ".join(sorted(each.value for each in summary.summaries))
    plans = "1 plan" if summary.of.count == 1 else f"{summary.of.count:,} plans"
    reason = f"is labelled {shown(summary.label)}, and is the {what} of {plans}"
    return PassedOver(summary.row, reason, has_figures=True)


def _plans_that_may_be_summaries(
    entries: Sequence[Entry], summaries: Sequence[_SummaryRow]
) -> Iterator[PossibleSummary]:
    """Rows with a summary's label that have gone stale, and rows such as Last year at the foot."""
    rows = {each.row for each in summaries}
    # A Total that stands for a district says nothing about a plan called Total.
    labels = {entry.label for entry in entries if entry.row in rows} & {s.label for s in summaries}
    plans = [entry for entry in entries if entry.has_figures and entry.row not in rows]
    yield from (
        PossibleSummary(e.row, _FIGURES_DIFFER, e.label) for e in plans if e.label in labels
    )

    totals = [each.row for each in summaries if each.of.is_several_districts]
    if totals and totals[-1] != entries[0].row:
        below = [entry for entry in plans if entry.row > totals[-1]]
        if len({entry.district for entry in below} - {""}) == len(below):
            yield from (
                PossibleSummary(e.row, "stands below the table's total", e.district) for e in below
            )


def _do_not_add_up(group: ColumnGroup, wrong: Sequence[_WrongTotal]) -> Refusal:
    first = wrong[0]
    return refusal(
        group.place(first.row),
        f"found the totals row {shown(first.label)} with {first.found}{first_of(len(wrong))}, "
        f"expected {first.expected}",
        group.sheet.skipping([each.row for each in wrong], "if it is a total all the same"),
        as_written("if it is a district"),
    )

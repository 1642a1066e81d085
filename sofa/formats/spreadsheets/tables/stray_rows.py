"""A table's last rows, where they have all that a plan needs but are unlike the other plans.

    Waco       Seal      30    5.0
    Waco       Overlay   50    6.1

    Last year            175   26.0

The last row is read as a district, since nothing proves otherwise, but it is doubted.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from operator import attrgetter

from sofa.formats.spreadsheets.tables.account import Entry, PossibleSummary
from sofa.formats.spreadsheets.tables.plan_ranges import is_ordinary_plan
from sofa.formats.spreadsheets.tables.template_zeros import ONLY_ZEROS, is_nameless_zeros


def stray_rows(
    entries: Sequence[Entry], gaps: Sequence[int], *, has_labels: bool
) -> Iterator[PossibleSummary]:
    """`gaps` are the rows at which the table starts again, after a blank row or as a new page."""
    plans = list(filter(is_ordinary_plan, entries))
    breaks = {bisect_left(plans, row, key=attrgetter("row")) for row in gaps} - {0, len(plans)}
    if breaks:
        above, foot = plans[: max(breaks)], plans[max(breaks) :]
        if reason := _why_unlike(above, foot, is_only_break=len(breaks) == 1):
            yield from (PossibleSummary(each.row, reason, each.district) for each in foot)

    # A template may also repeat the last district's name beside its zeros.
    zeros = [each for each in plans if not (each.cost or each.benefit or each.label)]
    end_one_district = zeros == plans[-len(zeros) :] and len({e.district for e in zeros}) == 1
    if end_one_district and (len(zeros) > 1 or has_labels):
        yield from (PossibleSummary(e.row, ONLY_ZEROS) for e in zeros if not is_nameless_zeros(e))


def _why_unlike(
    above: Sequence[Entry], foot: Sequence[Entry], *, is_only_break: bool
) -> str | None:
    known = {(each.district, each.label) for each in above}
    if foot[0].label and all(e.district and (e.district, e.label) in known for e in foot):
        return "comes again below the table, as in a second table"

    names = {each.district for each in above} - {""}
    new_names = {each.district for each in foot if not each.label} - names - {""}
    if len(new_names) != len(foot):  # they are not each a new district of one unlabelled plan
        return None
    others_have_several_plans = len(names) > 1 and len(above) >= 2 * len(names)
    others_have_labels = all(each.label for each in above)
    if (is_only_break and others_have_several_plans) or others_have_labels:
        return "stands apart below the plans"
    return None

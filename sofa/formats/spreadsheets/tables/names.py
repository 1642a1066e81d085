"""One district under two names, which would be funded twice; and a name that was left out."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import attrgetter

from sofa.error_wording import shown
from sofa.formats.doubts import Doubt, Remedy
from sofa.formats.draft import loosely
from sofa.formats.spreadsheets.findings import Refusal, as_written, doubt, refusal
from sofa.formats.spreadsheets.tables.account import Entry, Role
from sofa.formats.spreadsheets.tables.districts import Gathered
from sofa.formats.spreadsheets.tables.layout import ColumnGroup
from sofa.shell import quoted

SHORTEST_MISSPELT_WORD = 4  # Zone A and Zone B are meant to differ

_MARKS = (
    r"[*\u2020\u2021\u00a7\u00b6#?\u00b2\u00b3\u00b9\u2070-\u2079\u1d43-\u1d5b]+|\^\S+",  # Cedar*
    r"[(\[](\*+|[0-9]{1,2}|(?-i:[a-z])|note ?[0-9]*|revised|copy|old|new)[)\]]",  # Cedar (1)
    r"\b[0-9]/|(?<=(?-i:[a-z]{3}))[0-9]",  # Cedar 1/, Cedar1
    r"[(\[]?\bcont(inued|\W?d)?\b\.?[)\]]?",  # Cedar (cont.)
)
_MARK = re.compile(rf"(?i)^[*\u2020\u2021]+\s*|[\s,-]*({'|'.join(_MARKS)})$")

Findings = Iterator[Doubt | Refusal]


def split_districts(districts: Sequence[Gathered]) -> Findings:
    """At most one finding for each district: the firmest."""
    suspected = set()
    for rule in (
        _same_but_for_case,
        _same_but_for_a_mark,
        _same_but_for_accents,
        _plan_numbers_continue,
        _on_one_row,
    ):
        for stray, finding in rule(districts):
            if stray.name not in suspected:
                suspected.add(stray.name)
                yield finding


Suspects = Iterator[tuple[Gathered, Doubt | Refusal]]


def _refused(stray: Gathered, other: Gathered) -> tuple[Gathered, Refusal]:
    seen = f"found {shown(stray.name)} as well as {shown(other.name)}"
    seen += ", expected one name for a district"
    return stray, refusal(stray.place, seen, *_one_or_two(stray, other))


def _doubted(stray: Gathered, how: str, other: Gathered) -> tuple[Gathered, Doubt]:
    seen = f"found {shown(stray.name)} {how} {shown(other.name)}, and read them as two districts"
    return stray, doubt(stray.place, seen, *_one_or_two(stray, other))


def _one_or_two(stray: Gathered, other: Gathered) -> tuple[Remedy, Remedy]:
    rename = quoted(f"{stray.name}={other.name}")
    return Remedy(f"--rename {rename}", "if they are one"), as_written("if they are two")


def _start_alike(one: Gathered, other: Gathered) -> bool:
    """Whether both start with the same plan label, which suggests two separate districts."""
    return bool(one.plans[0].label) and one.plans[0].label == other.plans[0].label


def _same_but_for_case(districts: Sequence[Gathered]) -> Suspects:
    """The same but for case, spacing or a final stop."""
    seen: dict[str, Gathered] = {}
    for district in districts:
        twin = seen.setdefault(loosely(district.name), district)
        if twin is not district:
            yield _refused(district, twin)


def _same_but_for_a_mark(districts: Sequence[Gathered]) -> Suspects:
    """One name is the other with a footnote's mark, or with a word for a list that goes on."""
    marked = [(each, _MARK.sub("", each.name)) for each in districts if _MARK.search(each.name)]
    by_name = {loosely(each.name): each for each in districts} if marked else {}
    for district, unmarked in marked:
        bare = loosely(unmarked)
        # Region (1) and Region (2) are two districts. Cedar* and Cedar** are not.
        is_symbol = not re.search("[0-9a-z]", loosely(district.name).replace(bare, "", 1))
        other = by_name.setdefault(bare, district) if is_symbol else by_name.get(bare)
        if bare and other and other is not district:
            is_numbered_apart = _start_alike(district, other)
            yield (
                _doubted(district, "as well as", other)
                if is_numbered_apart
                else _refused(district, other)
            )


def _same_but_for_accents(districts: Sequence[Gathered]) -> Suspects:
    """The same but for accents, hyphens or leading zeros."""
    seen: dict[str, Gathered] = {}
    for district in districts:
        name = district.name.casefold()
        if not name.isascii():
            letters = unicodedata.normalize("NFD", name)
            name = "".join(letter for letter in letters if not unicodedata.combining(letter))
        twin = seen.setdefault(name.replace("-", " ").replace(" 0", " ").lstrip("0"), district)
        if twin is not district:
            yield _doubted(district, "as well as", twin)


def _plan_numbers_continue(districts: Sequence[Gathered]) -> Suspects:
    """Its plan numbers carry on from the district above, where other districts' start again."""
    restarts = sum(district.plans[0].label in ("0", "1") for district in districts)
    if restarts < 2:
        return
    for above, below in pairwise(districts):
        last, first = above.plans[-1].label, below.plans[0].label
        if last.isdecimal() and first.isdecimal() and int(last) > 0 and int(first) == int(last) + 1:
            yield _doubted(below, f"starting at plan {first}, straight after plan {last} of", above)


def _on_one_row(districts: Sequence[Gathered]) -> Suspects:
    """A name on just one row, in a table where others have several, may be a slip of the pen.

    It is doubted if it is one slip away from the district before or after it, or from any district
    if the table's districts are interleaved. It is also doubted if it alone interrupts a district.
    """
    lone = [at for at, district in enumerate(districts) if len(district.plans) == 1]
    if len(lone) in (0, len(districts)):
        return
    interrupted = [
        at
        for at, (above, below) in enumerate(pairwise(districts))
        if above.group is below.group and above.plans[-1].row > below.plans[0].row
    ]
    alike = _one_slip_apart(districts)
    for at in lone:
        stray = districts[at]
        near = [other for other in alike[at] if abs(other - at) == 1 or interrupted]
        others = [districts[other] for other in near if not _start_alike(stray, districts[other])]
        if others:
            yield _doubted(
                stray, "on one row, and spelt like", max(others, key=lambda d: len(d.plans))
            )
        elif interrupted == [at - 1] and not _start_alike(stray, districts[at - 1]):
            yield _doubted(stray, "on one row among those of", districts[at - 1])


def _one_slip_apart(districts: Sequence[Gathered]) -> dict[int, set[int]]:
    """For each district, those whose names differ from its own by one slip.

    If a letter is added, lost, changed or swapped with the next, the two names become the same when
    at most one letter is left out of each. So every name is filed under each way of doing that.
    """
    filed: dict[str, list[int]] = defaultdict(list)
    for at, district in enumerate(districts):
        name = district.name.casefold()
        keys = {name}
        for word in re.finditer(rf"[^\W\d_]{{{SHORTEST_MISSPELT_WORD},}}", name):
            keys |= {name[:index] + name[index + 1 :] for index in range(*word.span())}
        for key in keys:
            filed[key].append(at)
    alike: dict[int, set[int]] = defaultdict(set)
    for same in filed.values():
        if len(same) > 1:
            for at in same:
                alike[at].update(other for other in same if other != at)
    return alike


def missing_names(districts: Sequence[Gathered], summaries: set[int]) -> Findings:
    """A blank name means the district above. That is in question where it breaks a pattern.

    `summaries` are rows that are doubted already, as likely summaries.
    """
    for district in districts:
        group, entries = district.parts[0]
        if group.district or all(map(attrgetter("district"), entries)):
            continue
        yield from _starting_again(district, group, entries)
        named = sum(bool(entry.district) for entry in entries)
        last = entries[-1]
        only_last_is_unnamed = not last.district and named == len(entries) - 1
        breaks_habit = only_last_is_unnamed and named >= 2
        if breaks_habit and last.has_figures and last.row not in summaries:
            seen = f"found no name, unlike the rows above, and read it as {shown(district.name)}"
            yield doubt(group.place(last.row, Role.DISTRICT), f"{seen}. Write in its district")


def _starting_again(district: Gathered, group: ColumnGroup, entries: Sequence[Entry]) -> Findings:
    first, *rest = [entry for entry in entries if entry.has_figures] or entries
    for entry in rest:
        if not entry.district and entry.label and entry.label == first.label:
            seen = (
                f"found nothing, expected a name, since district {shown(district.name)} above "
                f"already has a plan {shown(entry.label)}"
            )
            yield refusal(group.place(entry.row, Role.DISTRICT), seen)

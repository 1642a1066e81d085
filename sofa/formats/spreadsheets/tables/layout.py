"""How a table's columns hold its plans.

In a group of columns, each row holds one plan. Most tables are a single group. These have several,
side by side, which share the columns to their left:

- a pair of columns, cost and benefit, for each district;
- such a pair for each plan, beside a column of districts;
- a column of benefits for each district, beside a column of costs (`--columns benefit=*`).
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from sofa.error_wording import listing, shown
from sofa.formats.doubts import Doubt, Remedy
from sofa.formats.draft import clean_name
from sofa.formats.spreadsheets.findings import Note, Refusal, columns_option, doubt
from sofa.formats.spreadsheets.tables.account import FIGURES, REQUIRED, Finding, Role
from sofa.formats.spreadsheets.tables.body import Body
from sofa.formats.spreadsheets.tables.choices import Choices
from sofa.formats.spreadsheets.tables.header import Header, lacking
from sofa.formats.spreadsheets.tables.headings import (
    meaning_of,
    names_a_plan,
    split_owner,
    with_letters_first,
)
from sofa.formats.spreadsheets.tables.roles import (
    Chosen,
    Unsettled,
    choose_roles,
    count_pairs,
    name_for_option,
    near_misses,
    roles_of,
)
from sofa.formats.spreadsheets.tables.sheet import Cell, Sheet, text_of
from sofa.formats.spreadsheets.tables.units import is_only_a_scale

_PAIRS_ARE_PLANS = columns_option("plan=*", "if each pair of columns is a plan")
_PAIRS_ARE_DISTRICTS = columns_option("district=*", "if each pair of columns is a district")
# Owners of pairs that are more likely years, parts or estimates of one plan than several plans.
_ESTIMATE = re.compile(
    r"(?i)(19|20)[0-9]{2}|\b(fy ?[0-9]*|year|agency|user|actual|estimated?|revised|old|new"
    r"|nominal|real|annual|capital|federal|local|direct|per)\b"
)
# What a list of plans usually starts with, and a list of districts does not.
_TREATMENT = re.compile(
    r"(?i)\b(nothing|none|no|low|min\w*|basic|routine|seal|patch\w*|maint\w*|a)\b"
)


@dataclass(frozen=True)
class ColumnGroup:
    sheet: Sheet
    headings: tuple[str, ...]  # of the whole table, without the owners' names
    columns: Chosen
    own: frozenset[int] = frozenset()  # the columns that it shares with no other group
    district: str = ""  # of every row, where no column gives it
    plan: str = ""  # likewise

    @property
    def owner(self) -> str:
        return self.district or self.plan

    def heading(self, role: Role) -> str:
        return "+".join(self.headings[index] or f"#{index + 1}" for index in self.columns[role])

    def leaving_out(self, when: str) -> Remedy:
        """The option that leaves this group out, where it is one of several."""
        return columns_option("ignore=" + "+".join(f"#{at + 1}" for at in sorted(self.own)), when)

    def place(self, row: int, role: Role | None = None) -> str:
        if role is None or role not in self.columns:
            return self.sheet.place(row, None)
        return f"{self.sheet.place(row, self.columns[role][0])} ({shown(self.heading(role))})"


@dataclass(frozen=True)
class ColumnLayout:
    groups: tuple[ColumnGroup, ...]
    findings: tuple[Finding, ...] = ()

    def unused(self) -> list[int]:
        used = {at for group in self.groups for each in group.columns.values() for at in each}
        return [index for index in range(len(self.groups[0].headings)) if index not in used]


def lay_out(header: Header, body: Body, choices: Choices) -> ColumnLayout | Refusal:
    place = header.sheet.place(header.row, None)
    header = replace(header, headings=tuple(choices.without_ignored(header.headings)))
    lettered = replace(header, headings=with_letters_first(header.headings))
    try:
        if choices.is_every(Role.BENEFIT, header.headings):
            layout = _column_for_each_district(header, choices)
        elif pairs := _named_pairs(lettered, choices):
            layout = _pairs_side_by_side(lettered, body, pairs, choices)
        else:
            layout = _one_group(header, choices)
    except Unsettled as unsettled:
        return unsettled.at(place)

    found = {role for group in layout.groups for role in group.columns}
    named = [
        role
        for role, name in choices.given.items()
        if name and not choices.is_every(role, header.headings)
    ]
    if header.sheet.is_one_of_several and Role.DISTRICT in named:
        named.remove(Role.DISTRICT)  # where a sheet has no such column, its own name serves
    required = FIGURES if all(group.district for group in layout.groups) else REQUIRED
    if missing := [role for role in dict.fromkeys([*required, *named]) if role not in found]:
        return lacking(place, header.headings, missing, choices)

    findings = list(layout.findings)
    unused = [index for index in layout.unused() if header.headings[index]]
    if unused:
        findings.append(
            Note(f"columns not used: {listing(shown(header.headings[at]) for at in unused)}")
        )
    findings += near_misses(place, header.headings, unused, found | set(choices.given))
    return replace(layout, findings=tuple(findings))


def _one_group(header: Header, choices: Choices) -> ColumnLayout:
    sheet, headings = header.sheet, header.headings
    columns = choose_roles(headings, range(len(headings)), choices)
    is_one_district = sheet.is_one_of_several and Role.DISTRICT not in columns
    group = ColumnGroup(sheet, headings, columns, district=sheet.name if is_one_district else "")
    layout = ColumnLayout((group,))
    return replace(layout, findings=tuple(_numbered_pairs_left_out(header, layout, choices)))


def _numbered_pairs_left_out(
    header: Header, layout: ColumnLayout, choices: Choices
) -> Iterator[Doubt]:
    """`Cost, Benefit, Cost 2, Benefit 2` may well be two plans on a row."""
    owners = [split_owner(header.headings[index])[0] for index in layout.unused()]
    numbers = [owner for owner in owners if owner.strip(".").isdecimal()]
    if len(set(numbers)) < len(numbers) and Role.COST not in choices.given:
        cost = name_for_option(layout.groups[0].columns[Role.COST][0], header.headings)
        yield doubt(
            header.sheet.place(header.row, None),
            "only the first pair of cost and benefit columns was read",
            _PAIRS_ARE_PLANS,
            columns_option(f"cost={cost}", "if that is right"),
        )


def _column_for_each_district(header: Header, choices: Choices) -> ColumnLayout:
    headings = header.headings
    # A district may be called County or Zone, so only the other roles are looked for.
    roles = roles_of(headings, choices)
    shared = [at for at, role in enumerate(roles) if role and role is not Role.DISTRICT]
    columns = choose_roles(headings, shared, choices)
    groups = []
    for index, heading in enumerate(headings):
        if heading and index not in shared:
            own_columns = columns | {Role.BENEFIT: [index]}
            name = clean_name(heading)
            groups.append(
                ColumnGroup(header.sheet, headings, own_columns, frozenset([index]), name)
            )
    if not groups:
        raise Unsettled("found no column of benefits, expected one for each district")
    findings = []
    for group in groups:
        if min(group.own) < min(columns.get(Role.COST, [0])):
            seen = (
                f"{shown(group.district)} was read as a district, though it stands before the cost"
            )
            remedies = (
                group.leaving_out("if it is none"),
                columns_option("district=*", "if it is one"),
            )
            if not choices.is_every(Role.DISTRICT, headings):
                findings.append(doubt(header.sheet.place(header.row, None), seen, *remedies))
    return ColumnLayout(tuple(groups), tuple(findings))


@dataclass(frozen=True)
class _Pair:
    """A cost column, its benefit column, and any others that go with them."""

    owner: str
    indices: list[int]


def _named_pairs(header: Header, choices: Choices) -> list[_Pair]:
    """The pairs, if the table has several. `Cost` beside `Cost per mile` is only one."""
    count = count_pairs(header.headings, choices)
    if not count:
        return []
    is_told = any(choices.is_every(role, header.headings) for role in (Role.DISTRICT, Role.PLAN))
    roles = roles_of(header.headings, choices)
    has_district = Role.DISTRICT in roles or header.sheet.is_one_of_several
    if not is_told and has_district and all(roles.count(role) == 1 for role in FIGURES):
        return []  # one pair is plainly the plan's own, and the others are something else
    pairs = _pairs_of(header, count, choices)
    are_named = len({pair.owner for pair in pairs} - {""}) == count
    are_alike = len({header.headings[pair.indices[0]] for pair in pairs}) == 1
    return pairs if is_told or are_named or are_alike or not has_district else []


def _pairs_of(header: Header, count: int, choices: Choices) -> list[_Pair]:
    """Each pair starts at a column of the first role that stands `count` times."""
    owners, headings = zip(*map(split_owner, header.headings), strict=True)
    roles = roles_of(headings, choices)
    opening = next(role for role in roles if role and roles.count(role) == count)
    starts = [index for index, role in enumerate(roles) if role is opening]

    figures = [index for index, role in enumerate(roles) if role in FIGURES]
    above = [*header.owners, *[""] * len(headings)]
    all_indices = [list(range(start, end)) for start, end in pairwise([*starts, len(headings)])]
    if starts == figures[:count]:
        # All the costs stand before all the benefits. Their owners pair them up, or their order.
        by_owner: dict[str | int, list[int]] = {}
        for number, at in enumerate(figures):
            by_owner.setdefault(owners[at] or above[at] or number % count, []).append(at)
        all_indices = list(by_owner.values())
        all_indices[-1] += range(figures[-1] + 1, len(headings))

    pairs = []
    for indices in all_indices:
        own = [owners[at] for at in indices if at in figures and owners[at]]
        over = [above[at] for at in indices if above[at] and not is_only_a_scale(above[at])]
        is_total = header.headings[indices[0]].casefold().startswith("total")
        owner = next(iter(own or over), "Total" if is_total else "")
        if len(set(own)) > 1:
            owner = ""  # "Agency cost" and "User benefit" have no one owner
        pairs.append(_Pair(clean_name(owner), indices))
    return pairs


def _each_has_a_district(pairs: list[_Pair], header: Header, choices: Choices) -> bool:
    """Whether whole tables stand side by side, each with the same heading for its districts."""
    roles = roles_of(header.headings, choices)
    first, *others = (
        {header.headings[index] for index in pair.indices if roles[index] is Role.DISTRICT}
        for pair in pairs
    )
    return bool(first) and all(headings == first for headings in others)


def _pairs_side_by_side(
    header: Header, body: Body, pairs: list[_Pair], choices: Choices
) -> ColumnLayout:
    headings = tuple(split_owner(heading)[1] for heading in header.headings)
    left = list(range(min(pair.indices[0] for pair in pairs)))
    pair_role, findings = _what_pairs_are(header, body, pairs, left, choices)
    roles = roles_of(headings, choices)
    if pair_role is Role.PLAN:
        # A district's name or its maximum serves every plan, wherever it stands.
        once = [at for at, role in enumerate(roles) if role and roles.count(role) == 1]
        shared = sorted({*left, *once} - {at for at in once if roles[at] is Role.PLAN})
    else:
        shared = [index for index in left if roles[index] is not Role.DISTRICT]

    groups = []
    for number, pair in enumerate(pairs, start=1):
        own = [index for index in pair.indices if index not in shared]
        columns = choose_roles(headings, shared + own, choices)
        group = ColumnGroup(header.sheet, headings, columns, frozenset(own))
        if not set(FIGURES) <= set(columns):
            raise Unsettled("found several cost and benefit columns, expected them in pairs")
        if pair_role is Role.PLAN:
            group = replace(group, plan=pair.owner or str(number))
        elif Role.DISTRICT not in columns:
            group = replace(group, district=pair.owner or str(number))
        groups.append(group)
    return ColumnLayout(tuple(groups), tuple(findings))


def _what_pairs_are(
    header: Header, body: Body, pairs: list[_Pair], left: list[int], choices: Choices
) -> tuple[Role, list[Finding]]:
    """Pairs are plans if a column names the districts, and otherwise districts."""
    if choices.is_every(Role.PLAN, header.headings):
        return Role.PLAN, []
    if choices.is_every(Role.DISTRICT, header.headings) or _each_has_a_district(
        pairs, header, choices
    ):
        return Role.DISTRICT, []
    roles = roles_of(header.headings, choices)
    if not all(pair.owner for pair in pairs):
        raise Unsettled(
            "found several pairs of cost and benefit columns, expected each with its name above "
            "it or in both headings",
            _PAIRS_ARE_PLANS if Role.DISTRICT in roles else _PAIRS_ARE_DISTRICTS,
            _one_pair(header, choices),
        )

    place = header.sheet.place(header.row, None)
    owners = listing((shown(pair.owner) for pair in pairs), most=4)
    as_plans = f"the pairs of columns under {owners} were read as plans"
    as_districts = f"the pairs of columns under {owners} were read as districts"
    if any(names_a_plan(pair.owner) for pair in pairs):
        return Role.PLAN, [Note(as_plans)]
    if Role.DISTRICT in roles:
        index = roles.index(Role.DISTRICT)
        first = text_of(body.columns[index][0]) if body.rows else ""
        # In the corner, `District` may head the row of names, with the plans listed below it.
        in_corner = header.owners[index : index + 1] == (header.headings[index],)
        is_named = Role.DISTRICT in choices.given
        if is_named or not in_corner or _has_words(body.columns[index]):
            may_be_estimates = any(_ESTIMATE.search(pair.owner) for pair in pairs)
            if may_be_estimates or (in_corner and not is_named and _TREATMENT.search(first)):
                remedies = _PAIRS_ARE_PLANS, _one_pair(header, choices), _PAIRS_ARE_DISTRICTS
                return Role.PLAN, [doubt(place, as_plans, *remedies)]
            return Role.PLAN, [Note(as_plans)]
    for index in left:
        may_be_districts = roles[index] is Role.DISTRICT and any(body.columns[index])
        if may_be_districts or (not roles[index] and _has_words(body.columns[index])):
            name = name_for_option(index, header.headings)
            other = columns_option(f"district={name},plan=*", "if each row is a district")
            return Role.DISTRICT, [doubt(place, as_districts, other, _PAIRS_ARE_DISTRICTS)]
    return Role.DISTRICT, [Note(as_districts)]


def _has_words(cells: Sequence[Cell]) -> bool:
    """Whether a column starts with names, as against numbers or `Plan 1`."""
    first = text_of(cells[0]) if cells else ""
    return any(map(str.isalpha, first)) and not names_a_plan(first)


def _one_pair(header: Header, choices: Choices) -> Remedy:
    meanings = [meaning_of(split_owner(heading)[1]) for heading in header.headings]
    roles = roles_of(header.headings, choices)
    roles = [
        role or (meaning and meaning.role) for role, meaning in zip(roles, meanings, strict=True)
    ]
    names = [f"{role}={name_for_option(roles.index(role), header.headings)}" for role in FIGURES]
    return columns_option(",".join(names), "to read only the first pair")

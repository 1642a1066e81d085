"""Choosing the column for each role, among those of one plan."""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches

from sofa.error_wording import shown
from sofa.formats.doubts import Doubt, Remedy
from sofa.formats.spreadsheets.findings import Refusal, columns_option, doubt, refusal
from sofa.formats.spreadsheets.tables.account import BOUNDS, CONSTANTS, FIGURES, LABELS, Role
from sofa.formats.spreadsheets.tables.choices import Choices
from sofa.formats.spreadsheets.tables.headings import (
    Meaning,
    Wording,
    meaning_of,
    split_owner,
    word_for_place,
)
from sofa.formats.spreadsheets.tables.units import normalised, speaks_of_money

Chosen = dict[Role, list[int]]  # one column for each role, or several that --columns joins


class Unsettled(Exception):
    """The headings leave open which column is which."""

    def __init__(self, seen: str, *remedies: Remedy) -> None:
        super().__init__(seen)
        self.seen, self.remedies = seen, remedies

    def at(self, place: str) -> Refusal:
        return refusal(place, self.seen, *self.remedies)


def roles_of(headings: Sequence[str], choices: Choices) -> list[Role | None]:
    """The role that each heading could play. What the user names comes before any wording."""
    meanings = [meaning_of(heading) if heading else None for heading in headings]
    plainly_named = {each.role for each in meanings if each and each.wording < Wording.LAST_RESORT}
    roles: list[Role | None] = []
    for meaning in meanings:
        if meaning and meaning.wording is Wording.IF_ALONE and meaning.role in plainly_named:
            meaning = None
        is_free = meaning and (
            meaning.role not in choices.given
            or (meaning.role in LABELS and choices.is_every(meaning.role, headings))
        )
        roles.append(meaning.role if meaning and is_free else None)
    for role, indices in choices.matches(headings).items():
        for index in indices:
            roles[index] = role
    return roles


def count_pairs(headings: Sequence[str], choices: Choices) -> int:
    """How many pairs of a cost and a benefit there are, if there are several; otherwise 0."""
    if any(len(choices.matches(headings).get(role, ())) == 1 for role in FIGURES):
        return 0
    roles = roles_of([split_owner(heading)[1] for heading in headings], choices)
    costs, benefits = (roles.count(role) for role in FIGURES)
    return costs if costs == benefits > 1 else 0


def choose_roles(headings: Sequence[str], among: Sequence[int], choices: Choices) -> Chosen:
    """`among` are the columns to choose from. Raises Unsettled."""
    named = choices.matches(headings)
    chosen: Chosen = {}
    for role, indices in named.items():
        if found := [index for index in indices if index in among]:
            chosen[role] = found
            if (
                len({headings[index] for index in found}) < len(found)
                and choices.position(role) is None
            ):
                raise _two_for_one(role, found, headings)
            if len(found) > 1 and "+" not in choices.given[role]:
                raise _two_for_one(role, found, headings)

    taken = {index for indices in named.values() for index in indices}
    roles = roles_of(headings, choices)
    candidates: dict[Role, dict[int, Meaning]] = {}
    for index in among:
        meaning = meaning_of(headings[index])
        if meaning and roles[index] and index not in taken:
            candidates.setdefault(meaning.role, {})[index] = meaning
    for role, meanings in _with_budget_told_from_cost(candidates, choices).items():
        if role is Role.DISTRICT:
            chosen |= _district_and_id(meanings, headings)
        elif (best := _best(role, meanings, headings)) is not None:
            chosen[role] = [best]
    return chosen


def _with_budget_told_from_cost(
    candidates: dict[Role, dict[int, Meaning]], choices: Choices
) -> dict[Role, dict[int, Meaning]]:
    """`Budget` is the report's word for a cost. Beside a real cost, it is the state's budget."""
    costs = candidates.get(Role.COST, {})
    budgets = {
        at: meaning for at, meaning in costs.items() if meaning.wording is Wording.LAST_RESORT
    }
    if not budgets or len(budgets) == len(costs):
        return candidates
    told = candidates | {Role.COST: {at: costs[at] for at in costs if at not in budgets}}
    if Role.STATE_BUDGET not in choices.given:
        told[Role.STATE_BUDGET] = candidates.get(Role.STATE_BUDGET, {}) | budgets
    return told


def _best(role: Role, meanings: dict[int, Meaning], headings: Sequence[str]) -> int | None:
    understood = [index for index, meaning in meanings.items() if meaning.power is not None]
    if not understood and role not in FIGURES:
        return None  # such as `Max (mph)`
    best, *others = sorted(understood or meanings, key=lambda index: meanings[index].wording)
    # Of two labels the plainer is taken. Two columns of numbers could give two answers.
    if others and (role not in LABELS or meanings[others[0]].wording == meanings[best].wording):
        raise _two_for_one(role, [best, others[0]], headings)
    return best


def _district_and_id(meanings: dict[int, Meaning], headings: Sequence[str]) -> Chosen:
    """District outranks the other words. Among those, which is meant is the user's to say."""
    plain = {
        index: meaning
        for index, meaning in meanings.items()
        if meaning.wording < Wording.OTHER_NAME
    }
    meanings = plain or meanings
    by_word = {word_for_place(headings[index]): index for index in meanings}
    if len(by_word) > 1:
        raise _two_for_one(Role.DISTRICT, list(by_word.values()), headings)
    name = _best(Role.DISTRICT, meanings, headings)
    assert name is not None  # any unit will do for a label
    ids = [index for index in meanings if index != name]
    return {Role.DISTRICT: [name]} | ({Role.DISTRICT_ID: ids[-1:]} if ids else {})


def name_for_option(index: int, headings: Sequence[str]) -> str:
    """How --columns can pick out just this column."""
    heading = headings[index]
    is_unique = heading and headings.count(heading) == 1 and not {"=", "+"} & set(heading)
    return heading if is_unique else f"#{index + 1}"


def _two_for_one(role: Role, indices: Sequence[int], headings: Sequence[str]) -> Unsettled:
    names = [name_for_option(index, headings) for index in indices[:2]]
    remedies = [columns_option(f"{role}={name}") for name in names]
    if role in LABELS:
        remedies.append(columns_option(f"{role}={'+'.join(names)}", "to join them"))
    first, second = (shown(headings[index]) for index in indices[:2])
    return Unsettled(f"found both {first} and {second}, expected one {role} column", *remedies)


def near_misses(
    place: str, headings: Sequence[str], unused: Sequence[int], settled: set[Role]
) -> Iterator[Doubt | Refusal]:
    """Unused columns that may be meant as a bound or the budget. `settled` roles are not sought."""
    open_bounds = [role.value for role in BOUNDS if role not in settled]
    for index in unused:
        heading, name = headings[index], name_for_option(index, headings)
        meaning = meaning_of(heading)
        if meaning and meaning.role in set(CONSTANTS) - settled:
            if speaks_of_money(heading):
                seen = f"{shown(heading)} was not used, since its unit is not understood"
                yield doubt(place, seen, *use_it_or_not(meaning.role, name))
        elif close := get_close_matches(normalised(heading), open_bounds, cutoff=0.8):
            seen = f"found the heading {shown(heading)}, expected {close[0]!r}"
            yield refusal(place, seen, *use_it_or_not(Role(close[0]), name))


def use_it_or_not(role: Role, name: str) -> tuple[Remedy, Remedy]:
    return columns_option(f"{role}={name}", "to use it"), columns_option(f"{role}=", "not to")

"""Which districts and plans of an input were edited."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import zip_longest
from operator import attrgetter

from sofa.harness.baseline.drifts import NOTHING, Drift
from sofa.harness.baseline.snapshots import canonical, canonical_plans, hash_of_plans
from sofa.harness.baseline.stored import StoredDistrict
from sofa.problem import District, Problem

PLANS_SHOWN = 30  # of a whole district

_FIGURES = ("minimum", "maximum", "plans_hash")
# How a district is known again, the surest way first. Figures come before the name, because taking
# a district out of a deck renumbers all that follow.
_LIKENESSES: list[Callable[[StoredDistrict], object]] = [
    attrgetter("name", *_FIGURES),
    attrgetter(*_FIGURES),
    attrgetter("name"),
]


def edits(file: str, before: Sequence[StoredDistrict], problem: Problem) -> Iterator[Drift]:
    after = list(map(_as_stored, problem.districts))
    earlier = _paired(before, after)
    kept = set(earlier.values())
    for index, old in enumerate(before):
        if index not in kept:
            yield Drift(file, "input", "district", _whole(old), NOTHING, old.name)
    for index, new in enumerate(after):
        if index in earlier:
            for field, was, now in _changes(before[earlier[index]], new):
                yield Drift(file, "input", field, was, now, new.name)
        else:
            yield Drift(file, "input", "district", NOTHING, _whole(new), new.name)
    order = [earlier[index] for index in sorted(earlier)]
    if order != sorted(order):
        was, now = (", ".join(before[at].name for at in each) for each in (sorted(order), order))
        yield Drift(file, "input", "order", was, now)


def _as_stored(district: District) -> StoredDistrict:
    plans = canonical_plans(district)
    bounds = canonical(district.minimum), canonical(district.maximum)
    return StoredDistrict(district.name, *bounds, hash_of_plans(plans), plans)


def _paired(before: Sequence[StoredDistrict], after: Sequence[StoredDistrict]) -> dict[int, int]:
    """For each district's position now, where it was before, unless it is new."""
    earlier: dict[int, int] = {}
    for likeness in _LIKENESSES:
        taken = set(earlier.values())
        free: dict[object, deque[int]] = defaultdict(deque)
        for index, old in enumerate(before):
            if index not in taken:
                free[likeness(old)].append(index)
        for index, new in enumerate(after):
            if index not in earlier and free[likeness(new)]:
                earlier[index] = free[likeness(new)].popleft()
    return earlier


def _changes(old: StoredDistrict, new: StoredDistrict) -> Iterator[tuple[str, str, str]]:
    for field in ("name", "minimum", "maximum"):
        was, now = getattr(old, field), getattr(new, field)
        if was != now:
            yield field, was or NOTHING, now or NOTHING
    if old.plans and new.plans:
        yield from _plan_changes(old.plans, new.plans)
    elif old.plans_hash != new.plans_hash:
        yield "cost/benefit", _whole(old), _whole(new)


def _plan_changes(old: list[str], new: list[str]) -> Iterator[tuple[str, str, str]]:
    """A plan goes by its number now; one that was removed, by the number that it had."""
    matcher = SequenceMatcher(None, old, new, autojunk=False)
    for tag, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        if tag == "equal":
            continue
        for was, now in zip_longest(range(old_start, old_end), range(new_start, new_end)):
            number = (was if now is None else now) + 1
            yield f"plan {number}", _plan(old, was), _plan(new, now)


def _plan(plans: list[str], index: int | None) -> str:
    if index is None:
        return NOTHING
    cost, _, benefit = plans[index].partition("/")
    return f"cost {cost}, benefit {benefit}"


def _whole(district: StoredDistrict) -> str:
    if district.plans is None:
        return "plans that are not stored"
    more = len(district.plans[PLANS_SHOWN:])
    return " ".join(district.plans[:PLANS_SHOWN]) + (f" and {more:,} more" if more else "")

"""The quirks, by the names under which they are marked, catalogued and repaired."""

from collections.abc import Iterable
from difflib import get_close_matches
from enum import StrEnum

from sofa.errors import InputError


class Quirk(StrEnum):
    """The ways in which the 1981 program goes wrong.

    Where several sets of repairs would serve, the causes are taken from as near the top as can be.
    """

    DECISION_OVERWRITE = "decision-overwrite"
    LAST_STAGE_RESET = "last-stage-reset"
    NO_FEASIBILITY_CHECK = "no-feasibility-check"
    SINGLE_DISTRICT = "single-district"
    BENEFIT_BY_DIFFERENCE = "benefit-by-difference"
    SURPLUS_OVERWRITE = "surplus-overwrite"
    EARLY_EXIT = "early-exit"
    FIRST_STAGE = "first-stage"
    BOUNDS_IGNORED = "bounds-ignored"
    THIRTIETH_PLAN = "thirtieth-plan"
    INTEGER_WRAP = "integer-wrap"
    TABLE_LIMITS = "table-limits"
    SINGLE_PRECISION = "single-precision"
    UNIT_TRUNCATION = "unit-truncation"
    BUDGET_CEILING = "budget-ceiling"
    FINITE_INFINITY = "finite-infinity"


Repairs = frozenset[Quirk]
NO_REPAIRS: Repairs = frozenset()
ALL_REPAIRS: Repairs = frozenset(Quirk)


def quirk_named(name: str) -> Quirk:
    try:
        return Quirk(name)
    except ValueError:
        close = get_close_matches(name, [quirk.value for quirk in Quirk], n=2)
        hint = f" (did you mean {' or '.join(close)}?)" if close else ""
        raise InputError(
            f"found the quirk {name!r}{hint}, expected one of {', '.join(Quirk)}"
        ) from None


def repairs_named(names: Iterable[str]) -> Repairs:
    """The quirks that have these names. `all` stands for every one."""
    names = [names] if isinstance(names, str) else names
    return frozenset(
        quirk for name in names for quirk in (Quirk if name == "all" else [quirk_named(name)])
    )


def in_order(repairs: Repairs) -> tuple[Quirk, ...]:
    return tuple([quirk for quirk in _ORDER if quirk in repairs])


_ORDER = tuple(Quirk)  # iterating over an Enum is slow

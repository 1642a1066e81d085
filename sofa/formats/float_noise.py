"""Figures that look as if floating point had blurred them, such as 4030000.0000000005.

They are still read as written. But such a cost can just miss a budget that it was meant to fit.
"""

from collections.abc import Iterator
from decimal import Decimal

from sofa.error_wording import shown
from sofa.formats.doubts import Doubt, Remedy
from sofa.formats.draft import Draft
from sofa.host import decimal_context
from sofa.phrases import counted
from sofa.problem.exact import EXACT, places, plain

FLOAT_DIGITS = 16  # or more, in a float that is written in full
MEANT_DIGITS = 11  # at most, in the figure that was blurred
# Of figures that really have all their digits, about one in a thousand passes for noise.
LEAST_SHARE = 0.1

_WITHOUT_NOISE = decimal_context(14)


def noise_in(draft: Draft, *, uses_its_budget: bool) -> Iterator[Doubt]:
    """One doubt for the money, and one for the benefits, if they have such figures."""
    money, benefits = [], []
    if uses_its_budget and _is_long(draft.budget):
        money.append(("the budget", draft.budget))
    for district in draft.districts:
        name = f"district {shown(district.name)}"
        money += [(name, end) for end in (district.minimum, district.maximum) if _is_long(end)]
        for number, plan in enumerate(district.plans, start=1):
            if _is_long(plan.cost):
                money.append((f"{name}, plan {number}", plan.cost))
            if _is_long(plan.benefit):
                benefits.append((f"{name}, plan {number}", plan.benefit))
    for long in (money, benefits):
        noisy = [(place, value) for place, value in long if value and _meant(value) is not None]
        if noisy and len(noisy) >= LEAST_SHARE * len(long):
            yield _doubt(*noisy[0], others=len(noisy) - 1)


def _is_long(value: Decimal | None) -> bool:
    if value is None or len(str(value)) <= FLOAT_DIGITS:  # which is quick, and nearly always so
        return False
    value = EXACT.normalize(value)
    return places(value) > 0 and len(value.as_tuple().digits) >= FLOAT_DIGITS


def _meant(value: Decimal) -> Decimal | None:
    rounded = _WITHOUT_NOISE.normalize(value)
    return rounded if len(rounded.as_tuple().digits) <= MEANT_DIGITS else None


def _doubt(place: str, value: Decimal, others: int) -> Doubt:
    seen = (
        f"found {plain(value)}, and read it exactly, though it looks like "
        f"{plain(_WITHOUT_NOISE.normalize(value))} with the noise of floating point"
    )
    if others:
        seen += f". That goes for {counted(others, 'more figure')}"
    return Doubt(
        place, seen, (Remedy("--fit-cards", "to round it, and all money to whole dollars"),)
    )

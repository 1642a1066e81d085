"""Families of random problems. Problem n of a profile depends on the seed and n alone."""

import random
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from itertools import accumulate, chain, islice, pairwise, repeat

from emulator.lost_page import STATES
from sofa.errors import InputError
from sofa.problem import District, Plan, Problem
from sofa.problem.exact import EXACT, in_lowest_terms, to_integers
from sofa.problem.plan_table import PlanTable

LARGEST_ON_A_CARD = 9_999_999_999
_THREE_DECIMALS_FIT = range(1 - 10**8, 10**9)  # thousandths that ten columns hold, with the point

_dollars = lru_cache(maxsize=1024)(Decimal)  # the same few round amounts come up again and again


class Dice:
    """Random whole numbers, made from `random()`, which alone is the same in every Python."""

    def __init__(self, seed: str) -> None:
        self._random = random.Random(seed).random

    def between(self, low: int, high: int) -> int:
        return low + int(self._random() * (high - low + 1))

    def several(self, count: int, low: int, high: int) -> list[int]:
        """The same numbers as that many calls of `between`."""
        choices = high - low + 1
        return [low + int(self._random() * choices) for _ in range(count)]

    def one_in(self, chances: int) -> bool:
        return self.between(1, chances) == 1


@dataclass
class Sketch:
    """A problem in the making: dollars, and thousandths of benefit."""

    unit: int
    costs: list[list[int]]
    benefits: list[list[int]]
    budget_percent: tuple[int, int]  # of the way from the cheapest allocation to the dearest
    bounds: dict[int, list[int]] = field(default_factory=dict)
    most_units: int | None = STATES
    odd_dollars: int = 0


Twist = Callable[[Dice, Sketch], None]


def _rebenefit(low: int, high: int, scale: int = 1) -> Twist:
    def twist(dice: Dice, sketch: Sketch) -> None:
        sketch.benefits = [[dice.between(low, high) * scale for _ in row] for row in sketch.costs]

    return twist


def _rebudget(low: int, high: int) -> Twist:
    def twist(_: Dice, sketch: Sketch) -> None:
        sketch.budget_percent = low, high

    return twist


def _shuffle(dice: Dice, sketch: Sketch) -> None:
    for costs, benefits in zip(sketch.costs, sketch.benefits, strict=True):
        for index in range(len(costs)):
            other = dice.between(0, index)
            costs[index], costs[other] = costs[other], costs[index]
            benefits[index], benefits[other] = benefits[other], benefits[index]


def _loosen(dice: Dice, sketch: Sketch) -> None:
    for index, costs in enumerate(sketch.costs):
        ends = (end + dice.between(-2, 2) * sketch.unit for end in (min(costs), max(costs)))
        sketch.bounds[index] = sorted(max(sketch.unit, end) for end in ends)


def _add_odd_dollars(dice: Dice, sketch: Sketch) -> None:
    odd = sketch.unit - 1
    sketch.costs = [[cost + dice.between(0, odd) for cost in row] for row in sketch.costs]
    sketch.odd_dollars = dice.between(0, odd)


def _lower_costs(most_below_zero: int) -> Twist:
    def twist(dice: Dice, sketch: Sketch) -> None:
        for index, costs in enumerate(sketch.costs):
            if dice.one_in(2):
                drop = min(costs) + dice.between(0, most_below_zero) * sketch.unit
                sketch.costs[index] = [cost - drop for cost in costs]

    return twist


def _make_negative(dice: Dice, sketch: Sketch) -> None:
    huge = dice.one_in(4)  # sums then sink below INFN
    (_rebenefit(-900_000, 1000, 1000) if huge else _rebenefit(-30_000, 15_000))(dice, sketch)


def _enlarge_benefits(dice: Dice, sketch: Sketch) -> None:
    scale = 10 ** dice.between(1, 3)
    sketch.benefits = [
        [benefit * scale + dice.between(0, 999) for benefit in row] for row in sketch.benefits
    ]


def _raise_costs(dice: Dice, sketch: Sketch) -> None:
    lift = [dice.between(60, 1500 // len(sketch.costs) + 60) * sketch.unit for _ in sketch.costs]
    sketch.costs = [[cost + up for cost in row] for row, up in zip(sketch.costs, lift, strict=True)]
    sketch.most_units = None


def _make_billions(dice: Dice, sketch: Sketch) -> None:
    unit = dice.between(2, 9) * 10_000_000
    sketch.costs = [[cost // sketch.unit * unit for cost in row] for row in sketch.costs]
    sketch.unit = unit


def _sort_gains(_: Dice, sketch: Sketch) -> None:
    for benefits in sketch.benefits:
        gains = sorted((after - before for before, after in pairwise(benefits)), reverse=True)
        benefits[:] = accumulate(gains, initial=benefits[0])


def _mix(dice: Dice, sketch: Sketch) -> None:
    for profile in PROFILES.values():
        if profile.hostile and profile.twist and profile.twist is not _mix and dice.one_in(5):
            profile.twist(dice, sketch)


@dataclass(frozen=True)
class Profile:
    name: str
    description: str
    twist: Twist | None = None
    districts: tuple[int, int] = (2, 6)
    plans: tuple[int, int] = (1, 9)
    hostile: bool = True


PROFILES = {
    profile.name: profile
    for profile in (
        Profile(
            "realistic",
            "synthetic, and like the published example: 5 districts of 11-17 plans in steps of $1 "
            "million",
            districts=(5, 5),
            plans=(11, 17),
            hostile=False,
        ),
        Profile(
            "statewide",
            "the same kind of plans for 25 districts of 25",
            districts=(25, 25),
            plans=(25, 25),
            hostile=False,
        ),
        Profile("unsorted", "plans in random order", _shuffle),
        Profile("non-monotone", "benefit unrelated to cost", _rebenefit(1000, 30_000)),
        Profile("ties", "benefits of 1 to 4, so that many allocations tie", _rebenefit(1, 4, 1000)),
        Profile("surplus", "budgets near or above the dearest allocation", _rebudget(85, 140)),
        Profile("tight", "budgets near or below the cheapest allocation", _rebudget(-25, 15)),
        Profile("loose-bounds", "bounds that are not the first and last cost", _loosen),
        Profile("off-unit", "money that is no multiple of UNIT", _add_odd_dollars),
        Profile("zero-cost", "districts that may do nothing", _lower_costs(0)),
        Profile("negative-cost", "plans that bring money in", _lower_costs(6)),
        Profile("negative-benefit", "benefits below zero, some of them huge", _make_negative),
        Profile("large-benefit", "benefits with five to eight digits", _enlarge_benefits),
        Profile("one-district", "a single district", districts=(1, 1)),
        Profile("thirty-plans", "29 to 31 plans a district", districts=(2, 4), plans=(29, 31)),
        Profile("over-600-units", "budgets around and beyond 600 UNITs", _raise_costs),
        Profile("billions", "money around and beyond 32 bits", _make_billions),
        Profile("mixed", "each of the twists above, one time in five", _mix),
        Profile(
            "diminishing-returns",
            "like the realistic problems, but each district's gains fall from one step to the next",
            _sort_gains,
            districts=(5, 5),
            plans=(11, 17),
            hostile=False,
        ),
    )
}
_HOSTILE = tuple(name for name, profile in PROFILES.items() if profile.hostile)
# A group's members take turns, so a new member would change what every index gives.
GROUPS = {"all": ("realistic", "statewide", *_HOSTILE), "hostile": _HOSTILE}

# Not drawn but listed, by family.py. It is reported as a profile is.
EXHAUSTIVE = Profile(
    "exhaustive",
    "a plan costs 1, 2 or 3 and yields 0, 1 or 2, and plans come in any order, repeats included. "
    "MIN and MAX are a district's least and greatest cost, and UNIT is 1. The budget takes each "
    "value from one below the cheapest allocation to one above the dearest",
)


def profile_named(name: str) -> Profile:
    return EXHAUSTIVE if name == EXHAUSTIVE.name else PROFILES[name]


def profiles_named(names: Iterable[str]) -> tuple[str, ...]:
    wanted = {member for name in names for member in GROUPS.get(name, (name,))}
    if unknown := sorted(wanted - set(PROFILES)):
        choices = ", ".join([*PROFILES, *GROUPS])
        raise InputError(f"found the profile {unknown[0]!r}, expected one of {choices}")
    return tuple(name for name in PROFILES if name in wanted)


def generate(
    name: str, seed: int, index: int, districts: int | None = None, plans: int | None = None
) -> Problem:
    """Draw one problem. Users replay it by these arguments, so what they give must never change."""
    profile, dice = PROFILES[name], Dice(f"{name}/{seed}/{index}")
    unit = 10 ** dice.between(3, 6) if profile.hostile else 1_000_000
    sketch = Sketch(unit, [], [], (0, 100) if profile.hostile else (15, 85))
    for _ in range(districts or dice.between(*profile.districts)):
        steps = (plans or dice.between(*profile.plans)) - 1
        first = dice.between(1 if profile.hostile else 4, 9)
        gaps = dice.several(steps, 1, 2) if profile.hostile else [1] * steps
        gains = dice.several(steps, 900, 3000)
        sketch.costs.append([units * unit for units in accumulate(gaps, initial=first)])
        sketch.benefits.append(list(accumulate(gains, initial=dice.between(4000, 10_000))))
    if profile.twist:
        profile.twist(dice, sketch)
    return _finish(dice, sketch)


def _finish(dice: Dice, sketch: Sketch) -> Problem:
    unit = sketch.unit
    cheapest, dearest = (sum(map(pick, sketch.costs)) // unit for pick in (min, max))
    low, high = (cheapest + (dearest - cheapest) * share // 100 for share in sketch.budget_percent)
    if sketch.most_units and low <= sketch.most_units:
        high = min(high, sketch.most_units)
    costs = _on_a_card(list(chain.from_iterable(sketch.costs)))
    benefits, whole_benefits = _benefits(list(chain.from_iterable(sketch.benefits)))
    plans = iter(Plan.many(list(map(_dollars, costs)), benefits, [None] * len(costs)))
    districts = []
    for index, row in enumerate(sketch.costs):
        bounds = map(Decimal, _on_a_card(sketch.bounds.get(index) or [min(row), max(row)]))
        districts.append(District(str(index + 1), tuple(islice(plans, len(row))), *bounds))
    [budget] = _on_a_card([dice.between(low, high) * unit + sketch.odd_dollars])
    table = PlanTable.of_integers(tuple(districts), (costs, 0), whole_benefits)
    return Problem.with_table(Decimal(budget), tuple(districts), unit, table)


def _on_a_card(amounts: list[int]) -> list[int]:
    """The amounts, each cut to what ten columns hold."""
    low, high = -(LARGEST_ON_A_CARD // 10), LARGEST_ON_A_CARD
    return [low if amount < low else high if amount > high else amount for amount in amounts]


def _benefits(thousandths: list[int]) -> tuple[list[Decimal], tuple[list[int], int]]:
    """The benefits as decimals, and as `to_integers` gives those."""
    if min(thousandths) in _THREE_DECIMALS_FIT and max(thousandths) in _THREE_DECIMALS_FIT:
        benefits = list(map(EXACT.multiply, thousandths, repeat(Decimal("0.001"))))
        return benefits, in_lowest_terms(thousandths, 3)
    benefits = list(map(_benefit, thousandths))
    return benefits, to_integers(benefits)


def _benefit(thousandths: int) -> Decimal:
    """A benefit, with decimals dropped until it fits in ten columns."""
    decimals = 3
    while thousandths not in _THREE_DECIMALS_FIT:
        thousandths, decimals = thousandths // 10, max(0, decimals - 1)
    return EXACT.scaleb(thousandths, -decimals)

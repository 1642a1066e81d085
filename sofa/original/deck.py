"""A problem as the 1981 program is given it: whole dollars, a UNIT, and cards."""

from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from itertools import count, pairwise
from math import gcd

from emulator.lost_page import STATES
from sofa.errors import InputError
from sofa.problem import District, Plan, Problem
from sofa.problem.arrays import max_of
from sofa.problem.exact import dollars, plain

COUNT_COLUMNS = 5
VALUE_COLUMNS = 10
_FIT = "; --fit-cards rounds such figures"


class CardsCannotHold(InputError):
    """The problem is sound, but it cannot be punched without losing digits."""


@dataclass(frozen=True)
class DeckDistrict:
    name: str
    minimum: int
    maximum: int
    costs: tuple[int, ...]
    benefits: tuple[Decimal, ...]


@dataclass(frozen=True)
class Deck:
    budget: int
    unit: int
    districts: tuple[DeckDistrict, ...]
    unit_note: str | None = None  # how UNIT was chosen, when the problem gave none

    @classmethod
    def of(cls, problem: Problem) -> "Deck":
        """A district with no stated bounds gets its cheapest and dearest cost as MIN and MAX."""
        _check_count(len(problem.districts), "the number of districts")
        table = problem.table
        benefits_surely_fit = table.benefit_decimals <= 3 and (
            max_of(abs(table.benefits)) < 10 ** (5 + table.benefit_decimals)
        )
        costs_surely_fit = table.cost_decimals == 0 and max_of(abs(table.costs)) < 10**9
        if not (benefits_surely_fit and costs_surely_fit):
            for district in problem.districts:
                _check_plans(district)
        costs = table.costs.tolist()  # whole dollars, or `_check_plans` would have refused them
        rows = (tuple(costs[start:end]) for start, end in pairwise(table.edges.tolist()))
        districts = tuple(map(_deck_district, problem.districts, rows))
        budget = _money(problem.budget, "the budget")
        if problem.unit is not None:
            return cls(budget, _money(Decimal(problem.unit), "the unit"), districts)
        unit, why = _choose_unit(budget, districts)
        return cls(budget, unit, districts, f"No UNIT was given, so it is {dollars(unit)}: {why}.")

    def as_problem(self) -> Problem:
        """With UNIT and the bounds spelt out and the names gone, as when the deck is read back."""
        districts = tuple(
            District(
                str(number),
                tuple(map(Plan, district.costs, district.benefits)),
                Decimal(district.minimum),
                Decimal(district.maximum),
            )
            for number, district in enumerate(self.districts, start=1)
        )
        return Problem(Decimal(self.budget), districts, self.unit)

    def cards(self) -> list[str]:
        cards = [f"A{len(self.districts):9}{self.budget:10}{self.unit:10}"]
        cards += [f"B{len(d.costs):9}{d.minimum:10}{d.maximum:10}" for d in self.districts]
        for district in self.districts:
            starts = map(_start_of_plan_card, count(1), district.costs)
            benefits = map(_benefit_field, district.benefits)
            cards += [start + end.rjust(10) for start, end in zip(starts, benefits, strict=True)]
        return cards

    def text(self) -> str:
        return "\n".join(self.cards()) + "\n"


def finest_unit(problem: Problem) -> int:
    """The smallest UNIT at which the budget fits the tables, and the first district does."""
    first = problem.districts[0]
    most = max(plan.cost for plan in first.plans) if first.maximum is None else first.maximum
    return max(int(problem.budget), int(most), 0) // (STATES + 1) + 1


def benefit_fits(benefit: Decimal) -> bool:
    return len(_benefit_field(benefit)) <= VALUE_COLUMNS


def common_divisor(districts: tuple[DeckDistrict, ...]) -> int:
    """The coarsest amount that states every cost and bound exactly."""
    return gcd(*(gcd(d.minimum, d.maximum, *d.costs) for d in districts))


def _choose_unit(budget: int, districts: tuple[DeckDistrict, ...]) -> tuple[int, str]:
    common = common_divisor(districts)
    candidates = (gcd(common, budget), "the budget and every cost"), (common, "every cost")
    for unit, what in candidates:
        if unit and budget // unit <= STATES:
            return unit, f"it divides {what} exactly, and the budget fits in {STATES} states"
    unit = 1
    while budget // unit > STATES:
        unit *= 10
    return unit, (
        f"the smallest power of ten at which the budget fits in {STATES} states. "
        "The 1981 program drops the remainders"
    )


def _deck_district(district: District, costs: tuple[int, ...]) -> DeckDistrict:
    place = f"district {district.name}"
    _check_count(len(district.plans), f"the number of plans of {place}")
    minimum = maximum = None
    if district.minimum is not None:
        minimum = _money(district.minimum, f"the minimum of {place}")
    if district.maximum is not None:
        maximum = _money(district.maximum, f"the maximum of {place}")
    # A missing bound is the cheapest or dearest cost, unless that would cross the other bound.
    if minimum is None:
        minimum = min(costs) if maximum is None else min(*costs, maximum)
    if maximum is None:
        maximum = max(*costs, minimum)
    benefits = tuple([plan.benefit for plan in district.plans])
    return DeckDistrict(district.name, minimum, maximum, costs, benefits)


def _check_plans(district: District) -> None:
    for number, plan in enumerate(district.plans, start=1):
        place = f"district {district.name}, plan {number}"
        _money(plan.cost, f"the cost of {place}")
        if not benefit_fits(plan.benefit):
            hint = _FIT if benefit_fits(Decimal(round(plan.benefit))) else ""
            raise CardsCannotHold(
                f"the benefit of {place} is {plain(plan.benefit)}, and a card has only "
                f"{VALUE_COLUMNS} columns for it, the point included{hint}"
            )


def _check_count(number: int, place: str) -> None:
    if number >= 10**COUNT_COLUMNS:
        raise CardsCannotHold(f"{place} is {number:,}, and a card has only 5 columns for it")


def _money(value: Decimal, place: str) -> int:
    whole = int(value)
    if len(str(whole)) > VALUE_COLUMNS:
        raise CardsCannotHold(
            f"{place} is {dollars(value)}, and a card has only {VALUE_COLUMNS} columns for it"
        )
    if value != whole:
        why = f"{place} is {dollars(value)}, and a card holds only whole dollars"
        raise CardsCannotHold(why + _FIT)
    return whole


@lru_cache(maxsize=4096)  # a campaign punches the same few of these again and again
def _start_of_plan_card(number: int, cost: int) -> str:
    return f"C{number:9}{cost:10}"


def _benefit_field(benefit: Decimal) -> str:
    """Three decimals where they fit, as in the report; otherwise the shortest exact spelling."""
    text = str(benefit)
    if text[-4:-3] == "." and len(text) <= VALUE_COLUMNS:
        return text
    whole, _, decimals = plain(benefit).partition(".")
    decimals = decimals.rstrip("0")
    padded = f"{whole}.{decimals:0<3}"
    if len(padded) <= VALUE_COLUMNS:
        return padded
    return f"{whole.removesuffix('0') if whole in ('0', '-0') else whole}.{decimals}"

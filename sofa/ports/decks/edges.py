"""Decks at the edges of the card format: each numeric field, at each boundary of its type.

They come from what a card can hold, and not from any list of bugs. A field has one function here,
which builds a deck around any value. The deck has a rival on each side of that value, so a port
that takes it for more or for less gives another answer. The exception is a plan's own number,
which the program never uses.

Where it can be, a deck is arranged so that the 1981 run can be judged. Money here is in dollars.
"""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from emulator.lost_page import DISTRICTS
from sofa.harness.campaign.profiles import LARGEST_ON_A_CARD, Dice
from sofa.original.deck import Deck
from sofa.original.quirks import Quirk
from sofa.original.traits import Traits
from sofa.ports.decks.small_decks import Bounded, Plans, probe
from sofa.ports.trial import Question
from sofa.problem import Problem

MILLION = 1_000_000
LEAST_ON_A_CARD = -999_999_999


class Boundary(NamedTuple):
    amount: int
    unit: int  # the UNIT of its decks


MONEY = (
    # A minus sign. FORTRAN's division cuts these toward zero.
    Boundary(LEAST_ON_A_CARD, 10 * MILLION),
    Boundary(-7 * MILLION, MILLION),
    *(Boundary(amount, 1000) for amount in (-1, 0, 1)),
    *(Boundary(7 * MILLION + change, MILLION) for change in (-1, 0, 1)),
    # Single precision puts the first below a multiple of its UNIT, and the second up to one.
    Boundary(2**24 + 1, 172_961),
    Boundary(1_229_999_999, 10 * MILLION),
    *(Boundary(2**bits + change, 2**bits // 100) for bits in (31, 32) for change in (-1, 0)),
    Boundary(LARGEST_ON_A_CARD, 100 * MILLION),
)
# Zero, a decimal that the page does not print, and ten columns with the point in each position.
BENEFITS = ("0.000", "1.5004", ".000000004", "987654.324", "423456789", "-92345.675")
# The 1981 arrays, and a third digit.
COUNTS = (1, DISTRICTS, DISTRICTS + 1, 101)


def _problem(budget: int, unit: int, *districts: Plans | Bounded) -> Problem:
    return probe(budget, *districts, unit=1).with_unit(unit)


def _only(cost: int) -> Plans:
    return [(cost, 2.125)]


def _ladder(cost: int, unit: int) -> Plans:
    """Given just `cost` to spend, it shows a dollar more or less, and also a UNIT more or less."""
    costs = (cost - unit, cost, cost + 1, cost + unit)
    return list(zip(costs, (1.5, 3.25, 5.75, 9.125), strict=True))


def _around(amount: int) -> list[int]:
    near = (amount - 1, amount, amount + 1)
    return [cost for cost in near if LEAST_ON_A_CARD <= cost <= LARGEST_ON_A_CARD]


def _other_cost(amount: int, unit: int) -> int:
    """For each of two more districts: it outweighs a negative amount, and the sum fits a card."""
    return min(3 * unit + max(-amount, 0), (LARGEST_ON_A_CARD - amount) // 2)


def _with_budget(amount: int, unit: int, _place: int) -> Problem:
    third = amount // 3 // unit * unit
    return _problem(amount, unit, _ladder(amount - 2 * third, unit), _only(third), _only(third))


def _with_unit(amount: int, _unit: int, _place: int) -> Problem:
    """The 1981 page prints each amount as a multiple of UNIT, so it needs no rivals."""
    return _problem(amount, amount, _only(amount), _only(0))


def _with_minimum(amount: int, unit: int, place: int) -> Problem:
    costs = _around(amount)
    cheaper_is_better = list(zip(costs, (9.25, 5.5, 1.75), strict=False))
    return _with_money_to_spare(Bounded(cheaper_is_better, amount, costs[-1]), unit, place)


def _with_maximum(amount: int, unit: int, place: int) -> Problem:
    costs = _around(amount)
    dearer_is_better = list(zip(costs, (1.75, 5.5, 9.25), strict=False))
    return _with_money_to_spare(Bounded(dearer_is_better, costs[0], amount), unit, place)


def _with_money_to_spare(district: Bounded, unit: int, place: int) -> Problem:
    other = _other_cost(district.minimum, unit)
    districts: list[Plans | Bounded] = [_only(other), _only(other)]
    districts.insert(place, district)
    budget = 2 * other + max(district.maximum, 0) + unit
    return _problem(min(budget, LARGEST_ON_A_CARD), unit, *districts)


def _with_cost(amount: int, unit: int, place: int) -> Problem:
    other = _other_cost(amount, unit)
    districts = [_ladder(other, unit), _only(other)]
    districts.insert(place, _only(amount))
    return _problem(amount + 2 * other, unit, *districts)


def _money() -> Iterator[tuple[str, Problem]]:
    """RETRNS has other statements for the first, middle and last district, so each has a turn."""
    fields = {
        "budget": _with_budget,
        "UNIT": _with_unit,
        "minimum": _with_minimum,
        "maximum": _with_maximum,
        "cost": _with_cost,
    }
    for field, deck_with in fields.items():
        for turn, (amount, unit) in enumerate(MONEY):
            # The 1981 program cannot start from less than one UNIT.
            places = (0, 1, 2) if amount >= unit else (1, 2)
            if amount > 0 or field != "UNIT":
                place = places[turn % len(places)]
                yield f"a {field} of {amount:,}", deck_with(amount, unit, place)


def _benefits() -> Iterator[tuple[str, Problem]]:
    """The rival loses in the last digit. It comes in both orders, so no rule for ties can pass."""
    for text in BENEFITS:
        benefit = Decimal(text)
        decimals = len(text.partition(".")[2])
        better, worse = float(benefit), float(benefit - Decimal(3).scaleb(-decimals))
        # A return below zero would hang on INFN.
        first = [(1000, 654321.125 if benefit < 0 else 1.5)]
        rivals = [(1000, better), (2000, worse)], [(1000, worse), (2000, better)]
        yield f"a benefit of {text}", _problem(5000, 1000, first, *rivals)


def _counts() -> Iterator[tuple[str, Problem]]:
    """The last district, or the last plan, is the one most worth its money."""
    for count in COUNTS:
        districts = [[(1000, 1), (2000, 2 + number / 1000)] for number in range(count)]
        yield f"a district count of {count}", _problem(1000 * count + 3000, 1000, *districts)
        plans = [(1000 * number, number) for number in range(1, count + 1)]
        problem = _problem(1000 * count + 2000, 1000, _only(1000), plans, _only(1000))
        yield f"a plan count of {count}", problem


def _whole_problems() -> Iterator[tuple[str, Problem]]:
    """The boundaries that lie in no one field: of being feasible, and of a total benefit."""
    odd = _only(2_333_333)
    yield "just the cheapest allocation", _problem(6_999_999, MILLION, odd, odd, odd)
    yield "a dollar short of the cheapest allocation", _problem(6_999_998, MILLION, odd, odd, odd)
    excluded = Bounded([(2 * MILLION, 1.5), (4 * MILLION, 2.5)], 2 * MILLION + 1, 4 * MILLION - 1)
    yield "no plan within a district's bounds", _problem(9 * MILLION, MILLION, odd, excluded, odd)
    losses = [(1000, -7.5), (2000, -2.25)]
    yield "every benefit below zero", _problem(5000, 1000, losses, losses, losses)


def _limit_passed(problem: Problem) -> Quirk | None:
    """A deck that is past a limit of the 1981 machine also serves as a probe of that limit."""
    traits = Traits(Deck.of(problem))
    if not traits.is_within_32_bits:
        return Quirk.INTEGER_WRAP
    if not traits.fits_the_tables:
        return Quirk.TABLE_LIMITS
    return Quirk.SINGLE_PRECISION if traits.has_fine_benefits else None


def edges() -> Iterator[Question]:
    for name, problem in (*_money(), *_benefits(), *_counts(), *_whole_problems()):
        yield Question(f"edge: {name}", problem, _limit_passed(problem))


def _statewide(plans: int, thousandths: int) -> Problem:
    """25 districts in exact dollars, with benefits nearly in proportion to the costs.

    Nearly every total of benefit then has its own cheapest allocation, so a port that keeps the
    partial allocations that are not dominated must keep many thousands, and needs them all. Each
    district's benefits span only `thousandths`, which bounds that number and so the port's time.
    """
    dice, span = Dice(f"statewide edge/{plans}"), 24 * MILLION
    districts = []
    for _ in range(25):
        extras = sorted(dice.between(0, span) for _ in range(plans))
        gains = [extra * thousandths // span + dice.between(0, 2) for extra in extras]
        pairs = zip(extras, gains, strict=True)
        districts.append([(2 * MILLION + extra, (100 + gain) / 1000) for extra, gain in pairs])
    return _problem(431_234_567, MILLION, *districts)


def statewide_edges() -> Iterator[Question]:
    """These are the slowest to judge, so they come last, when few sets of repairs still stand."""
    yield Question("edge: 25 districts of 6 plans in exact dollars", _statewide(6, 1600))
    yield Question("edge: 25 districts of 25 plans in exact dollars", _statewide(25, 250))

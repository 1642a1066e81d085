"""Decks at the edges of the card format.

They come from what a card can hold, and not from any list of bugs. Each puts a figure where it
decides the answer. Where the 1981 program can run such a deck at all, it is arranged so that the
run can be judged: no district's minimum is below one UNIT at the start, the last plan of the last
district is affordable, and the budget is at most 600 UNITs. Money here is in dollars.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from sofa.harness.campaign.profiles import LARGEST_ON_A_CARD, Dice
from sofa.harness.ports.trial import Question
from sofa.original.quirks import Quirk
from sofa.problem import District, Plan, Problem

PLACES = ("first", "middle", "last")  # RETRNS has separate statements for each
MILLION = 1_000_000

Figures = Sequence[tuple[int, float | str]]  # cost and benefit


def _district(plans: Figures, minimum: int | None = None, maximum: int | None = None) -> District:
    costs = [cost for cost, _ in plans]
    bounds = min(costs) if minimum is None else minimum, max(costs) if maximum is None else maximum
    return District("", tuple(Plan(*plan) for plan in plans), *map(Decimal, bounds))


def _problem(budget: int, unit: int, *districts: District) -> Problem:
    numbered = (District(str(n), d.plans, d.minimum, d.maximum) for n, d in enumerate(districts, 1))
    return Problem(Decimal(budget), tuple(numbered), unit)


def _among_two(place: str, special: District, plain: District) -> list[District]:
    return [special if each == place else plain for each in PLACES]


def _upgrade(cheap: int, dear: int) -> District:
    """A district whose dearer plan is well worth having."""
    return _district([(cheap, 1.5), (dear, 9.25)])


def _full_width_money() -> Iterator[Question]:
    """Ten columns of digits in a cost, both bounds, the budget and UNIT."""
    unit = 10 * MILLION
    small = _district([(3 * unit, 2.125)])
    for place in PLACES:
        # Single precision would round the cheaper cost up to the next UNIT.
        special = _upgrade(1_229_999_999, 1_450_000_001)
        districts = _among_two(place, special, small)
        yield Question(
            f"ten-column money in the {place} district", _problem(1_510_000_001, unit, *districts)
        )
    districts = _among_two("middle", _upgrade(87_654_321, 1_034_567_890), small)
    yield Question("a ten-column cost out of reach", _problem(987_654_321, unit, *districts))
    large = 1_000_000_007
    yield Question(
        "a ten-column UNIT", _problem(2 * large, large, *[_district([(large, 1.5)])] * 2)
    )
    for budget in (LARGEST_ON_A_CARD, LARGEST_ON_A_CARD - 1):
        districts = [_upgrade(10**9, LARGEST_ON_A_CARD - 10**9), _district([(10**9, 1.5)])]
        yield Question(
            f"a budget of ${budget:,}", _problem(budget, 10**8, *districts), Quirk.INTEGER_WRAP
        )


def _negative_money() -> Iterator[Question]:
    """A minus sign in each field of money. FORTRAN's division cuts such amounts toward zero."""
    unit = 10 * MILLION
    first, plain = _upgrade(30 * unit, 33 * unit), _district([(40 * unit, 2.125)])
    refund = _district([(-234_567_891, 3.5), (-123_456_789, 4.25)])
    yield Question(
        "money below zero in the middle district", _problem(70 * unit, unit, first, refund, plain)
    )
    yield Question(
        "money below zero in the last district", _problem(70 * unit, unit, first, plain, refund)
    )
    within = _district([(-999, 3.5), (1001, 4.25)])
    yield Question(
        "less than one UNIT below zero",
        _problem(9000, 1000, _upgrade(3000, 4000), within, _district([(2000, 1)])),
    )
    districts = [refund, _upgrade(-999_999_999, -876_543_210)]
    yield Question(
        "a budget below zero", _problem(-999_999_999, unit, *districts), Quirk.TABLE_LIMITS
    )
    free = _district([(0, 0), (1000, 2.5)])
    yield Question("a budget of zero", _problem(0, 1000, free, free, free), Quirk.TABLE_LIMITS)


def _benefits() -> Iterator[Question]:
    """Ten columns, with each sign and with the point anywhere."""
    one, generous = _district([(1000, 1.5)]), _district([(1000, "654321.125")])
    fields = {
        "six digits before the point": ("123456.789", "923456.789"),
        "nine digits before the point": ("123456789", "923456789"),
        "a minus sign in the first column": ("-92345.678", "-12345.678"),
    }
    for name, (worse, better) in fields.items():
        special = _district([(1000, worse), (2000, better)])
        yield Question(f"a benefit with {name}", _problem(4000, 1000, generous, special, one))
    # Two districts compete for one step, in both orders, so that no way of breaking ties can pass.
    contests = [
        ("its fourth decimal", ("1.5001", "1.5004"), None),
        ("its ninth digit", ("987654.321", "987654.322"), Quirk.SINGLE_PRECISION),
    ]
    for name, benefits, aim in contests:
        for order, (earlier, later) in enumerate((benefits, benefits[::-1]), start=1):
            rivals = [_district([(1000, 0), (2000, benefit)]) for benefit in (earlier, later)]
            yield Question(
                f"a benefit that wins by {name} {order}", _problem(4000, 1000, *rivals, one), aim
            )
    losses = _district([(1000, -7.5), (2000, -2.25)])
    yield Question("every benefit below zero", _problem(5000, 1000, losses, losses, losses))


def _a_dollar_from_a_multiple() -> Iterator[Question]:
    """The budget, a cost and each bound, a dollar either side of where the answer changes."""
    unit = MILLION
    one = _district([(2 * unit, 2.125)])
    for change in (-1, 0, 1):
        districts = [_upgrade(unit, 3 * unit), _upgrade(unit, 2 * unit), one]
        yield Question(
            f"the budget at a multiple of UNIT {change:+}",
            _problem(7 * unit + change, unit, *districts),
        )
    for place in PLACES:
        for change in (-1, 1):
            districts = _among_two(place, _upgrade(2 * unit, 4 * unit + change), one)
            yield Question(
                f"a cost at the budget {change:+} in the {place} district",
                _problem(8 * unit, unit, *districts),
            )
    rising, falling = [(2 * unit, 1.5), (4 * unit, 9.25)], [(2 * unit, 9.25), (4 * unit, 1.5)]
    for change in (-1, 1):
        bounded = {
            "minimum": _district(falling, minimum=2 * unit + change),
            "maximum": _district(rising, maximum=4 * unit + change),
        }
        for bound, district in bounded.items():
            districts = [_upgrade(unit, 3 * unit), district, one]
            yield Question(f"a {bound} at a cost {change:+}", _problem(9 * unit, unit, *districts))
    roomy = _district(rising, maximum=6 * unit)
    yield Question("a maximum above the dearest plan", _problem(9 * unit, unit, roomy, one))
    odd = _district([(2 * unit + 333_333, 2.125)])
    for change in (-1, 0):
        yield Question(
            f"the budget at the cheapest allocation {change:+}",
            _problem(6_999_999 + change, unit, odd, odd, odd),
        )
    excluded = _district([(2 * unit, 1.5), (4 * unit, 2.5)], 2 * unit + 1, 4 * unit - 1)
    yield Question(
        "no plan within a district's bounds", _problem(9 * unit, unit, one, excluded, one)
    )


def _word_sizes() -> Iterator[Question]:
    """Amounts a dollar either side of what 24, 31 and 32 bits hold, as a sum and as one cost."""
    for bits in (24, 31, 32):
        edge, aim = 2**bits, Quirk.INTEGER_WRAP if bits > 24 else None
        unit = edge // 100
        third = _district([(edge // 3, 2.125)])
        for spent, budget in ((-1, -1), (0, -1), (1, 0), (1, 1)):
            dear = edge + spent - 2 * (edge // 3)
            problem = _problem(edge + budget, unit, third, _upgrade(dear // 2, dear), third)
            yield Question(
                f"a sum of 2^{bits}{spent:+} from a budget of 2^{bits}{budget:+}", problem, aim
            )
        small = _district([(unit, 2.125)])
        problem = _problem(edge + unit, unit, _upgrade(unit, edge + 1), small)
        yield Question(f"a cost of 2^{bits}+1, a dollar out of reach", problem, aim)
    # 2^24 + 1 is 97 of this UNIT, and single precision makes it a little less.
    unit = 172_961
    problem = _problem(99 * unit, unit, _upgrade(unit, 97 * unit), _district([(2 * unit, 2.125)]))
    yield Question("a cost of 2^24+1 that is a multiple of UNIT", problem)


def _counts() -> Iterator[Question]:
    """Three digits in the count of districts, and in a count of plans."""
    one = _district([(1000, 1.5)])
    many = [_district([(1000, 1), (2000, 2 + number / 1000)]) for number in range(101)]
    yield Question("101 districts", _problem(104_000, 1000, *many), Quirk.TABLE_LIMITS)
    long = _district([(1000 * number, number) for number in range(1, 102)])
    yield Question("101 plans", _problem(103_000, 1000, one, long, one), Quirk.TABLE_LIMITS)


def _statewide(plans: int, thousandths: int) -> Problem:
    """25 districts in exact dollars, with benefits nearly in proportion to the costs.

    Nearly every total of benefit then has its own cheapest allocation, so a port that keeps the
    partial allocations that are not dominated must keep many thousands, and needs them all. Each
    district's benefits span only `thousandths`, which bounds that number and so the port's time.
    """
    dice, span = Dice(f"statewide edge/{plans}"), 24 * MILLION
    districts = []
    for _ in range(25):
        steps = sorted(dice.between(0, span) for _ in range(plans))
        gains = [step * thousandths // span + dice.between(0, 2) for step in steps]
        figures = [
            (2 * MILLION + step, str(Decimal(100 + gain) / 1000))
            for step, gain in zip(steps, gains, strict=True)
        ]
        districts.append(_district(figures))
    return _problem(431_234_567, MILLION, *districts)


def edges() -> Iterator[Question]:
    families = (
        _full_width_money,
        _negative_money,
        _benefits,
        _a_dollar_from_a_multiple,
        _word_sizes,
        _counts,
    )
    for family in families:
        yield from (question._replace(name=f"edge: {question.name}") for question in family())


def statewide_edges() -> Iterator[Question]:
    """These are the slowest to judge, so they come last, when few sets of repairs still stand."""
    yield Question("edge: 25 districts of 6 plans in exact dollars", _statewide(6, 1600))
    yield Question("edge: 25 districts of 25 plans in exact dollars", _statewide(25, 250))

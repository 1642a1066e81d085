"""Decks read strictly by columns, exactly as IBM's library read them (--strict-cards)."""

from decimal import Decimal

from emulator import conversion
from emulator.devices import CARD_COLUMNS, fields_of
from emulator.lost_page import FORMAT
from sofa.errors import InputError
from sofa.formats.decks.job_control import deck_within
from sofa.formats.decoding import split_lines
from sofa.formats.draft import Draft, ReadOptions, check_row_count, located
from sofa.original.deck import VALUE_COLUMNS
from sofa.problem import District, Plan
from sofa.problem.exact import plain


def card_images(text: str) -> list[str]:
    """Lines, or 80-byte records with nothing between them."""
    check_row_count(text)
    lines = split_lines(text)
    if len(lines) == 1 and len(lines[0]) > CARD_COLUMNS:
        return [lines[0][at : at + CARD_COLUMNS] for at in range(0, len(lines[0]), CARD_COLUMNS)]
    return lines


def repunched(cards: list[str], options: ReadOptions) -> list[str]:
    """The cards with --budget and --unit punched over card A."""
    first = cards[0].ljust(30)
    for name, value, column in (("budget", options.budget, 10), ("unit", options.unit, 20)):
        if isinstance(value, str):
            raise InputError(f"found --unit {value}, expected dollars to punch on card A")
        if value is not None:
            if value != int(value) or len(str(int(value))) > VALUE_COLUMNS:
                raise InputError(
                    f"found --{name} {plain(value)}, expected whole dollars that fit "
                    f"in {VALUE_COLUMNS} columns of card A"
                )
            first = f"{first[:column]}{int(value):10}{first[column + 10 :]}"
    return [first, *cards[1:]]


def by_columns(card: str, *, has_benefit: bool) -> list[Decimal]:
    """A card's three fields as the library converts them, before they are cut to 32 bits."""
    return [
        Decimal(conversion.read_integer(text)[0])
        if field.decimals is None
        else conversion.read_decimal(text, field.decimals)[0]
        for field, text in fields_of(card, FORMAT[510 if has_benefit else 500])
    ]


def read_strict_cards(text: str) -> Draft:
    images = card_images(text)
    cards = ((at + 1, images[at]) for at in deck_within(images))

    def take(letter: str) -> tuple[str, list[Decimal]]:
        number, card = next(cards, (0, ""))
        if not number:
            raise InputError(f"found the end of the deck, expected another {letter} card")
        values = by_columns(card, has_benefit=letter == "C")
        if letter != "C" and values[0] < 1:
            raise InputError(f"line {number}: found a count of {values[0]}, expected at least 1")
        return f"line {number}", values

    _, (count, budget, unit) = take("A")
    districts = []
    for index, (place, (plan_count, *bounds)) in enumerate([take("B") for _ in range(int(count))]):
        plans = []
        for _ in range(int(plan_count)):
            plan_place, (_, cost, benefit) = take("C")
            with located(plan_place):
                plans.append(Plan(cost, benefit))
        with located(place):
            districts.append(District(str(index + 1), tuple(plans), *bounds))
    return Draft(districts, budget, int(unit))

"""Decks read strictly by columns, exactly as IBM's library read them (--strict-cards)."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from emulator import conversion
from emulator.devices import CARD_COLUMNS, Field, fields_of
from emulator.lost_page import FORMAT
from sofa.error_wording import listing, located
from sofa.errors import InputError
from sofa.formats.decks.job_control import deck_within
from sofa.formats.decoding import split_lines, with_plain_line_ends
from sofa.formats.draft import Draft, ReadOptions, check_row_count
from sofa.original.deck import VALUE_COLUMNS
from sofa.problem import District, Plan
from sofa.problem.exact import plain


def card_images(text: str) -> list[str]:
    """Lines, or 80-byte records with nothing between them."""
    text = with_plain_line_ends(text)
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
    surprises: dict[str, list[int]] = {}  # each with its lines

    def take(letter: str) -> tuple[str, list[Decimal]]:
        number, card = next(cards, (0, ""))
        if not number:
            raise InputError(f"found the end of the deck, expected another {letter} card")
        values = by_columns(card, has_benefit=letter == "C")
        for surprise in set(_surprises_on(card, has_benefit=letter == "C")):
            surprises.setdefault(surprise, []).append(number)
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
    notes = [f"{_lines(lines)}: {surprise}" for surprise, lines in sorted(surprises.items())]
    return Draft(districts, budget, int(unit), [*notes, *_unread_notes(list(cards))])


def _surprises_on(card: str, *, has_benefit: bool) -> Iterator[str]:
    """Where the library reads a field otherwise than a person would."""
    for field, text in fields_of(card, FORMAT[510 if has_benefit else 500]):
        if _has_bad_character(field, text):
            yield "a character that is no digit was read as 0"
        elif re.search(r"[1-9]0* ", text.partition(".")[0]) or re.search(r"\.[0-9]* +[1-9]", text):
            yield "a blank after a digit was read as 0"
        elif field.decimals and "." not in text and text.strip(" 0"):
            yield f"a benefit with no point was read as having {field.decimals} decimals"


def _has_bad_character(field: Field, text: str) -> bool:
    if field.decimals is None:
        return conversion.read_integer(text)[1]
    return conversion.read_decimal(text, field.decimals)[1]


def _unread_notes(left_over: Sequence[tuple[int, str]]) -> list[str]:
    """Of the cards, each with its line, that follow the last one that the program reads."""
    lines = [line for line, card in left_over if card.strip()]
    if not lines:
        return []
    return [f"line {lines[0]}: the deck has ended, so the cards from here on were not read"]


def _lines(numbers: list[int]) -> str:
    return f"line{'s' if numbers[1:] else ''} {listing(map(str, numbers))}"

"""Decks as people keep them: in columns, or typed or pasted with tabs and spaces."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from sofa.error_wording import located, shown
from sofa.errors import InputError
from sofa.formats.decks.job_control import deck_within, starts_job
from sofa.formats.decks.strict import by_columns, card_images
from sofa.formats.decoding import with_plain_line_ends
from sofa.formats.draft import Draft
from sofa.formats.numerals import parse_number
from sofa.problem import District, Plan
from sofa.problem.exact import plain

_FIELDS = {
    "A": ("number of districts", "budget", "unit"),
    "B": ("number of plans", "minimum", "maximum"),
    "C": ("plan number", "cost", "benefit"),
}
_COLUMNS = ((5, 10), (10, 20), (20, 30))
_STRICT = "--strict-cards reads the columns exactly as IBM's library did"

# The report's column rulers and page heading, which come along when the deck is pasted.
_FURNITURE = re.compile(r"\s*(0{5,}1[0-9]{14,}|(1234567890){2,}[0-9]*|A\.3\b.*|#.*)?\s*")
# A card with right-justified numbers, and a point in its benefit, reads the same by eye and by
# columns, so it needs no check.
_PLAIN_START = r".{5}[ 0-9]{4}[0-9][ 0-9]{9}[0-9]"
_PLAIN_MONEY_CARD = re.compile(_PLAIN_START + r"[ 0-9]{9}[0-9]$")
_PLAIN_PLAN_CARD = re.compile(_PLAIN_START + r"[ 0-9]*\.[0-9]*$")
_FIRST_FIELDS = re.compile(r".{5}[ 0-9]{4}[0-9][ 0-9-]{9}[0-9]")
_CARD = re.compile(r"\s*[ABCabc]\s+[-+]?[0-9]+\s+[-+$0-9]|[Aa] {4}[ 0-9-]{15}")


class Card(NamedTuple):
    line: int
    letter: str
    number: int
    first: Decimal
    second: Decimal | None  # only card A may leave it blank


def looks_like_deck(text: str) -> bool:
    lines = (line for line in card_images(text[:8000]) if not _FURNITURE.fullmatch(line))
    first = next(lines, "")
    return bool(_CARD.match(first)) or starts_job(first)


def read_typed_deck(text: str) -> Draft:
    cards = _cards(text)
    latest = 0

    def take(letter: str, purpose: str) -> Card:
        nonlocal latest
        card = next(cards, None)
        if card is None:
            raise InputError(f"line {latest}: the deck ends here, expected {purpose}")
        if card.letter != letter:
            raise InputError(f"line {card.line}: found a card {card.letter}, expected {purpose}")
        if letter != "C" and card.number < 1:
            raise InputError(
                f"line {card.line}: found {card.number} as the {_FIELDS[letter][0]}, "
                "expected at least 1"
            )
        latest = card.line
        return card

    head = take("A", "card A")
    bounds = [
        take("B", f"card B of district {number}, since card A counts {head.number} districts")
        for number in range(1, head.number + 1)
    ]
    districts = []
    for index, bound in enumerate(bounds, start=1):
        plans = []
        for number in range(1, bound.number + 1):
            purpose = (
                f"card C for plan {number} of district {index} "
                f"(line {bound.line} counts {bound.number} plans, "
                f"and card A counts {head.number} districts)"
            )
            card = take("C", purpose)
            if card.number != number:
                raise InputError(
                    f"line {card.line}: found plan {card.number}, expected {purpose}; "
                    "the cards are out of order or miscounted"
                )
            assert card.second is not None
            plans.append(Plan(card.first, card.second))
        with located(f"line {bound.line}"):
            districts.append(District(str(index), tuple(plans), bound.first, bound.second))
    if extra := next(cards, None):
        raise InputError(
            f"line {extra.line}: found another card {extra.letter}, expected the end of the deck, "
            f"since line {bounds[-1].line} counts {bounds[-1].number} plans for the last district"
        )
    if head.second is not None and head.second != int(head.second):
        raise InputError(f"line {head.line}: found a unit of {head.second}, expected whole dollars")
    return Draft(districts, head.first, None if head.second is None else int(head.second))


def _cards(text: str) -> Iterator[Card]:
    text = with_plain_line_ends(text)
    images = card_images(text)
    if len(images) > 1 and text[-1] not in "\r\n":
        before, last = images[-2:]
        if len(before) == 30 > len(last) > 20 and _FIRST_FIELDS.match(last):
            raise InputError(
                f"line {len(images)}: found the file cut short in column {len(last)}, expected 30 "
                "columns as on the card before, or a line end"
            )
    for number, line in ((at + 1, images[at]) for at in deck_within(images)):
        if not _FURNITURE.fullmatch(line[:72].rstrip() if len(line) <= 80 else line.strip()):
            try:
                yield _card(number, line.replace("\u00a0", " ").replace("\f", ""))
            except InputError as error:
                raise InputError(f"line {number}: {error}") from None


def _card(number: int, line: str) -> Card:
    """A card is read by eye. If it looks punched in columns, both readings must agree."""
    line = _without_sequence_number(line.rstrip())
    letter = line.lstrip()[:1].upper()
    if letter not in _FIELDS:
        raise InputError(
            f"found {shown(line)}, expected a card that starts with A, B or C; {_STRICT}"
        )
    names = _FIELDS[letter]
    words, in_columns = _words(line, letter)
    if len(words) != 3 and not (letter == "A" and len(words) == 2):
        raise InputError(
            f"found {len(words)} values in {shown(line)}, expected three on card {letter}: "
            f"{', '.join(names)}; {_STRICT}"
        )
    values = []
    for name, word in zip(names, words, strict=False):
        try:
            values.append(parse_number(word, money=name != "benefit"))
        except InputError as error:
            hint = f"; {_STRICT}" if in_columns else ""
            raise InputError(f"card {letter}, {name}: {error}{hint}") from None
    if in_columns:
        _check_columns_agree(line, letter, values)
    if values[0] != int(values[0]):
        raise InputError(f"card {letter}, {names[0]}: found {values[0]}, expected a whole number")
    return Card(number, letter, int(values[0]), values[1], values[2] if len(values) > 2 else None)


def _without_sequence_number(line: str) -> str:
    """Columns 73 to 80 of a card were for keeping the deck in order."""
    ends_there = 72 < len(line) <= 80 and "\t" not in line and line[71] == " "
    return line[:72].rstrip() if ends_there and len(line[:72].split()) > 1 else line


def _words(line: str, letter: str) -> tuple[list[str], bool]:
    """The card's values as text, and whether they stand in the columns of a punched card."""
    words = line.lstrip()[1:].split()
    fields = [line[start:end] for start, end in _COLUMNS]
    has_a_word_in_each_field = (
        line[:5].upper().rstrip(" ") == letter
        and "\t" not in line
        and (not line[30:31].strip() or bool(_FIRST_FIELDS.match(line)))
        and all(len(field.split()) == 1 for field in fields)
    )
    if not has_a_word_in_each_field:
        return words, False
    if len(line) > 30 and len(words) == 3:
        return words, bool(_FIRST_FIELDS.match(line))
    # Full fields touch, and then only the columns can tell them apart.
    last = line[20:].split()[0]  # it may run on past column 30
    return [fields[0].strip(), fields[1].strip(), last], True


def _check_columns_agree(line: str, letter: str, values: list[Decimal]) -> None:
    plain_card = _PLAIN_PLAN_CARD if letter == "C" else _PLAIN_MONEY_CARD
    if len(line) <= 30 and plain_card.match(line):
        return
    punched = by_columns(line, has_benefit=letter == "C")
    fields = zip(_FIELDS[letter], _COLUMNS, values, punched, strict=True)
    for name, (start, end), by_eye, value in fields:
        if by_eye != value:
            raise InputError(
                f"card {letter}, {name}: {line[start:end].ljust(end - start)!r} in columns "
                f"{start + 1}-{end} is {plain(by_eye)} by eye but {plain(value)} by columns. "
                f"Right-justify whole numbers and give a benefit its point; or {_STRICT}"
            )

"""The card reader and the line printer, and the FORMAT items that drive them."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, NoReturn

from emulator import conversion
from emulator.events import EventLog, JobEnded
from emulator.integers import wrap

CARD_COLUMNS = 80


class Field(NamedTuple):
    """Iw, or Fw.d when it has decimals."""

    width: int
    decimals: int | None = None


# A string is a literal on output, and so many columns to skip on input. A newline is a slash.
Format = Sequence[Field | str]


def fields_of(card: str, layout: Format) -> Iterator[tuple[Field, str]]:
    """Each field of a FORMAT with the columns of the card that it covers."""
    card = card.ljust(CARD_COLUMNS)
    column = 0
    for item in layout:
        if isinstance(item, str):
            column += len(item)
        else:
            yield item, card[column : column + item.width]
            column += item.width


def edit(field: Field, word: int) -> str:
    if field.decimals is None:
        return conversion.write_integer(word, field.width)
    return conversion.write_real(word, field.width, field.decimals)


class CardReader:
    def __init__(self, cards: Iterable[str], log: EventLog) -> None:
        self._cards = iter(cards)
        self._log = log
        self._count = 0

    def read(self, layout: Format) -> list[int]:
        """One card's fields, as words."""
        card = next(self._cards, None)
        if card is None:
            self._ran_out(f"the deck ends after {self._count} cards")
        self._count += 1
        return [self._convert(field, text) for field, text in fields_of(card, layout)]

    def _ran_out(self, detail: str) -> NoReturn:
        raise JobEnded("abended", self._log.note("message", detail, code="IHC217I"))

    def _convert(self, field: Field, text: str) -> int:
        if field.decimals is None:
            word, bad_characters = conversion.scan_integer(text)
        else:
            value, bad_characters = conversion.scan_decimal(text, field.decimals)
            word = conversion.to_real(value)
        for _ in range(bad_characters):
            detail = f"card {self._count}: a bad character in {text!r} is read as 0"
            self._log.note("message", detail, code="IHC215I")
        return wrap(word)


class LinePrinter:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.figures: list[tuple[str, ...]] = []  # the fields of each WRITE that had any

    def write(self, layout: Format, *words: int) -> None:
        fields = [item for item in layout if isinstance(item, Field)]
        self.write_edited(layout, *(self._edit(*pair) for pair in zip(fields, words, strict=True)))

    def _edit(self, field: Field, word: int) -> str:
        return edit(field, word)

    def write_edited(self, layout: Format, *figures: str) -> None:
        """Print figures that are text already."""
        if figures:
            self.figures.append(tuple(figure.strip() for figure in figures))
        remaining = iter(figures)
        text = "".join(
            item if isinstance(item, str) else next(remaining).rjust(item.width) for item in layout
        )
        for record in text.split("\n"):
            # Column 1 is not printed: it moves the paper.
            control, line = record[:1], record[1:].rstrip()
            if control == "0":
                self.lines.append("")
            self.lines.append("\f" + line if control == "1" else line)

    def page(self) -> str:
        """What is on the paper, without the form feeds round it."""
        return "\n".join(self.lines).strip("\f\n")

"""A deck inside its job control cards."""

import re
from collections.abc import Sequence

from sofa.errors import InputError

_CONTROL = re.compile(r"//|/\*|/&|\$(JOB|ENTRY|DATA|STOP|END|IBSYS)\b")
_CARD_A = re.compile(r"\s*[Aa]\s+[0-9]")


def starts_job(card: str) -> bool:
    return bool(_CONTROL.match(card))


def deck_within(cards: Sequence[str]) -> range:
    """All the cards, unless they start with job control. A job may hold its source program too."""
    if not _CONTROL.match(next((card for card in cards if card.strip()), "")):
        end = next((at for at, card in enumerate(cards) if card[:2] in ("/*", "//")), len(cards))
        is_trailer = all(_CONTROL.match(card) or not card.strip() for card in cards[end:])
        return range(end if is_trailer else len(cards))
    controls = [at for at, card in enumerate(cards) if _CONTROL.match(card)]
    ends = zip(controls, [*controls[1:], len(cards)], strict=True)
    data_sets = [range(at + 1, end) for at, end in ends if "".join(cards[at + 1 : end]).strip()]
    decks = [span for span in data_sets if any(_CARD_A.match(cards[at]) for at in span[:5])]
    if len(decks := decks or data_sets) != 1:
        starts = ", ".join(f"line {span.start + 1}" for span in decks[:5]) or "none"
        raise InputError(f"found job control, expected one deck within it (found: {starts})")
    return decks[0]

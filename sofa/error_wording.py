"""The parts of an error message: where it happened, and what was found there."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from sofa.errors import InputError


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put a place in front of any InputError."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def shown(text: object, most: int = 60) -> str:
    """A user's text, short and safe enough to quote in a message."""
    text = str(text)
    return repr(text if len(text) <= most else text[: most - 3] + "...")


def listing(items: Iterable[str], most: int = 12) -> str:
    """The first few items, and a count of the rest."""
    items = list(items)
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + more

"""Small pieces of English, for messages, reprs and reports."""

from collections.abc import Iterable


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun if count == 1 else noun + 's'}"


def listed(items: Iterable[object]) -> str:
    *most, last = list(map(str, items)) or ["none"]
    return f"{', '.join(most)} and {last}" if most else last


def in_angles(kind: str, *lines: str | None) -> str:
    """The repr of a result: a few lines that say what happened."""
    return f"<{kind}: " + "\n ".join(filter(None, lines)) + ">"

"""Commands for a person to paste, quoted for the shells of this system."""

import re
import shlex
import sys
from collections.abc import Iterable

# What neither cmd nor PowerShell gives a meaning to. In PowerShell a comma makes a list.
_PLAIN_ON_WINDOWS = re.compile(r"[\w+=:./\\-]+", re.ASCII)


def is_windows() -> bool:
    return sys.platform == "win32"


def quoted(word: str) -> str:
    """One word of a command. Windows gets double quotes, since cmd knows no others."""
    if not is_windows():
        return shlex.quote(word)
    if _PLAIN_ON_WINDOWS.fullmatch(word):
        return word
    # A backslash before a quote would escape it, and so would one before the closing quote.
    word = re.sub(r'(\\+)(?="|\Z)', r"\1\1", word)
    return '"' + word.replace('"', '""') + '"'


def command_line(words: Iterable[str]) -> str:
    return " ".join(map(quoted, words))


def with_input(command: str, deck: str) -> str:
    """Lines that run a command with a deck on its standard input."""
    if not is_windows():
        return f"{command} <<'DECK'\n{deck}DECK\n"
    # cmd cannot hold a file's text in a command, but both shells can pipe it from Python.
    cards = ", ".join(f"'{card}'" for card in deck.splitlines())
    return f"""python -c "print({cards}, sep=chr(10))" | {command}\n"""

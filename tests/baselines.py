"""Small files to record, and ways to change them."""

import re
import shlex
from pathlib import Path

# The 1981 program diverges on it.
DECK = "A 2 5 1\nB 2 1 2\nB 3 1 3\nC 1 1 1.5\nC 2 2 4.0\nC 1 1 2.0\nC 2 2 6.5\nC 3 3 2.5\n"
TABLE = "district,cost,benefit\nAustin,1,1\nAustin,2,3\nWaco,1,5\nWaco,2,6\n"  # with no budget


def write(name, text=DECK):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path


def edit(path, pattern, replacement):
    text, count = re.subn(pattern, replacement, Path(path).read_bytes().decode(), count=1)
    assert count
    write(path, text)


def stored():
    return Path("base.yaml").read_bytes().decode()


def entries():
    """The text of each entry of base.yaml, by its first line."""
    return {text.split("\n")[0]: text for text in stored().split("- file: ")[1:]}


def offered(report):
    """The command that a check ends with, as the `sofa` fixture takes it."""
    program, *words = shlex.split(report[report.rindex("\nsofa ") :])
    assert program == "sofa"
    return shlex.join(words)


def unwrapped(text):
    return " ".join(text.split())

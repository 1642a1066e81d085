"""What every reader takes and gives, and the limits that they share."""

import re
import unicodedata
from dataclasses import dataclass, field
from decimal import Decimal

from sofa.error_wording import located as located  # where release 1.0.0 had these two
from sofa.error_wording import shown as shown
from sofa.errors import InputError
from sofa.formats.doubts import Doubt
from sofa.options import ReadOptions as ReadOptions  # where release 1.0.0 had it
from sofa.problem import District

MAX_FILE_BYTES = 256 << 20
MAX_UNPACKED_BYTES = 512 << 20
MAX_ROWS = 2_000_000
MAX_COLUMNS = 1000
MAX_CELLS = 100_000_000  # in a table, empty ones between others included
MAX_NESTING = 20
MAX_VALUES = 12_000_000  # in YAML or JSON, counting each alias at its full size
MAX_NAME_LENGTH = 500

PROBLEM_SCHEMA_VERSION = 1
DOLLARS = "dollars"  # among the currencies

_INVISIBLE_BY_NAME = re.compile("VARIATION SELECTOR|GRAPHEME JOINER|HANGUL .*FILLER")


@dataclass(frozen=True)
class Extent:
    """The part of a table that was read."""

    sheet: str | None
    first_row: int
    last_row: int
    columns: dict[str, str]  # the heading for each role


@dataclass(frozen=True)
class Flagged:
    """A plan that a person looking at the sheet may take to be withdrawn."""

    district: str
    plan: int
    why: str


@dataclass
class Draft:
    """A problem that may still lack its budget. `notes` say what was assumed or passed over."""

    districts: list[District]
    budget: Decimal | None = None
    unit: int | None = None
    notes: list[str] = field(default_factory=list)
    from_table: bool = False
    extents: list[Extent] = field(default_factory=list)
    flagged: list[Flagged] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    currencies: tuple[str, ...] = ()  # those that the file states
    from_cards: bool = False


def as_seen(text: str) -> str:
    """Names that agree in this form look the same, however they are stored."""
    if text.isascii() and text.isprintable():
        return text
    seen = (each for each in text if each.isspace() or not _is_invisible(each))
    return unicodedata.normalize("NFC", "".join(seen)).strip()


def _is_invisible(character: str) -> bool:
    """Controls, soft hyphens, joiners and direction marks; then the few in other categories."""
    if unicodedata.category(character) in ("Cc", "Cf"):
        return True
    return bool(_INVISIBLE_BY_NAME.search(unicodedata.name(character, "")))


def clean_name(text: str) -> str:
    name = text.replace("\r\n", "\n").replace("\r", "\n").strip().strip("\ufeff\u200b").strip()
    if len(name) > MAX_NAME_LENGTH:
        raise InputError(
            f"found a name of {len(name):,} characters, the limit is {MAX_NAME_LENGTH}"
        )
    if not name.isascii() and any("\ud800" <= character <= "\udfff" for character in name):
        raise InputError(f"found {shown(name)}, expected a name in valid Unicode")
    return name


def loosely(name: str) -> str:
    """Names that agree in this form are more likely one district mistyped than two."""
    words = unicodedata.normalize("NFKC", as_seen(name)).casefold().split()
    return " ".join(words).rstrip(".,;:")


def whole_unit(value: Decimal) -> int:
    if value < 1 or value != int(value):
        raise InputError(f"found a unit of {value}, expected a whole number of dollars above 0")
    return int(value)


def check_row_count(text: str) -> None:
    if (rows := max(text.count("\n"), text.count("\r"))) > MAX_ROWS:
        raise InputError(f"found {rows:,} lines, the limit is {MAX_ROWS:,}")

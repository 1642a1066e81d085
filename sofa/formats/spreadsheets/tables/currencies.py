"""The currencies that a table states for its money. No amount is ever converted."""

import re

from sofa.formats.draft import DOLLARS
from sofa.formats.spreadsheets.tables.cells import Cells
from sofa.formats.spreadsheets.tables.sheet import FormattedCell
from sofa.formats.spreadsheets.tables.units import CURRENCY_CODES, normalised

_OTHER_CODES = "czk|huf|ron|rub|krw|hkd|sgd|ils|idr|ngn|kes|clp"
_NAMES = {
    DOLLARS: r"us ?\$|usd",
    "euros": r"€|t?eur|euros?",
    "pounds": r"£|gbp|pounds?|sterling",
    "rupees": r"₹|inr|rs|rupees?",
    "yen": r"¥|jpy|yen",
    "PLN": r"z[lł]",
    "CZK": r"kč",
    "kroner": r"kr",
    "CAD": r"ca?\$|canadian",
    "AUD": r"au?\$|australian",
    "NZD": r"nz\$",
    "BRL": r"r\$",
}
_ALSO_DOLLARS = {"CAD", "AUD", "NZD", "HKD", "SGD", "MXN", "CLP"}  # their amounts have a $ too
_SIGNS = "[£¥฿\u20a0-\u20bf]"  # the last are Unicode's block of them, which has € and ₹
_WORD = re.compile(rf"{_SIGNS}|(?:us ?|[a-z]{{1,2}})?\$|[^\W\d_]+")
_SCALED_CODE = re.compile(rf"(?:k|m|mn|mio|bn)?({CURRENCY_CODES}|{_OTHER_CODES})(?:k|m|mn|bn)?")


def currency_in(text: str) -> str | None:
    """The currency that a heading, an amount or a number format names, such as "euros".

    Many currencies use $ and are called dollars, so those count only where nothing else is named.
    """
    words = _WORD.findall(normalised(text))
    for word in words:
        code = _SCALED_CODE.fullmatch(word)
        for name, spellings in _NAMES.items():
            if re.fullmatch(spellings, code[1] if code else word):
                return name
        if code:
            return code[1].upper()
        if re.fullmatch(_SIGNS, word):
            return str(word)
    says_dollars = any(word.endswith("$") or word in ("dollar", "dollars") for word in words)
    return DOLLARS if says_dollars else None


def currencies_of(heading: str, cells: Cells) -> set[str]:
    """Those that a column of money states, in its heading, its texts or its number formats."""
    formats = {cell.shown_with for cell in cells if isinstance(cell, FormattedCell)}
    amounts = (shape for shape in cells.shapes if "1" in shape)
    found = set(filter(None, map(currency_in, [heading, *formats, *amounts])))
    return found - {DOLLARS} if found & _ALSO_DOLLARS else found

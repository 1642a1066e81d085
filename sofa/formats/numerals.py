"""Numbers as people write them, with either decimal mark."""

import re
from decimal import Decimal

from sofa.error_wording import shown
from sofa.errors import InputError
from sofa.formats.draft import as_seen, whole_unit
from sofa.problem.exact import EXACT, exact, plain

POINT, COMMA = "point", "comma"

_PLAIN = re.compile(r"-?[0-9]{1,29}(\.[0-9]{1,29})?")
_ONE_GROUP = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")
_CURRENCY = re.compile(r"US\$|USD|EUR|INR|Rs\.?|[$€£₹]")
# The minus sign, and the full-width forms that East Asian keyboards type.
_PLAINER = {0x2212: ord("-")} | {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
DASHES = frozenset({"-", "--", "\u2010", "\u2012", "\u2013", "\u2014", "\u2015", "\u2212"})
# The one vocabulary of scales, for cells, headings, titles and options. Each is a power of ten.
_WORDS_BY_POWER = {
    3: "thousands thousand tsd k",
    5: "lakhs lakh",
    6: "millions million mills mill mil mio mln mn mm m",
    7: "crores crore",
    9: "billions billion bln mrd bn b",
}
SCALE_WORDS = {word: power for power, words in _WORDS_BY_POWER.items() for word in words.split()}
_SCALE = re.compile(rf"(?i)(?<=[0-9])\s?({'|'.join(SCALE_WORDS)})\.?(?=\W*$)")
_RAISED = re.compile("[\u00b2\u00b3\u00b9\u2070-\u2079^]")
_RESIDUE = re.compile(r"-?[1-9][.,][0-9]{11,16}[eE]-0?[1-9][0-9]")
_SPACES = "\u00a0\u202f\u2009 '\u2019_"


def _grammar(mark: str, other: str) -> re.Pattern[str]:
    grouped = rf"[1-9][0-9]{{0,2}}(?P<gap>[{other}{_SPACES}])[0-9]{{3}}(?:(?P=gap)[0-9]{{3}})*"
    if mark == ".":
        grouped += "|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}"  # in lakhs and crores
    return re.compile(
        rf"(?P<whole>{grouped}|[0-9]*)(?:[{mark}](?P<places>[0-9]*))?(?P<power>[eE][-+]?[0-9]+)?"
    )


_GRAMMARS = {POINT: _grammar(".", ","), COMMA: _grammar(",", ".")}


def readings(text: str) -> dict[str, Decimal]:
    """The value under each decimal mark that makes sense of the text. Never empty."""
    if _PLAIN.fullmatch(text):  # nearly every cell, so it is worth a short cut
        value = Decimal(text)
        if "." not in text:
            return {POINT: value, COMMA: value}
        if _ONE_GROUP.fullmatch(text):
            return {POINT: value, COMMA: Decimal(text.replace(".", ""))}
        return {POINT: value}
    body, currencies = _CURRENCY.subn("", as_seen(text).translate(_PLAINER), count=1)
    scale = _SCALE.search(body[:200])
    body, sign = (body[: scale.start()] + body[scale.end() :] if scale else body).strip(), ""
    if currencies and body in DASHES:  # zero, in a spreadsheet's accounting format
        body = "0"
    elif body[:1] == "(" and body[-1:] == ")":
        body, sign = body[1:-1].strip(), "-"
    elif body[:1] in ("+", "-"):
        body, sign = body[1:].strip(), body[0]
    found = {}
    for mark, grammar in _GRAMMARS.items():
        match = grammar.fullmatch(body) if len(body) < 200 else None
        if match and (match["whole"] or match["places"]):
            whole = re.sub("[^0-9]", "", match["whole"])
            found[mark] = exact(
                f"{sign}{whole}.{match['places'] or ''}".rstrip(".") + (match["power"] or "")
            )
            if scale:
                found[mark] = scaled(found[mark], SCALE_WORDS[scale[1].lower()])
    if not found:
        hint = " with no superscript; delete any footnote mark" if _RAISED.search(text) else ""
        what = shown(text) if text else "nothing"
        raise InputError(f"found {what}, expected a finite number{hint}")
    return found


def has_scale(text: str) -> bool:
    """As $1.5M has."""
    return bool(_SCALE.search(_CURRENCY.sub("", text[:200].translate(_PLAINER))))


def is_residue(text: str) -> bool:
    """As 5.551115123125783e-17, which 0.1 + 0.2 - 0.3 gives in binary floating point.

    It is below a billionth, and has more digits than anyone measures.
    """
    return bool(_RESIDUE.fullmatch(text))


def on_residue(text: str) -> str:
    return f"{shown(text)} was read as 0, since floating point leaves such a number in place of it"


def scaled(value: Decimal, power: int) -> Decimal:
    return exact(plain(value.scaleb(power, EXACT)))


def multiplied(value: Decimal, factor: Decimal) -> Decimal:
    """With no needless decimals: 9.5 times a million is 9500000, not 9500000.0."""
    return exact(format(EXACT.multiply(value, EXACT.normalize(factor)), "f"))


def ambiguous(text: str, both: dict[str, Decimal], remedy: str) -> InputError:
    return InputError(
        f"found {shown(text)}, which is {plain(both[POINT])} with a decimal point but "
        f"{plain(both[COMMA])} with a decimal comma; {remedy}"
    )


def parse_number(text: str, *, money: bool = True) -> Decimal:
    """A lone number, where the decimal mark is the point: decks, YAML, JSON and options."""
    if _PLAIN.fullmatch(text):
        return Decimal(text)
    found = readings(text.strip())
    if POINT not in found:
        raise InputError(f"found {shown(text)}, expected a number with a decimal point")
    # Nobody writes money with three decimals, but the report's benefits all have three.
    if not money and "," in text and found.get(COMMA, found[POINT]) != found[POINT]:
        raise ambiguous(text, found, "write it without the comma")
    return found[POINT]


def parse_amount(text: str) -> Decimal:
    """Dollars typed as an option, where 900.000 is more likely European than exact."""
    if _ONE_GROUP.fullmatch(text) and text.endswith("000"):
        raise ambiguous(text, readings(text), "write it without the point")
    return parse_number(text)


def parse_unit(text: str) -> int:
    return whole_unit(parse_number(text))

"""Units and scales in words: `($000)` in a heading, or "in millions" in a title."""

import re
import unicodedata
from functools import lru_cache

from sofa.formats.draft import as_seen
from sofa.formats.numerals import SCALE_WORDS

_SUPERSCRIPTS = "\u00b2\u00b3\u00b9\u2070-\u2079"
_SIGN = "[$€£¥₹]"
CURRENCY_CODES = "usd|eur|gbp|cad|aud|nzd|chf|sek|nok|dkk|pln|inr|jpy|cny|brl|mxn|zar"
_CURRENCY = rf"(?:(?:us)?{_SIGN}|{CURRENCY_CODES}|dollars?|euros?|pounds?|rupees?)"
_SCALE = "|".join(SCALE_WORDS)
_LONG_SCALE = "|".join(word for word in SCALE_WORDS if word not in ("k", "m", "b"))
# Alone in a sentence, the others could be a road's millimetres or a mill.
_CLEAR_SCALE = "thousand|million|billion|lakh|crore|mln|mio|bln|bn"
_ZEROS = "000(?:[, ]?000)*"  # normalised text has a space for the point in 1.000

_POWER_OF_TEN = re.compile(r"(?:[x\u00d7*] ?)?(?:10 ?(?:\^|\*\*) ?|1e\+?)([0-9]{1,2})(?![0-9])")
_GROUPS_OF_ZEROS = re.compile(rf"(?<![0-9])(?:1[, ]?|')?({_ZEROS})'?s?(?![0-9])")
_SCALE_WITH_CODE = re.compile(rf"\b({_SCALE})({CURRENCY_CODES})\b|\b({CURRENCY_CODES})({_SCALE})\b")
# Words that may stand in a unit without changing it. Other currencies are not among them, so that
# `Cost (CAD)` does not compete with `Cost ($)`.
_HARMLESS = re.compile(
    r"in|of|x|us|usd|eur|dollars?|units?|points?|pts|score|est|estimated|total|%"
    r"|(19|20)[0-9]{2}|fy[0-9]*"
)

# The ways in which running text states a scale. An amount, as in "the $52 million budget", and a
# name, as in "Thousand Oaks", do not.
_STATEMENTS = (
    rf"{_CURRENCY} ?(?:in )?(?:{_SCALE}|'?{_ZEROS}'?s?)",  # $k, USD million, $000
    rf"(?<![0-9] )(?:(?:{_LONG_SCALE}) (?:of )?(?:us )?|{_SCALE}){_CURRENCY}",  # million euros, k€
    r"(?:thousand|million|billion|lakh|crore)s",
    rf"(?<![0-9] )(?:{_CLEAR_SCALE})(?! ?[a-z])|(?<=in )(?:{_CLEAR_SCALE})",  # (million), in mln
    r"x?10 ?\^ ?[0-9]{1,2}|x ?1e[0-9]",
    rf"(?:1,?)?{_ZEROS}'?s|'{_ZEROS}",  # 1000s, '000
    rf"(?:(?<=\()|in |x ?){_SIGN}? ?(?:1[, ]?)?{_ZEROS}(?= ?{_CURRENCY}?(?:\)|$))",  # (x $1,000)
    rf"in {_SIGN}1,?{_ZEROS}(?!,)",  # in $1,000
)
_STATEMENT = re.compile(rf"(?<![a-z0-9,&])(?<!per )(?:{'|'.join(_STATEMENTS)})(?![a-z0-9])")
_LAST_OR_BRACKETED = re.compile(r"(?<=[ (\[])(?:k|m|mm|mn|mill?|teur)(?=[)\]]|$)")
_MONEY = re.compile(rf"{_SIGN}|\b({_CURRENCY}|costs?|budgets?|amounts?|figures|prices?|fund\w*)\b")


def normalised(text: str) -> str:
    """In lower case, with single spaces for punctuation, and without footnote marks."""
    text = re.sub("10(?=[\u00b2\u00b3\u2074-\u2079])", "10^", as_seen(text[:200]))
    text = re.sub(rf"(?<!10\^)[{_SUPERSCRIPTS}]+|(?<!10)\^\w\b|\*+$|_x000D_", "", text)
    text = re.sub("(?<=[a-z])(?=[A-Z][a-z])", " ", text)  # DistrictName
    text = unicodedata.normalize("NFKC", text).casefold()
    return " ".join(re.sub("[_.:#-]", " ", text).split())


def _powers_and_other_words(unit: str) -> tuple[list[int], list[str]]:
    powers = [int(power) for power in _POWER_OF_TEN.findall(unit)]
    unit = _POWER_OF_TEN.sub(" ", unit)
    powers += [zeros.count("0") for zeros in _GROUPS_OF_ZEROS.findall(unit)]
    unit = _GROUPS_OF_ZEROS.sub(" ", unit).replace("teur", "k eur")
    unit = _SCALE_WITH_CODE.sub(lambda match: " ".join(filter(None, match.groups())), unit)
    others = []
    for word in re.findall(r"[^\s()\[\]$€£¥₹*\u00d7]+", unit):
        word = word.strip(",/")
        if word in SCALE_WORDS:
            powers.append(SCALE_WORDS[word])
        elif word and not _HARMLESS.fullmatch(word):
            others.append(word)
    return powers, others


def power_of_unit(unit: str) -> int | None:
    """For normalised text that is only a unit: its power of ten, or None if not understood."""
    powers, others = _powers_and_other_words(unit)
    is_inches = unit.strip("()[]") == "in"
    return None if others or is_inches or len(powers) > 1 else sum(powers)


def power_within(heading: str) -> int | None:
    """For a heading in any words: the power of ten that it states, or None if that is unclear."""
    text = normalised(heading)
    if re.search(r"\b(tens|hundreds?|cents)\b", text):
        return None
    statements = _STATEMENT.findall(text) or _LAST_OR_BRACKETED.findall(text)
    powers = {power for each in statements for power in _powers_and_other_words(each)[0]}
    return None if len(powers) > 1 else sum(powers)


@lru_cache(maxsize=1024)
def states_scale(text: str) -> bool:
    return bool(_STATEMENT.search(normalised(text)))


def is_only_a_scale(text: str) -> bool:
    """As "$ million" is, and "AADT in thousands" is not."""
    return states_scale(text) and bool(power_of_unit(normalised(text)))


def speaks_of_money(text: str) -> bool:
    return bool(_MONEY.search(normalised(text)))

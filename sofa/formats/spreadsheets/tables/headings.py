"""What a single heading means, by its wording alone."""

import re
from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from sofa.formats.spreadsheets.tables.account import LABELS, Role
from sofa.formats.spreadsheets.tables.units import normalised, power_of_unit, states_scale

_AMOUNT = "budget level|budget|cost|funding|funds|allocation|amount|spend|spending|level"
_VALUED = "(est|estimated|approx|expected|tot|total|proj|discounted|(n?pv|present value)( of)?)"
_PLACE = (
    "county|counties|regions?|sections?|segments?|areas?|zones?|divisions?|corridors?|routes?"
    "|sites?|locations?|municipality|city|town|township|parish|borough|province|ward|department"
)


class Wording(IntEnum):
    """How plainly a heading names its role. Where several could play a role, the lowest wins."""

    NAME = 0
    WORD = 1
    NUMBER = 2
    OTHER_NAME = 3  # another word for it, such as County for a district
    OTHER_NUMBER = 4
    LAST_RESORT = 5
    IF_ALONE = 6  # it counts only where no other heading names the role


_SPELLINGS = (
    (Role.DISTRICT, Wording.NAME, "district name"),
    (Role.DISTRICT, Wording.WORD, "districts?|(highway|txdot) district"),
    (Role.DISTRICT, Wording.NUMBER, "district (no|number|id|code)"),
    (Role.DISTRICT, Wording.OTHER_NAME, f"(road |highway |pavement )?({_PLACE})( name)?"),
    (
        Role.DISTRICT,
        Wording.OTHER_NUMBER,
        f"(road |highway |pavement )?({_PLACE}) ?(no|number|id|code)",
    ),
    (Role.DISTRICT, Wording.IF_ALONE, "(dist|distr|cty|cnty)( (name|no|number|id|code))?"),
    (Role.PLAN, Wording.NAME, "(r ?& ?m )?plans?"),
    (Role.PLAN, Wording.WORD, "plan name"),
    (Role.PLAN, Wording.NUMBER, "(r ?& ?m )?plan (no|number|id)"),
    (Role.PLAN, Wording.OTHER_NAME, "option|alternative|treatment"),
    (Role.PLAN, Wording.LAST_RESORT, "proposal"),
    (Role.COST, Wording.WORD, "(plan )?costs?"),
    (Role.COST, Wording.OTHER_NAME, "(total|estimated|project|treatment) cost|sum of costs?"),
    (Role.COST, Wording.LAST_RESORT, "budget( level| required)?"),  # the 1981 report's word
    (Role.COST, Wording.IF_ALONE, f"({_VALUED} )+costs?|costs? (estimate|pv|npv)"),
    (Role.BENEFIT, Wording.WORD, "(plan )?benefits?"),
    (
        Role.BENEFIT,
        Wording.OTHER_NAME,
        "(total|estimated) benefit|benefit (score|obtained)|sum of benefits?",
    ),
    (Role.BENEFIT, Wording.IF_ALONE, f"({_VALUED} )+benefits?|benefits? (estimate|pv|npv)"),
    (Role.MINIMUM, Wording.WORD, f"(district |budget |cost )?min(imum)?( ({_AMOUNT}))?"),
    (Role.MINIMUM, Wording.WORD, "lower (bound|limit)"),
    (Role.MAXIMUM, Wording.WORD, f"(district |budget |cost )?max(imum)?( ({_AMOUNT}))?"),
    (Role.MAXIMUM, Wording.WORD, "upper (bound|limit)"),
    (Role.STATE_BUDGET, Wording.WORD, "(state|statewide|total|overall|available) budget"),
    (Role.MONEY_UNIT, Wording.WORD, "(money|monetary) unit"),
)
_PATTERNS = [
    (role, wording, re.compile(f"(?:{words})(?![a-z])")) for role, wording, words in _SPELLINGS
]

_FIGURE_WORD = re.compile(r"(?i)(?<![a-z])(costs?|benefits?)(?![a-z])")
_BRACKETS = re.compile(r"[(\[][^)\]]*[)\]]")


class Meaning(NamedTuple):
    role: Role
    wording: Wording
    power: int | None  # of ten; None when the heading has a unit that is not understood


@lru_cache(maxsize=4096)
def meaning_of(heading: str) -> Meaning | None:
    """A heading is a word for a role, and then perhaps a unit: `Cost ($ million)`."""
    text = normalised(heading)
    matches = [
        (match.end(), role, wording)
        for role, wording, pattern in _PATTERNS
        if (match := pattern.match(text))
    ]
    if not matches:
        return None
    end, role, wording = max(matches, key=lambda match: match[0])
    unit = text[end:].strip()
    if role is Role.DISTRICT and wording >= Wording.OTHER_NAME and unit:
        return None  # such as "Area (sq mi)"
    if role is Role.BENEFIT and unit == "(b)":
        return Meaning(role, wording, 0)  # the 1981 report's symbol for a benefit, not a billion
    power = power_of_unit(unit)
    if power is not None:
        return Meaning(role, wording, power)
    if not unit.startswith(("(", "[")):
        return None  # another thing altogether, such as "Cost per mile"
    any_unit_will_do = role in LABELS or (role is Role.BENEFIT and not states_scale(unit))
    return Meaning(role, wording, 0 if any_unit_will_do else None)


def word_for_place(heading: str) -> str:
    """The word that `County name` and `County ID` have in common."""
    found = re.search(f"district|{_PLACE}", normalised(heading))
    return found[0] if found else ""


def split_owner(heading: str) -> tuple[str, str]:
    """Takes `Alder cost ($M)` apart into its owner, `Alder`, and `cost ($M)`.

    A heading that has no owner, such as `Total cost`, comes back whole.
    """
    word = _FIGURE_WORD.search(heading[:200])
    brackets = _BRACKETS.findall(heading[:200])
    units = [each for each in brackets if not _is_bracketed_name(each)]
    meaning = meaning_of(heading)
    is_understood = meaning and meaning.power is not None and units == brackets
    if is_understood or not word:
        return "", heading
    owner = heading[: word.start()] + " " + heading[word.end() :]
    for unit in units:
        owner = owner.replace(unit, " ")
    owner = re.sub("^(of|for|in) ", "", owner.strip(" _:-,()[]"))
    return owner, " ".join([word[0], *units])


def with_letters_first(headings: Sequence[str]) -> tuple[str, ...]:
    """Beside `Cost L`, the letter in `Cost M` is an owner and not a million. `M Cost` says so."""
    lettered = [re.fullmatch(r"(?i)(cost|benefit)s?[ _]\(?([a-z])\)?", each) for each in headings]
    if not any(match and not states_scale(f"({match[2]})") for match in lettered):
        return tuple(headings)
    return tuple(
        f"{match[2]} {match[1]}" if match else heading
        for match, heading in zip(lettered, headings, strict=True)
    )


def _is_bracketed_name(text: str) -> bool:
    """True of `(Alder)`, and not of `(USD)` or `(Millions)`."""
    return bool(re.fullmatch(r".[A-Z][a-z][\w .-]*.", text)) and not states_scale(text)


def names_a_plan(owner: str) -> bool:
    """True of `Plan 2` and `Option B`."""
    return bool(
        re.search(r"\b(plan|option|alt|alternative|level|treatment)(\b|\d)", normalised(owner))
    )

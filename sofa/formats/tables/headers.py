"""What a table's column headings mean, and the scale that they state."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from difflib import get_close_matches
from functools import lru_cache
from types import MappingProxyType

from sofa.errors import InputError
from sofa.formats.draft import shown

REQUIRED = ("district", "cost", "benefit")
BOUNDS = ("minimum", "maximum")
LABELS = ("district", "district_id", "plan")

_AMOUNT = "budget level|budget|cost|funding|funds|allocation|amount|spend|spending|level"

_PLACES = (
    "county|counties|regions?|sections?|segments?|areas?|zones?|divisions?|corridors?|routes?"
    "|sites?|locations?|municipality|city|town|township|parish|borough|province|ward|department"
)

Named = Mapping[str, str]  # the heading for a role, from --columns
NONE_NAMED: Named = MappingProxyType({})

# Where several columns could play a role, the earlier spelling wins.
_SPELLINGS = {
    "district": (
        "district name",
        "districts?|(highway|txdot) district",
        "district (no|number|id|code)",
        f"(road |highway |pavement )?({_PLACES})( name)?",
        f"(road |highway |pavement )?({_PLACES}) ?(no|number|id|code)",
    ),
    "plan": (
        "(r ?& ?m )?plans?",
        "plan name",
        "(r ?& ?m )?plan (no|number|id)",
        "option|alternative|treatment",
        "proposal",
    ),
    "cost": (
        "(plan )?costs?",
        "(total|estimated|project|treatment) cost",
        "budget( level| required)?",
    ),
    "benefit": ("(plan )?benefits?", "(total|estimated) benefit|benefit (score|obtained)"),
    "minimum": (f"(district |budget |cost )?min(imum)?( ({_AMOUNT}))?|lower (bound|limit)",),
    "maximum": (f"(district |budget |cost )?max(imum)?( ({_AMOUNT}))?|upper (bound|limit)",),
    "state_budget": ("(state|statewide|total|overall|available) budget",),
    "money_unit": ("(money|monetary) unit",),
}
_PATTERNS = [
    (role, rank, re.compile(rf"(?:{spelling})(?![a-z])"))
    for role, spellings in _SPELLINGS.items()
    for rank, spelling in enumerate(spellings)
]
_LIKE_DISTRICT = 3  # the first rank of other words for a district
_NAMED = -1
_BUDGET_AS_COST = 2  # the rank of the report's own word for a cost

_SCALES = {
    3: r"thousands?|k|'?000'?s?|1,?000'?s?",
    6: r"millions?|mill?|mio|mln|mn|mm|m|000,000'?s?|1,?000,?000'?s?",
    9: r"billions?|bln|bn|b",
}
_POWER = re.compile(r"(?:[x\u00d7*] ?)?(?:10 ?(?:\^|\*\*) ?|1e\+?)([0-9]{1,2})(?![0-9])")
_OTHER_SCALE = re.compile(r"lakh|crore|\((k|m|mm|mn|bn|0+)\)|\b(k|m|mm|mn|bn|[km]usd)$")
_ROLE_WORDS = {"min": "minimum", "max": "maximum", "budget": "state_budget", "unit": "money_unit"}
_FILLER = re.compile(
    r"in|of|x|us|usd|eur|dollars?|units?|points?|pts|score|est|estimated|total|(19|20)[0-9]{2}|fy[0-9]*"
)
_STATED_SCALE = re.compile(
    r"(?<![0-9.,])(?<![0-9] )(?<![a-z])(thousand|million|billion)\b|(thousand|million|billion)s\b"
    r"|\$ ?('?000|[kmb]\b|mm\b)|10 ?\^ ?[0-9]|\b000'?s\b"
    r"|\b1(,?000)+'?s\b|\((in |x ?)?\$? ?1(,?000)+\)|\bin \$1(,?000)+\b(?!,)"
)


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    role: str
    rank: int
    power: int | None  # of ten; None when the heading states a unit that we do not know


def _normalised(heading: str) -> str:
    heading = re.sub("10(?=[\u00b2\u00b3\u2074-\u2079])", "10^", heading[:200])
    heading = re.sub(
        r"(?<!10\^)[\u00b2\u00b3\u00b9\u2070-\u2079]+|(?<!10)\^\w\b|\*+$|_x000D_", "", heading
    )
    heading = re.sub("(?<=[a-z])(?=[A-Z][a-z])", " ", heading)
    text = unicodedata.normalize("NFKC", heading).casefold()
    return " ".join(re.sub("[_.:#\ufeff\u200b-]", " ", text).split())


def _power_of(qualifier: str) -> int | None:
    """The scale in the rest of a heading: 0 for none, None if any word is not understood."""
    powers = [int(power) for power in _POWER.findall(qualifier)]
    for word in re.findall(r"[^\s()\[\]$€£*\u00d7]+", _POWER.sub(" ", qualifier)):
        word = re.sub("^x(?=1)|(?<=^[km])(usd|eur)$", "", word.strip(",/"))
        scale = next((power for power, form in _SCALES.items() if re.fullmatch(form, word)), None)
        if scale:
            powers.append(scale)
        elif word and not _FILLER.fullmatch(word):
            return None
    return None if len(powers) > 1 else sum(powers)


@lru_cache(maxsize=16)
def named_columns(option: str | None) -> Named:
    """A heading may have commas in it."""
    named: dict[str, str] = {}
    for pair in re.split(r",(?=\s*\w+\s*=)", option) if option else ():
        role, _, heading = (part.strip() for part in pair.partition("="))
        role = _ROLE_WORDS.get(role.lower(), role.lower())
        if role not in _SPELLINGS or not heading or role in named:
            raise InputError(
                f"found --columns {shown(pair)}, expected ROLE=HEADING, once for any of "
                f"{', '.join(_SPELLINGS)}"
            )
        named[role] = heading
    return named


def _named_column(index: int, heading: str, role: str) -> Column:
    """Any words will do, but a scale among them must be understood."""
    usual, words = column_for(index, heading), _normalised(heading).split()
    endings = (" ".join(words[at:]) for at in range(len(words)))
    power: int | None = 0
    if role not in LABELS and usual and usual.role == role and usual.power is not None:
        power = usual.power
    elif role not in LABELS and (states_scale(heading) or _OTHER_SCALE.search(" ".join(words))):
        power = next(filter(None, map(_power_of, endings)), None)
    return Column(index, heading.strip(), role, _NAMED, power)


def _is_called(text: str, name: str) -> bool:
    """With its unit in brackets, or without."""
    return _normalised(name) in (text, re.split(r" ?[(\[]", text)[0])


def column_for(index: int, heading: object, named: Named = NONE_NAMED) -> Column | None:
    if isinstance(heading, Decimal) and named:
        heading = str(heading)  # such as a year
    if not isinstance(heading, str):
        return None
    text = _normalised(heading)
    for role, name in named.items():
        if _is_called(text, name):
            return _named_column(index, heading, role)
    matches = [(pattern.match(text), role, rank) for role, rank, pattern in _PATTERNS]
    found = [(match.end(), role, rank) for match, role, rank in matches if match]
    if not found:
        return None
    end, role, rank = max(found, key=lambda candidate: candidate[0])
    qualifier = text[end:].strip()
    if role in named or (role == "district" and rank >= _LIKE_DISTRICT and qualifier):
        return None  # the user chose another; or it is something like "Area (sq mi)"
    # Without a currency sign, (B) is the report's symbol for a benefit and not a billion.
    power = 0 if role == "benefit" and qualifier == "(b)" else _power_of(qualifier)
    if power is None:
        if not qualifier.startswith(("(", "[")):
            return None  # another thing altogether, such as "cost per mile"
        if role in LABELS or (role == "benefit" and not states_scale(qualifier)):
            power = 0
    return Column(index, heading.strip(), role, rank, power)


def states_scale(text: str) -> bool:
    """Whether a title says something like "in millions", as against "the $52 million budget"."""
    return bool(_STATED_SCALE.search(_normalised(text)))


def roles_in(row: Sequence[object], named: Named = NONE_NAMED) -> set[str]:
    return {column.role for cell in row if (column := column_for(0, cell, named))}


def says_district(row: Sequence[object]) -> bool:
    """In so many words, and not as County or the like."""
    columns = filter(None, (column_for(0, cell) for cell in row))
    return any(column.role == "district" and column.rank < _LIKE_DISTRICT for column in columns)


def _districts_among(columns: list[Column]) -> list[Column]:
    """District outranks the other words. Among those, which is meant is the user's to say."""
    if plain := [column for column in columns if column.rank < _LIKE_DISTRICT]:
        return plain
    kinds = {re.findall(_PLACES, _normalised(column.heading))[0]: column for column in columns}
    if len(kinds) > 1:
        raise _two_for_one("district", *list(kinds.values())[:2])
    return columns


def _two_for_one(role: str, first: Column, second: Column) -> InputError:
    return InputError(
        f"found both {shown(first.heading)} and {shown(second.heading)}, expected one {role} "
        f"column; rename one, or choose with --columns {role}=HEADING"
    )


def choose_columns(
    row: Sequence[object], notes: list[str], named: Named = NONE_NAMED
) -> dict[str, Column]:
    """The column for each role. Raises where the headings leave a doubt."""
    candidates: dict[str, list[Column]] = {}
    for index, cell in enumerate(row):
        if column := column_for(index, cell, named):
            candidates.setdefault(column.role, []).append(column)
    for role in named.keys() - candidates.keys() - {"district"}:
        raise InputError(f"found no heading {shown(named[role])}, which --columns gives for {role}")
    if "district" in candidates:
        candidates["district"] = _districts_among(candidates["district"])
    costs = candidates["cost"]
    if any(column.rank != _BUDGET_AS_COST for column in costs):
        # Beside a real cost column, "Budget" can only be the state's. It must then be constant.
        for column in [column for column in costs if column.rank == _BUDGET_AS_COST]:
            costs.remove(column)
            candidates.setdefault("state_budget", []).append(column)
    chosen = {role: _best_of(role, columns) for role, columns in candidates.items()}
    # Beside the name, a district's number tells two of one name apart.
    for column in candidates.get("district", ()):
        if column.rank > chosen["district"].rank:
            chosen["district_id"] = column

    used = {column.index for column in chosen.values()}
    unused = [str(cell).strip() for at, cell in enumerate(row) if at not in used and cell]
    for heading in unused:
        missing = [role for role in BOUNDS if role not in chosen]
        if close := get_close_matches(_normalised(heading), missing, cutoff=0.8):
            raise InputError(f"found the heading {shown(heading)}, expected {close[0]!r}")
    if unused:
        notes.append(f"columns not used: {', '.join(map(shown, unused[:12]))}")
    for role, column in chosen.items():
        if column.power:
            notes.append(f"{shown(column.heading)} was multiplied by {10**column.power:,}")
        elif (
            chosen["cost"].power
            and role in (*BOUNDS, "state_budget")
            and not re.search(r"\$|usd|dollar", column.heading.casefold())
        ):
            raise InputError(
                f"found a scale in {shown(chosen['cost'].heading)} but none in "
                f"{shown(column.heading)}, expected both to say; write ($) for plain dollars"
            )
    return chosen


def _best_of(role: str, columns: list[Column]) -> Column:
    understood = [column for column in columns if column.power is not None]
    if not understood:
        raise InputError(
            f"found the heading {shown(columns[0].heading)}, expected no unit or one that is "
            "understood, such as ($), ($ thousand) or ($ million)"
        )
    best, *others = sorted(understood, key=lambda column: column.rank)
    if others and (others[0].rank == best.rank or role not in LABELS):
        raise _two_for_one(role, best, others[0])
    return best

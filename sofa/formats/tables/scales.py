"""What each column of numbers is multiplied by."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal

from sofa.formats.draft import shown
from sofa.formats.findings import (
    Doubt,
    Note,
    Refusal,
    Way,
    as_written,
    columns_option,
    doubt,
    refusal,
)
from sofa.formats.tables.account import BOUNDS, LABELS, MONEY, Role
from sofa.formats.tables.headings import meaning_of
from sofa.formats.tables.layout import Panel
from sofa.formats.tables.units import (
    is_only_a_scale,
    normalised,
    power_within,
    speaks_of_money,
    states_scale,
)
from sofa.options import ReadOptions

ONE = Decimal(1)
PLAIN_DOLLARS = Way("--money-scale 1", "if the money is in plain dollars")

_SOME_SCALE = Way("--money-scale N", "to say how many dollars a cost of 1 is")
_LENGTH = re.compile(r"\(mm?\)")
_DOLLARS = re.compile(r"[$€£]|usd|dollar")


def stated_power(panel: Panel, role: Role, named: bool) -> int | None:
    """The power of ten in a heading: 0 for none, and None for a unit that is not understood."""
    heading = panel.headings[panel.columns[role][0]]
    if role is Role.BENEFIT and heading == panel.district:
        return 0  # the heading is a district's name
    meaning = meaning_of(heading)
    if meaning and not named:
        return meaning.power
    if meaning and meaning.role is role and meaning.power is not None:
        return meaning.power
    return power_within(heading)


def scales_of(
    panel: Panel, header_row: int, named: set[Role], options: ReadOptions
) -> tuple[dict[Role, Decimal], list[Note | Doubt | Refusal]]:
    """`named` are the roles that --columns gives, whose headings may be in any words."""
    place = panel.place(header_row)
    roles = [role for role in panel.columns if role not in LABELS]
    powers = {role: stated_power(panel, role, role in named) for role in roles}
    scales: dict[Role, Decimal] = {}
    findings: list[Note | Doubt | Refusal] = []
    for role, power in powers.items():
        heading = panel.heading(role)
        is_silent = not power and not _DOLLARS.search(heading.casefold())
        scales[role] = Decimal(10 ** (power or 0))
        if options.money_scale and role in MONEY:
            # The option overrules the cost's heading, and any other that does not differ from it.
            if is_silent or power in (None, powers[Role.COST]):
                scales[role] = options.money_scale
        elif power is None and not (options.as_written and role not in MONEY):
            seen = (
                f"found the heading {shown(heading)}, expected no unit or one that is understood, "
                "such as ($), ($ thousand) or ($ million)"
            )
            way = _SOME_SCALE if role in MONEY else as_written("to take its numbers as they stand")
            findings.append(refusal(place, seen, way))
        elif role in MONEY and is_silent and powers[Role.COST] and not options.as_written:
            seen = (
                f"found a scale in {shown(panel.heading(Role.COST))} but none in {shown(heading)}, "
                "expected both to say"
            )
            same = Way(f"--money-scale {10 ** (powers[Role.COST] or 0)}", "if it holds for both")
            findings.append(refusal(place, seen, same, as_written("if that is in plain dollars")))
        elif (
            role in BOUNDS
            and role not in named
            and _LENGTH.search(heading)
            and not powers[Role.COST]
        ):
            seen = f"{shown(heading)} was read as a bound on the cost, in millions"
            ways = (
                columns_option(f"{role}=", "if it is a length"),
                columns_option(f"{role}={heading}", "if that is right"),
            )
            findings.append(doubt(place, seen, *ways))
        if scales[role] != 1:
            findings.append(Note(f"{shown(heading)} was multiplied by {scales[role]:,f}"))
    return scales, findings


def scales_in_titles(texts: Iterable[tuple[str, str]]) -> Iterator[Doubt | Refusal]:
    """A scale in a title, a footnote or a sheet's name, each given with its place.

    Such a text does not say which columns it applies to, so it is never acted on.
    """
    for place, text in texts:
        if not states_scale(text):
            continue
        if speaks_of_money(text) or is_only_a_scale(text):
            seen = f"found a scale in {shown(text)}, expected it in the heading of the cost"
            yield refusal(place, seen, *_scale_or_none(text))
        else:
            yield scale_not_applied(place, text)


def scale_not_applied(place: str, text: str) -> Doubt:
    seen = f"found a scale in {shown(text)}, and did not apply it"
    return doubt(place, seen, *_scale_or_none(text))


def _scale_or_none(text: str) -> tuple[Way, Way]:
    power = power_within(normalised(text))
    scale = (
        Way(f"--money-scale {10**power}", "if it applies to the money") if power else _SOME_SCALE
    )
    return scale, PLAIN_DOLLARS

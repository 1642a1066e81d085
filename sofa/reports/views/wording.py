"""Phrases and figures that several reports share."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import asdict
from decimal import Decimal
from fractions import Fraction
from typing import Any

from sofa.comparison.money import in_percent
from sofa.error_wording import listing, shown
from sofa.formats.do_nothing import would_make_feasible
from sofa.formats.draft import DOLLARS
from sofa.formats.origin import Origin, display_name
from sofa.options import flag_for
from sofa.original.deck import CardsCannotHold, Deck
from sofa.phrases import counted as counted  # where release 1.0.0 had these two
from sofa.phrases import listed as listed
from sofa.problem import Problem
from sofa.problem.exact import dollars, plain
from sofa.reports.report import Block, Bullets, Code, Detail, Heading, Paragraph
from sofa.shell import command_line
from sofa.version import __version__

EMBEDDED_PLANS = 2000  # a report carries its whole input up to this size
NOTHING = "-"
LEGACY_SERIES = "1981 program"  # the key, and the label, of its series in a chart
TERMS = (
    "The program takes the districts in turn, as stages, and counts money in multiples of UNIT, as "
    "states. For each stage and state, table F holds the most benefit that the districts so far "
    "can get for that money, and table D the plan that the stage's own district should take. The "
    "backtrack then reads the allocation out of D, from the last district to the first."
)
MISALLOCATED = "money that the best allocation would move between districts, not money wasted"
FIGURES = (
    "The loss is the benefit missed, as a share of the optimum. The avoidable cost is what the "
    "plans cost, less the least that buys as much benefit. It can be $0 although benefit was lost. "
    f"What is misallocated is {MISALLOCATED}."
)
ORDER_MATTERS = (
    "The 1981 program favours the last districts, and each district's last plan. So the same rows, "
    "sorted another way, may give other gains and losses."
)
YARDSTICKS = (
    "A yardstick is a simple way to divide the budget, against which to weigh the program. Both of "
    "ours start every district on its cheapest plan, and go on until no move fits the budget. "
    "Random moves any district to its next dearer plan. Greedy makes the upgrade that adds the "
    "most extra benefit for each extra dollar, and may skip plans. That can be done by hand."
)
UNDEFINED = (
    "A run is undefined if it reaches outside the block of memory that holds an array. We cannot "
    "know what lay there in 1981, so we cannot say what it printed."
)
CARDS = (
    "Card A has the number of districts, the budget, and UNIT, the step in which money is counted. "
    "Each card B has a district's number of plans, its minimum and its maximum. Each card C has a "
    "plan's number, cost and benefit."
)
SYNTHETIC = (
    "The problems that we call realistic are synthetic, and no record of real use. Each has 5 "
    "districts of 11 to 17 plans, like the report's example. Each plan costs $1 million more than "
    "the one before, and adds a benefit drawn at random from 0.9 to 3.0. The budget is drawn from "
    "15% to 85% of the way from the cheapest allocation to the dearest."
)


def figure(value: Decimal | int | None) -> str:
    return NOTHING if value is None else plain(value)


def money(value: Decimal | int | None) -> str:
    return NOTHING if value is None else dollars(value)


def signed(value: Decimal, spell: Callable[[Decimal], str] = plain) -> str:
    return f"+{spell(value)}" if value > 0 else spell(value)


def first_few(items: Sequence[str], most: int = 4) -> str:
    more = f"; and {len(items) - most + 1:,} more" if len(items) > most else ""
    return "; ".join(items[: most - 1] if more else items) + more


def percent(value: Decimal | None) -> str:
    """A percentage to one decimal. Only none is shown as 0, and only all as 100."""
    if value is None:
        return NOTHING
    if f"{value:.1f}" == "100.0" and value != 100:
        return "over 99.9%" if value < 100 else "over 100%"
    return f"{value:.1g}%" if value and f"{value:z.1f}" == "0.0" else f"{value:.1f}%"


def share(lost: Fraction | None) -> str:
    """A share in percent. One that is too small for `loss_percent` is still not shown as zero."""
    rounded = in_percent(lost)
    return "under 0.0001%" if lost and not rounded else percent(rounded)


def currency_note(currencies: Sequence[str]) -> list[str]:
    if not set(currencies) - {DOLLARS}:
        return []
    return [f"The money is stated in {listed(currencies)}. We convert nothing, and write $ for it."]


def tie_rule(has_other_optimum: bool | None) -> str:
    """What follows a figure of misallocated money."""
    if has_other_optimum is None:
        return " Whether another optimum would give another figure was not worked out."
    if has_other_optimum:
        return (
            " Another optimum exists, which divides the money otherwise. Measured against that "
            "one, this figure may differ."
        )
    return ""


def unexplained(count: int) -> str:
    return f"UNEXPLAINED: no known quirk accounts for {counted(count, 'divergence')}."


def wrong_and_undefined(wrong: int, undefined: int) -> str:
    """The two sorts of divergence, in the same words wherever they are counted."""
    tables = f"{wrong:,} {'run prints' if wrong == 1 else 'runs print'} a wrong table"
    return f"{tables} and {undefined:,} {'has' if undefined == 1 else 'have'} no defined result"


def arguments(origins: Sequence[Origin], **more: object) -> str:
    """The files and options that give the same problems again, and `more` options after them."""
    files, options = [origin.file for origin in origins], []
    for name, value in {**origins[0].options.given(), **more}.items():
        if value is not None and value is not False:
            options.append(flag_for(name))
            if value is not True:
                options.append(plain(value) if isinstance(value, Decimal) else str(value))
    if any(file.startswith("-") and file != "-" for file in files):  # it would pass for an option
        return command_line([*options, "--", *files])
    return command_line([*files, *options])


def command(name: str, origins: Sequence[Origin], **more: object) -> str | None:
    """The command that gives this result again. None if a problem was built in code."""
    if not all(origin.file for origin in origins):
        return None
    return f"sofa {name} {arguments(origins, **more)}"


def embedded_deck(problem: Problem) -> str | None:
    try:
        return Deck.of(problem).text() if problem.plan_count <= EMBEDDED_PLANS else None
    except CardsCannotHold:
        return None


def origin_data(origin: Origin) -> dict[str, Any]:
    districts, plans = origin.size or (None, None)
    return {
        "file": origin.file or None,
        "sha256": origin.sha256 or None,
        "options": origin.options.given(),
        "districts": districts,
        "plans": plans,
        "tables": list(map(asdict, origin.extents)),
        "flagged": list(map(asdict, origin.flagged)),
        "fitting": origin.fitting and asdict(origin.fitting),
        "currencies": origin.currencies,
        "notes": origin.notes,
        "doubts": [doubt.as_data() for doubt in origin.doubts],
    }


def do_nothing_hint(problem: Problem) -> list[str]:
    """For an infeasible problem, which may be a list of projects to take or leave."""
    if not would_make_feasible(problem):
        return []
    return ["Every district must get one of its plans. If it may get none, give --do-nothing."]


def caveats(
    origin: Origin, problem: Problem | None, chosen: Mapping[str, Iterable[Sequence[int]]]
) -> list[str]:
    """The assumptions to state beside a result. `chosen` has the plans that each party takes."""
    said = [f"{origin.fitting.summary}."] if origin.fitting else []
    said += currency_note(origin.currencies)
    if problem and origin.flagged:
        index = {district.name: at for at, district in enumerate(problem.districts)}
        for who, allocations in chosen.items():
            taken = {pair for plans in allocations for pair in enumerate(plans)}
            found = (each for each in origin.flagged if (index[each.district], each.plan) in taken)
            if plans := [f"plan {each.plan} of {each.district} ({each.why})" for each in found]:
                said.append(f"{who} takes {first_few(plans)}.")
    return said


def what_was_read(origin: Origin) -> str:
    if origin.size is None:
        return f"Read the cards of {display_name(origin.file)} by columns."
    districts, plans = origin.size
    text = f"Read {counted(districts, 'district')} and {counted(plans, 'plan')}"
    text += f" from {display_name(origin.file)}"
    if not origin.extents:
        return f"{text}."
    tables = origin.extents
    sheets = list(dict.fromkeys(shown(table.sheet) for table in tables if table.sheet))
    where = f"sheet{'s' * (len(sheets) > 1)} {listing(sheets)}, " if sheets else ""
    rows = f"rows {min(t.first_row for t in tables)} to {max(t.last_row for t in tables)}"
    columns = dict.fromkeys(
        shown(heading) if heading.casefold() == role else f"{shown(heading)} as {role}"
        for table in tables
        for role, heading in table.columns.items()
    )
    return f"{text}: {where}{rows}, columns {listing(columns)}."


def reading_blocks(origin: Origin) -> list[Block]:
    """On a terminal, the notes went to standard error."""
    notes = [Bullets([f"Note: {note}." for note in origin.notes])] if origin.notes else []
    return [Paragraph(what_was_read(origin)), Detail(notes)]


def input_data(origin: Origin, problem: Problem) -> dict[str, Any]:
    return {**origin_data(origin), "deck": embedded_deck(problem)}


def identity(origin: Origin, problem: Problem) -> Paragraph:
    name = display_name(origin.file) if origin.file else "a problem given in Python"
    sha256 = f"; SHA-256 {origin.sha256}" if origin.sha256 else ""
    return Paragraph(
        f"Input: {name}, with {counted(len(problem.districts), 'district')}, "
        f"{counted(problem.plan_count, 'plan')} and a budget of {dollars(problem.budget)}{sha256}."
    )


def input_blocks(origin: Origin, problem: Problem) -> list[Block]:
    deck = embedded_deck(problem)
    blocks: list[Block] = [Paragraph("As a deck:"), Code(deck)] if deck else []
    return [identity(origin, problem), *blocks]


def reproduction(command: str | None, *inputs: Block) -> Detail:
    opening = Paragraph(f"Made by rams-sofa {__version__}. The same input gives the same bytes.")
    code = [Code(command)] if command else []
    return Detail([Heading("Reproducing this report"), opening, *code, *inputs])

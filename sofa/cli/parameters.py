"""Options that several commands share."""

from collections.abc import Callable
from decimal import Decimal
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from sofa.cli.output import note
from sofa.options import EXPECTATIONS, FINEST

if TYPE_CHECKING:
    from sofa.formats.draft import ReadOptions
    from sofa.formats.reading import Source

Command = Callable[..., None]


def _converted(convert: Callable[[str], object]) -> Callable[..., object]:
    def callback(_: click.Context, parameter: click.Parameter, text: str | None) -> object:
        if text is None:
            return None
        from sofa.formats.draft import located

        with located(parameter.opts[0]):
            return convert(text)

    return callback


def _amount(text: str) -> Decimal:
    from sofa.formats.numerals import parse_amount

    return parse_amount(text)


def _unit(text: str) -> int | str:
    from sofa.formats.draft import whole_unit

    return FINEST if text.lower() == FINEST else whole_unit(_amount(text))


def _text(text: str) -> str:
    from sofa.formats.files import portable

    return portable(text)


def _directory(text: str) -> Path:
    from sofa.formats.files import check_writable

    check_writable(Path(text))
    return Path(text)


def _assumed_infn() -> int:
    from emulator import ASSUMED_INFN

    return ASSUMED_INFN


def amount_option(*names: str, **settings: Any) -> Callable[[Command], Command]:
    return click.option(*names, metavar="DOLLARS", callback=_converted(_amount), **settings)


def _format_option(*more: str) -> Callable[[Command], Command]:
    kinds = click.Choice(["text", "json", "yaml", "markdown", "csv", "html", *more])
    explanation = "What to print.  [default: text]"
    return click.option("--format", "kind", type=kinds, default="text", help=explanation)


format_option = _format_option()
ci_format_option = _format_option("junit")
exact_option = click.option(
    "--exact", is_flag=True, help="Demand every digit of a page's benefits, with no rounding."
)
expect_option = click.option(
    "--expect",
    type=click.Choice(EXPECTATIONS),
    help="Exit 1 unless the port does what the 1981 program does, or prints the optimum.",
)
out_option = click.option(
    "--out",
    metavar="DIR",
    callback=_converted(_directory),
    help="Also write the full report there: report.md, .html, .json, .yaml, .csv and charts.",
)
infn_option = click.option(
    "--infn",
    type=click.IntRange(-(2**31), 2**31 - 1),
    default=_assumed_infn,
    metavar="N",
    help="The program's minus infinity, lost with its first page.  [default: -999999]",
)
jobs_option = click.option(
    "--jobs", type=click.IntRange(1, 256), default=1, metavar="N", help="Processes to use."
)
districts_option = click.option(
    "--districts", type=click.IntRange(1, 1000), help="Override the profile's number of districts."
)
plans_option = click.option(
    "--plans", type=click.IntRange(1, 1000), help="Override the profile's plans a district."
)

_READING = (
    amount_option("--budget", help="Set or override the budget."),
    click.option(
        "--unit",
        metavar="DOLLARS|finest",
        callback=_converted(_unit),
        help="Set or override UNIT, which only the 1981 program uses. "
        "finest is the smallest that fits its tables.",
    ),
    click.option(
        "--fit-cards", is_flag=True, help="Round to what cards hold, and say how much that moved."
    ),
    click.option(
        "--strict-cards", is_flag=True, help="Read a deck by columns, as IBM's library did."
    ),
    click.option(
        "--decimal",
        type=click.Choice(["point", "comma"]),
        help="A table's decimal mark, where the file leaves it open.",
    ),
    click.option("--encoding", metavar="NAME", help="A text file's code page, such as cp1251."),
    click.option(
        "--sheet",
        metavar="NAME",
        callback=_converted(_text),
        help="The worksheet, or '*' for every visible one.",
    ),
    click.option(
        "--columns",
        metavar="ROLE=HEADING,...",
        callback=_converted(_text),
        help="A table's own headings, as in district=Section,cost=Price,benefit=NPV.",
    ),
)


def reading_options(command: Command) -> Command:
    """Adds the options for reading a problem, and hands them over as one `options` argument."""

    @wraps(command)
    def with_options(**values: Any) -> None:
        from dataclasses import fields

        from sofa.formats.draft import ReadOptions

        options = ReadOptions(*(values.pop(field.name) for field in fields(ReadOptions)))
        command(options=options, **values)

    decorated: Command = with_options
    for option in reversed(_READING):
        decorated = option(decorated)
    return decorated


def read(file: str, options: "ReadOptions") -> "Source":
    """Read a problem, and tell the user whatever was assumed."""
    from sofa.formats.reading import display_name, read_source

    source = read_source(file, options)
    for remark in source.notes:
        note(f"{display_name(file)}: {remark}")
    return source

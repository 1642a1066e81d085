"""Options that several commands share."""

from collections.abc import Callable
from decimal import Decimal
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from sofa.cli.output import REPORT_FILES, note
from sofa.errors import InputError
from sofa.options import (
    EXPECTATIONS,
    READING_OPTIONS,
    REPORT_FORMATS,
    Declaration,
    ReadOptions,
    Takes,
    flag_for,
)

if TYPE_CHECKING:
    from sofa.formats.reading import Source

Command = Callable[..., None]


def converted(convert: Callable[[str], object]) -> Callable[..., object]:
    def callback(_: click.Context, parameter: click.Parameter, text: str | None) -> object:
        if text is None:
            return None
        from sofa.error_wording import located

        with located(parameter.opts[0]):
            return convert(text)

    return callback


def _amount(text: str) -> Decimal:
    from sofa.formats.numerals import parse_amount

    return parse_amount(text)


def seconds(text: str) -> float:
    if not float(text) > 0:
        raise InputError(f"found a time limit of {text}, expected some seconds above 0")
    return float(text)


def _directory(text: str) -> Path:
    from sofa.formats.files import check_replaceable, check_writable

    check_writable(Path(text))
    for name in REPORT_FILES:
        check_replaceable(Path(text, name))
    return Path(text)


def _split_at_commas(
    _: click.Context, parameter: click.Parameter, given: tuple[str, ...]
) -> tuple[str, ...]:
    return tuple(name for names in given for name in names.split(","))


def _assumed_infn() -> int:
    from emulator import ASSUMED_INFN

    return ASSUMED_INFN


def amount_option(*names: str, **settings: Any) -> Callable[[Command], Command]:
    return click.option(*names, metavar="DOLLARS", callback=converted(_amount), **settings)


def _format_option(*more: str) -> Callable[[Command], Command]:
    kinds = click.Choice([*REPORT_FORMATS, *more])
    explanation = "What to print.  [default: text]"
    return click.option("--format", "kind", type=kinds, default="text", help=explanation)


format_option = _format_option()
ci_format_option = _format_option("junit")
repair_option = click.option(
    "--repair",
    "repairs",
    multiple=True,
    metavar="NAME",
    callback=_split_at_commas,
    help="Mend one of the program's bugs first (see `sofa quirks`), or `all`. May be repeated.",
)
exact_option = click.option(
    "--exact", is_flag=True, help="Demand every digit of a page's benefits, with no rounding."
)
expect_option = click.option(
    "--expect",
    type=click.Choice(EXPECTATIONS),
    help="Exit 1 unless each page is what the 1981 program prints, or is the optimum.",
)
out_option = click.option(
    "--out",
    metavar="DIR",
    callback=converted(_directory),
    help="Also write the full report there: report.md, .html, .json, .yaml, .csv and charts.",
)
infn_option = click.option(
    "--infn",
    type=click.IntRange(-(2**31), 2**31 - 1),
    default=_assumed_infn,
    metavar="N",
    help='The 1981 program\'s number for "impossible". Its value is lost.  [default: -999999]',
)
time_limit_option = click.option(
    "--time-limit",
    type=float,
    callback=converted(seconds),
    metavar="SECONDS",
    help="Stop after this long, and show what was found by then.",
)
jobs_option = click.option(
    "--jobs",
    type=click.IntRange(1, 256),
    default=1,
    metavar="N",
    help="Processes to use.  [default: 1]",
)
districts_option = click.option(
    "--districts", type=click.IntRange(1, 1000), help="Override the profile's number of districts."
)
plans_option = click.option(
    "--plans", type=click.IntRange(1, 1000), help="Override the profile's plans a district."
)
exhaustive_option = click.option(
    "--exhaustive",
    is_flag=True,
    help="Not random problems, but every small deck of so many --districts and --plans.",
)


def _reading_option(name: str, declared: Declaration) -> Callable[[Command], Command]:
    flag, explanation = flag_for(name), declared.explanation
    if declared.takes is Takes.NOTHING:
        return click.option(flag, is_flag=True, help=explanation)
    # A list may be given in parts, so that an option which a message suggests can just be added.
    is_list = declared.takes in (Takes.ROWS, Takes.PAIRS)
    return click.option(flag, metavar=declared.metavar, multiple=is_list, help=explanation)


def reading_options(command: Command) -> Command:
    """Adds the options for reading a problem, and hands them over as one `options` argument."""

    @wraps(command)
    def with_options(**values: Any) -> None:
        from sofa.formats.option_values import read_options

        given = {name: _as_text(values.pop(name)) for name in READING_OPTIONS}
        command(options=read_options(**given), **values)

    decorated: Command = with_options
    for name, declared in reversed(READING_OPTIONS.items()):
        decorated = _reading_option(name, declared)(decorated)
    return decorated


def _as_text(value: str | tuple[str, ...] | bool | None) -> str | bool | None:
    from sofa.formats.paths import portable

    if isinstance(value, tuple):
        value = ",".join(value) or None
    return portable(value) if isinstance(value, str) else value


def read(file: str, options: ReadOptions) -> "Source":
    """Read a problem, and tell the user whatever was assumed."""
    from sofa.formats.reading import read_with_notes

    return read_with_notes(file, options, note)


def note_doubts(source: "Source") -> None:
    """For a command that has no report for them to stand in."""
    from sofa.formats.origin import doubt_sentences

    for sentence in doubt_sentences([source.origin]):
        note(sentence)

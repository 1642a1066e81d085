"""Help that lists a command's own options first, and the many for reading a file after them."""

import click

from sofa.options import READING_OPTIONS

_FOR_ANY_FILE = ("strict_cards", "encoding", "fit_cards", "do_nothing")
_ESSENTIAL = ("budget", "unit")
_HEADINGS = ("Options", "Options for reading a file", "Options for tables and spreadsheets")


class GroupedHelp(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for heading in _HEADINGS:
            options = (each for each in self.get_params(ctx) if _heading_of(each) == heading)
            if rows := list(filter(None, (each.get_help_record(ctx) for each in options))):
                with formatter.section(heading):
                    formatter.write_dl(rows)


def _heading_of(option: click.Parameter) -> str:
    own, any_file, tables = _HEADINGS
    if option.name not in READING_OPTIONS or option.name in _ESSENTIAL:
        return own
    return any_file if option.name in _FOR_ANY_FILE else tables

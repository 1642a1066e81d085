"""`sofa inspect`."""

import click

from sofa.cli.grouped_help import GroupedHelp
from sofa.cli.output import present
from sofa.cli.parameters import format_option, reading_options
from sofa.errors import InputError
from sofa.options import ReadOptions


@click.command(cls=GroupedHelp)
@click.argument("file")
@format_option
@reading_options
def inspect(file: str, kind: str, options: ReadOptions) -> None:
    """Show what each column and row of a table is taken for.

    It needs no budget. If the table is refused, it shows what was known by then, and exits 2.

    \b
    Example:
      sofa inspect plans.csv --skip-rows 6,9-12
    """
    from sofa.formats.origin import display_name
    from sofa.formats.reading import inspect_file
    from sofa.reports.views.inspection import inspection_report

    inspection = inspect_file(file, options)
    present(inspection_report(inspection), kind)
    if inspection.account and inspection.account.refusal:
        raise InputError(f"{display_name(file)}: {inspection.account.refusal}")

"""`sofa baseline`."""

from pathlib import Path

import click

from sofa.cli.output import Exit, finish, note, present
from sofa.cli.parameters import ci_format_option, note_doubts, out_option, read, reading_options
from sofa.options import ReadOptions

_baseline_argument = click.argument("path", metavar="BASELINE", type=click.Path(path_type=Path))


@click.group()
def baseline() -> None:
    """Freeze both programs' results, and report any drift.

    \b
    Example:
      sofa baseline record base.yaml example.deck
      sofa baseline check base.yaml
    """


@baseline.command()
@_baseline_argument
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@reading_options
def record(path: Path, files: tuple[str, ...], options: ReadOptions) -> None:
    """Write the results, kinds and causes for each FILE to BASELINE.

    \b
    Example:
      sofa baseline record base.yaml example.deck
    """
    from sofa.formats.files import write_files
    from sofa.harness import baseline as baselines
    from sofa.reports.views.wording import counted

    sources = [read(file, options) for file in files]
    write_files({path: baselines.record(path, sources)})
    for source in sources:
        note_doubts(source)
    if "-" in files:
        note("to check standard input again, give - to `sofa baseline check` too")
    note(f"recorded {counted(len(set(files)), 'file')} in {path}")


@baseline.command()
@_baseline_argument
@click.argument("files", metavar="[FILE]...", nargs=-1)
@out_option
@ci_format_option
@reading_options
def check(
    path: Path, files: tuple[str, ...], out: Path | None, kind: str, options: ReadOptions
) -> None:
    """Check every file in BASELINE, and that each FILE is among them.

    Exits 1 on any drift. Files are read with the options that they were recorded with.

    \b
    Example:
      sofa baseline check base.yaml example.deck
    """
    from sofa.harness import baseline as baselines
    from sofa.reports.views.baseline import baseline_report

    result = baselines.check(path, files, options)
    inputs = [str(path), *(baselines.path_of(path, name) for name in result.names)]
    present(baseline_report(result), kind, out, inputs=inputs)
    finish(Exit.NEGATIVE if result.drifts else Exit.DONE)

"""`sofa baseline`."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from sofa.cli import progress
from sofa.cli.grouped_help import GroupedHelp
from sofa.cli.output import Exit, finish, note, note_failure, present
from sofa.cli.parameters import ci_format_option, out_option, reading_options
from sofa.options import ReadOptions
from sofa.shell import command_line

if TYPE_CHECKING:
    from sofa.harness.baseline import Drift

_baseline_argument = click.argument("path", metavar="BASELINE", type=click.Path(path_type=Path))
_advance = partial(progress.advance, "files")


@click.group()
def baseline() -> None:
    """Freeze both programs' results, and report any drift.

    A folder stands for the problem files in it, at any depth.

    \b
    Example:
      sofa baseline record base.yaml example.deck
      sofa baseline check base.yaml
      sofa baseline accept base.yaml example.deck
    """


@baseline.command(cls=GroupedHelp)
@_baseline_argument
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@reading_options
def record(path: Path, files: tuple[str, ...], options: ReadOptions) -> None:
    """Write a new BASELINE with the results of each FILE or folder.

    It replaces an earlier one. To change only some entries, use `accept`.

    \b
    Example:
      sofa baseline record base.yaml example.deck
    """
    from sofa.harness import baseline as baselines
    from sofa.reports.views.wording import counted

    accepting = command_line(["sofa", "baseline", "accept", str(path)])
    try:
        result = baselines.record_baseline(
            path, files, on_note=note, on_progress=_advance, **options.given()
        )
    except baselines.NothingRecorded as error:
        for file, reason in error.failures.items():
            note_failure(file, reason)
        if error.tried > 1:
            hint = f"; `{accepting} FILE...` goes on past a bad file" if path.exists() else ""
            note(f"nothing was recorded{hint}")
        finish(Exit.BAD_INPUT)
    for file, reason in result.failures.items():
        note_failure(file, reason)
    if "-" in files:
        note("to check standard input again, give - to `sofa baseline check` too")
    note(f"recorded {counted(result.count, 'file')} in {path}")
    if result.dropped:
        count = counted(len(result.dropped), "file")
        note(f"dropped {count} that it had before: {', '.join(result.dropped)}")
    if result.with_other_options:
        note(f"replaced the options of {', '.join(result.with_other_options)}")
    if result.dropped or result.with_other_options:
        note(f"`record` replaces the whole baseline; `{accepting} FILE` changes one entry")
    if result.failures:
        count = counted(len(result.failures), "file")
        note(f"left out {count}; `{accepting} FILE` adds one, with any options that it needs")
        finish(Exit.BAD_INPUT)


@baseline.command(cls=GroupedHelp)
@_baseline_argument
@click.argument("files", metavar="[FILE]...", nargs=-1)
@out_option
@ci_format_option
@reading_options
def check(
    path: Path, files: tuple[str, ...], out: Path | None, kind: str, options: ReadOptions
) -> None:
    """Check every file in BASELINE, and that each FILE is among them.

    Exits 1 on any drift, and 2 if a file gives no result. Files are read with the options that they
    were recorded with. A recorded folder is searched for new files.

    \b
    Example:
      sofa baseline check base.yaml example.deck
    """
    from sofa.harness import baseline as baselines
    from sofa.reports.views.baseline import baseline_report

    result = baselines.check(path, files, options, _advance, note)
    _note_failures(result.anchor, result.failures)
    present(baseline_report(result), kind, out)
    if result.failures:
        finish(Exit.BAD_INPUT)
    finish(Exit.NEGATIVE if result.drifted else Exit.DONE)


@baseline.command(cls=GroupedHelp)
@_baseline_argument
@click.argument("files", metavar="[FILE]...", nargs=-1)
@reading_options
def accept(path: Path, files: tuple[str, ...], options: ReadOptions) -> None:
    """Take the new results of each FILE, or of all that drifted.

    A new file is added and a deleted one dropped. Every other entry stays as it is. Each file keeps
    its own options, and gains any given here. Exits 2 if a file gives no result.

    \b
    Example:
      sofa baseline accept base.yaml example.deck --budget 60M
    """
    from sofa.harness import baseline as baselines
    from sofa.reports.views.baseline import acceptance_report

    result = baselines.accept_baseline(
        path, files, on_note=note, on_progress=_advance, **options.given()
    )
    for name, remark in result.notes:
        note(f"{name}: {remark}")
    _note_failures(result.taken.anchor, result.refused)
    present(acceptance_report(result), "text")
    finish(Exit.BAD_INPUT if result.refused else Exit.DONE)


def _note_failures(path: Path, failures: Sequence["Drift"]) -> None:
    from sofa.formats.paths import current_directory
    from sofa.harness.baseline.names import as_argument

    for drift in failures:
        note_failure(as_argument(path, drift.file, current_directory()), drift.current)

"""Results to standard output, messages to standard error."""

import errno
import os
import sys
import traceback
from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

import click

from sofa.cli import progress
from sofa.errors import InputError

if TYPE_CHECKING:
    from sofa.reports.report import Report


REPORT_FILES = tuple(f"report.{kind}" for kind in ("md", "html", "json", "yaml", "csv"))


class Exit(IntEnum):
    DONE = 0
    NEGATIVE = 1
    BAD_INPUT = 2
    FAULT = 70
    INTERRUPTED = 130
    CLOSED_PIPE = 141


def finish(status: Exit) -> NoReturn:
    raise click.exceptions.Exit(int(status))


def note(message: str) -> None:
    from sofa.reports.report import visible

    try:
        with progress.hidden():
            click.echo(f"sofa: {visible(message)}", err=True)
    except OSError:  # there is nowhere left to say so
        _silence(sys.stderr.fileno())


def note_failure(file: str, reason: str) -> None:
    from sofa.formats.origin import display_name

    note(f"error: {display_name(file)}: {reason}")


def emit(content: str | bytes) -> None:
    """Always UTF-8 with bare line feeds, so that output does not depend on the locale."""
    progress.end()
    if not sys.stdout:
        raise InputError("standard output: cannot write there: it is closed")
    data = memoryview(content.encode(errors="replace") if isinstance(content, str) else content)
    try:
        while data:
            data = data[sys.stdout.buffer.write(data) :]
        sys.stdout.buffer.flush()
    except OSError as error:
        _give_up_on_output(error)


def blame_the_system(error: OSError) -> NoReturn:
    """For a failure that no command looked out for. Click's own printing is one such."""
    if any(frame.name == "echo" for frame in traceback.extract_tb(error.__traceback__)):
        _give_up_on_output(error)
    raise InputError(f"{error.filename or 'the system refused'}: {error.strerror or error}")


def _give_up_on_output(error: OSError) -> NoReturn:
    _silence(sys.stdout.fileno())
    if error.errno == errno.EPIPE or (sys.platform == "win32" and error.errno == errno.EINVAL):
        finish(Exit.CLOSED_PIPE)
    raise InputError(f"standard output: cannot write there: {error.strerror}") from None


def _silence(descriptor: int) -> None:
    """Or Python would complain again when it flushes on the way out."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)


def protect_from_report(inputs: Iterable[str], out: Path | None) -> None:
    """As `present` will, but before the work."""
    from sofa.formats.files import protect

    protect(inputs, (out / name for name in REPORT_FILES) if out else ())


def present(
    report: "Report",
    kind: str,
    out: Path | None = None,
    extras: Mapping[str, str | bytes | Path] | None = None,
    inputs: Iterable[str] = (),
    brief: "Report | None" = None,
) -> None:
    """`extras` are more files for `out`. `brief` is printed in place of the full report."""
    from sofa.reports.renderers.rendering import render
    from sofa.reports.saving import save

    saved = save(report, out, extras, inputs) if out else None
    emit(render(brief or report, kind))
    for sentence in _not_shown(report, kind):
        note(sentence)
    for sentence in saved.notes if saved else ():
        note(sentence)


def _not_shown(report: "Report", kind: str) -> Sequence[str]:
    """What a person must be told on standard error, since this format has no headline."""
    if kind == "csv":
        return report.opening
    if kind in ("json", "yaml") or (kind == "text" and report.terse):
        return report.doubts
    return ()

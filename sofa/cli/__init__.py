"""The command line: the only code that prints or exits.

Each command imports what it needs when it runs, so that --help never waits for numpy.
"""

import sys
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import click

from sofa import shell
from sofa.cli import progress
from sofa.cli.commands import (
    audit,
    baseline,
    campaign,
    compare,
    convert,
    example,
    explore,
    generate,
    inspect,
    quirks,
    run,
    solve,
    sweep,
    verify,
)
from sofa.cli.interrupts import unwinding_when_ended
from sofa.cli.output import Exit, blame_the_system, finish, note
from sofa.cli.wildcards import expanded
from sofa.errors import SofaError
from sofa.version import __version__


class _Commands(click.Group):
    def main(self, args: Sequence[str] | None = None, *more: Any, **keywords: Any) -> Any:
        if args is None and shell.is_windows():  # click would expand every word, --sheet * too
            args = expanded(sys.argv[1:])
        return super().main(args, *more, **keywords)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _failures_explained():  # --help and --version print from here
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with _failures_explained(), unwinding_when_ended(), progress.shown():
            return super().invoke(ctx)


@contextmanager
def _failures_explained() -> Iterator[None]:
    try:
        try:
            yield
        except OSError as error:
            blame_the_system(error)
    except (click.ClickException, click.exceptions.Exit):
        raise
    except SofaError as error:
        for line in f"error: {error}".split("\n  "):  # a table's bad cells have one each
            note(line)
        finish(Exit.BAD_INPUT)
    except MemoryError:
        note("error: the system has no more memory to give")
        finish(Exit.BAD_INPUT)
    except KeyboardInterrupt:
        note("interrupted")
        finish(Exit.INTERRUPTED)
    except Exception:
        # Python's own status for a crash is 1, which here would mean "they diverge".
        traceback.print_exc()
        note("this is a fault in rams-sofa, not in the input")
        finish(Exit.FAULT)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="rams-sofa", message="%(prog)s %(version)s")
def main() -> None:
    """Audit RAMS-SOFA-1 (1981): a bit-exact emulator beside an exact solver.

    RAMS-SOFA-1 is a program that divides a road budget among districts. It has bugs, which we
    call quirks. Its input is called a deck. Start with `sofa audit`.

    The exit status is 0 when all is well, 1 when the answer is no, and 2 for bad input.

    \b
    Example:
      sofa audit
      sofa example | sofa compare -
    """


for _command in (
    audit.audit,
    run.run,
    solve.solve,
    compare.compare,
    explore.explore,
    verify.verify,
    inspect.inspect,
    sweep.sweep,
    campaign.campaign,
    baseline.baseline,
    quirks.quirks,
    convert.convert,
    example.example,
    generate.generate,
):
    main.add_command(_command)

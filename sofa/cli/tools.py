"""Commands that keep and make files: baseline, quirks, convert, example, generate."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from sofa.cli.output import Exit, emit, finish, note, present
from sofa.cli.parameters import districts_option, format_option, plans_option, read, reading_options
from sofa.errors import InputError

if TYPE_CHECKING:
    from sofa.formats.draft import ReadOptions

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
def record(path: Path, files: tuple[str, ...], options: "ReadOptions") -> None:
    """Write the results, kinds and causes for each FILE to BASELINE.

    \b
    Example:
      sofa baseline record base.yaml example.deck
    """
    from sofa.formats.files import write_files
    from sofa.harness import baseline as baselines
    from sofa.reports.views.wording import counted

    write_files({path: baselines.record(path, [read(file, options) for file in files])})
    if "-" in files:
        note("to check standard input again, give - to `sofa baseline check` too")
    note(f"recorded {counted(len(set(files)), 'file')} in {path}")


@baseline.command()
@_baseline_argument
@click.argument("files", metavar="[FILE]...", nargs=-1)
@format_option
@reading_options
def check(path: Path, files: tuple[str, ...], kind: str, options: "ReadOptions") -> None:
    """Check every file in BASELINE, and that each FILE is among them.

    Exits 1 on any drift. Files are read with the options that they were recorded with.

    \b
    Example:
      sofa baseline check base.yaml example.deck
    """
    from sofa.harness import baseline as baselines
    from sofa.reports.views.baseline import baseline_report

    result = baselines.check(path, files, options)
    present(baseline_report(result), kind)
    finish(Exit.NEGATIVE if result.drifts else Exit.DONE)


@click.command()
@click.argument("name", required=False)
@format_option
def quirks(name: str | None, kind: str) -> None:
    """Show the catalogue of quirks, each on its smallest deck.

    \b
    Example:
      sofa quirks decision-overwrite
    """
    from sofa.harness.catalogue import load_catalogue
    from sofa.original.quirks import quirk_named
    from sofa.reports.views.catalogue import catalogue_report

    wanted = None if name is None else quirk_named(name)
    shown = [entry.demonstrate() for entry in load_catalogue() if wanted in (None, entry.name)]
    present(catalogue_report(shown), kind)


@click.command()
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@click.option(
    "--to",
    "kind",
    type=click.Choice(["deck", "csv", "tsv", "xlsx", "yaml", "json"]),
    help="[default: by OUT's extension]",
)
@reading_options
def convert(source: str, target: str, kind: str | None, options: "ReadOptions") -> None:
    """Convert a problem between deck, CSV, TSV, xlsx, YAML and JSON.

    It refuses rather than drop a digit. OUT may be - for standard output, with --to.

    \b
    Example:
      sofa convert example.deck example.xlsx
    """
    from sofa.formats.draft import located
    from sofa.formats.files import write_files
    from sofa.formats.reading import FORMAT_BY_SUFFIX
    from sofa.formats.writing import write_problem

    kind = kind or FORMAT_BY_SUFFIX.get(Path(target).suffix.lower())
    if kind is None:
        known = ", ".join(FORMAT_BY_SUFFIX)
        raise InputError(f"{target}: found no known extension, expected {known} or --to")
    problem, remarks = read(source, options).problem, list[str]()
    with located(target):
        content = write_problem(problem, kind, remarks)
    if target == "-":
        emit(content)
    else:
        write_files({Path(target): content})
    for remark in remarks:
        note(remark)


@click.command()
def example() -> None:
    """Print the published example's deck.

    \b
    Example:
      sofa example > example.deck
    """
    from sofa.harness.record import RECORD

    emit((RECORD / "example.deck").read_bytes())


@click.command()
@click.option("--profile", default="realistic", show_default=True, metavar="NAME")
@click.option("--seed", type=int, required=True, help="The campaign's seed.")
@click.option(
    "--index", type=click.IntRange(0), default=0, metavar="N", help="The problem's number."
)
@districts_option
@plans_option
def generate(profile: str, seed: int, index: int, districts: int | None, plans: int | None) -> None:
    """Print one problem of a campaign as a deck.

    \b
    Example:
      sofa generate --profile statewide --seed 1 --index 7
    """
    from sofa.harness.campaign import profiles
    from sofa.original.deck import Deck

    names = profiles.profiles_named([profile])
    problem = profiles.generate(names[index % len(names)], seed, index, districts, plans)
    emit(Deck.of(problem).text())

"""Reports as a Python caller asks for them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import Any, Unpack

from sofa.arguments import FilePath, checked
from sofa.callbacks import OnNote, OnProgress, ignore
from sofa.errors import InputError
from sofa.formats.option_values import keyword_options
from sofa.harness.baseline import BaselineCheck, check
from sofa.harness.folders import as_arguments
from sofa.host import in_own_context
from sofa.options import REPORT_FORMATS, ReadKeywordsAndBudget
from sofa.phrases import in_angles
from sofa.problem.exact import places
from sofa.reports.renderers.rendering import for_notebook, render
from sofa.reports.report import Report, visible
from sofa.reports.results import Result, report_of, summary_of
from sofa.reports.saving import save


class ResultReport:
    """A result, as its command would report it. You receive it from `sofa.make_report`.

    - to_dict(): the command's JSON
    - rows(): its CSV, for pandas
    - render(format): any of its formats, as text. `print(report)` gives the terminal's
    - save(folder): the files that --out writes

    In Jupyter it shows itself, with its tables and charts.
    """

    def __init__(self, report: Report) -> None:
        self._report = self._whole = report  # a summary is saved whole, as --out does it
        self._made_from: tuple[object, ...] = ()

    def __reduce__(self) -> tuple[object, ...]:
        """Pickle the result, since a report holds the functions that draw its charts."""
        return _made, self._made_from

    def to_dict(self) -> dict[str, Any]:
        """Amounts are Decimal, so that every digit is kept."""
        return dict(_as_json_has_it(self._report.stamped_data()))

    def rows(self) -> list[dict[str, Any]]:
        """Amounts are int or float, so that `pandas.DataFrame(report.rows())` can add them up."""
        columns, *rows = self._report.rows
        return [dict(zip(map(str, columns), map(_for_pandas, row), strict=True)) for row in rows]

    @checked
    def render(self, format: str = "text") -> str:
        """`format` is text, json, yaml, markdown, csv or html; or junit, if the command has it."""
        formats = (*REPORT_FORMATS, "junit") if self._report.checks else REPORT_FORMATS
        if format not in formats:
            raise InputError(f"format: found {format!r}, expected one of {', '.join(formats)}")
        return render(self._report, format)

    @checked
    def save(self, folder: FilePath, *, on_note: OnNote | None = None) -> Path:
        """Write the report's files, all or none, and give the path of report.html.

        It refuses to replace a file that was read for this result. A partial report goes beside a
        whole one. `on_note` is told where things went, and what is left of an earlier report.
        """
        saved = save(self._whole, Path(folder))
        for sentence in saved.notes:
            (on_note or ignore)(sentence)
        return saved.folder / "report.html"

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        return in_angles("ResultReport", self._report.title, visible(self._report.finding[0]))

    @in_own_context
    def _repr_html_(self) -> str:
        return for_notebook(self._report)


def _as_json_has_it(value: Any) -> Any:
    """A copy, made of plain dicts, lists and text."""
    if isinstance(value, Mapping):
        return {str(key): _as_json_has_it(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_as_json_has_it, value))
    return str(value) if isinstance(value, str) else value


def _for_pandas(value: object) -> object:
    if isinstance(value, Decimal):
        return float(value) if places(value) else int(value)
    return str(value) if isinstance(value, str) else value


@checked
def make_report(result: Result, *, summary: bool = False) -> ResultReport:
    """The report on any result of this library.

    With `summary`, it is that of `compare --summary`, whose `rows()` has one row for each file.
    """
    return _made(result, summary)


@in_own_context
def _made(result: Result, summary: bool) -> ResultReport:
    made = ResultReport(report_of(result))
    made._made_from = result, summary
    if summary:
        made._report = summary_of(result, made._whole)
    return made


@checked
def check_baseline(
    path: FilePath,
    files: FilePath | Iterable[FilePath] = (),
    *,
    on_note: OnNote | None = None,
    on_progress: OnProgress | None = None,
    **options: Unpack[ReadKeywordsAndBudget],
) -> BaselineCheck:
    """Check every file of a baseline. In a test: `assert not result.drifted, result.summary`.

    Any of `files` that the baseline lacks is a drift, and so is a file that cannot be read. Raises
    InputError only for the baseline itself.
    """
    result = check(Path(path), as_arguments(files), keyword_options(options), on_progress, on_note)
    return replace(result, summary=render(report_of(result), "text"))

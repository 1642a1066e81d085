"""Writing a report's folder, as --out does, with nothing lost of what was there."""

import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from sofa.formats.files import is_same_file, protect, write_files
from sofa.harness.own_files import has_whole_report, is_cut_short
from sofa.reports.renderers.rendering import report_files
from sofa.reports.report import Report

ASIDE = "partial"  # the folder for a report that was cut short, inside that of a whole one


class Saved(NamedTuple):
    folder: Path
    notes: list[str]  # where things went


def save(
    report: Report,
    out: Path,
    extras: Mapping[str, str | bytes] | None = None,
    inputs: Iterable[str] = (),
) -> Saved:
    """`extras` and `inputs` are added to the report's own."""
    folder, notes, inputs = out, [], [*report.inputs, *inputs]
    if is_cut_short(report.data) and has_whole_report(out):
        folder = out / ASIDE
        notes.append(f"this run was cut short, so the earlier report in {out} is left as it was")
    notes.append(f"the full report is {folder / 'report.html'}, with other formats beside it")

    files = {**report_files(report), **report.extras(), **(extras or {})}
    if moved := _earlier_range(report, folder):
        files |= moved
        place = (folder / next(iter(moved))).parent
        notes.append(f"the report on the earlier range is now in {place}")
    outdated = [name for name in _earlier_port_decks(report, folder, inputs) if name not in files]

    protect(inputs, (folder / name for name in files))
    write_files({folder / name: content for name, content in files.items()})
    for name in outdated:
        with suppress(OSError):
            (folder / name).unlink()
    return Saved(folder, notes)


def _earlier_range(report: Report, folder: Path) -> dict[str, str]:
    """A campaign's report on another range moves to a folder of its own."""
    if "settings" not in report.data:
        return {}
    from sofa.harness.campaign.keeping import other_range_in

    return other_range_in(folder, report.data["settings"]["start"])


def _earlier_port_decks(report: Report, folder: Path, inputs: list[str]) -> list[str]:
    """What an earlier `verify` wrote and nobody changed. Left there, it would pass for new."""
    if "counterexamples" not in report.data:
        return []
    from sofa.reports.views.verification import deck_files

    found = []
    with suppress(OSError, ValueError, KeyError, TypeError):
        for name, text in deck_files(json.loads((folder / "report.json").read_bytes())).items():
            path = folder / name
            is_input = any(is_same_file(path, file) for file in inputs)
            if not is_input and path.is_file() and path.read_text() == text:
                found.append(name)
    return found

"""Writing a report's folder, as --out does, with nothing lost of what was there."""

import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from sofa.formats.files import protect, write_files
from sofa.formats.paths import current_directory, is_same_file
from sofa.harness.own_files import has_whole_report, is_cut_short, report_files_in
from sofa.phrases import listed
from sofa.reports.renderers.rendering import report_files
from sofa.reports.report import Report

ASIDE = "partial"  # the folder for a report that was cut short, inside that of a whole one


class Saved(NamedTuple):
    folder: Path
    notes: list[str]  # where things went


def save(
    report: Report,
    out: Path,
    extras: Mapping[str, str | bytes | Path] | None = None,
    inputs: Iterable[str] = (),
) -> Saved:
    """Write all of a report's files, or none. It refuses to replace a file that was read for it.

    `extras` and `inputs` are added to the report's own.
    """
    here, notes, inputs = current_directory(), [], [*report.inputs, *inputs]
    if is_cut_short(report.data) and has_whole_report(here / out):
        notes.append(f"this run was cut short, so the earlier report in {out} is left as it was")
        out = out / ASIDE
    notes.append(f"the full report is {out / 'report.html'}, with other formats beside it")

    folder = here / out
    moved = _earlier_range(report, folder)
    if moved:
        place = (out / next(iter(moved))).parent
        notes.append(f"the report on the earlier range is now in {place}")
    files = {**moved, **report_files(report), **report.extras(), **(extras or {})}
    outdated = [name for name in _earlier_port_decks(report, folder, inputs) if name not in files]

    protect(inputs, (folder / name for name in files))
    write_files({folder / name: content for name, content in files.items()})
    for name in outdated:
        with suppress(OSError):
            (folder / name).unlink()
    if left := _leftovers(report, folder, files, inputs):
        notes.append(
            f"left in {out} from an earlier report, and no part of this one: {listed(left)}"
        )
    return Saved(out, notes)


def _leftovers(
    report: Report, folder: Path, written: Iterable[str], inputs: list[str]
) -> list[str]:
    """The files that look like part of the report that was just written, and are not."""
    names = sorted({*report_files_in(folder)} - {*written})
    if _is_campaign(report):  # it writes its log by itself, and keeps those of other ranges
        names = [name for name in names if not name.endswith(".jsonl")]
    return [name for name in names if not _is_among(inputs, folder / name)]


def _is_campaign(report: Report) -> bool:
    return "settings" in report.data


def _is_among(files: list[str], path: Path) -> bool:
    return any(is_same_file(path, file) for file in files)


def _earlier_range(report: Report, folder: Path) -> dict[str, str]:
    """A campaign's report on another range moves to a folder of its own."""
    if not _is_campaign(report):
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
            if not _is_among(inputs, path) and path.is_file() and path.read_text() == text:
                found.append(name)
    return found

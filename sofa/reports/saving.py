"""Writing a report's folder, as --out does."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from sofa.formats.files import protect, write_files
from sofa.reports.renderers.rendering import report_files
from sofa.reports.report import Report

ASIDE = "partial"  # the folder for a report that was cut short, inside that of a whole one


def folder_for(report: Report, out: Path) -> Path:
    """A report that was cut short never replaces a whole one."""
    return out / ASIDE if _is_cut_short(report.data) and has_whole_report(out) else out


def has_whole_report(folder: Path) -> bool:
    try:
        data = json.loads((folder / "report.json").read_bytes())
    except (OSError, ValueError):
        return False
    return isinstance(data, dict) and not _is_cut_short(data)


def _is_cut_short(data: Mapping[str, Any]) -> bool:
    met_a_limit = data.get("limit_met") not in (None, "gap")  # the user asked for the gap
    return met_a_limit or any(map(data.get, ("partial", "ranking_partial", "stopped_because")))


def save(
    report: Report,
    out: Path,
    extras: Mapping[str, str | bytes] | None = None,
    inputs: Iterable[str] = (),
) -> Path:
    """Gives the folder that was used. `extras` are more files, and `inputs` are never replaced."""
    folder = folder_for(report, out)
    files = {**report_files(report), **(extras or {})}
    protect(inputs, (folder / name for name in files))
    write_files({folder / name: content for name, content in files.items()})
    return folder

"""Taking some files' new results into a baseline, and leaving the rest of it as it is."""

import shlex
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from sofa.errors import InputError
from sofa.formats.draft import located
from sofa.formats.files import write_files
from sofa.harness.baseline.checking import (
    BaselineCheck,
    as_check,
    can_be_accepted,
    option_words,
    would_empty,
)
from sofa.harness.baseline.drifts import NOTHING, WITHOUT_RESULT, Drift
from sofa.harness.baseline.examining import Examined, OnProgress, examine, select
from sofa.harness.baseline.splicing import spliced
from sofa.harness.baseline.stored import Baseline, load
from sofa.options import ReadOptions


@dataclass(frozen=True)
class Accepted:
    taken: BaselineCheck  # the files whose entries were changed, added or dropped
    refused: list[Drift]  # of the files that gave no result
    folders: list[str]  # newly recorded
    notes: list[tuple[str, str]]  # a file, and what was assumed in reading it


def accept(
    baseline: Path,
    files: Sequence[str],
    options: ReadOptions,
    on_progress: OnProgress | None = None,
) -> Accepted:
    """With no `files`, all that drifted. `options` are added to those that each file has."""
    if options.given() and not files:
        raise InputError(
            f"{option_words(options)[0]}: found no file, expected the names of those that it is "
            "for; without it, each file is read with its own options"
        )
    stored = load(baseline)
    selection = select(stored, files, everything=not files)
    examined = examine(stored, selection, options, on_progress)
    taken = [
        replace(each, drifts=[*_change_of_options(stored, each), *each.drifts])
        for each in examined
        if can_be_accepted(each) and _is_outdated(stored, each, each.name in selection.named)
    ]
    if would_empty(stored, taken):
        raise InputError(
            f"{baseline}: found every file missing, and left it alone, since an empty baseline "
            "checks nothing; if the files have moved, name their new place too"
        )
    folders = [
        name
        for name in dict.fromkeys(selection.folders)
        if not stored.folders_over(name) and name not in selection.bad_folders
    ]
    if taken or folders:
        new_files = {each.name: each.snapshot for each in taken}
        new_folders = {name: {"folder": name, "options": options.given()} for name in folders}
        with located(str(baseline)):
            data = spliced(stored, new_files, new_folders)
        write_files({baseline: data})
    refused = [each.drifts[0] for each in examined if each.status in WITHOUT_RESULT]
    notes = [(each.name, note) for each in taken if each.origin for note in each.origin.notes]
    return Accepted(as_check(taken), refused, folders, notes)


def _is_outdated(baseline: Baseline, file: Examined, is_named: bool) -> bool:
    """An entry from an earlier release gains its plans if it is named, and not in passing."""
    if file.status or _change_of_options(baseline, file):
        return True
    return is_named and "source_hash" not in baseline.files[file.name].parts["input"]


def _change_of_options(baseline: Baseline, file: Examined) -> list[Drift]:
    before = baseline.files[file.name].options if file.name in baseline.files else ReadOptions()
    after = file.origin.options if file.origin else ReadOptions()
    if before == after:
        return []
    recorded, current = (shlex.join(option_words(each)) or NOTHING for each in (before, after))
    return [Drift(file.name, "options", "", recorded, current)]

"""Finding the files that a command is about, and holding each against its entry."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from sofa.callbacks import OnProgress
from sofa.errors import InputError, SofaError
from sofa.formats.origin import Origin
from sofa.formats.reading import Source, read_source
from sofa.harness.baseline.drifts import PLANS_HASH, Drift, FileStatus, differences
from sofa.harness.baseline.edits import edits
from sofa.harness.baseline.moves import Moves
from sofa.harness.baseline.names import (
    STANDARD_INPUT,
    as_recorded,
    check_can_be_stored,
    is_gone,
    name_of,
    name_of_folder,
    path_of,
)
from sofa.harness.baseline.snapshots import Snapshot, snapshot, source_hash
from sofa.harness.baseline.stored import Baseline, StoredFile
from sofa.harness.folders import NO_PROBLEMS, FileList, list_files, reason_of
from sofa.options import ReadOptions


@dataclass(frozen=True)
class Selection:
    """Files and folders, by their names in a baseline."""

    files: list[str]
    named: set[str]  # the files that were arguments themselves
    folders: list[str]
    bad_folders: dict[str, str]
    passed_over: list[str]  # the files in the folders that are no problems
    lookalikes: list[str]  # the same, for tables that are only guessed to be our own reports


@dataclass(frozen=True)
class Examined:
    name: str
    status: FileStatus | None  # None if it has not drifted
    drifts: Sequence[Drift]
    origin: Origin | None = None
    snapshot: Snapshot | None = None
    is_unedited: bool = False  # the file is as it was recorded, whatever options it now has


def select(baseline: Baseline, arguments: Sequence[str], *, everything: bool) -> Selection:
    """The files that the arguments stand for, and with `everything` all that the baseline knows.

    A folder stands for the files recorded in it too, or a deleted one would be overlooked.
    """
    listed = list_files(arguments, baseline.path)
    folders = [_folder_name(baseline, folder) for folder in listed.folders]
    named = _names(baseline, listed.named)
    absent = [name for name in named if is_gone(path_of(baseline.anchor, name))]
    deleted_folders = dict.fromkeys(
        name for name in absent if name not in baseline.files and baseline.files_within(name)
    )
    recorded = [
        name for each in (*folders, *deleted_folders) for name in baseline.files_within(each)
    ]
    watched = FileList(listed.here)
    if everything:
        recorded = list(baseline.files)
        paths = (path_of(baseline.anchor, folder) for folder in baseline.folders)
        watched = list_files([path for path in paths if not is_gone(path)], baseline.path)
    names = dict.fromkeys([*recorded, *_names(baseline, listed.files + watched.files)])

    def left_out(files: list[str]) -> list[str]:
        return [name for name in dict.fromkeys(_names(baseline, files)) if name not in names]

    return Selection(
        [name for name in names if name not in deleted_folders],
        set(named),
        folders,
        dict(_worth_reporting(baseline, listed.bad_folders | watched.bad_folders)),
        left_out(listed.passed_over + watched.passed_over),
        left_out(listed.lookalikes + watched.lookalikes),
    )


def _names(baseline: Baseline, files: list[str]) -> list[str]:
    names = (baseline.spelling_of(name_of(baseline.anchor, file)) for file in files)
    return as_recorded(baseline.anchor, names, baseline.files)


def _folder_name(baseline: Baseline, folder: str) -> str:
    return baseline.spelling_of(name_of_folder(baseline.anchor, folder))


def _worth_reporting(baseline: Baseline, bad_folders: dict[str, str]) -> Iterator[tuple[str, str]]:
    """The bad folders, less any that is merely empty and that the baseline knows."""
    for folder, reason in bad_folders.items():
        name = _folder_name(baseline, folder)
        is_known = name in baseline.folders or baseline.files_within(name)
        if not (reason == NO_PROBLEMS and is_known):
            yield name, reason


def examine(
    baseline: Baseline,
    selection: Selection,
    overrides: ReadOptions,
    on_progress: OnProgress | None,
) -> list[Examined]:
    """A bad file gets a status, and the rest go on."""
    examined, moves = [], Moves(baseline)
    for name in selection.files:
        own = moves.options_of(name) or baseline.options_for(name)
        options = replace(own, **overrides.given())
        examined.append(_examine(baseline, name, options, is_named=name in selection.named))
        if on_progress:
            on_progress(len(examined), len(selection.files))
    for name, reason in selection.bad_folders.items():
        examined.append(_without_result(name, FileStatus.UNREADABLE, reason))
    return examined


def _examine(baseline: Baseline, name: str, options: ReadOptions, *, is_named: bool) -> Examined:
    path, stored = path_of(baseline.anchor, name), baseline.files.get(name)
    # Standard input is read only when it is asked for.
    is_absent = not is_named if name == STANDARD_INPUT else is_gone(path)
    if is_absent and stored:
        return Examined(name, FileStatus.MISSING, [Drift(name, "missing")])
    try:
        check_can_be_stored(baseline.anchor, name)
        if is_absent:
            raise InputError(f"found neither such a file nor an entry for it in {baseline.label}")
        source = read_source(path, options)
    except SofaError as error:
        reason = reason_of(error, path).removeprefix(f"{name}: ")
        return _without_result(name, FileStatus.UNREADABLE, reason)
    try:
        current = snapshot(name, source)
    except SofaError as error:
        return _without_result(name, FileStatus.UNSOLVED, str(error))
    origin = replace(source.origin, file=name)
    if not stored:
        return Examined(name, FileStatus.NEW, [Drift(name, "new")], origin, current)
    drifts = _drifts(name, stored, source, current)
    is_unedited = stored.parts["input"].get("source_hash") == source_hash(
        origin.sha256, stored.options
    )
    return Examined(name, _status(drifts, stored, current), drifts, origin, current, is_unedited)


def _without_result(name: str, status: FileStatus, reason: str) -> Examined:
    return Examined(name, status, [Drift(name, status.value, current=reason)])


def _drifts(name: str, stored: StoredFile, source: Source, current: Snapshot) -> list[Drift]:
    drifts = []
    for drift in differences(name, stored.parts, current):
        drifts.append(drift)
        if drift.field == PLANS_HASH and stored.districts:
            drifts += edits(name, stored.districts, source.problem)
    return drifts


def _status(drifts: list[Drift], stored: StoredFile, current: Snapshot) -> FileStatus | None:
    if not drifts:
        return None
    if not any(drift.part == "input" for drift in drifts):
        return FileStatus.MOVED
    if stored.parts["input"].get("source_hash") == current["input"]["source_hash"]:
        return FileStatus.REREAD
    return FileStatus.EDITED

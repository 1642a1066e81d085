"""Writing a baseline afresh."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Unpack

from sofa.arguments import FilePath, checked
from sofa.callbacks import OnNote, OnProgress, ignore
from sofa.errors import InputError, SofaError
from sofa.formats.files import write_files
from sofa.formats.option_values import keyword_options
from sofa.formats.origin import display_name, doubt_sentences
from sofa.formats.paths import portable
from sofa.formats.reading import Source, read_with_notes
from sofa.formats.serialise import to_yaml
from sofa.harness.baseline.locking import locked
from sofa.harness.baseline.names import absolute, check_can_be_stored, name_of, name_of_folder
from sofa.harness.baseline.snapshots import Snapshot, snapshot
from sofa.harness.baseline.stored import SCHEMA_VERSION, StoredFile, load
from sofa.harness.folders import (
    FileList,
    as_arguments,
    list_files,
    lookalike_sentences,
    note_passed_over,
    reason_of,
)
from sofa.options import ReadKeywordsAndBudget, ReadOptions
from sofa.phrases import counted, in_angles
from sofa.version import __version__


@dataclass(frozen=True)
class RecordedBaseline:
    """A baseline that was just written. You receive it from `sofa.record_baseline`.

    - path, count: where it is, and how many files it has
    - failures: each file in a folder that gave no result and was left out, with the reason
    - dropped, with_other_options: the entries of an earlier baseline that this one lost or changed
    - passed_over: the tables in a folder that were taken for our own reports, and not recorded
    - paths: the baseline and its files in full, which a saved report must not replace
    """

    path: Path
    count: int
    failures: dict[str, str]
    dropped: Sequence[str]
    with_other_options: Sequence[str]
    passed_over: Sequence[str] = ()
    paths: Sequence[str] = field(default=(), compare=False)

    def __repr__(self) -> str:
        return in_angles(
            "RecordedBaseline",
            f"{counted(self.count, 'file')} in {self.path}",
            f"{counted(len(self.failures), 'file')} left out" if self.failures else None,
            f"{counted(len(self.dropped), 'earlier file')} dropped" if self.dropped else None,
        )


class NothingRecorded(InputError):
    def __init__(self, failures: dict[str, str], tried: int) -> None:
        reasons = "; ".join(f"{display_name(file)}: {why}" for file, why in failures.items())
        super().__init__(f"nothing was recorded: {reasons}")
        self.failures, self.tried = failures, tried


def record(baseline: Path, sources: Sequence[Source]) -> str:
    """The text of a baseline. It refuses to replace a file of another kind."""
    _earlier_entries(baseline, str(baseline))
    snapshots = [_snapshot(baseline, name_of(baseline, each.origin.file), each) for each in sources]
    return _text(snapshots, [], ReadOptions())


@checked
def record_baseline(
    path: FilePath,
    files: FilePath | Iterable[FilePath],
    *,
    on_note: OnNote | None = None,
    on_progress: OnProgress | None = None,
    **options: Unpack[ReadKeywordsAndBudget],
) -> RecordedBaseline:
    """Write both programs' results for some files or folders to `path`, in place of any there.

    A bad file in a folder is left out. If one was named, or has an entry already, this writes
    nothing and raises InputError. `options` are those of `read_problem`.
    """
    reading, on_note = keyword_options(options), on_note or ignore
    if not (arguments := as_arguments(files)):
        raise InputError("files: found none, expected at least one file or folder")
    listed = list_files(arguments, absolute(Path(path)))
    if not (listed.files or listed.folders):
        raise InputError(f"{path}: found only the baseline itself, expected files to record in it")
    return _record(Path(path), listed, reading, on_note, on_progress or ignore)


def _record(
    path: Path, listed: FileList, options: ReadOptions, on_note: OnNote, on_progress: OnProgress
) -> RecordedBaseline:
    # Every path is fixed before the first wait or callback.
    baseline = absolute(path)
    names = {file: name_of(baseline, file) for file in listed.files}
    folders = [name_of_folder(baseline, folder) for folder in listed.folders]
    lookalikes = [portable(file) for file in listed.lookalikes]
    note_passed_over(listed.passed_over, on_note)
    for sentence in lookalike_sentences(lookalikes):
        on_note(sentence)
    with locked(baseline):
        earlier = _earlier_entries(baseline, str(path))
        snapshots, failures = [], dict(listed.bad_folders)
        for done, (file, name) in enumerate(names.items(), start=1):
            try:
                source = read_with_notes(file, options, on_note, listed.here)
                for sentence in doubt_sentences([source.origin]):
                    on_note(sentence)
                snapshots.append(_snapshot(baseline, name, source))
            except SofaError as error:
                failures[file] = reason_of(error, file)
            on_progress(done, len(names))
        is_needed = any(file in listed.named or names.get(file) in earlier for file in failures)
        if is_needed or listed.bad_folders or not snapshots:
            raise NothingRecorded(failures, len(listed.files))
        write_files({baseline: _text(snapshots, folders, options)})
    recorded = {each["file"] for each in snapshots}
    return RecordedBaseline(
        path,
        len(recorded),
        failures,
        [name for name in earlier if name not in recorded],
        [name for name in earlier if name in recorded and earlier[name].options != options],
        lookalikes,
        [str(baseline), *map(listed.path_of, listed.files)],
    )


def _earlier_entries(baseline: Path, label: str) -> dict[str, StoredFile]:
    order = "the baseline comes first, as in `sofa baseline record base.yaml FILE...`"
    if baseline.is_dir():
        raise InputError(f"{label}: found a directory, expected a file; {order}")
    if not (baseline.is_file() and baseline.stat().st_size):
        return {}
    try:
        return load(baseline, label).files
    except InputError as error:
        raise InputError(
            f"{label}: found a file that is not a baseline, and left it alone "
            f"({reason_of(error, label)}); {order}"
        ) from None


def _snapshot(baseline: Path, name: str, source: Source) -> Snapshot:
    check_can_be_stored(baseline, name)
    return snapshot(name, source)


def _text(snapshots: Iterable[Snapshot], folders: list[str], options: ReadOptions) -> str:
    top: dict[str, object] = {"schema_version": SCHEMA_VERSION, "recorded_with": __version__}
    if folders:
        top["folders"] = [
            {"folder": name, "options": options.given()} for name in sorted({*folders})
        ]
    by_name = {each["file"]: each for each in snapshots}
    return to_yaml({**top, "files": [by_name[name] for name in sorted(by_name)]})

"""Writing a baseline afresh."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Unpack

from sofa.arguments import FilePath, checked
from sofa.callbacks import OnNote, OnProgress, ignore
from sofa.errors import InputError, SofaError
from sofa.formats.files import write_files
from sofa.formats.option_values import keyword_options
from sofa.formats.origin import display_name, doubt_sentences
from sofa.formats.reading import Source, read_with_notes
from sofa.formats.serialise import to_yaml
from sofa.harness.baseline.locking import locked
from sofa.harness.baseline.names import check_can_be_stored, name_of, name_of_folder
from sofa.harness.baseline.snapshots import Snapshot, snapshot
from sofa.harness.baseline.stored import SCHEMA_VERSION, StoredFile, load
from sofa.harness.folders import FileList, as_arguments, list_files, note_passed_over, reason_of
from sofa.options import ReadKeywordsAndBudget, ReadOptions
from sofa.phrases import counted, in_angles
from sofa.version import __version__


@dataclass(frozen=True)
class RecordedBaseline:
    """A baseline that was just written. You receive it from `sofa.record_baseline`.

    - path, count: where it is, and how many files it has
    - failures: each file in a folder that gave no result and was left out, with the reason
    - dropped, with_other_options: the entries of an earlier baseline that this one lost or changed
    """

    path: Path
    count: int
    failures: dict[str, str]
    dropped: Sequence[str]
    with_other_options: Sequence[str]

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
    _earlier_entries(baseline)
    return _text([_snapshot(baseline, source) for source in sources], [], ReadOptions())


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
    baseline, reading, on_note = Path(path), keyword_options(options), on_note or ignore
    if not (arguments := as_arguments(files)):
        raise InputError("files: found none, expected at least one file or folder")
    listed = list_files(arguments, baseline)
    note_passed_over(listed, on_note)
    if not (listed.files or listed.folders):
        raise InputError(
            f"{baseline}: found only the baseline itself, expected files to record in it"
        )
    with locked(baseline):
        return _record(baseline, listed, reading, on_note, on_progress or ignore)


def _record(
    baseline: Path, listed: FileList, options: ReadOptions, on_note: OnNote, on_progress: OnProgress
) -> RecordedBaseline:
    earlier = _earlier_entries(baseline)
    files = list(dict.fromkeys(listed.files))
    snapshots, failures = [], dict(listed.bad_folders)
    for done, file in enumerate(files, start=1):
        try:
            source = read_with_notes(file, options, on_note)
            for sentence in doubt_sentences([source.origin]):
                on_note(sentence)
            snapshots.append(_snapshot(baseline, source))
        except SofaError as error:
            failures[file] = reason_of(error, file)
        on_progress(done, len(files))
    is_needed = any(file in listed.named or name_of(baseline, file) in earlier for file in failures)
    if is_needed or listed.bad_folders or not snapshots:
        raise NothingRecorded(failures, len(listed.files))
    folders = [name_of_folder(baseline, folder) for folder in listed.folders]
    write_files({baseline: _text(snapshots, folders, options)})
    names = {each["file"] for each in snapshots}
    return RecordedBaseline(
        baseline,
        len(names),
        failures,
        [name for name in earlier if name not in names],
        [name for name in earlier if name in names and earlier[name].options != options],
    )


def _earlier_entries(baseline: Path) -> dict[str, StoredFile]:
    order = "the baseline comes first, as in `sofa baseline record base.yaml FILE...`"
    if baseline.is_dir():
        raise InputError(f"{baseline}: found a directory, expected a file; {order}")
    if not (baseline.is_file() and baseline.stat().st_size):
        return {}
    try:
        return load(baseline).files
    except InputError as error:
        raise InputError(
            f"{baseline}: found a file that is not a baseline, and left it alone "
            f"({reason_of(error, str(baseline))}); {order}"
        ) from None


def _snapshot(baseline: Path, source: Source) -> Snapshot:
    name = name_of(baseline, source.origin.file)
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

"""Writing a baseline afresh."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from sofa.callbacks import OnNote, OnProgress, ignore
from sofa.errors import InputError, SofaError
from sofa.formats.files import write_files
from sofa.formats.origin import doubt_sentences
from sofa.formats.reading import Source, read_with_notes
from sofa.formats.serialise import to_yaml
from sofa.harness.baseline.locking import locked
from sofa.harness.baseline.names import check_can_be_stored, name_of, name_of_folder
from sofa.harness.baseline.snapshots import Snapshot, snapshot
from sofa.harness.baseline.stored import SCHEMA_VERSION, StoredFile, load
from sofa.harness.folders import FileList, list_files, note_passed_over, reason_of
from sofa.options import ReadOptions
from sofa.version import __version__


@dataclass(frozen=True)
class Recorded:
    count: int  # 0 if nothing was written
    failures: dict[str, str]  # each file that gave no result, with the reason
    dropped: Sequence[str] = ()  # entries of the baseline that was replaced
    with_other_options: Sequence[str] = ()  # than they had there
    tried: int = 0  # files, where nothing was written


def record(baseline: Path, sources: Sequence[Source]) -> str:
    """The text of a baseline. It refuses to replace a file of another kind."""
    _earlier_entries(baseline)
    return _text([_snapshot(baseline, source) for source in sources], [], ReadOptions())


def record_files(
    baseline: Path,
    arguments: Sequence[str],
    options: ReadOptions,
    on_note: OnNote = ignore,
    on_progress: OnProgress = ignore,
) -> Recorded:
    """A bad file in a folder is left out. One that was named, or has an entry, stops it all."""
    listed = list_files(arguments, baseline)
    note_passed_over(listed, on_note)
    if not (listed.files or listed.folders):
        raise InputError(
            f"{baseline}: found only the baseline itself, expected files to record in it"
        )
    with locked(baseline):
        return _record_files(baseline, listed, options, on_note, on_progress)


def _record_files(
    baseline: Path, listed: FileList, options: ReadOptions, on_note: OnNote, on_progress: OnProgress
) -> Recorded:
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
        return Recorded(0, failures, tried=len(listed.files))
    folders = [name_of_folder(baseline, folder) for folder in listed.folders]
    write_files({baseline: _text(snapshots, folders, options)})
    names = {each["file"] for each in snapshots}
    return Recorded(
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

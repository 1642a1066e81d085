"""Taking some files' new results into a baseline, and leaving the rest of it as it is."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Unpack

from sofa.arguments import FilePath, checked
from sofa.callbacks import OnNote, OnProgress, ignore
from sofa.error_wording import located
from sofa.errors import InputError
from sofa.formats.decoding import decode
from sofa.formats.files import write_files
from sofa.formats.option_values import keyword_options
from sofa.formats.reading import read_bytes
from sofa.harness.baseline.checking import (
    BaselineCheck,
    as_check,
    can_be_accepted,
    option_words,
    would_empty,
)
from sofa.harness.baseline.conflicts import sides_of
from sofa.harness.baseline.drifts import NOTHING, WITHOUT_RESULT, Drift
from sofa.harness.baseline.examining import Examined, Selection, examine, select
from sofa.harness.baseline.locking import locked
from sofa.harness.baseline.merging import joined
from sofa.harness.baseline.names import absolute, in_full, places_of
from sofa.harness.baseline.splicing import encoded_like, spliced
from sofa.harness.baseline.stored import Baseline, parse
from sofa.harness.folders import as_arguments, note_passed_over
from sofa.options import ReadKeywordsAndBudget, ReadOptions
from sofa.phrases import counted, in_angles
from sofa.shell import command_line


@dataclass(frozen=True)
class AcceptedBaseline:
    """What was changed in a baseline. You receive it from `sofa.accept_baseline`.

    - taken: a `BaselineCheck` of the files whose entries were changed, added or dropped
    - refused: a drift for each file that gave no result, and so was left as it was
    - folders, folders_with_new_options: those that were newly recorded, and those that changed
    - notes: a file, and something that was assumed in reading it
    - settled_conflict: the baseline had the markers of a git merge conflict
    """

    taken: BaselineCheck
    refused: list[Drift]
    folders: list[str]
    notes: list[tuple[str, str]]
    folders_with_new_options: list[str]
    settled_conflict: bool

    def __repr__(self) -> str:
        refused = f"{counted(len(self.refused), 'file')} gave no result" if self.refused else None
        return in_angles("AcceptedBaseline", f"{counted(self.taken.files, 'file')} taken", refused)


@checked
def accept_baseline(
    path: FilePath,
    files: FilePath | Iterable[FilePath] = (),
    *,
    on_note: OnNote | None = None,
    on_progress: OnProgress | None = None,
    **options: Unpack[ReadKeywordsAndBudget],
) -> AcceptedBaseline:
    """Take the new results of `files` into the baseline at `path`, or of all that have drifted.

    `options` are those of `read_problem`, and are added to the ones that each file has.
    """
    baseline, label = absolute(Path(path)), str(Path(path))
    arguments, reading = in_full(as_arguments(files)), keyword_options(options)
    if reading.given() and not arguments:
        raise InputError(
            f"{option_words(reading)[0]}: found no file, expected the names of those that it is "
            "for; without it, each file is read with its own options"
        )
    with locked(baseline):
        return _accept(baseline, label, arguments, reading, on_note or ignore, on_progress)


def _accept(
    baseline: Path,
    label: str,
    files: Sequence[str],
    options: ReadOptions,
    on_note: OnNote,
    on_progress: OnProgress | None,
) -> AcceptedBaseline:
    with located(label):
        before = read_bytes(str(baseline))
        sides = sides_of(decode(before, None, []))
        stored = parse(baseline, label, encoded_like(before, joined(*sides)) if sides else before)
    selection = select(stored, files, everything=not files)
    note_passed_over(selection.passed_over, on_note)
    examined = examine(stored, selection, options, on_progress)
    taken = [
        replace(each, drifts=[*_change_of_options(stored, each), *each.drifts])
        for each in examined
        if can_be_accepted(each) and _is_outdated(stored, each, each.name in selection.named)
    ]
    if would_empty(stored, taken):
        raise InputError(
            f"{label}: found every file missing, and left it alone, since an empty baseline "
            "checks nothing; if the files have moved, name their new place too"
        )
    folders = _folders_to_record(stored, selection, options)
    if taken or folders or sides:
        new_files = {each.name: each.snapshot for each in taken}
        new_folders = {name: {"folder": name, "options": folders[name].given()} for name in folders}
        with located(label):
            data = spliced(stored, new_files, new_folders)
            if read_bytes(str(baseline)) != before:  # an editor or git heeds no lock of ours
                raise InputError(
                    "found that it was changed during this command, and left it alone; accept again"
                )
        write_files({baseline: data})
    refused = [each.drifts[0] for each in examined if each.status in WITHOUT_RESULT]
    notes = [(each.name, note) for each in taken if each.origin for note in each.origin.notes]
    added = [name for name in folders if not stored.folders_over(name)]
    changed = [name for name in folders if stored.folders_over(name)]
    return AcceptedBaseline(
        as_check(stored, selection, taken, options), refused, added, notes, changed, bool(sides)
    )


def _folders_to_record(
    baseline: Baseline, selection: Selection, options: ReadOptions
) -> dict[str, ReadOptions]:
    """The folders that are new, and those that gain options as the files in them do."""
    named = [name for name in selection.folders if name not in selection.bad_folders]
    places = {places_of(baseline.anchor, name)[0] for name in named}
    inner = [name for name in baseline.folders if places & {*places_of(baseline.anchor, name)}]
    folders = {}
    for name in (*named, *inner):
        before = baseline.options_for(name)
        after = replace(before, **options.given())
        if after != before or not baseline.folders_over(name):
            folders[name] = after
    return folders


def _is_outdated(baseline: Baseline, file: Examined, is_named: bool) -> bool:
    """Whether a file's entry must be written again.

    One from an earlier release gains its plans if the file is named, and not in passing.
    """
    if file.status or _change_of_options(baseline, file):
        return True
    return is_named and "source_hash" not in baseline.files[file.name].parts["input"]


def _change_of_options(baseline: Baseline, file: Examined) -> list[Drift]:
    before = baseline.files[file.name].options if file.name in baseline.files else ReadOptions()
    after = file.origin.options if file.origin else ReadOptions()
    if before == after:
        return []
    recorded, current = (command_line(option_words(each)) or NOTHING for each in (before, after))
    return [Drift(file.name, "options", "", recorded, current)]

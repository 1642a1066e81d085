"""Checking a baseline. It is never written to here."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from pathlib import Path

from sofa.callbacks import OnNote, OnProgress, ignore
from sofa.formats.origin import Origin
from sofa.formats.paths import current_directory, portable
from sofa.harness.baseline.drifts import WITHOUT_RESULT, Drift, FileStatus
from sofa.harness.baseline.examining import Examined, Selection, examine, select
from sofa.harness.baseline.names import (
    STANDARD_INPUT,
    absolute,
    as_argument,
    in_full,
    not_an_option,
    path_of,
    places_of,
)
from sofa.harness.baseline.stored import Baseline, load
from sofa.harness.folders import note_passed_over
from sofa.options import ReadOptions, flag_for
from sofa.phrases import counted, in_angles
from sofa.problem.exact import plain
from sofa.shell import command_line

MOST_NAMED = 6  # files in the command that accepts them, where it could do without names


@dataclass(frozen=True)
class BaselineCheck:
    """A baseline held against today's results. You receive it from `sofa.check_baseline`.

    - drifted: whether anything differs
    - summary: what `sofa baseline check` prints, for the message of a failed assertion
    - drifts: each difference, with its `file`, `part`, `field`, `recorded` and `current`
    - statuses: what became of each file that drifted, such as "edited" or "missing"
    - accept_command: the command that would accept it. A result that moved is left out of it,
      unless nothing else has drifted; `accept_moved_command` accepts just those
    - options, unedited: the options that were given, and the "edited" files that only they changed
    - baseline: the baseline's name, as it was given
    - files, names, anchor: how many files were checked, which, and what those names start beside
    - doubted: the origin of each file that was read with a doubt
    - passed_over: the tables in a folder that were taken for our own reports, and not checked
    """

    files: int
    drifts: tuple[Drift, ...]
    names: tuple[str, ...] = field(default=(), repr=False)
    doubted: tuple[Origin, ...] = field(default=(), repr=False)
    statuses: Mapping[str, FileStatus] = field(default_factory=dict, repr=False, compare=False)
    accept_command: str | None = field(default=None, repr=False, compare=False)
    summary: str = field(default="", repr=False, compare=False)
    anchor: Path = field(default=Path(), repr=False, compare=False)
    passed_over: tuple[str, ...] = field(default=(), repr=False, compare=False)
    accept_moved_command: str | None = field(default=None, repr=False, compare=False)
    options: str = field(default="", repr=False, compare=False)
    unedited: frozenset[str] = field(default=frozenset(), repr=False, compare=False)
    baseline: str = field(default="", repr=False, compare=False)

    @property
    def paths(self) -> list[str]:
        """The full paths of the baseline, and of each file."""
        return [str(self.anchor), *(path_of(self.anchor, name) for name in self.names)]

    def __repr__(self) -> str:
        drifted = len({drift.file for drift in self.drifts})
        opening = f"drift in {drifted:,} of" if drifted else "no drift in"
        statuses = ", ".join(f"{n:,} {each}" for each, n in Counter(self.statuses.values()).items())
        return in_angles("BaselineCheck", f"{opening} {counted(self.files, 'file')}", statuses)

    @property
    def drifted(self) -> bool:
        return bool(self.drifts)

    @property
    def failures(self) -> list[Drift]:
        """The drifts of the files that gave no result."""
        return [drift for drift in self.drifts if drift.part in WITHOUT_RESULT]


def check(
    baseline: Path,
    files: Sequence[str],
    overrides: ReadOptions,
    on_progress: OnProgress | None = None,
    on_note: OnNote | None = None,
) -> BaselineCheck:
    """Check every recorded file, listed or not, since a glob would not list a deleted one."""
    here, path, arguments = current_directory(), absolute(baseline), in_full(files)
    stored = load(path, str(baseline))
    selection = select(stored, arguments, everything=True)
    note_passed_over(selection.passed_over, on_note or ignore)
    examined = examine(stored, selection, overrides, on_progress)
    drifted = [each for each in examined if each.status]
    moved = [each for each in drifted if each.status is FileStatus.MOVED]
    others = [each for each in drifted if each.status is not FileStatus.MOVED]

    def command_for(some: list[Examined]) -> str | None:
        whole = selection if len(some) == len(drifted) else None
        return _accept_command(stored, some, whole, overrides, here)

    return replace(
        as_check(stored, selection, examined, overrides),
        accept_command=command_for(others or moved),
        accept_moved_command=command_for(moved),
    )


def as_check(
    baseline: Baseline, selection: Selection, examined: Sequence[Examined], overrides: ReadOptions
) -> BaselineCheck:
    edited = (each for each in examined if each.status is FileStatus.EDITED)
    return BaselineCheck(
        len(examined),
        tuple(drift for each in examined for drift in each.drifts),
        tuple(each.name for each in examined),
        tuple(each.origin for each in examined if each.origin and each.origin.doubts),
        {each.name: each.status for each in examined if each.status},
        anchor=baseline.anchor,
        passed_over=tuple(selection.lookalikes),
        options=command_line(option_words(overrides)),
        unedited=frozenset(each.name for each in edited if each.is_unedited),
        baseline=portable(baseline.label),
    )


def can_be_accepted(file: Examined) -> bool:
    """Whether a file has a result to store, or was deleted. Standard input is never deleted."""
    if file.status is FileStatus.MISSING:
        return file.name != STANDARD_INPUT
    return file.snapshot is not None


def would_empty(baseline: Baseline, files: Sequence[Examined]) -> bool:
    """Whether accepting these would leave no entry."""
    dropped = {each.name for each in files if each.status is FileStatus.MISSING}
    return not baseline.files.keys() - dropped and not any(each.snapshot for each in files)


def option_words(options: ReadOptions) -> list[str]:
    words = []
    for name, value in options.given().items():
        words.append(flag_for(name))
        if value is not True:
            words.append(plain(value) if isinstance(value, Decimal) else str(value))
    return words


def _accept_command(
    baseline: Baseline,
    drifted: list[Examined],
    whole: Selection | None,
    overrides: ReadOptions,
    here: Path,
) -> str | None:
    """The command that accepts these files, when it is run in `here`.

    `whole` is what was checked, if nothing else drifted. Folders may then stand for their files.
    """
    drifted = list(filter(can_be_accepted, drifted))
    if not drifted or would_empty(baseline, drifted):
        return None
    names = [each.name for each in drifted]
    if whole and names[MOST_NAMED:]:
        names = _fewer_names(baseline, whole, names, overrides)
    arguments = [as_argument(baseline.anchor, name, here) for name in names]
    path = not_an_option(portable(baseline.label))
    return command_line(["sofa", "baseline", "accept", path, *arguments, *option_words(overrides)])


def _fewer_names(
    baseline: Baseline, selection: Selection, names: list[str], overrides: ReadOptions
) -> list[str]:
    if overrides.given():  # they would stick to every file of a folder, drifted or not
        return names
    if (
        STANDARD_INPUT not in names
        and not selection.folders
        and selection.named <= {*baseline.files}
    ):
        return []
    folders = {places_of(baseline.anchor, folder)[0] for folder in selection.folders}
    elsewhere = [name for name in names if folders.isdisjoint(places_of(baseline.anchor, name))]
    return selection.folders + elsewhere

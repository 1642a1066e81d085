"""Where a problem came from, as a report or a baseline records it."""

from collections.abc import Iterable
from dataclasses import dataclass

from sofa.formats.doubts import Doubt
from sofa.formats.draft import Extent, Flagged
from sofa.formats.paths import portable
from sofa.options import ReadOptions
from sofa.original.fitting import Fitting
from sofa.phrases import counted
from sofa.problem import Problem

MOST_DOUBTS = 5  # beside a headline, for each file


@dataclass(frozen=True)
class Origin:
    """What it takes to read the same problem again, and what reading it came to."""

    file: str  # empty where there is none that a command could be given
    sha256: str
    options: ReadOptions
    fitting: Fitting | None = None
    size: tuple[int, int] | None = None  # districts and plans
    extents: tuple[Extent, ...] = ()
    flagged: tuple[Flagged, ...] = ()
    notes: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    currencies: tuple[str, ...] = ()  # those that the file states
    is_deck: bool = False


def origin_of(problem: Problem) -> Origin:
    """A problem that was built or changed in code has no file and no hash."""
    if isinstance(problem._origin, Origin):
        return problem._origin
    return Origin("", "", ReadOptions(), size=(len(problem.districts), problem.plan_count))


def mark_as_read(problem: Problem, origin: Origin, path: str) -> None:
    vars(problem).update(_origin=origin, _path=path)


def paths_behind(*problems: Problem | None) -> list[str]:
    """The full paths of the files that these problems were read from, or derived from."""
    return [problem._path for problem in problems if problem and problem._path]


def doubt_sentences(origins: Iterable[Origin]) -> list[str]:
    """What a report says beside its headline."""
    sentences = []
    for origin in origins:
        file = display_name(origin.file)
        for doubt in origin.doubts[:MOST_DOUBTS]:
            sentences.append(f"Doubt about {file}, {doubt}.")
        if more := len(origin.doubts[MOST_DOUBTS:]):
            sentences.append(f"`sofa inspect` lists {counted(more, 'more doubt')} about {file}.")
    return sentences


def display_name(path: str) -> str:
    return {"-": "standard input", "": "Python"}.get(path) or portable(path)

"""Where a problem came from, as a report or a baseline records it."""

from dataclasses import dataclass

from sofa.formats.doubts import Doubt
from sofa.formats.draft import Extent, Flagged
from sofa.formats.files import portable
from sofa.options import ReadOptions
from sofa.original.fitting import Fitting


@dataclass(frozen=True)
class Origin:
    """What it takes to read the same problem again, and what reading it came to."""

    file: str
    sha256: str
    options: ReadOptions
    fitting: Fitting | None = None
    size: tuple[int, int] | None = None  # districts and plans
    extents: tuple[Extent, ...] = ()
    flagged: tuple[Flagged, ...] = ()
    notes: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()


def display_name(path: str) -> str:
    return "standard input" if path == "-" else portable(path)

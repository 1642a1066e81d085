"""The work of `sofa explore`."""

from dataclasses import dataclass

from sofa.callbacks import OnProgress
from sofa.comparison import Comparison, compare
from sofa.formats.origin import doubt_sentences
from sofa.formats.reading import Source
from sofa.harness.batch import Compared
from sofa.reports.explorer.page import explorer_page
from sofa.reports.views.comparison import assumptions
from sofa.stopping import reason_to_stop


@dataclass(frozen=True)
class Explored:
    comparison: Comparison
    page: str
    stopped_because: str | None


def explore(source: Source, name: str, infn: int, on_progress: OnProgress) -> Explored:
    """`name` says what the problem is. `on_progress` counts the runs."""
    comparison = compare(source.problem, infn=infn)
    assumed = [*doubt_sentences([source.origin]), *assumptions(Compared(source.origin, comparison))]
    page = explorer_page(comparison, name, assumed, on_progress)
    stopped = reason_to_stop()
    return Explored(comparison, page, stopped.reason if stopped else None)

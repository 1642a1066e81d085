"""The record of 1981, which is data: legacy/ in a checkout, sofa/_legacy in a wheel."""

from pathlib import Path
from typing import TYPE_CHECKING

from sofa.options import ReadOptions
from sofa.problem import Problem

if TYPE_CHECKING:
    from sofa.formats.reading import Source

_PACKAGE = Path(__file__).parents[1]
_PACKAGED = _PACKAGE / "_legacy"
RECORD = _PACKAGED if _PACKAGED.is_dir() else _PACKAGE.parent / "legacy"


def published_example(record: Path = RECORD) -> "Source":
    from sofa.formats.reading import read_source  # a campaign needs RECORD, and no reader

    return read_source(str(record / "example.deck"), ReadOptions())


def example() -> Problem:
    """The example of the 1981 report: $52 million to divide among five districts."""
    problem = published_example().problem
    # Built afresh, so that a report does not name the file inside the package.
    return Problem(problem.budget, problem.districts, problem.unit)

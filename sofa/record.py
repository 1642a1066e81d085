"""The record of 1981, which is data: legacy/ in a checkout, sofa/_legacy in a wheel."""

from pathlib import Path

from sofa.formats.draft import ReadOptions
from sofa.formats.reading import Source, read_source

_PACKAGED = Path(__file__).parent / "_legacy"
RECORD = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parent.parent / "legacy"


def published_example(record: Path = RECORD) -> Source:
    return read_source(str(record / "example.deck"), ReadOptions())

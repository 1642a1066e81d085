"""The catalogue of quirks, each shown at work on a small deck."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

import yaml

from sofa.comparison import Comparison, compare, run
from sofa.formats.documents.trees import YAML_LOADER
from sofa.harness.record import RECORD
from sofa.harness.witnesses import witnessed_by_table_vi
from sofa.options import ReadOptions
from sofa.original.patches import diff_of
from sofa.original.quirks import Quirk
from sofa.original.run import Run

THE_LISTING = "our copy of the listing"

Nature = Literal["logic", "input", "machine"]  # legacy/quirks.yaml says how they are told apart


@dataclass(frozen=True)
class CatalogueEntry:
    name: Quirk
    symptom: str
    sites: tuple[str, ...]
    cause: str
    trigger: str
    fix: str
    example_deck: str
    rests_on: str = THE_LISTING  # apart from the published page
    nature: Nature = "logic"

    @property
    def is_witnessed(self) -> bool:
        return self.name in witnessed_by_table_vi()

    @property
    def patch(self) -> str | None:
        return diff_of(self.name)

    def demonstrate(self) -> "Demonstration":
        from sofa.formats.reading import parse_source  # a campaign's report needs no reader

        problem = parse_source(self.example_deck.encode(), "-", ReadOptions()).problem
        comparison = compare(problem)
        others = [cause for cause in comparison.causes if cause != self.name]
        return Demonstration(self, comparison, run(problem, others) if others else None)


@dataclass(frozen=True)
class Demonstration:
    entry: CatalogueEntry
    comparison: Comparison
    alone: Run | None  # with the deck's other causes repaired, where it has any


@cache
def load_catalogue() -> tuple[CatalogueEntry, ...]:
    text = (RECORD / "quirks.yaml").read_text(encoding="utf-8")
    entries = yaml.load(text, YAML_LOADER)["quirks"]
    return tuple(
        CatalogueEntry(**{**entry, "name": Quirk(entry["name"]), "sites": tuple(entry["sites"])})
        for entry in entries
    )

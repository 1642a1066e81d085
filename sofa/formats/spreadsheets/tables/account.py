"""What a table's columns and rows can be taken for."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from sofa.formats.doubts import Doubt
from sofa.formats.spreadsheets.findings import Note, Refusal


class Role(StrEnum):
    """What a column holds."""

    DISTRICT = "district"
    DISTRICT_ID = "district_id"  # beside the name, it tells two districts of one name apart
    PLAN = "plan"
    COST = "cost"
    BENEFIT = "benefit"
    MINIMUM = "minimum"
    MAXIMUM = "maximum"
    STATE_BUDGET = "state_budget"
    MONEY_UNIT = "money_unit"


LABELS = (Role.DISTRICT, Role.DISTRICT_ID, Role.PLAN)
FIGURES = (Role.COST, Role.BENEFIT)
REQUIRED = (Role.DISTRICT, *FIGURES)
BOUNDS = (Role.MINIMUM, Role.MAXIMUM)
CONSTANTS = (*BOUNDS, Role.STATE_BUDGET, Role.MONEY_UNIT)  # they may stand on one row or on all
MONEY = (Role.COST, *BOUNDS, Role.STATE_BUDGET)  # what --money-scale multiplies


@dataclass(frozen=True)
class PassedOver:
    """A finding that a row holds no plan."""

    row: int
    reason: str
    keeps_district_and_bounds: bool = False  # the district and the bounds that it gives still count
    has_figures: bool = False  # so --as-written would make it a plan


@dataclass(frozen=True)
class PossibleSummary:
    """A finding that a row is read as a plan, but may be a summary."""

    row: int
    reason: str  # rows with the same reason share one doubt
    label: str = ""


@dataclass(frozen=True)
class BadCell(Refusal):
    """A refusal of one cell. Several are reported together."""

    row: int = 0
    more: str = ""  # a line for each of the others

    @property
    def message(self) -> str:
        return super().message + self.more


MOST_BAD_CELLS = 20  # a screenful

Finding = Note | Doubt | Refusal | PassedOver | PossibleSummary


class Entry(NamedTuple):
    """What one row says about one plan. The numbers are settled and scaled."""

    row: int
    district: str  # empty where the district above goes on
    label: str
    cost: Decimal | None
    benefit: Decimal | None
    minimum: Decimal | None = None
    maximum: Decimal | None = None
    state_budget: Decimal | None = None
    money_unit: Decimal | None = None

    @property
    def has_figures(self) -> bool:
        return self.cost is not None or self.benefit is not None

    @property
    def is_complete(self) -> bool:
        return self.cost is not None and self.benefit is not None


def with_figures(entries: Iterable[Entry]) -> list[Entry]:
    return [entry for entry in entries if entry.has_figures]

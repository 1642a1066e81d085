"""From an account to districts and plans. Nothing here guesses."""

from collections.abc import Sequence
from typing import Any

from sofa.formats.draft import Draft
from sofa.formats.tables.account import Account, DistrictAccount
from sofa.problem import District, Plan


def build(account: Account) -> Draft:
    if account.refusal:
        raise account.refusal.error()
    most_plans = max(len(district.plans) for district in account.districts)
    positions = tuple(str(number) for number in range(1, most_plans + 1))
    return Draft(
        districts=[_district(district, positions) for district in account.districts],
        budget=account.budget,
        unit=account.unit,
        notes=list(account.notes),
        from_table=True,
        extents=list(account.extents),
        flagged=list(account.flagged),
        doubts=list(account.doubts),
    )


def _district(account: DistrictAccount, positions: Sequence[str]) -> District:
    columns: list[Any] = list(zip(*account.plans, strict=True))
    _, _, labels, costs, benefits, *_ = columns
    plans = Plan.many(costs, benefits, _plan_names(labels, positions[: len(labels)]))
    return District(account.name, tuple(plans), account.minimum, account.maximum)


def _plan_names(labels: Sequence[str], positions: Sequence[str]) -> list[str | None]:
    """A label that only counts the plans is no name."""
    if labels == positions or not any(labels):
        return [None] * len(labels)
    return [
        None if label.removesuffix(".0") in ("", position) else label
        for label, position in zip(labels, positions, strict=True)
    ]

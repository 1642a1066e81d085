"""From an account to districts and plans. Nothing here guesses."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from operator import attrgetter

from sofa.formats.draft import Draft
from sofa.formats.tables.account import FIGURES, Account, DistrictAccount
from sofa.problem import District, Plan


def build(account: Account) -> Draft:
    if account.refusal:
        raise account.refusal.error()
    return Draft(
        districts=_districts(account.districts),
        budget=account.budget,
        unit=account.unit,
        notes=list(account.notes),
        from_table=True,
        extents=list(account.extents),
        flagged=list(account.flagged),
        doubts=list(account.doubts),
    )


def _districts(accounts: Sequence[DistrictAccount]) -> list[District]:
    # It is much quicker to make every district's plans at once.
    entries = list(chain.from_iterable(account.plans for account in accounts))
    costs, benefits = (list(map(attrgetter(role), entries)) for role in FIGURES)
    names = list(chain.from_iterable(_plan_names(accounts)))
    plans = iter(Plan.many(costs, benefits, names))
    return [
        District(each.name, tuple(islice(plans, len(each.plans))), each.minimum, each.maximum)
        for each in accounts
    ]


def _plan_names(accounts: Sequence[DistrictAccount]) -> Iterator[list[str | None]]:
    """For each district. A label that only counts the plans is no name."""
    most_plans = max(len(account.plans) for account in accounts)
    positions = [str(number) for number in range(1, most_plans + 1)]
    for account in accounts:
        labels = [entry.label for entry in account.plans]
        if not any(labels) or labels == positions[: len(labels)]:
            yield [None] * len(labels)
        else:
            pairs = zip(labels, positions, strict=False)
            yield [None if label in ("", at, f"{at}.0") else label for label, at in pairs]

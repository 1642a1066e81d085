"""What an allocation's loss is worth, in the same words for a run and for a printed page."""

from decimal import Decimal

from sofa.problem.allocation import Allocation
from sofa.problem.exact import difference, dollars
from sofa.reports.views.wording import MISALLOCATED, tie_rule


def avoidable_cost_sentence(chosen: Allocation, avoidable: Decimal | None) -> str:
    if chosen.out_of_bounds:
        return ""
    if avoidable is None:
        return "The avoidable cost is not known, since the search for cheaper plans met a limit."
    if not avoidable:
        return "No cheaper plans deliver as much, so the avoidable cost is $0."
    return (
        f"Other plans deliver at least as much for {dollars(avoidable)} less. "
        "That is the avoidable cost."
    )


def unspent_sentence(chosen: Allocation) -> str:
    if chosen.unspent <= 0:
        return ""
    budget = dollars(chosen.problem.budget)
    return f"Of the budget of {budget}, {dollars(chosen.unspent)} is left unspent."


def misallocated_sentence(
    misallocated: Decimal | None, spent: Decimal, not_moved: Decimal, has_other: bool | None
) -> str:
    """`not_moved` is the part of that money which the optimum gives to no district."""
    if not misallocated:
        return ""
    said = f"Of the {dollars(spent)} spent, {dollars(misallocated)} is misallocated. "
    said += f"That is {MISALLOCATED}."
    if not_moved > 0:
        said += f" The exception is {dollars(not_moved)} of it, which it would not spend at all."
    return said + tie_rule(has_other)


def spent_beyond(chosen: Allocation, best: Allocation | None) -> Decimal:
    return max(difference(chosen.cost, best.cost), Decimal(0)) if best else Decimal(0)

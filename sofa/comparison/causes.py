"""Which quirks are to blame for a divergence, found by running the program with them repaired."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cache

from sofa.comparison.kinds import Kind, kinds_of
from sofa.original.model import Model
from sofa.original.quirks import ALL_REPAIRS, NO_REPAIRS, Quirk, Repairs, in_order
from sofa.problem.allocation import Allocation
from sofa.problem.exact import difference
from sofa.solvers import Solution


def find_causes(model: Model, optimum: Solution) -> tuple[Quirk, ...] | None:
    """A set of repairs that removes a divergence and from which none can be dropped.

    Repairs are added in the catalogue's order until the run is right, then dropped in the
    opposite order for as long as it stays right. None if even all of them leave it wrong.
    """

    @cache
    def removes_it(repairs: Repairs) -> bool:
        return bool(repairs) and not kinds_of(model.outcome(repairs).run, optimum)

    repairs = NO_REPAIRS
    for quirk in in_order(ALL_REPAIRS - model.untriggered):
        repairs |= {quirk}
        if removes_it(repairs):
            break
    else:
        return None
    # One bug can hide another, so dropping a repair can free one that seemed needed before.
    while True:
        before = repairs
        for quirk in reversed(in_order(before)):
            if removes_it(repairs - {quirk}):
                repairs -= {quirk}
        if repairs == before:
            return in_order(repairs)


@dataclass(frozen=True)
class Effect:
    """What is still wrong when every other cause is repaired."""

    cause: Quirk
    kinds: tuple[Kind, ...]
    loss: Decimal | None  # None without a table, or without a feasible allocation

    @property
    def gravity(self) -> tuple[bool, bool, Decimal]:
        """No table at all, then an allocation that is not allowed, then the benefit lost."""
        allowed = {Kind.SUBOPTIMAL, Kind.MISREPORTED}.issuperset(self.kinds)
        return Kind.NO_RESULT in self.kinds, not allowed, self.loss or Decimal(0)


def weigh(causes: tuple[Quirk, ...], model: Model, optimum: Solution) -> tuple[Effect, ...]:
    """The gravest first. Finding the causes made these runs already."""
    effects = []
    for cause in causes:
        run, loss = model.outcome(frozenset(causes) - {cause}).run, None
        if run.status == "completed" and optimum.total_benefit is not None:
            loss = difference(optimum.total_benefit, Allocation(optimum.problem, run.plans).benefit)
        effects.append(Effect(cause, kinds_of(run, optimum), loss))
    return tuple(sorted(effects, key=lambda effect: effect.gravity, reverse=True))

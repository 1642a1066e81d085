"""Which quirks are to blame for a divergence, found by running the program with them repaired."""

from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from functools import cache

from sofa.comparison.kinds import Kind, kinds_of
from sofa.errors import TooLargeError
from sofa.original.model import Model
from sofa.original.quirks import ALL_REPAIRS, NO_REPAIRS, Quirk, Repairs, in_order
from sofa.problem.allocation import Allocation
from sofa.problem.exact import difference
from sofa.solvers import Solution

QUICK_EFFORT = 0.06  # of the model's limit: enough for hundreds of districts in 600 states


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


def necessary_causes(model: Model, optimum: Solution) -> tuple[Quirk, ...]:
    """Each quirk that leaves the run wrong though every other is repaired, where that is quick."""
    quick, found = Model(model.deck, model.infn, effort=QUICK_EFFORT), []
    for quirk in in_order(ALL_REPAIRS - model.untriggered):
        with suppress(TooLargeError):
            if kinds_of(quick.outcome(ALL_REPAIRS - {quirk}).run, optimum):
                found.append(quirk)
    return tuple(found)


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

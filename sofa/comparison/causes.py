"""Which quirks are to blame for a divergence, found by running the program with them repaired."""

from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, NamedTuple

from sofa.comparison.kinds import Kind, kinds_of
from sofa.errors import TooLargeError
from sofa.original.model import Model
from sofa.original.quirks import ALL_REPAIRS, NO_REPAIRS, Quirk, Repairs, in_order
from sofa.problem.allocation import Allocation
from sofa.problem.exact import difference
from sofa.solvers import Solution
from sofa.stopping import checkpoint

QUICK_EFFORT = 0.06  # of the model's limit: enough for hundreds of districts in 600 states

# `not-attempted`: cards cannot hold the problem, the optimum is unproven, or a limit was met.
Verdict = Literal["agrees", "explained", "unexplained", "not-attempted"]


@dataclass(frozen=True)
class Effect:
    """What is still wrong when every other cause is repaired."""

    cause: Quirk
    kinds: tuple[Kind, ...]
    loss: Decimal | None  # None without a table, or without a feasible allocation

    @property
    def gravity(self) -> tuple[bool, bool, Decimal]:
        """A key for sorting: no table is gravest, then a broken limit, then the benefit lost."""
        allowed = {Kind.SUBOPTIMAL, Kind.MISREPORTED}.issuperset(self.kinds)
        return Kind.NO_RESULT in self.kinds, not allowed, self.loss or Decimal(0)


class Blame(NamedTuple):
    verdict: Verdict
    causes: tuple[Quirk, ...] = ()
    effects: tuple[Effect, ...] = ()
    obstacle: str = ""  # a sentence on why the causes were not found


def verdict_before_search(kinds: tuple[Kind, ...], optimum: Solution) -> Verdict:
    return "not-attempted" if kinds or optimum.status == "unproven" else "agrees"


def blame_for(kinds: tuple[Kind, ...], model: Model, optimum: Solution) -> Blame:
    """The causes of a run that is wrong in these ways, and what each does by itself."""
    if not kinds:
        return Blame(verdict_before_search(kinds, optimum))
    if optimum.status == "unproven":
        obstacle = "No cause can be sought until the optimum is proven."
        return Blame("not-attempted", obstacle=obstacle)
    search = CauseSearch(model, optimum)
    try:
        causes = search.causes()
        return (
            Blame("explained", causes, search.effects(causes)) if causes else Blame("unexplained")
        )
    except TooLargeError as error:
        obstacle = f"The full set of causes was not established: {error}."
        return Blame("not-attempted", obstacle=obstacle)


class CauseSearch:
    """Runs of one deck with trial repairs. Each is judged against the optimum only once."""

    def __init__(self, model: Model, optimum: Solution) -> None:
        self._model, self._optimum = model, optimum
        self._kinds: dict[Repairs, tuple[Kind, ...]] = {}

    def causes(self) -> tuple[Quirk, ...] | None:
        """A set of repairs that removes a divergence and from which none can be dropped.

        Repairs are added in the catalogue's order until the run is right, then dropped in the
        opposite order for as long as it stays right. None if even all of them leave it wrong.
        """
        repairs = NO_REPAIRS
        for quirk in in_order(ALL_REPAIRS):
            repairs |= self._model.without_idle(frozenset({quirk}))
            if self._is_right_with(repairs):
                break
        else:
            return None
        # One bug can hide another, so dropping a repair can free one that seemed needed before.
        while True:
            before = repairs
            for quirk in reversed(in_order(before)):
                if self._is_right_with(repairs - {quirk}):
                    repairs -= {quirk}
            if repairs == before:
                return in_order(repairs)

    def confirm(self, causes: tuple[Quirk, ...]) -> bool:
        """Whether these repairs remove the divergence, and none of them can be dropped."""
        repairs = frozenset(causes)
        if not self._is_right_with(repairs):
            return False
        return not any(self._is_right_with(repairs - {cause}) for cause in causes)

    def effects(self, causes: tuple[Quirk, ...]) -> tuple[Effect, ...]:
        """The gravest first."""
        effects = []
        for cause in causes:
            others = frozenset(causes) - {cause}
            effects.append(Effect(cause, self._kinds_with(others), self._loss_with(others)))
        return tuple(sorted(effects, key=lambda effect: effect.gravity, reverse=True))

    def _is_right_with(self, repairs: Repairs) -> bool:
        return bool(repairs) and not self._kinds_with(repairs)

    def _kinds_with(self, repairs: Repairs) -> tuple[Kind, ...]:
        if repairs not in self._kinds:
            checkpoint()
            self._kinds[repairs] = kinds_of(self._model.outcome(repairs).run, self._optimum)
        return self._kinds[repairs]

    def _loss_with(self, repairs: Repairs) -> Decimal | None:
        run, best = self._model.outcome(repairs).run, self._optimum.total_benefit
        if run.status != "completed" or best is None:
            return None
        return difference(best, Allocation(self._optimum.problem, run.plans).benefit)


def find_causes(model: Model, optimum: Solution) -> tuple[Quirk, ...] | None:
    """The causes alone, for a caller that has no use for their effects."""
    return CauseSearch(model, optimum).causes()


def necessary_causes(model: Model, optimum: Solution) -> tuple[Quirk, ...]:
    """Each quirk that leaves the run wrong though every other is repaired, where that is quick."""
    quick, found = Model(model.deck, model.infn, effort=QUICK_EFFORT), []
    for quirk in in_order(ALL_REPAIRS - model.untriggered - model.repaired):
        with suppress(TooLargeError):
            checkpoint()
            if kinds_of(quick.outcome(ALL_REPAIRS - {quirk}).run, optimum):
                found.append(quirk)
    return tuple(found)

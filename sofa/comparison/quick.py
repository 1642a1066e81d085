"""Comparisons without the story and the money, for work on thousands of problems.

Campaigns, sweeps and shrinking use these. They start from an optimum that the caller has found.
"""

from emulator import ASSUMED_INFN
from sofa.comparison.causes import blame_for, verdict_before_search
from sofa.comparison.comparison import Comparison, without_a_run
from sofa.comparison.kinds import kinds_of
from sofa.comparison.story import Story
from sofa.original.deck import CardsCannotHold, Deck
from sofa.original.model import Model
from sofa.original.model.budget_range import BudgetRange
from sofa.original.quirks import NO_REPAIRS, Repairs
from sofa.solvers import Solution


def compare_with(
    optimum: Solution,
    *,
    infn: int = ASSUMED_INFN,
    causes: bool = True,
    among: BudgetRange | None = None,
    repairs: Repairs = NO_REPAIRS,
) -> Comparison:
    """The kinds of divergence from this optimum and, unless `causes` is False, their causes."""
    try:
        model = Model(Deck.of(optimum.problem), infn, among=among, repaired=repairs)
    except CardsCannotHold as error:
        return without_a_run(optimum, error, infn, repairs)
    return compare_model(model, optimum, causes=causes)


def compare_model(model: Model, optimum: Solution, *, causes: bool = True) -> Comparison:
    """As `compare_with`, for a caller that has its own use for the deck."""
    legacy = model.run()
    kinds = kinds_of(legacy, optimum)
    if not causes:
        return Comparison(legacy, optimum, kinds, verdict_before_search(kinds, optimum))
    blame = blame_for(kinds, model, optimum)
    story = Story(blame.obstacle) if blame.obstacle else None
    return Comparison(legacy, optimum, kinds, blame.verdict, blame.causes, story, blame.effects)

"""Which quirks are to blame for a divergence, found by running the program with them repaired."""

from functools import cache

from sofa.comparison.kinds import kinds_of
from sofa.original.model import Model
from sofa.original.quirks import ALL_REPAIRS, NO_REPAIRS, Quirk, Repairs, in_order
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

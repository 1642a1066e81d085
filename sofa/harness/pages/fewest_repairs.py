"""The fewest repairs with which the 1981 program would print a given page."""

from itertools import combinations
from typing import NamedTuple

from sofa.harness.pages.judge import TOO_LARGE, Judge
from sofa.original.quirks import ALL_REPAIRS, Quirk, in_order
from sofa.stopping import reason_to_stop


class Found(NamedTuple):
    repairs: tuple[Quirk, ...] = ()  # empty if no set was found
    is_complete: bool = True  # every set that could have come before it was run


def fewest_repairs(judge: Judge) -> Found:
    """The fewest repairs that give the page. Ties go by the order of the catalogue."""
    candidates = ALL_REPAIRS - judge.model.untriggered
    candidates -= {Quirk.NO_FEASIBILITY_CHECK}  # it can only take a table away
    if not judge.exact:
        candidates -= {Quirk.SINGLE_PRECISION}  # the judge allows for rounding anyway
    is_complete = True
    for size in range(1, len(candidates) + 1):
        for chosen in combinations(in_order(candidates), size):
            if not _can_print_the_costs(judge, chosen):
                continue
            if reason_to_stop():
                return Found(is_complete=False)
            judgement = judge.against(frozenset(chosen))
            if judgement.matches:
                return Found(chosen, is_complete)
            is_complete = is_complete and judgement.excuse != TOO_LARGE
    return Found((), is_complete)


def _can_print_the_costs(judge: Judge, repairs: tuple[Quirk, ...]) -> bool:
    """Whether such a run could print the page's costs. Asking spares the slowest runs."""
    if Quirk.INTEGER_WRAP not in {*repairs, *judge.model.untriggered}:
        return True  # a cost that wraps may be printed as anything
    if Quirk.UNIT_TRUNCATION in repairs:
        return judge.spending.fits_full_costs
    return judge.spending.fits_truncated_costs

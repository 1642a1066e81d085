"""`sofa.shrink`: shrinking as a Python caller asks for it."""

from emulator import ASSUMED_INFN
from sofa.arguments import Seconds, Word, checked
from sofa.comparison import compare, shrinking
from sofa.errors import InputError
from sofa.problem import Problem
from sofa.stopping import checkpoint, within


@checked
def shrink(
    problem: Problem, *, infn: Word = ASSUMED_INFN, time_limit: Seconds | None = None
) -> Problem:
    """A small problem on which the 1981 program goes wrong in the same ways, from the same causes.

    Raises InputError if there are no causes to keep, as when the program is right.
    """
    with within(time_limit):
        comparison = compare(problem, infn=infn)
        checkpoint()
        if not comparison.has_causes_to_keep:
            why = "no divergence" if not comparison.diverges else "no causes for the divergence"
            raise InputError(f"problem: found {why}, so there is nothing to shrink")
        small = shrinking.shrink(comparison).problem
    vars(small).update(_path=problem._path)
    return small

"""How far single precision can move a printed benefit."""

from decimal import Decimal
from math import frexp

from sofa.problem import Problem
from sofa.problem.exact import EXACT, total

# A line is the difference of two returns, and each district costs a return two cuts: one when
# its benefit is read, and one when that is added.
CUTS_PER_DISTRICT = 4


def rounding_slack(problem: Problem) -> Decimal:
    """The most by which single precision, hexadecimal or binary, can move a benefit."""
    largest = total(max(plan.benefit.copy_abs() for plan in d.plans) for d in problem.districts)
    hex_digits = (frexp(largest)[1] + 3) // 4
    last_place = EXACT.power(16, hex_digits - 6)
    return EXACT.multiply(CUTS_PER_DISTRICT * len(problem.districts), last_place)

"""Both programs on one problem: how they differ, and why."""

from sofa.comparison.causes import Verdict
from sofa.comparison.comparison import CROSS_CHECK_STEPS, Comparison, compare, run
from sofa.comparison.quick import compare_model, compare_with

__all__ = [
    "CROSS_CHECK_STEPS",
    "Comparison",
    "Verdict",
    "compare",
    "compare_model",
    "compare_with",
    "run",
]

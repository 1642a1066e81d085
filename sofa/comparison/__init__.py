"""Both programs on one problem: how they differ, and why."""

from sofa.comparison.comparison import (
    CROSS_CHECK_STEPS,
    Comparison,
    Verdict,
    compare,
    compare_model,
    compare_with,
    run,
)

__all__ = [
    "CROSS_CHECK_STEPS",
    "Comparison",
    "Verdict",
    "compare",
    "compare_model",
    "compare_with",
    "run",
]

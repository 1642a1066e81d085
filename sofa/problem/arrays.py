"""The sum and the extremes of an array, as Python numbers.

numpy's own `sum`, `max` and `min` take some microseconds to start. That is most of their time on
the short arrays of an ordinary problem, and a campaign asks for forty of them a problem.
"""

from typing import Any

from numpy.typing import NDArray

SHORT = 100  # up to this many items, Python adds them before numpy would have started


def sum_of(integers: NDArray[Any]) -> int:
    """Exact for the figures of one allocation, which a Problem keeps from overflowing."""
    return int(sum(integers.tolist()) if len(integers) <= SHORT else integers.sum())


def max_of(values: NDArray[Any]) -> Any:
    return values.item(values.argmax())


def min_of(values: NDArray[Any]) -> Any:
    return values.item(values.argmin())

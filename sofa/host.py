"""Being a guest in someone else's Python: ignoring its settings, and restoring any we change."""

import decimal
import gc
import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import ParamSpec, TypeVar

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


def decimal_context(digits: int, rounding: str = decimal.ROUND_HALF_EVEN) -> decimal.Context:
    """A context with Python's usual settings. `Context()` would copy any that the host changed."""
    traps = [decimal.InvalidOperation, decimal.DivisionByZero, decimal.Overflow]
    return decimal.Context(digits, rounding, -999_999, 999_999, 1, 0, [], traps)


_USUAL = decimal_context(28)


def in_own_context(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    """Make a function's arithmetic, and its formatting of numbers, ignore the caller's context."""

    @wraps(function)
    def isolated(*args: Parameters.args, **keywords: Parameters.kwargs) -> Result:
        with decimal.localcontext(_USUAL):
            return function(*args, **keywords)

    return isolated


_settings = threading.RLock()


@contextmanager
def borrowing_settings() -> Iterator[None]:
    """Take turns at changing a setting of the whole process and putting it back.

    Otherwise one thread may save another's change as the original, and leave it there for good.
    """
    with _settings:
        yield


if hasattr(os, "register_at_fork"):  # a child must not start with a setting borrowed
    os.register_at_fork(
        before=_settings.acquire,
        after_in_parent=_settings.release,
        after_in_child=_settings.release,
    )


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pause the collector of cycles, which can double the time taken to make many objects."""
    if not gc.isenabled():  # by the caller, or by another thread that will turn it on again
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()

"""Pausing Python's collector of cycles, while millions of objects are made that form none."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Scanning those objects again and again would double the time."""
    if not gc.isenabled():  # by the caller, or by another thread that will turn it on again
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()

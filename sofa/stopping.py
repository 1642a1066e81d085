"""Ending long work early, in good order.

A caller opens `within`, with a time limit or a way to ask for a stop. Each long loop beneath calls
`checkpoint`, which raises once either is met. Whoever has something to show catches that. With no
`within` open a checkpoint does nothing, so no result depends on the machine's speed.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal

from sofa.errors import InputError, TooLargeError

Limit = Literal["time", "memory", "gap", "interrupt"]


class Stopped(TooLargeError):
    """The work met a limit. The message completes "It stopped because ..."."""

    def __init__(self, message: str, limit: Limit) -> None:
        super().__init__(message)
        self.limit = limit


_watches: ContextVar[tuple[Callable[[], Stopped | None], ...]] = ContextVar("watches", default=())


@contextmanager
def within(seconds: float | None, is_asked: Callable[[], bool] | None = None) -> Iterator[None]:
    """The limits of an outer `within` hold too."""
    if seconds is not None and not seconds > 0:
        raise InputError(f"found a time limit of {seconds}, expected some seconds above 0")
    started = time.monotonic()

    def watch() -> Stopped | None:
        if is_asked and is_asked():
            return Stopped("it was interrupted", "interrupt")
        if seconds and time.monotonic() - started >= seconds:
            return Stopped(f"the time limit of {seconds:g} s ran out", "time")
        return None

    token = _watches.set((*_watches.get(), watch) if seconds or is_asked else _watches.get())
    try:
        yield
    finally:
        _watches.reset(token)


@contextmanager
def grace(seconds: float) -> Iterator[None]:
    """A little more time after a stop, for tidying up. The outer limits are set aside."""
    token = _watches.set(())
    try:
        with within(seconds):
            yield
    finally:
        _watches.reset(token)


def is_watched() -> bool:
    return bool(_watches.get())


def reason_to_stop() -> Stopped | None:
    for watch in _watches.get():
        if reason := watch():
            return reason
    return None


def checkpoint() -> None:
    if reason := reason_to_stop():
        raise reason

"""Stopping in good order."""

import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from sofa.stopping import within

ECHO_SECONDS = 0.2  # `timeout` and some terminals send one signal twice


class StopRequest:
    """Once begun, the first Ctrl-C asks for an orderly end, and a second one insists."""

    def __init__(self, handlers: ExitStack) -> None:
        self._handlers = handlers
        self._has_begun = False
        self._first_at: float | None = None

    def begin(self) -> None:
        if not self._has_begun:
            self._has_begun = True
            self._handlers.enter_context(_handling([signal.SIGINT, *_endings()], self._on_signal))

    def is_set(self) -> bool:
        return self._first_at is not None

    def _on_signal(self, number: int, _: object) -> None:
        if self._first_at is None:
            self._first_at = time.monotonic()
        elif number == signal.SIGINT and time.monotonic() - self._first_at > ECHO_SECONDS:
            raise KeyboardInterrupt


@contextmanager
def stop_requests(*, at_once: bool = True) -> Iterator[StopRequest]:
    with ExitStack() as handlers:
        request = StopRequest(handlers)
        if at_once:
            request.begin()
        yield request


@contextmanager
def interruptible(*, at_once: bool = True) -> Iterator[StopRequest]:
    """Ctrl-C ends the work at its next checkpoint, as a time limit would."""
    with stop_requests(at_once=at_once) as request, within(None, request.is_set):
        yield request


@contextmanager
def unwinding_when_ended() -> Iterator[None]:
    """By default SIGTERM skips every `finally`, and so would leave temporary files behind."""
    with _handling(_endings(), lambda number, _: sys.exit(128 + number)):
        yield


def _endings() -> list[int]:
    numbers: list[int] = [signal.SIGTERM]
    # A closed terminal ends the work too, unless nohup has asked that it should not.
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) is not signal.SIG_IGN:
        numbers.append(signal.SIGHUP)
    return numbers


@contextmanager
def _handling(numbers: list[int], handler: Callable[[int, object], object]) -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        numbers = []  # only the main thread may have handlers
    before = {number: signal.signal(number, handler) for number in numbers}
    try:
        yield
    finally:
        for number, earlier in before.items():
            signal.signal(number, earlier)

"""Stopping in good order."""

import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from sofa.stopping import within

ECHO_SECONDS = 0.2  # `timeout` and some terminals send one signal twice


@contextmanager
def stop_requests() -> Iterator[threading.Event]:
    """The first Ctrl-C asks for an orderly end. A second one insists."""
    requested, first_at = threading.Event(), 0.0

    def request(number: int, _: object) -> None:
        nonlocal first_at
        if not requested.is_set():
            first_at = time.monotonic()
            requested.set()
        elif number == signal.SIGINT and time.monotonic() - first_at > ECHO_SECONDS:
            raise KeyboardInterrupt

    with _handling([signal.SIGINT, *_endings()], request):
        yield requested


@contextmanager
def interruptible() -> Iterator[threading.Event]:
    """Ctrl-C ends the work at its next checkpoint, as a time limit would."""
    with stop_requests() as requested, within(None, requested.is_set):
        yield requested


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

"""Showing on a terminal that a command is still at work."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

DELAY_SECONDS = 1.0
TICK_SECONDS = 0.25
FIRST_REPEAT_SECONDS = 2.0

_lock = threading.RLock()
_finished = threading.Event()
_bar: Any = None
_count: tuple[int, int, str] | None = None


@contextmanager
def shown() -> Iterator[None]:
    """For the whole of a command: the time so far, and a bar where it counts its work."""
    _finished.clear()
    if sys.stderr and sys.stderr.isatty():
        threading.Thread(target=_tick, args=[time.time()], daemon=True).start()
    try:
        yield
    finally:
        end()


def advance(unit: str, done: int, total: int) -> None:
    global _count
    _count = (done, total, unit) if done < total else None


@contextmanager
def repeating(action: Callable[[], object]) -> Iterator[None]:
    """Does it at doubling intervals while the block runs, terminal or not."""
    is_over = threading.Event()

    def repeat() -> None:
        pause = FIRST_REPEAT_SECONDS
        while not is_over.wait(pause):
            action()
            pause *= 2

    thread = threading.Thread(target=repeat, daemon=True)
    thread.start()
    try:
        yield
    finally:
        is_over.set()
        thread.join()


@contextmanager
def hidden() -> Iterator[None]:
    """While a message is printed."""
    with _lock:
        if _bar is not None:
            _bar.clear()
        yield


def end() -> None:
    global _bar, _count
    with _lock:
        _finished.set()
        if _bar is not None:
            _bar.close()
        _bar = _count = None


def _tick(started: float) -> None:
    global _bar
    pause = DELAY_SECONDS
    while not _finished.wait(pause):
        from tqdm import tqdm

        pause = TICK_SECONDS
        with _lock:
            if _finished.is_set():
                return
            if _bar is None:
                _bar = tqdm(leave=False, bar_format="sofa: working")
                _bar.start_t = started
            done, total, unit = _count or (0, None, "")
            _bar.n, _bar.total, _bar.unit = done, total, f" {unit}"
            _bar.bar_format = None if total else "sofa: working [{elapsed}]"
            _bar.refresh()

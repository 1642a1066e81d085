"""Work shared among processes, with its results in order.

This process is one of the jobs. It takes a task itself whenever the workers have enough in hand,
so it is busy even while they are still starting.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from importlib import import_module
from typing import TypeVar

MOST_TASKS_AHEAD = 16  # for each job, which keeps memory flat
MOST_WORKERS_ON_WINDOWS = 61  # ProcessPoolExecutor refuses more

Task = TypeVar("Task")
Result = TypeVar("Result")


class Pool:
    def __init__(self, jobs: int) -> None:
        self._workers = jobs - 1
        if sys.platform == "win32":
            self._workers = min(self._workers, MOST_WORKERS_ON_WINDOWS)
        self._executor = None
        if self._workers:
            context = multiprocessing.get_context("spawn")
            self._executor = ProcessPoolExecutor(self._workers, context, _start_worker)

    def preload(self, module: str) -> None:
        """Start the workers on importing a module, while this process does the same."""
        if self._executor:
            with _interrupts_held():
                for _ in range(self._workers):
                    self._executor.submit(_load, module)

    def map(
        self, work: Callable[[Task], Result], tasks: Iterable[Task], *, in_hand: int
    ) -> Iterator[Result]:
        """`in_hand` is the most unfinished tasks that a worker is given."""
        most_ahead = MOST_TASKS_AHEAD * (self._workers + 1)
        pending: deque[Future[Result]] = deque()
        try:
            for task in tasks:
                unfinished = sum(not each.done() for each in pending)
                if self._executor and unfinished < in_hand * self._workers:
                    with _interrupts_held():
                        pending.append(self._executor.submit(work, task))
                else:
                    pending.append(Future())
                    pending[-1].set_result(work(task))
                while pending and (pending[0].done() or len(pending) > most_ahead):
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        finally:
            for each in pending:
                each.cancel()

    def close(self) -> None:
        if self._executor:
            self._executor.shutdown(cancel_futures=True)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A worker started meanwhile inherits the mask, so Ctrl-C cannot catch it while it loads."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGTERM})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _load(module: str) -> None:
    """It returns nothing, since a worker cannot send a module back."""
    import_module(module)


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides when to stop

    def exit_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()

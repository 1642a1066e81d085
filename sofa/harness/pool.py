"""Work shared among processes, with its results in order.

This process is one of the jobs. It takes a task itself whenever the workers have enough in hand,
so it is busy even while they are still starting. It never waits for them without a checkpoint, and
when the pool is closed they give up their tasks at their own next one.
"""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor, wait
from contextlib import contextmanager
from types import ModuleType
from typing import Any, TypeVar

from sofa.errors import SofaError
from sofa.stopping import checkpoint, within

MOST_TASKS_AHEAD = 16  # for each job, which keeps memory flat
MOST_WORKERS_ON_WINDOWS = 61  # ProcessPoolExecutor refuses more
POLL_SECONDS = 0.1
SECONDS_TO_GIVE_UP = 1.0  # after which a worker is ended wherever it is

Task = TypeVar("Task")
Result = TypeVar("Result")


_is_closed: Any = None  # in a worker: the flag that it shares with the pool


class WorkerLost(SofaError):
    """The message completes "It stopped because ..."."""


class Pool:
    def __init__(self, jobs: int) -> None:
        self._workers = jobs - 1
        if sys.platform == "win32":
            self._workers = min(self._workers, MOST_WORKERS_ON_WINDOWS)
        self._executor = None
        if self._workers:
            context = multiprocessing.get_context("spawn")
            self._is_closed = context.RawValue("b")  # with no lock, which a killed worker may hold
            with _interrupts_held():  # it starts a helper process, which a hang-up would end
                self._executor = ProcessPoolExecutor(
                    self._workers, context, _start_worker, (self._is_closed,)
                )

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
                    with _interrupts_held(), _main_module_hidden():
                        pending.append(self._executor.submit(_until_closed, work, task))
                else:
                    pending.append(Future())
                    pending[-1].set_result(work(task))
                checkpoint()  # a result that was cut short must not pass for a whole one
                while pending and (pending[0].done() or len(pending) > most_ahead):
                    yield _result_of(pending.popleft())
            while pending:
                yield _result_of(pending.popleft())
        except BrokenExecutor:
            checkpoint()  # a signal that asked us to stop may have ended the workers too
            raise WorkerLost("a worker process was killed, perhaps for want of memory") from None
        finally:
            for each in pending:
                each.cancel()

    def close(self) -> None:
        if self._executor:
            self._is_closed.value = True
            self._executor.shutdown(cancel_futures=True)


def _result_of(future: Future[Result]) -> Result:
    while not wait([future], POLL_SECONDS).done:
        checkpoint()
    return future.result()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A worker started meanwhile inherits the mask, so Ctrl-C cannot catch it while it loads."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(
        signal.SIG_BLOCK, {signal.SIGINT, signal.SIGTERM, signal.SIGHUP}
    )
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


@contextmanager
def _main_module_hidden() -> Iterator[None]:
    """A new worker would run the caller's script again, unless that has a `__main__` guard.

    Our tasks need nothing from the script, so the worker is not told of it.
    """
    script = sys.modules["__main__"]
    sys.modules["__main__"] = ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = script


def _until_closed(work: Callable[[Task], Result], task: Task) -> Result:
    with within(None, lambda: bool(_is_closed.value)):
        checkpoint()
        return work(task)


def _start_worker(is_closed: Any) -> None:
    global _is_closed
    _is_closed = is_closed
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides when to stop
    if hasattr(signal, "pthread_sigmask"):
        # When one worker is lost, the executor ends the others by this signal, and waits for them.
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGTERM})

    def exit_when_unwanted() -> None:
        parent = multiprocessing.parent_process()
        while parent and parent.is_alive() and not is_closed.value:
            parent.join(POLL_SECONDS)
        time.sleep(SECONDS_TO_GIVE_UP)
        os._exit(1)

    threading.Thread(target=exit_when_unwanted, daemon=True).start()

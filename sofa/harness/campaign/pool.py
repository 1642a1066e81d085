"""A campaign's cases in order, from any number of processes."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from itertools import islice

from sofa.harness.campaign.cases import Case, Settings, examine, examine_all

BATCH = 32
MOST_JOBS_ON_WINDOWS = 61  # ProcessPoolExecutor refuses more


def cases_of(settings: Settings, jobs: int) -> Generator[Case, None, None]:
    indices = range(settings.start, settings.start + settings.count)
    if jobs == 1:
        yield from (examine(settings, index) for index in indices)
        return
    jobs = min(jobs, MOST_JOBS_ON_WINDOWS) if sys.platform == "win32" else jobs
    batches = (indices[first : first + BATCH] for first in range(0, len(indices), BATCH))
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _start_worker)
    pending: deque[Future[list[Case]]] = deque()
    try:
        while True:
            # Only so many batches are in flight, which keeps memory flat.
            with _interrupts_held():
                for batch in islice(batches, 8 * jobs - len(pending)):
                    pending.append(pool.submit(examine_all, settings, batch))
            if not pending:
                return
            yield from pending.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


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


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides when to stop

    def exit_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()

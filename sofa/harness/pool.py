"""Work shared among processes, with its results in order.

This process is one of the jobs. It takes a task itself whenever the workers have enough in hand,
so it is busy even while they are still starting. It never waits for them without a checkpoint.
"""

import threading
import traceback
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, wait
from typing import Any, TypeVar

from sofa.errors import SofaError
from sofa.stopping import checkpoint
from sofa.workers import Worker, connect

MOST_TASKS_AHEAD = 16  # for each job, which keeps memory flat
POLL_SECONDS = 0.1

Task = TypeVar("Task")
Result = TypeVar("Result")


class WorkerLost(SofaError):
    """The message completes "It stopped because ..."."""


class Pool:
    def __init__(self, jobs: int) -> None:
        self._jobs = jobs
        self._workers: list[_PoolWorker] = []

    def map(
        self, work: Callable[[Task], Result], tasks: Iterable[Task], *, in_hand: int
    ) -> Iterator[Result]:
        """The result of `work` on each task. A worker holds at most `in_hand` unfinished tasks."""
        most_ahead = MOST_TASKS_AHEAD * self._jobs
        pending: deque[Future[Result]] = deque()
        for task in tasks:
            worker = self._least_busy()
            if worker and len(worker.unfinished) < in_hand:
                pending.append(worker.submit(work, task))
            else:
                pending.append(Future())
                pending[-1].set_result(work(task))
            checkpoint()  # a result that was cut short must not pass for a whole one
            while pending and (pending[0].done() or len(pending) > most_ahead):
                yield self._result_of(pending.popleft())
            self._check_none_is_lost()
        while pending:
            yield self._result_of(pending.popleft())

    def close(self) -> None:
        while self._workers:
            self._workers.pop().close()

    def _least_busy(self) -> "_PoolWorker | None":
        """The worker with the fewest tasks. A new one is started if none is idle."""
        if len(self._workers) < self._jobs - 1 and all(each.unfinished for each in self._workers):
            try:
                self._workers.append(_PoolWorker())
            except OSError as error:
                why = error.strerror or error
                raise WorkerLost(f"a worker process could not be started ({why})") from None
        return min(self._workers, key=lambda each: len(each.unfinished), default=None)

    def _result_of(self, future: Future[Result]) -> Result:
        while not wait([future], POLL_SECONDS).done:
            checkpoint()
            self._check_none_is_lost()
        return future.result()

    def _check_none_is_lost(self) -> None:
        if any(worker.has_ended for worker in self._workers):
            checkpoint()  # a signal that asked us to stop may have ended the workers too
            raise WorkerLost("a worker process was killed, perhaps for want of memory")


class _PoolWorker(Worker):
    """A worker that does its tasks in turn, and a thread here that collects their results."""

    def __init__(self) -> None:
        super().__init__(_do_tasks)
        self.unfinished: deque[Future[Any]] = deque()
        threading.Thread(target=self._collect, daemon=True).start()

    def submit(self, work: Callable[[Task], Result], task: Task) -> Future[Result]:
        future: Future[Result] = Future()
        self.unfinished.append(future)
        self.send((work, task))
        return future

    def _collect(self) -> None:
        try:
            for result, error in self.messages():
                if error:
                    self.unfinished.popleft().set_exception(error)
                else:
                    self.unfinished.popleft().set_result(result)
        finally:
            self.kill()  # if it cannot be heard, it must count as lost


def _do_tasks() -> None:
    receive, send = connect()
    while True:
        work, task = receive()
        try:
            result = work(task)
        except Exception as error:
            error.add_note(f"In a worker process:\n{traceback.format_exc()}")
            send((None, error))
        else:
            send((result, None))

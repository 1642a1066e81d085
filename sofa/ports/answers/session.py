"""Running a port on many decks, several at a time, and again alone where a deck fails."""

from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from itertools import islice

from sofa.harness.pages.reply import Reply
from sofa.ports.answers.running import Command, Function
from sofa.ports.repairs.elimination import Elimination
from sofa.ports.trial import Question, Trial

MAX_TIMEOUTS = 3
POLL_SECONDS = 0.1


@dataclass(frozen=True)
class ChangedAnswer:
    """A deck that got another answer when it was run again, alone."""

    deck_name: str
    jobs: int  # under which the first answer was given


class Session:
    def __init__(
        self, port: Command | Function, jobs: int, exact: bool, should_stop: Callable[[], bool]
    ) -> None:
        self.port, self.jobs, self.should_stop = port, jobs, should_stop
        self._exact = exact
        self._confirmed: set[Trial] = set()
        # A program is waited for on another thread, so that Ctrl-C can end it at once.
        self._pool = ThreadPoolExecutor(jobs) if port.command or jobs > 1 else None

    def close(self) -> None:
        self.port.stop()
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def ask(self, deck: str, *, trace: bool = False) -> Reply | None:
        """Run one deck while no other is running. None if the session was asked to stop."""
        return None if self.should_stop() else self._await(self._submit(deck, trace))

    def run(
        self, questions: Iterable[Question], on_progress: Callable[[int], object]
    ) -> tuple[list[Trial], Elimination]:
        """Pages are judged in order, whichever is ready first."""
        trials: list[Trial] = []
        elimination = Elimination(self._exact)
        waiting: deque[tuple[Question, Future[Reply]]] = deque()
        questions, timeouts = iter(questions), 0
        # Once nothing can explain the port, more hangs would only cost time.
        while elimination.can_still_explain or timeouts < MAX_TIMEOUTS:
            for question in islice(questions, self.jobs - len(waiting)):
                waiting.append((question, self._submit(question.deck)))
            if not waiting or (reply := self._await(waiting[0][1])) is None:
                break
            trials.append(Trial(waiting.popleft()[0], reply, self._exact))
            elimination.add(trials[-1])
            timeouts += reply.timed_out
            on_progress(len(trials))
        for _, future in waiting:  # so that whatever is run next is alone
            self._await(future)
        return trials, elimination

    def run_again(self, trials: Iterable[Trial]) -> ChangedAnswer | None:
        """Runs each deck again, alone, until one gets another answer."""
        timeouts = 0
        for trial in trials:
            if trial in self._confirmed or (trial.reply.timed_out and timeouts == MAX_TIMEOUTS):
                continue
            reply = self.ask(trial.question.deck)
            if reply is None:
                break
            if reply.answer != trial.reply.answer:
                return ChangedAnswer(trial.question.name, self.jobs)
            self._confirmed.add(trial)
            timeouts += reply.timed_out
        return None

    def _submit(self, deck: str, trace: bool = False) -> Future[Reply]:
        if self._pool:
            return self._pool.submit(self.port.ask, deck, trace=trace)
        done: Future[Reply] = Future()
        done.set_result(self.port.ask(deck, trace=trace))
        return done

    def _await(self, future: Future[Reply]) -> Reply | None:
        while not self.should_stop():
            if wait([future], POLL_SECONDS).done:
                return future.result()
        return None

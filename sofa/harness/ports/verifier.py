"""Running a port on many decks, and coming to a verdict."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import closing
from itertools import islice

from sofa.errors import InputError
from sofa.formats.draft import ReadOptions, located
from sofa.formats.reading import display_name, read_source
from sofa.harness.campaign.profiles import generate, profiles_named
from sofa.harness.ports.counterexamples import MAX_TIMEOUTS, counterexamples
from sofa.harness.ports.diagnosis import Elimination, Trial, nearest, repair_sets, witnesses
from sofa.harness.ports.probes import Case, probes
from sofa.harness.ports.reply import Reply
from sofa.harness.ports.running import Command, Function, Port, prepared
from sofa.harness.ports.verification import DeckResult, Request, Verdict, Verification
from sofa.harness.record import published_example
from sofa.options import DEFAULT_PORT_DECKS, DEFAULT_PORT_TIMEOUT, EXPECTATIONS
from sofa.original.deck import Deck
from sofa.original.quirks import ALL_REPAIRS, NO_REPAIRS, Quirk, Repairs, in_order
from sofa.problem import Problem

# Taken in turn. In the other profiles, two sound repairs of one quirk can give different pages.
MIXTURE = (
    "realistic",
    "non-monotone",
    "surplus",
    "unsorted",
    "ties",
    "off-unit",
    "tight",
    "zero-cost",
)
STATEWIDE_EVERY = 50
ENOUGH_DECKS = 10
POLL_SECONDS = 0.1


class PortError(InputError):
    """The port gives no table for the published deck, so its set-up is probably at fault."""

    def __init__(self, port: str, reply: Reply) -> None:
        lines = [
            f"{port}: on the published deck it {reply.trouble}; expected a line of district, "
            "minimum, maximum, cost and benefit for each district, on standard output"
        ]
        for stream, text in (("standard output", reply.text), ("standard error", reply.errors)):
            if shown := text.strip("\n").splitlines():
                kept = shown if len(shown) <= 30 else [*shown[:15], "[...]", *shown[-15:]]
                lines += [f"its {stream}:", *(f"  {line[:200]}" for line in kept)]
        super().__init__("\n".join(lines))


def verify(
    port: Port,
    *,
    count: int | None = None,
    seed: int = 0,
    profiles: Iterable[str] = (),
    decks: Iterable[Problem | str | os.PathLike[str]] = (),
    expect: str | None = None,
    exact: bool = False,
    timeout: float = DEFAULT_PORT_TIMEOUT,
    jobs: int = 1,
    on_progress: Callable[[int, int], object] = lambda done, total: None,
    should_stop: Callable[[], bool] = lambda: False,
) -> Verification:
    """Judge a port: a command, or a callable from a deck's text to its page's.

    The keywords are the options of `sofa verify`. Raises InputError if the port gives no table
    for the published deck.
    """
    expect = None if expect is None else str(expect)
    if expect not in (None, *EXPECTATIONS):
        raise InputError(f"found the expectation {expect!r}, expected {' or '.join(EXPECTATIONS)}")
    if not timeout > 0:
        raise InputError(f"found a timeout of {timeout}, expected some seconds above 0")
    if jobs < 1 or (count is not None and count < 0):
        raise InputError(f"found {jobs} jobs and a count of {count}, expected at least 1 and 0")
    decks = [decks] if isinstance(decks, Problem | str | os.PathLike) else list(decks)
    given = [_given(deck, number) for number, deck in enumerate(decks, start=1)]
    names = profiles_named([profiles] if isinstance(profiles, str) else profiles)
    files = tuple(os.fspath(deck) for deck in decks if not isinstance(deck, Problem))
    request = Request(count, seed, names, files, expect, exact, timeout)
    published = Case("the published deck", published_example().problem)
    fixed = given if given or names else [published, *probes()]
    drawn = 0 if given and not names else DEFAULT_PORT_DECKS if count is None else count
    cases = (
        fixed[n] if n < len(fixed) else _drawn(request, n - len(fixed))
        for n in range(len(fixed) + drawn)
    )

    with closing(_Session(prepared(port, timeout), request, jobs, should_stop)) as session:
        session.check_set_up(published)
        for _ in session.run(cases):
            on_progress(len(session.trials), len(fixed) + drawn)
        # Of decks that the user chose, one that can be judged is enough.
        needed = 1 if given and not drawn else min(ENOUGH_DECKS, (len(fixed) + drawn + 1) // 2)
        return session.conclude(len(fixed) + drawn, max(needed, 1))


def _given(deck: Problem | str | os.PathLike[str], number: int) -> Case:
    if isinstance(deck, Problem):
        case = Case(f"problem {number}", deck)
    else:
        path = os.fspath(deck)
        case = Case(display_name(path), read_source(path, ReadOptions()).problem)
    with located(case.name):
        return case._replace(problem=Deck.of(case.problem).as_problem())


def _drawn(request: Request, index: int) -> Case:
    names = request.profiles or MIXTURE
    large = not request.profiles and index % STATEWIDE_EVERY == STATEWIDE_EVERY - 1
    profile = "statewide" if large else names[index % len(names)]
    return Case(f"{profile} deck {index}", generate(profile, request.seed, index))


class _Session:
    def __init__(
        self, port: Command | Function, request: Request, jobs: int, should_stop: Callable[[], bool]
    ) -> None:
        self.port, self.request, self.jobs, self.should_stop = port, request, jobs, should_stop
        self.trials: list[Trial] = []
        self._elimination = Elimination(request.exact)
        # A program is waited for on another thread, so that Ctrl-C can end it at once.
        self._pool = ThreadPoolExecutor(jobs) if port.command or jobs > 1 else None

    def close(self) -> None:
        self.port.stop()
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def _submit(self, deck: str) -> Future[Reply]:
        if self._pool:
            return self._pool.submit(self.port.ask, deck)
        done: Future[Reply] = Future()
        done.set_result(self.port.ask(deck))
        return done

    def _await(self, future: Future[Reply]) -> Reply | None:
        while not self.should_stop():
            if wait([future], POLL_SECONDS).done:
                return future.result()
        return None

    def _ask(self, deck: str) -> Reply | None:
        return None if self.should_stop() else self._await(self._submit(deck))

    def check_set_up(self, published: Case) -> None:
        reply = self._ask(Deck.of(published.problem).text())
        if reply and reply.trouble:
            raise PortError(self.port.name, reply)

    def run(self, cases: Iterable[Case]) -> Generator[None, None, None]:
        """Pages are judged in order, whichever is ready first. Yields after each."""
        waiting: deque[tuple[Case, Future[Reply]]] = deque()
        cases, timeouts, state = iter(cases), 0, self._elimination
        # Once nothing can explain the port, more hangs would only cost time.
        while state.standing or not state.not_optimal or timeouts < MAX_TIMEOUTS:
            for case in islice(cases, self.jobs - len(waiting)):
                waiting.append((case, self._submit(Deck.of(case.problem).text())))
            if not waiting or (reply := self._await(waiting[0][1])) is None:
                return
            self.trials.append(Trial(waiting.popleft()[0], reply, self.request.exact))
            state.add(self.trials[-1])
            timeouts += reply.timed_out
            yield

    def conclude(self, planned: int, needed: int) -> Verification:
        trials, state, expect = self.trials, self._elimination, self.request.expect
        partial = self.should_stop() and len(trials) < planned
        faithful = state.standing.get(NO_REPAIRS, 0) >= needed
        correct = not state.not_optimal and len(trials) >= needed
        verdict, repairs = self._verdict(faithful, correct, needed)
        standard: Repairs | None = None if verdict == "correct" else repairs
        if expect:
            standard = None if expect == "optimum" else NO_REPAIRS
        results = tuple(_result(trial, standard) for trial in trials)
        failing = [t for t, r in zip(trials, results, strict=True) if r.outcome == "failed"]
        found = witnesses(
            trials,
            ALL_REPAIRS if correct else repairs,
            explained=verdict != "unexplained",
            correct=correct,
        )
        leaders = state.leaders if verdict != "unexplained" else []
        disputed = {quirk for quirk in Quirk if len({quirk in each for each in leaders}) > 1}
        return Verification(
            verdict=verdict,
            repairs=in_order(repairs),
            is_faithful=faithful,
            is_correct=correct,
            not_optimal=state.not_optimal,
            standard=None if standard is None else in_order(standard),
            results=results,
            witnesses={quirk: found[quirk] for quirk in found if quirk not in disputed},
            counterexamples=counterexamples(failing, standard, self._ask, expected=bool(expect)),
            planned=planned,
            needed=needed,
            partial=partial,
            port=self.port.name,
            command=self.port.command,
            request=self.request,
        )

    def _verdict(self, faithful: bool, correct: bool, needed: int) -> tuple[Verdict, Repairs]:
        standing, leaders = self._elimination.standing, self._elimination.leaders
        if faithful and correct and self.request.expect != "1981":
            # Being right where the 1981 run is not even defined says more.
            faithful = not self.request.expect and standing[NO_REPAIRS] == len(self.trials)
        if faithful or correct:
            return "faithful" if faithful else "correct", NO_REPAIRS
        if leaders and standing[leaders[0]] >= needed:
            return "partly-repaired", leaders[0]
        if NO_REPAIRS in standing:
            return "inconclusive", NO_REPAIRS
        # A set under which no deck can be judged explains nothing.
        candidates = [each for each in repair_sets(self.request.exact) if standing.get(each) != 0]
        closest = nearest(self.trials, candidates)
        return ("inconclusive", NO_REPAIRS) if closest in standing else ("unexplained", closest)


def _result(trial: Trial, standard: Repairs | None) -> DeckResult:
    judge, name = trial.judge(), trial.case.name
    found = judge.held_to(standard)
    if found.excuse:
        mishap = f", and the port {trial.reply.failure}" if trial.reply.failure else ""
        return DeckResult(name, "not-judged", f"the run {found.excuse}{mishap}")
    if found.passes and trial.reply.refused:
        ending = "" if trial.reply.mentions_feasibility else ", without saying why"
        return DeckResult(
            name, "same", f"nothing is feasible, and the port {trial.reply.trouble}{ending}"
        )
    if found.passes:
        every_digit = judge.held_to(standard, exact=True).passes
        return DeckResult(name, "same" if every_digit else "rounding-only")
    how = "printed another table" if found.expected else "printed a table, yet nothing is feasible"
    return DeckResult(name, "failed", f"the port {trial.reply.trouble or how}")

"""Running a port on many decks, and coming to a verdict."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path

from sofa.arguments import FilePath, NotNegative, Positive, Seconds, checked
from sofa.callbacks import OnProgress
from sofa.error_wording import located
from sofa.errors import InputError
from sofa.formats.draft import ReadOptions
from sofa.formats.origin import display_name, paths_behind
from sofa.formats.paths import current_directory, starting_from
from sofa.formats.reading import read_source
from sofa.harness.campaign.profiles import profiles_named
from sofa.harness.pages.reply import Reply
from sofa.harness.record import published_example
from sofa.options import DEFAULT_MIXED_DECKS, DEFAULT_PORT_DECKS, DEFAULT_PORT_TIMEOUT, expectation
from sofa.original.deck import Deck
from sofa.original.quirks import ALL_REPAIRS, in_order
from sofa.ports.answers.running import Port, prepared
from sofa.ports.answers.session import ChangedAnswer, Session
from sofa.ports.decks.drawn import from_mixture, from_profiles
from sofa.ports.decks.edges import edges, statewide_edges
from sofa.ports.decks.probes import probes
from sofa.ports.faults.cells import CellCheck, check_cells
from sofa.ports.faults.counterexamples import Counterexample, counterexamples
from sofa.ports.faults.suspects import Suspects, find_suspects
from sofa.ports.standard import BY_EXPECTATION, OPTIMUM, Optimum, Program, Standard
from sofa.ports.trial import Question, Trial
from sofa.ports.verdicts.diagnosis import Diagnosis, diagnose
from sofa.ports.verification import DeckResult, Request, Verification
from sofa.problem import Problem
from sofa.stopping import within

ENOUGH_DECKS = 10


class PortError(InputError):
    """The port gives no table for the published deck, so its set-up is probably at fault."""

    def __init__(self, port: str, reply: Reply) -> None:
        lines = [
            f"{port}: on the published deck it {reply.trouble}; expected a line of district, "
            "minimum, maximum, cost and benefit for each district, or CSV or JSON with district, "
            "cost and benefit, on standard output"
        ]
        for stream, text in (("standard output", reply.text), ("standard error", reply.errors)):
            if shown := text.strip("\n").splitlines():
                kept = shown if len(shown) <= 30 else [*shown[:15], "[...]", *shown[-15:]]
                lines += [f"its {stream}:", *(f"  {line[:200]}" for line in kept)]
        super().__init__("\n".join(lines))


@checked
def verify(
    port: Port,
    *,
    count: NotNegative | None = None,
    seed: int = 0,
    profiles: Iterable[str] = (),
    decks: Problem | FilePath | Iterable[Problem | FilePath] = (),
    expect: str | int | None = None,
    exact: bool = False,
    timeout: Seconds = DEFAULT_PORT_TIMEOUT,
    jobs: Positive = 1,
    on_progress: OnProgress = lambda done, total: None,
    on_search: OnProgress = lambda done, total: None,
    should_stop: Callable[[], bool] = lambda: False,
) -> Verification:
    """Judge a port: a command, or a callable from a deck's text to its page's.

    The keywords are the options of `sofa verify`. `on_progress` counts the decks, and `on_search`
    the changes that are tried as suspects. Raises InputError if the port gives no table for the
    published deck.
    """
    expect = expectation(expect)
    decks = [decks] if isinstance(decks, Problem | str | os.PathLike) else list(decks)
    names = profiles_named([profiles] if isinstance(profiles, str) else profiles)
    files = tuple(os.fspath(deck) for deck in decks if not isinstance(deck, Problem))
    here = current_directory()
    given = [_given(deck, number, here) for number, deck in enumerate(decks, start=1)]
    paths = [starting_from(here, file) for file in files]
    paths += paths_behind(*(deck for deck in decks if isinstance(deck, Problem)))
    request = Request(count, seed, names, files, expect, exact, timeout, tuple(paths))
    schedule = schedule_of(request, given)

    with closing(Session(prepared(port, timeout, here), jobs, exact, should_stop)) as session:
        reply = session.ask(_published().deck)
        if reply and reply.trouble:
            raise PortError(session.port.name, reply)
        examination = _examine(session, schedule, request, on_progress)
        return _conclude(session, schedule, request, examination, on_search)


def _published() -> Question:
    return Question("the published deck", published_example().problem)


def _given(deck: Problem | str | os.PathLike[str], number: int, here: Path) -> Question:
    if isinstance(deck, Problem):
        question = Question(f"problem {number}", deck)
    else:
        path = os.fspath(deck)
        question = Question(display_name(path), read_source(path, ReadOptions(), here).problem)
    with located(question.name):
        return question._replace(problem=Deck.of(question.problem).as_problem())


@dataclass(frozen=True)
class Schedule:
    """The decks to run. The random ones are made as they are needed."""

    request: Request
    first: Sequence[Question]
    drawn: int
    last: Sequence[Question] = ()

    def __iter__(self) -> Iterator[Question]:
        profiles, seed = self.request.profiles, self.request.seed
        yield from self.first
        for index in range(self.drawn):
            yield from_profiles(profiles, seed, index) if profiles else from_mixture(seed, index)
        yield from self.last

    def __len__(self) -> int:
        return len(self.first) + self.drawn + len(self.last)

    @property
    def needed(self) -> int:
        """How many must pass. Of decks that the user chose, one that can be judged is enough."""
        are_all_chosen = not self.drawn and not self.last
        return 1 if are_all_chosen else max(1, min(ENOUGH_DECKS, (len(self) + 1) // 2))


def schedule_of(request: Request, given: Sequence[Question] = ()) -> Schedule:
    count = request.count
    if request.profiles:
        return Schedule(request, given, DEFAULT_PORT_DECKS if count is None else count)
    if given:
        return Schedule(request, given, 0)
    drawn = DEFAULT_MIXED_DECKS if count is None else count
    return Schedule(request, [_published(), *probes(), *edges()], drawn, list(statewide_edges()))


@dataclass(frozen=True)
class _Examination:
    trials: list[Trial]
    diagnosis: Diagnosis
    standard: Standard
    results: list[DeckResult]
    changes: list[ChangedAnswer]


def _examine(
    session: Session, schedule: Schedule, request: Request, on_progress: OnProgress
) -> _Examination:
    """Runs the decks. No failure counts until it is seen again with the port running alone."""
    trials, elimination = session.run(schedule, lambda done: on_progress(done, len(schedule)))
    change = session.run_again(elimination.decisive)  # quick, so it comes before any diagnosis
    if not change or session.jobs == 1:
        diagnosis = diagnose(
            trials, elimination, needed=schedule.needed, expect=request.expect, exact=request.exact
        )
        standard = _standard_for(diagnosis, request.expect)
        results = [_result(trial, standard) for trial in trials]
        change = change or session.run_again(_failing(trials, results))
        if not change:
            return _Examination(trials, diagnosis, standard, results, [])
        if session.jobs == 1:
            return _Examination(
                trials, diagnosis.of_unrepeatable_port(), standard, results, [change]
            )
    # Any page may have been spoilt by another run, so start again with one job.
    session.jobs = 1
    alone = _examine(session, schedule, request, on_progress)
    return replace(alone, changes=[change, *alone.changes])


def _standard_for(diagnosis: Diagnosis, expect: str | None) -> Standard:
    if expect:
        return BY_EXPECTATION[expect]
    is_rewrite = diagnosis.shortfall and diagnosis.verdict == "unexplained"
    is_correct = diagnosis.facts.fits_optimum and diagnosis.verdict != "faithful"
    return OPTIMUM if is_correct or is_rewrite else Program(diagnosis.repairs)


def _failing(trials: Sequence[Trial], results: Sequence[DeckResult]) -> list[Trial]:
    return [t for t, result in zip(trials, results, strict=True) if result.outcome == "failed"]


def _conclude(
    session: Session,
    schedule: Schedule,
    request: Request,
    found: _Examination,
    on_search: OnProgress,
) -> Verification:
    trials, diagnosis = found.trials, found.diagnosis
    is_repeatable = diagnosis.facts.is_repeatable
    held_to, examples = (
        _examples(session, request, found) if is_repeatable else (found.standard, ())
    )
    suspects = Suspects()
    has_known_faults = diagnosis.shortfall and not diagnosis.shortfall.unaccounted
    if diagnosis.verdict == "unexplained" and is_repeatable and not has_known_faults:
        shrunk = [Trial(Question(e.name, e.problem), e.reply, request.exact) for e in examples[:1]]
        with within(None, session.should_stop):
            suspects = find_suspects([*trials, *shrunk], diagnosis.repairs, on_search)
    return Verification(
        verdict=diagnosis.verdict,
        repairs=in_order(diagnosis.repairs),
        is_faithful=diagnosis.facts.fits_1981 and is_repeatable,
        is_correct=diagnosis.facts.fits_optimum and is_repeatable,
        not_optimal=sum(not trial.is_right for trial in trials),
        shortfall=diagnosis.shortfall,
        changes=tuple(found.changes),
        standard=found.standard,
        results=tuple(found.results),
        witnesses=diagnosis.witnesses,
        examples_held_to=held_to,
        counterexamples=examples,
        cell_check=_cell_check(session, examples[0], held_to) if examples else None,
        suspects=suspects.found,
        suspects_partial=suspects.is_cut_short,
        planned=len(schedule),
        needed=schedule.needed,
        partial=session.should_stop() and len(trials) < len(schedule),
        port=session.port.name,
        command=session.port.command,
        request=request,
    )


def _examples(
    session: Session, request: Request, found: _Examination
) -> tuple[Standard, tuple[Counterexample, ...]]:
    """Counterexamples, and the standard that they fail.

    Where there is none and no --expect, a failing or nearly correct port is compared with the
    optimum instead.
    """
    standard, failing = found.standard, _failing(found.trials, found.results)
    is_demanded = bool(request.expect) or isinstance(standard, Optimum)
    examples = counterexamples(failing, standard, session.ask, is_demanded=is_demanded)
    if examples or request.expect or not (failing or found.diagnosis.shortfall):
        return standard, examples
    wrong = [trial for trial in found.trials if not trial.is_right]
    return OPTIMUM, counterexamples(wrong, OPTIMUM, session.ask, is_demanded=True)


def _cell_check(session: Session, example: Counterexample, standard: Standard) -> CellCheck | None:
    reply = None if example.reply.timed_out else session.ask(example.deck, trace=True)
    repairs = standard.repairs if isinstance(standard, Program) else ALL_REPAIRS
    return check_cells(reply.whole_text, example.problem, repairs) if reply else None


def _result(trial: Trial, standard: Standard) -> DeckResult:
    judge, name, reply = trial.judge(), trial.question.name, trial.reply
    found = standard.applied_by(judge)
    if found.excuse:
        mishap = f", and the port {reply.failure}" if reply.failure else ""
        return DeckResult(name, "not-judged", f"the run {found.excuse}{mishap}")
    if found.passes and reply.refused:
        ending = "" if reply.says_infeasible else ", without saying why"
        return DeckResult(
            name, "same", f"nothing is feasible, and the port {reply.trouble}{ending}"
        )
    if found.passes:
        every_digit = standard.applied_by(judge, exact=True).passes
        return DeckResult(name, "same" if every_digit else "rounding-only")
    if reply.trouble:
        how = reply.trouble
    elif trial.is_right:
        how = "printed the optimum, where that program does not"
    elif found.expected:
        how = "printed another table than the expected one"
    else:
        how = "printed a table, yet nothing is feasible"
    return DeckResult(name, "failed", f"the port {how}")

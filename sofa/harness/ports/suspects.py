"""From a port's pages alone to the statement in which it differs from the listing.

Each small change that a person might make in copying a statement is a *mutant* of the
transcription. A mutant is a suspect if it prints what the port printed: on the decks that the port
fails, and on those that it passes. Most mutants are dismissed by the first and smallest failing
deck, so a few thousand can be tried in some seconds.

A mutant's run is *shaky* if it reads storage that was never written, or the like. A port would then
print whatever its own machine gave. So a shaky run that differs counts only as unknown, and it
takes many unknowns to rule a mutant out.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto

from sofa.harness.ports.judge import differing_lines
from sofa.harness.ports.mutants import Mutant, Mutator
from sofa.harness.ports.plain_machine import PlainDeck, PlainRun, Routines, run_plainly
from sofa.harness.ports.slips import SlipKind
from sofa.harness.ports.standard import Program
from sofa.harness.ports.trial import Trial
from sofa.original.deck import Deck
from sofa.original.quirks import NO_REPAIRS, Repairs
from sofa.original.rounding import rounding_slack

MOST_SUSPECTS = 5
RELATIVE_ROUNDING = Decimal(2) ** -20  # the most relative error in one 1981 addition
MOST_MIMICKED = 3  # repairs that one slip can look like
FIRST_DECKS = 4  # a mutant must print the port's page for one of this many smallest failing decks
MOST_UNKNOWN = 0.25  # of the pages; a mutant that is shaky on more has not reproduced them
SMALL_DECK = 2000  # steps; the first screening skips longer decks, but always has the smallest
STEPS_PER_SEARCH = 6_000_000  # some seconds; counted in steps so that the result is repeatable
# Steps of the unchanged program, over all the decks that a suspect must reproduce.
STEPS_PER_MUTANT = 120_000


@dataclass(frozen=True)
class Suspect:
    routine: str
    label: str
    change: str  # completes "The port behaves as if RETRNS 1400+3 ..."
    diff: str
    repairs: Repairs  # on top of which the change is made

    def __str__(self) -> str:
        return f"{self.routine} {self.label} {self.change}"


class _Result(Enum):
    SAME = auto()
    DIFFERENT = auto()
    UNKNOWN = auto()


@dataclass(frozen=True)
class _Page:
    """One of the port's pages, ready to be set beside a mutant's."""

    trial: Trial
    deck: PlainDeck
    steps: int  # that the unchanged program takes
    slack: Decimal
    fails: bool

    def result_of(self, run: PlainRun) -> _Result:
        # A slip can let INFN into the sums, and single precision rounds so large a number coarsely.
        benefits = [abs(figures[-1]) for figures in run.lines.values() if figures[-1]]
        slack = max(self.slack, max(benefits, default=0) * len(run.lines) * RELATIVE_ROUNDING)
        if run.lines and not differing_lines(self.trial.reply.lines, run.lines, slack):
            return _Result.SAME
        return _Result.UNKNOWN if run.is_shaky else _Result.DIFFERENT


class _GiveUp(Exception):
    """The search has used up its steps, or was asked to stop."""


def find_suspects(
    trials: Sequence[Trial],
    nearest: Repairs,
    on_progress: Callable[[int, int], object],
    should_stop: Callable[[], bool],
) -> tuple[Suspect, ...]:
    """The likelier changes are tried first, and the search ends with the first that fit.

    One slip can look like a few repairs. So if `nearest` has few, the unrepaired program is tried
    first.
    """
    search = _Search(trials, on_progress, should_stop)
    bases = [NO_REPAIRS, nearest] if 0 < len(nearest) <= MOST_MIMICKED else [nearest]
    likely = set(SlipKind) - {SlipKind.UNLIKE_NAME}
    searches = [(base, likely) for base in bases]
    searches.append((bases[0], {SlipKind.UNLIKE_NAME}))
    with suppress(_GiveUp):
        for repairs, kinds in searches:
            if suspects := search.on_top_of(repairs, kinds):
                return suspects
    return ()


class _Search:
    def __init__(
        self,
        trials: Sequence[Trial],
        on_progress: Callable[[int, int], object],
        should_stop: Callable[[], bool],
    ) -> None:
        self._trials, self._on_progress, self._should_stop = trials, on_progress, should_stop
        self._steps_left = STEPS_PER_SEARCH

    def on_top_of(self, repairs: Repairs, kinds: set[SlipKind]) -> tuple[Suspect, ...]:
        mutator = Mutator(repairs)
        pages = list(_pages(self._trials, mutator, repairs))
        failing = [page for page in pages if page.fails and page.trial.reply.lines]
        if not failing:
            return ()
        first = failing[:1] + [page for page in failing[1:FIRST_DECKS] if page.steps <= SMALL_DECK]
        mutants = [mutant for mutant in mutator.mutants() if mutant.kind in kinds]
        survivors = []
        for number, mutant in enumerate(mutants):
            self._on_progress(number, len(mutants))
            if self._fits_the_first(mutator.compiled(mutant), first):
                survivors.append(mutant)
        best = self._best_of(survivors, mutator, sorted(pages, key=lambda page: not page.fails))
        self._on_progress(len(mutants), len(mutants))
        return tuple(Suspect(m.routine, m.label, m.change, mutator.diff(m), repairs) for m in best)

    def _compare(self, routines: Routines, page: _Page) -> _Result:
        if self._steps_left < 0 or self._should_stop():
            raise _GiveUp
        most_steps = 3 * page.steps + 300
        run = run_plainly(routines, page.deck, most_steps=most_steps)
        self._steps_left -= min(run.steps, most_steps)
        return page.result_of(run)

    def _fits_the_first(self, routines: Routines, pages: Sequence[_Page]) -> bool:
        results = []
        for page in pages:
            results.append(self._compare(routines, page))
            if results[-1] is _Result.DIFFERENT:
                return False
        return _Result.SAME in results

    def _best_of(
        self, survivors: list[Mutant], mutator: Mutator, pages: list[_Page]
    ) -> list[Mutant]:
        """One for each statement. First come those that could be compared on the most pages."""
        best: dict[tuple[str, str], tuple[int, Mutant]] = {}
        too_many = int(MOST_UNKNOWN * len(pages)) + 1
        with suppress(_GiveUp):  # those accepted so far were checked on every page, so keep them
            for mutant in sorted(survivors, key=lambda mutant: mutant.kind):
                statement = mutant.routine, mutant.label
                to_beat = best[statement][0] if statement in best else too_many
                unknown = self._unknown_pages(mutator.compiled(mutant), pages, fewer_than=to_beat)
                if unknown is not None:
                    best[statement] = unknown, mutant
                if sum(unknown == 0 for unknown, _ in best.values()) == MOST_SUSPECTS:
                    break
        ranked = sorted(best.values(), key=lambda found: (found[0], found[1].kind))
        return [mutant for _, mutant in ranked[:MOST_SUSPECTS]]

    def _unknown_pages(
        self, routines: Routines, pages: list[_Page], *, fewer_than: int
    ) -> int | None:
        """How many of the port's tables cannot be compared. None if too many, or if one differs."""
        unknown = 0
        for at, page in enumerate(pages):
            if unknown >= fewer_than:
                return None
            result = self._compare(routines, page)
            if result is _Result.DIFFERENT:
                pages.insert(0, pages.pop(at))  # it is likely to rule out the next mutant too
                return None
            if result is _Result.UNKNOWN and page.trial.reply.lines:
                unknown += 1
        return unknown if unknown < fewer_than else None


def _pages(trials: Sequence[Trial], mutator: Mutator, repairs: Repairs) -> Iterator[_Page]:
    """Those that can be judged, smallest first, for as long as the allowance of steps lasts.

    Failing and passing decks each get half. A deck that needs over a quarter of the rest is
    skipped.
    """
    allowance = dict.fromkeys(("failing", "passing"), STEPS_PER_MUTANT // 2)
    unchanged = mutator.compiled(None)
    for trial in sorted(trials, key=lambda trial: trial.size):
        judgement = trial.held_to(Program(repairs))
        if judgement.excuse or judgement.rightly_refused:
            continue
        deck = PlainDeck.of(Deck.of(trial.question.problem), ties_matter=bool(repairs))
        group = "failing" if judgement.fails else "passing"
        run = run_plainly(unchanged, deck, most_steps=allowance[group] // 4)
        if run.lines:
            allowance[group] -= run.steps
            yield _Page(
                trial, deck, run.steps, rounding_slack(trial.question.problem), judgement.fails
            )

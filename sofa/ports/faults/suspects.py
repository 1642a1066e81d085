"""From a port's pages alone to the statement in which it differs from the listing.

A *mutant* is the transcription with one slip in it. It is a suspect if it prints what the port
printed: on the decks that the port fails, and on those that it passes. Most mutants are dismissed
by the first and smallest failing deck, so a few thousand can be tried in some seconds.

A slip often sends the program to storage that it never wrote. Our machine reads zero there and
carries on, as many ports do. But others find a neighbouring variable there, or crash. So where
such a run differs from the port's, it does not rule the mutant out. It is enough that the two go
wrong on the same decks, provided that the mutant prints a fair share of the other pages exactly.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto
from itertools import zip_longest
from typing import NamedTuple

from sofa.errors import TooLargeError
from sofa.harness.pages.judge import differing_lines
from sofa.harness.pages.page import Lines
from sofa.original.deck import Deck
from sofa.original.quirks import NO_REPAIRS, Repairs
from sofa.original.rounding import rounding_slack
from sofa.ports.faults.mutants import Mutant, Mutator
from sofa.ports.faults.plain_machine import PlainDeck, PlainRun, Routines, run_plainly
from sofa.ports.faults.slips import SlipKind
from sofa.ports.standard import Program
from sofa.ports.trial import Trial
from sofa.stopping import checkpoint

MOST_SUSPECTS = 5
RELATIVE_ROUNDING = Decimal(2) ** -20  # the most relative error in one 1981 addition
MOST_MIMICKED = 3  # repairs that one slip can look like
FIRST_PAGES = 8  # every mutant is tried on these, and only the best on the rest
LEAST_SAME = 0.25  # of the pages so far
MOST_UNLIKE = 0.1
# Work is counted as the plain machine counts it, and not in seconds, so that a search repeats.
WORK_PER_SEARCH = 6_000_000  # some seconds
WORK_PER_MUTANT = 120_000  # of the unchanged program, over all the decks that are compared


@dataclass(frozen=True)
class Suspect:
    routine: str
    label: str
    change: str  # completes "The port behaves as if RETRNS 1400+3 ..."
    diff: str
    repairs: Repairs  # on top of which the change is made
    is_exact: bool = True  # it prints every page that was compared

    def __str__(self) -> str:
        return f"{self.routine} {self.label} {self.change}"


class _Likeness(Enum):
    """Of a mutant's page to the port's. The middle two are of runs that depend on the machine."""

    SAME = auto()
    BOTH_WRONG = auto()
    UNLIKE = auto()  # only one of the two is wrong
    RULED_OUT = auto()


@dataclass(frozen=True)
class _Page:
    """One of the port's pages, ready to be set beside a mutant's."""

    lines: Lines
    fails: bool
    deck: PlainDeck
    unchanged: PlainRun
    slack: Decimal

    def likeness_of(self, run: PlainRun) -> _Likeness:
        # A slip can let INFN into the sums, and single precision rounds so large a number coarsely.
        benefits = [abs(figures[-1]) for figures in run.lines.values() if figures[-1]]
        slack = max(self.slack, max(benefits, default=0) * len(run.lines) * RELATIVE_ROUNDING)
        if run.lines and not differing_lines(self.lines, run.lines, slack):
            return _Likeness.SAME
        if not run.depends_on_machine:
            return _Likeness.RULED_OUT
        if not self.fails:
            return _Likeness.UNLIKE
        if differing_lines(run.lines, self.unchanged.lines, slack):
            return _Likeness.BOTH_WRONG
        return _Likeness.UNLIKE if self.deck.has_fragile_ties else _Likeness.RULED_OUT


class _Fit(NamedTuple):
    missed: float  # the share of the pages that the mutant does not print exactly
    mutant: Mutant

    @property
    def order(self) -> tuple[float, SlipKind]:
        return self.missed, self.mutant.kind


class Suspects(NamedTuple):
    found: tuple[Suspect, ...] = ()  # the likeliest first
    is_cut_short: bool = False  # some slips were not tried


def find_suspects(
    trials: Sequence[Trial],
    nearest: Repairs,
    on_progress: Callable[[int, int], object],
) -> Suspects:
    """The likelier slips are tried first, and the search ends with the first that fit exactly.

    One slip can look like a few repairs. So if `nearest` has few, the unrepaired program is tried
    first.
    """
    bases = [NO_REPAIRS, nearest] if 0 < len(nearest) <= MOST_MIMICKED else [nearest]
    likely = set(SlipKind) - {SlipKind.UNLIKE_NAME}
    rounds = [*((base, likely) for base in bases), (bases[0], {SlipKind.UNLIKE_NAME})]
    allowance = _Allowance()
    searches: dict[Repairs, _Search] = {}
    is_cut_short = False
    try:
        for base, kinds in rounds:
            if base not in searches:
                searches[base] = _Search(trials, base, allowance)
            searches[base].try_slips(kinds, on_progress)
            if searches[base].least_missed == 0:
                break
    except TooLargeError:  # what was accepted so far was checked on every page, so it stands
        is_cut_short = True
    best = min(searches.values(), key=lambda search: search.least_missed, default=None)
    return Suspects(best.suspects() if best else (), is_cut_short)


class _Allowance:
    def __init__(self) -> None:
        self._work_left = WORK_PER_SEARCH

    def run(self, routines: Routines, page: _Page) -> PlainRun:
        checkpoint()
        if self._work_left < 0:
            raise TooLargeError("the search has done all the work that it may")
        most_work = 3 * page.unchanged.work + 300
        run = run_plainly(routines, page.deck, most_work=most_work)
        self._work_left -= min(run.work, most_work)
        return run


class _Search:
    """Among the mutants of the program with these repairs."""

    def __init__(self, trials: Sequence[Trial], repairs: Repairs, allowance: _Allowance) -> None:
        self._repairs, self._allowance = repairs, allowance
        self._mutator = Mutator(repairs)
        self._pages = _pages(trials, self._mutator.compiled(None), repairs)
        self._best: dict[tuple[str, str], _Fit] = {}  # for each statement

    @property
    def least_missed(self) -> float:
        return min((fit.missed for fit in self._best.values()), default=1)

    def suspects(self) -> tuple[Suspect, ...]:
        """If any print every page, then only those."""
        is_exact = self.least_missed == 0
        fits = sorted(self._best.values(), key=lambda fit: fit.order)[:MOST_SUSPECTS]
        return tuple(
            Suspect(m.routine, m.label, m.change, self._mutator.diff(m), self._repairs, is_exact)
            for missed, m in fits
            if missed == 0 or not is_exact
        )

    def try_slips(self, kinds: set[SlipKind], on_progress: Callable[[int, int], object]) -> None:
        if not self._pages:
            return
        mutants = [mutant for mutant in self._mutator.mutants() if mutant.kind in kinds]
        first_pages, hopefuls = self._pages[:FIRST_PAGES], []
        for number, mutant in enumerate(mutants, start=1):
            if fit := self._fit(mutant, first_pages):
                hopefuls.append(fit)
            on_progress(number, len(mutants))
        for hopeful in sorted(hopefuls, key=lambda fit: fit.order):
            statement = hopeful.mutant.routine, hopeful.mutant.label
            if fit := self._fit(hopeful.mutant, self._pages, self._to_beat(statement)):
                self._best[statement] = fit

    def _to_beat(self, statement: tuple[str, str]) -> float:
        """A new fit must be the best of its statement, and earn a place among the suspects."""
        if statement in self._best:
            return self._best[statement].missed
        missed = sorted(fit.missed for fit in self._best.values())
        return missed[MOST_SUSPECTS - 1] if len(missed) >= MOST_SUSPECTS else 1

    def _fit(self, mutant: Mutant, pages: list[_Page], to_beat: float = 1) -> _Fit | None:
        """None as soon as the pages so far are against it. One odd page is forgiven."""
        routines = self._mutator.compiled(mutant)
        seen: Counter[_Likeness] = Counter()
        for count, page in enumerate(pages, start=1):
            seen[page.likeness_of(self._allowance.run(routines, page))] += 1
            if seen[_Likeness.RULED_OUT]:
                pages.insert(0, pages.pop(count - 1))  # it is likely to rule out the next one too
                return None
            missed = (count - seen[_Likeness.SAME]) / len(pages)
            too_few_same = seen[_Likeness.SAME] + 1 <= LEAST_SAME * count
            too_many_unlike = seen[_Likeness.UNLIKE] - 1 > MOST_UNLIKE * count
            if missed >= to_beat or too_few_same or too_many_unlike:
                return None
        return _Fit(missed, mutant)


def _pages(trials: Sequence[Trial], unchanged: Routines, repairs: Repairs) -> list[_Page]:
    """Those that can be judged: failing and passing by turns, smallest first. Empty if none fails.

    Failing and passing decks each get half of the work. A deck that needs over a quarter of what is
    left of that is skipped.
    """
    failing: list[_Page] = []
    passing: list[_Page] = []
    for trial in sorted(trials, key=lambda trial: trial.size):
        judgement, problem = trial.held_to(Program(repairs)), trial.question.problem
        if judgement.excuse or judgement.rightly_refused:
            continue
        group = failing if judgement.fails else passing
        work_left = WORK_PER_MUTANT // 2 - sum(page.unchanged.work for page in group)
        deck = PlainDeck.of(Deck.of(problem), ties_matter=bool(repairs))
        run = run_plainly(unchanged, deck, most_work=work_left // 4)
        if run.lines:
            slack = rounding_slack(problem)
            group.append(_Page(trial.reply.lines, judgement.fails, deck, run, slack))
    by_turns = [page for pair in zip_longest(failing, passing) for page in pair if page]
    return by_turns if failing else []

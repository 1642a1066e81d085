"""Running a campaign and gathering its result."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from sofa.comparison import compare_with
from sofa.comparison.kinds import Kind
from sofa.comparison.shrinking import shrink
from sofa.errors import TooLargeError
from sofa.harness.campaign.cases import Case, Settings, examine_all
from sofa.harness.campaign.tally import ProfileResult, Tally
from sofa.harness.pool import Pool, WorkerLost
from sofa.original.deck import Deck
from sofa.original.quirks import Quirk
from sofa.phrases import counted, in_angles
from sofa.solvers import solve
from sofa.stopping import grace

FINGERPRINTED = 360
UNEXPLAINED = "unexplained"
MISMATCHES_KEPT = 20
SECONDS_FOR_LAST_EXAMPLES = 1.5


@dataclass(frozen=True)
class Example:
    """A shrunk deck on which `cause` is among the causes."""

    cause: str
    index: int  # of the problem that it was shrunk from
    kinds: tuple[Kind, ...]
    causes: tuple[Quirk, ...]
    deck: str


@dataclass(frozen=True)
class Campaign:
    """Both programs on many generated problems. You receive it from `sofa.run_campaign`.

    - count, diverged, unexplained, not_attempted: numbers of problems
    - by_kind, by_cause: how many had each kind of divergence, and each cause
    - profiles: the figures for each profile of problem, such as `mean_loss_percent` and `worst`
    - examples: a small `deck` for each cause that was met
    - rechecked, recheck_failures: a sample was run again line for line, and these differed
    - partial, stopped_because: whether it ended early, and why
    - settings, fingerprint: what it takes to run it again, the `seed` included, and a check on that
    """

    settings: Settings
    profiles: tuple[ProfileResult, ...]
    examples: tuple[Example, ...]
    rechecked: int  # on the line-for-line transcription
    recheck_failures: tuple[int, ...]  # the first few problems on which that gave another result
    fingerprint: str  # of the first problems' results: a short run can tell if a report is stale
    stopped_because: str | None = None

    def __repr__(self) -> str:
        commonest = [cause for cause, _ in Counter(self.by_cause).most_common(3)]
        return in_angles(
            "Campaign",
            f"{self.diverged:,} of {counted(self.count, 'problem')} diverge, "
            f"{self.unexplained:,} unexplained (seed {self.settings.seed})",
            f"commonest causes: {', '.join(commonest)}" if commonest else None,
            self.stopped_because and f"stopped because {self.stopped_because}",
        )

    @property
    def count(self) -> int:
        return sum(profile.count for profile in self.profiles)

    @property
    def partial(self) -> bool:
        return self.count < self.settings.count

    @property
    def diverged(self) -> int:
        return sum(profile.diverged for profile in self.profiles)

    @property
    def unexplained(self) -> int:
        return sum(profile.unexplained for profile in self.profiles)

    @property
    def not_attempted(self) -> int:
        return sum(profile.not_attempted for profile in self.profiles)

    @property
    def by_kind(self) -> dict[str, int]:
        return _summed(Kind, (profile.by_kind for profile in self.profiles))

    @property
    def by_cause(self) -> dict[str, int]:
        return _summed(Quirk, (profile.by_cause for profile in self.profiles))


def _summed(order: Iterable[str], counts: Iterable[dict[str, int]]) -> dict[str, int]:
    total = sum(map(Counter, counts), Counter[str]())
    return {str(name): total[name] for name in order if total[name]}


def fingerprint_of(cases: Iterable[Case]) -> str:
    return hashlib.sha256("\n".join(case.summary() for case in cases).encode()).hexdigest()


def run_campaign(
    settings: Settings,
    *,
    jobs: int = 1,
    on_case: Callable[[Case], object] = lambda case: None,
    should_stop: Callable[[], bool] = lambda: False,
) -> Campaign:
    """Compare every problem, and total the results.

    Cases reach `on_case` in order. Once `should_stop`, the result covers those so far.

    So it does if a limit is met or a worker is lost, and `stopped_because` then says which.
    """
    gathered, stopped_because = _Gathering(settings), None
    with closing(Pool(jobs)) as pool:
        try:
            for case in cases_from(pool, settings):
                on_case(case)
                gathered.add(case)
                if should_stop():
                    break
            gathered.shrink_examples(pool)
        except WorkerLost as error:
            stopped_because = str(error)
        except MemoryError:
            stopped_because = "the system had no more memory to give"
        except TooLargeError as error:
            stopped_because = error.reason
    if stopped_because:
        with suppress(TooLargeError), grace(SECONDS_FOR_LAST_EXAMPLES):
            gathered.shrink_examples(Pool(1))
    return gathered.campaign(stopped_because)


def cases_from(pool: Pool, settings: Settings) -> Iterator[Case]:
    for batch in pool.map(partial(examine_all, settings), settings.batches(), in_hand=3):
        yield from batch


class _Gathering:
    """What is kept of the cases as they go by."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._tallies = {profile: Tally(profile) for profile in settings.profiles}
        self._simplest: dict[str, _Complexity] = {}
        self._first_cases: list[Case] = []
        self._recheck_failures: list[int] = []
        self._rechecked = 0
        self._examples: list[Example] = []

    def add(self, case: Case) -> None:
        self._tallies[case.profile].add(case)
        this = _Complexity(Kind.NO_RESULT in case.kinds, len(case.causes), case.plans, case.index)
        for cause in (UNEXPLAINED,) if case.verdict == UNEXPLAINED else case.causes:
            self._simplest[cause] = min(this, self._simplest.get(cause, this))
        if len(self._first_cases) < FINGERPRINTED:
            self._first_cases.append(case)
        if case.transcription_agrees is not None:
            self._rechecked += 1
        if case.transcription_agrees is False and len(self._recheck_failures) < MISMATCHES_KEPT:
            self._recheck_failures.append(case.index)

    def shrink_examples(self, pool: Pool) -> None:
        """Shrink the simplest problem of each cause that was met. It resumes where it stopped."""
        met = [cause for cause in (UNEXPLAINED, *Quirk) if cause in self._simplest]
        left = [(str(cause), self._simplest[cause].number) for cause in met[len(self._examples) :]]
        for example in pool.map(partial(_example, self._settings), left, in_hand=1):
            self._examples.append(example)

    def campaign(self, stopped_because: str | None) -> Campaign:
        results = tuple(tally.result() for tally in self._tallies.values() if tally.count)
        return Campaign(
            self._settings,
            results,
            tuple(self._examples),
            self._rechecked,
            tuple(self._recheck_failures),
            fingerprint_of(self._first_cases),
            stopped_because,
        )


class _Complexity(NamedTuple):
    """The least of these makes the best example."""

    lacks_table: bool
    causes: int
    plans: int
    number: int


def _example(settings: Settings, simplest: tuple[str, int]) -> Example:
    cause, index = simplest
    small = shrink(compare_with(solve(settings.problem(index))))
    return Example(cause, index, small.kinds, small.causes, Deck.of(small.problem).text())

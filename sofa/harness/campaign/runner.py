"""Running a campaign and gathering its result."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import dataclass

from sofa.comparison import compare_with
from sofa.comparison.kinds import Kind
from sofa.comparison.shrinking import shrink
from sofa.harness.campaign.cases import Case, Settings
from sofa.harness.campaign.pool import cases_of
from sofa.harness.campaign.tally import ProfileResult, Tally
from sofa.original.deck import Deck
from sofa.original.quirks import Quirk
from sofa.solvers import solve

FINGERPRINTED = 360
UNEXPLAINED = "unexplained"
MISMATCHES_KEPT = 20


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
    settings: Settings
    profiles: tuple[ProfileResult, ...]
    examples: tuple[Example, ...]
    rechecked: int  # on the line-for-line transcription
    recheck_failures: tuple[int, ...]  # the first few problems on which that gave another result
    fingerprint: str  # of the first problems' results: a short run can tell if a report is stale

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
    """Cases reach `on_case` in order. Once `should_stop`, the result covers those so far."""
    tallies = {profile: Tally(profile) for profile in settings.profiles}
    simplest: dict[str, tuple[bool, int, int, int]] = {}
    first_cases: list[Case] = []
    failures: list[int] = []
    rechecked = 0
    with closing(cases_of(settings, jobs)) as cases:
        for case in cases:
            on_case(case)
            tallies[case.profile].add(case)
            rank = Kind.NO_RESULT in case.kinds, len(case.causes), case.plans, case.index
            for cause in (UNEXPLAINED,) if case.verdict == UNEXPLAINED else case.causes:
                simplest[cause] = min(rank, simplest.get(cause, rank))
            if len(first_cases) < FINGERPRINTED:
                first_cases.append(case)
            rechecked += case.transcription_agrees is not None
            if case.transcription_agrees is False and len(failures) < MISMATCHES_KEPT:
                failures.append(case.index)
            if should_stop():
                break
    examples = tuple(
        _example(settings, cause, simplest[cause][-1])
        for cause in (UNEXPLAINED, *Quirk)
        if cause in simplest
    )
    results = tuple(tally.result() for tally in tallies.values() if tally.count)
    fingerprint = fingerprint_of(first_cases)
    return Campaign(settings, results, examples, rechecked, tuple(failures), fingerprint)


def _example(settings: Settings, cause: str, index: int) -> Example:
    small = shrink(compare_with(solve(settings.problem(index))))
    return Example(str(cause), index, small.kinds, small.causes, Deck.of(small.problem).text())

"""Running totals for one profile, in constant memory."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from math import sqrt
from statistics import NormalDist

from sofa.comparison.kinds import Kind
from sofa.harness.campaign.cases import Case
from sofa.harness.campaign.profiles import EXHAUSTIVE, profile_named
from sofa.harness.yardsticks import Yardsticks
from sofa.original.quirks import Quirk

WORST_KEPT = 3
CONFIDENCE = 0.95

# Percent of the optimum, each up to and including its edge. A gain takes breaking a limit.
LOSS_EDGES = (0, 1, 2, 5, 10, 20, 50)
LOSS_BINS = ("gain", "none", "0-1%", "1-2%", "2-5%", "5-10%", "10-20%", "20-50%", "over 50%")
# With benefits below zero the optimum can be near zero or under it; a share of it means nothing.
NO_SHARE = "share not defined"


@dataclass(frozen=True)
class WorstCase:
    index: int
    optimum: Decimal
    delivered: Decimal
    loss: Decimal
    loss_percent: Decimal | None
    causes: tuple[Quirk, ...]


@dataclass(frozen=True)
class TotalEffect:
    """One cause's effects, over the problems that it is a cause in."""

    cause: Quirk
    problems: int
    kinds: dict[str, int]
    loss: Decimal  # gains are not set against it


@dataclass(frozen=True)
class ProfileResult:
    profile: str
    count: int
    diverged: int
    diverged_percent: Decimal
    interval_percent: tuple[Decimal, Decimal]  # Wilson's, at CONFIDENCE; of no width for a family
    unexplained: int
    not_attempted: int
    ties: int
    by_kind: dict[str, int]
    by_cause: dict[str, int]
    loss_distribution: dict[str, int]  # of the runs that print a table for a feasible problem
    mean_loss_percent: Decimal | None  # of those among them that fall short by some share
    worst: tuple[WorstCase, ...]
    mean_loss: Decimal | None = None  # of all that fall short
    effects: tuple[TotalEffect, ...] = ()  # the largest loss first
    # Each one's mean share lost, on the problems of `mean_loss_percent`. None if hostile.
    yardsticks: dict[str, Decimal | None] | None = None


def _rounded(percent: float | Decimal) -> Decimal:
    return Decimal(f"{percent:.2f}")


def wilson_interval(hits: int, trials: int) -> tuple[Decimal, Decimal]:
    """The range in which a true share probably lies, in percent. It is sound at 0% and 100%."""
    z = NormalDist().inv_cdf((1 + CONFIDENCE) / 2)
    centre = (hits + z * z / 2) / (trials + z * z)
    half = z * sqrt(hits * (trials - hits) / trials + z * z / 4) / (trials + z * z)
    return _rounded(100 * max(0.0, centre - half)), _rounded(100 * min(1.0, centre + half))


class Tally:
    def __init__(self, profile: str) -> None:
        self.profile = profile
        self.count = self._ties = self._short = self._shares = 0
        self._verdicts: Counter[str] = Counter()
        self._labels: Counter[str] = Counter()  # kinds and causes
        self._losses = dict.fromkeys((*LOSS_BINS, NO_SHARE), 0)
        self._percent_sum = self._loss_sum = Decimal(0)
        self._yardstick_percent_sums = dict.fromkeys(Yardsticks._fields, Decimal(0))
        self._effect_kinds: Counter[tuple[Quirk, Kind]] = Counter()
        self._effect_losses = dict.fromkeys(Quirk, Decimal(0))
        self._worst: list[WorstCase] = []

    def add(self, case: Case) -> None:
        self.count += 1
        self._ties += case.tie
        self._verdicts[case.verdict] += 1
        self._labels.update(case.kinds + case.causes)
        for effect in case.effects:
            self._effect_kinds.update((effect.cause, kind) for kind in effect.kinds)
            self._effect_losses[effect.cause] += max(effect.loss or 0, 0)
        if case.loss is None or case.optimum is None or case.delivered is None:
            return
        if case.loss <= 0:
            self._losses["gain" if case.loss else "none"] += 1
            return
        self._short += 1
        self._loss_sum += case.loss
        percent = 100 * case.loss / case.optimum if case.has_share else None
        if percent is None:
            self._losses[NO_SHARE] += 1
        else:
            self._losses[LOSS_BINS[1 + bisect_left(LOSS_EDGES, percent)]] += 1
            self._shares += 1
            self._percent_sum += percent
            for name, benefit in case.yardsticks._asdict().items() if case.yardsticks else ():
                self._yardstick_percent_sums[name] += 100 * (case.optimum - benefit) / case.optimum
        figures = case.optimum, case.delivered, case.loss, percent and _rounded(percent)
        self._worst.append(WorstCase(case.index, *figures, case.causes))
        self._worst.sort(key=lambda worst: (-(worst.loss_percent or 0), -worst.loss, worst.index))
        del self._worst[WORST_KEPT:]

    def _effects(self) -> Iterator[TotalEffect]:
        for cause in filter(self._labels.__getitem__, Quirk):
            kinds = {kind.value: n for kind in Kind if (n := self._effect_kinds[cause, kind])}
            yield TotalEffect(cause, self._labels[cause], kinds, self._effect_losses[cause])

    def _mean_share(self, percent_sum: Decimal) -> Decimal | None:
        return _rounded(percent_sum / self._shares) if self._shares else None

    def _yardsticks(self) -> dict[str, Decimal | None] | None:
        if profile_named(self.profile).hostile:
            return None
        return {name: self._mean_share(each) for name, each in self._yardstick_percent_sums.items()}

    def result(self) -> ProfileResult:
        diverged, labels = self.count - self._verdicts["agrees"], self._labels
        percent = _rounded(Decimal(100 * diverged) / self.count)
        is_sample = self.profile != EXHAUSTIVE.name
        return ProfileResult(
            profile=self.profile,
            count=self.count,
            diverged=diverged,
            diverged_percent=percent,
            interval_percent=wilson_interval(diverged, self.count)
            if is_sample
            else (percent, percent),
            unexplained=self._verdicts["unexplained"],
            not_attempted=self._verdicts["not-attempted"],
            ties=self._ties,
            by_kind={kind.value: labels[kind] for kind in Kind if labels[kind]},
            by_cause={quirk.value: labels[quirk] for quirk in Quirk if labels[quirk]},
            loss_distribution=dict(self._losses),
            mean_loss_percent=self._mean_share(self._percent_sum),
            worst=tuple(self._worst),
            mean_loss=round(self._loss_sum / self._short, 3) if self._short else None,
            effects=tuple(sorted(self._effects(), key=lambda effect: -effect.loss)),
            yardsticks=self._yardsticks(),
        )

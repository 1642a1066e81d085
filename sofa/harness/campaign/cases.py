"""One problem of a campaign: generated, compared, and boiled down to what the report needs."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from sofa.comparison import Comparison, Verdict, compare_model
from sofa.comparison.causes import Effect
from sofa.comparison.kinds import Kind
from sofa.formats.serialise import to_json
from sofa.harness.campaign.family import Family
from sofa.harness.campaign.profiles import EXHAUSTIVE, generate, profile_named
from sofa.harness.yardsticks import Yardsticks, delivered_by_yardsticks
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.original.quirks import Quirk
from sofa.problem import Problem
from sofa.problem.arrays import min_of
from sofa.solvers import solve

LOG_SCHEMA_VERSION = 1
RECHECK_EVERY = 200
RECHECK_LARGE_EVERY = 1000  # on these the transcription is slower than the model by far
LARGE_PLANS = 200
DRAWS = 8  # of the random yardstick on each problem; the mean is over all the problems too
BATCH = 32  # problems
PLANS_IN_A_BATCH = 20_000  # so that large problems neither fill the memory nor delay Ctrl-C


@dataclass(frozen=True)
class Settings:
    """Everything that a campaign's results depend on."""

    count: int
    seed: int | None  # None for the exhaustive family
    profiles: tuple[str, ...] = ("realistic",)
    start: int = 0
    districts: int | None = None
    plans: int | None = None

    @classmethod
    def exhaustive(cls, family: Family, start: int = 0, count: int | None = None) -> "Settings":
        """The settings for a family, from `start` to its end, or for `count` decks if fewer."""
        family.check_has(start)
        left = family.size - start
        count = min(count or left, left)
        return cls(count, None, (EXHAUSTIVE.name,), start, family.districts, family.plans)

    @property
    def family(self) -> Family | None:
        if self.profiles == (EXHAUSTIVE.name,) and self.districts and self.plans:
            return Family(self.districts, self.plans)
        return None

    def profile_of(self, index: int) -> str:
        return self.profiles[index % len(self.profiles)]

    def problem(self, index: int) -> Problem:
        if family := self.family:
            return family.problem(index)
        assert self.seed is not None
        return generate(self.profile_of(index), self.seed, index, self.districts, self.plans)

    def batches(self) -> Iterator[range]:
        most_plans = (self.districts or 25) * (self.plans or 25)  # the largest profile is 25 x 25
        size = max(1, min(BATCH, PLANS_IN_A_BATCH // most_plans))
        indices = range(self.start, self.start + self.count)
        return (indices[first : first + size] for first in range(0, len(indices), size))

    def size_options(self) -> str:
        sizes = (("districts", self.districts), ("plans", self.plans))
        return "".join(f" --{name} {value}" for name, value in sizes if value)

    def replay(self, index: int) -> str:
        drawn = f"--profile {self.profile_of(index)} --seed {self.seed}"
        source = "--exhaustive" if self.family else drawn
        return f"sofa generate {source} --index {index}{self.size_options()} | sofa compare -"


@dataclass(frozen=True)
class Case:
    index: int
    profile: str
    plans: int
    verdict: Verdict
    kinds: tuple[Kind, ...]
    causes: tuple[Quirk, ...]
    tie: bool
    optimum: Decimal | None
    delivered: Decimal | None
    loss: Decimal | None
    transcription_agrees: bool | None  # None outside the sample
    log_line: str  # empty unless it diverges
    effects: tuple[Effect, ...] = ()
    has_share: bool = True  # no benefit is below zero, so a loss is some share of the optimum
    yardsticks: Yardsticks | None = None  # what they deliver, on a typical problem with a loss

    def summary(self) -> str:
        return f"{self.index} {self.optimum} {self.delivered} {' '.join(self.kinds + self.causes)}"


def examine(settings: Settings, index: int) -> Case:
    return examine_all(settings, range(index, index + 1))[0]


def examine_all(settings: Settings, indices: range) -> list[Case]:
    """Compare some problems. Each step is done for them all in turn, which suits the caches."""
    problems = [settings.problem(index) for index in indices]
    optima = [solve(problem) for problem in problems]
    decks = [Deck.of(problem) for problem in problems]
    comparisons = [compare_model(Model(d), o) for d, o in zip(decks, optima, strict=True)]
    return [_case(settings, *each) for each in zip(indices, decks, comparisons, strict=True)]


def _case(settings: Settings, index: int, deck: Deck, comparison: Comparison) -> Case:
    problem = comparison.problem
    every = RECHECK_LARGE_EVERY if problem.plan_count > LARGE_PLANS else RECHECK_EVERY
    sampled = index // len(settings.profiles) % every == 0
    agrees = Model(deck).transcribe() == comparison.legacy if sampled else None
    optimum, delivered = comparison.corrected.total_benefit, comparison.delivered_benefit
    profile, yardsticks = settings.profile_of(index), None
    if comparison.loss and not profile_named(profile).hostile:
        yardsticks = delivered_by_yardsticks(problem, f"{settings.seed}/{index}", DRAWS)
    line = ""
    if comparison.diverges or agrees is False:
        entry = {
            "schema_version": LOG_SCHEMA_VERSION,
            "index": index,
            "seed": settings.seed,
            "profile": profile,
            "verdict": comparison.verdict,
            "kinds": comparison.kinds,
            "causes": comparison.causes,
            "effects": list(map(vars, comparison.effects)),
            "status": comparison.legacy.status,
            "optimum": optimum,
            "printed_benefit": comparison.legacy.total_benefit,
            "delivered_benefit": delivered,
            "loss": comparison.loss,
            "transcription_agrees": agrees,
            "replay": settings.replay(index),
            "deck": deck.text(),
        }
        line = to_json(entry, indent=None, is_ascii=True)
    return Case(
        index,
        profile,
        problem.plan_count,
        comparison.verdict,
        comparison.kinds,
        comparison.causes,
        comparison.tie,
        optimum,
        delivered,
        comparison.loss,
        agrees,
        line,
        comparison.effects,
        min_of(problem.table.benefits) >= 0,
        yardsticks,
    )

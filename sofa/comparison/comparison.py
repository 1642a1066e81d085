"""Both programs on one problem: how they differ, and why."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Literal

from emulator import ASSUMED_INFN
from emulator.integers import quotient
from emulator.job import Compiler
from emulator.lost_page import Layout
from sofa.arguments import Seconds, Word, checked
from sofa.comparison.causes import CauseSearch, Effect, necessary_causes
from sofa.comparison.kinds import Kind, kinds_of
from sofa.comparison.money import has_other_optimum, is_optimal, misallocation
from sofa.comparison.story import Story, tell
from sofa.errors import TooLargeError
from sofa.original.deck import CardsCannotHold, Deck, common_divisor, finest_unit
from sofa.original.model import Model
from sofa.original.model.budget_range import BudgetRange
from sofa.original.quirks import NO_REPAIRS, Quirk, Repairs, in_order, repairs_named
from sofa.original.run import Run, check_machine, run_deck
from sofa.phrases import in_angles
from sofa.problem import Problem
from sofa.problem.allocation import Allocation
from sofa.problem.exact import difference, dollars, from_integer, plain
from sofa.solvers import Solution, solve
from sofa.solvers.solution import Unfinished
from sofa.stopping import within

# The transcription's innermost loop runs about this often in a fifth of a second.
CROSS_CHECK_STEPS = 250_000
PERCENT_DECIMALS = 4

# `not-attempted`: cards cannot hold the problem, the optimum is unproven, or a limit was met.
Verdict = Literal["agrees", "explained", "unexplained", "not-attempted"]


@dataclass(frozen=True)
class Comparison:
    """The 1981 program beside the optimum, on one problem. You receive it from `sofa.compare`.

    - legacy, corrected: the `Run` and the `Solution`
    - diverges, kinds: whether the run is wrong, and in which ways
    - verdict: "agrees", "explained", "unexplained" or "not-attempted"
    - causes, effects: the quirks to blame, and the harm that each does by itself
    - established_causes: `causes`; or, if those are out of reach, the `necessary` ones found
    - story: where the run first goes wrong; its `text` says so in words
    - delivered, delivered_benefit: the 1981 plans, at what they really cost and yield
    - loss: the optimum less that benefit; `loss_range` bounds it if the optimum is unproven
    - misallocated: the dollars that districts get beyond what the optimum gives them
    - has_other_optimum: whether another optimum divides the money otherwise, in which case
      `misallocated` depends on the solver's choice; None if that was not needed or not found out
    - loss_percent: the loss, as a percentage of an optimum that is above zero
    - overspend: the dollars spent beyond the budget
    - overspends_by_truncation: the plans would fit the budget at the costs that UNIT leaves them
    - tie: the run chose other plans than the solver, which are just as good
    - extra_spending: in a tie, the dollars spent beyond the cheapest optimum
    - repairs: the quirks that were mended before the run
    - at_finest: if we chose UNIT, and the finest that fits has another outcome, that comparison

    A figure is None where it does not exist, as when the run printed no table.
    """

    legacy: Run
    corrected: Solution
    kinds: tuple[Kind, ...]
    verdict: Verdict
    causes: tuple[Quirk, ...] = ()
    story: Story | None = None
    effects: tuple[Effect, ...] = ()  # of each cause, the gravest first
    necessary: tuple[Quirk, ...] = ()  # proved to be causes, where the full set is out of reach
    at_finest: "Comparison | None" = None
    has_other_optimum: bool | None = None

    def __repr__(self) -> str:
        outcome = ", ".join(self.kinds) or ("a tie" if self.tie else "no divergence")
        ours, best = self.delivered_benefit, self.corrected.total_benefit
        which = "the repaired run" if self.repairs else "the 1981 run"
        run = f"is {self.legacy.status}" if ours is None else f"delivers {plain(ours)}"
        what = "the optimum" if self.is_proven else "the best found, unproven,"
        optimum = "nothing is feasible" if best is None else f"{what} is {plain(best)}"
        return in_angles(
            "Comparison",
            outcome,
            f"{which} {run}; {optimum}",
            f"it misallocates {dollars(self.misallocated)}" if self.misallocated else None,
            f"causes: {', '.join(self.causes) or self.verdict}" if self.diverges else None,
        )

    @property
    def problem(self) -> Problem:
        return self.corrected.problem

    @property
    def repairs(self) -> tuple[Quirk, ...]:
        return self.legacy.repairs

    @property
    def diverges(self) -> bool:
        return bool(self.kinds)

    @property
    def established_causes(self) -> tuple[Quirk, ...]:
        return self.causes or self.necessary

    @property
    def overspend(self) -> Decimal | None:
        if self.delivered is None or Kind.OVER_BUDGET not in self.kinds:
            return None
        return difference(self.delivered.cost, self.problem.budget)

    @property
    def overspends_by_truncation(self) -> bool:
        unit = self.legacy.unit
        if not (self.overspend and self.delivered and unit):
            return False
        if Quirk.UNIT_TRUNCATION in self.repairs:
            return False
        states = sum(quotient(int(choice.cost), unit) for choice in self.delivered.choices)
        return states <= quotient(int(self.problem.budget), unit)

    @property
    def unexplained(self) -> bool:
        return self.verdict == "unexplained"

    @property
    def has_causes_to_keep(self) -> bool:
        """Whether it can be shrunk."""
        return self.verdict in ("explained", "unexplained")

    @cached_property
    def delivered(self) -> Allocation | None:
        """The plans that the 1981 program chose, at their real costs and benefits."""
        completed = self.legacy.status == "completed"
        return Allocation(self.problem, self.legacy.plans) if completed else None

    @property
    def delivered_benefit(self) -> Decimal | None:
        return self.delivered.benefit if self.delivered else None

    @property
    def loss(self) -> Decimal | None:
        """Below zero only where the 1981 allocation breaks the budget or a bound."""
        best = self.corrected.total_benefit
        if self.delivered is None or best is None or not self.is_proven:
            return None
        return difference(best, self.delivered.benefit)

    @property
    def loss_percent(self) -> Decimal | None:
        best = self.corrected.total_benefit
        if self.loss is None or best is None or best <= 0:
            return None
        percent = 100 * Fraction(self.loss) / Fraction(best)
        return from_integer(round(percent * 10**PERCENT_DECIMALS), PERCENT_DECIMALS)

    @property
    def is_proven(self) -> bool:
        return self.corrected.status != "unproven"

    @property
    def loss_range(self) -> tuple[Decimal, Decimal] | None:
        """The least and the most that the loss can be, where the optimum is not proven."""
        found, bound = self.corrected.total_benefit, self.corrected.bound
        if self.delivered is None or found is None or bound is None:
            return None
        ours = self.delivered.benefit
        at_least = max(found, ours) if self.admissible else found
        return difference(at_least, ours), difference(bound, ours)

    @property
    def misallocated(self) -> Decimal | None:
        """The dollars that districts get beyond what the optimum gives them.

        A tie is an optimum itself, so it misallocates nothing.
        """
        best = self.corrected.allocation
        if self.delivered is None or best is None or not self.is_proven:
            return None
        return misallocation(self.delivered, best)

    @property
    def extra_spending(self) -> Decimal | None:
        """Of several optima, the solver always gives one of the cheapest."""
        best = self.corrected.allocation
        if not (self.tie and self.delivered and best):
            return None
        return difference(self.delivered.cost, best.cost)

    @property
    def admissible(self) -> bool:
        """Whether the 1981 program chose plans that keep to the budget and the bounds."""
        broken = {Kind.OVER_BUDGET, Kind.OUT_OF_BOUNDS, Kind.NO_RESULT}
        return broken.isdisjoint(self.kinds)

    @property
    def tie(self) -> bool:
        """Another allocation than the solver's, and just as good."""
        best = self.corrected.allocation
        return bool(best and best.plans != self.legacy.plans and self.admissible and self.loss == 0)


@checked
def run(
    problem: Problem,
    repairs: Iterable[str] = (),
    *,
    infn: Word = ASSUMED_INFN,
    trace: bool = False,
    compiler: Compiler = "g",
    layout: Layout | None = None,
) -> Run:
    """Run the 1981 program, bugs and all. The keywords are the options of `sofa run`.

    `repairs` names quirks to mend first, or is "all". A repair cannot be combined with another
    `compiler` or a `layout`.
    """
    deck, chosen = Deck.of(problem), repairs_named(repairs)
    check_machine(compiler, layout, chosen)
    if chosen:
        result = Model(deck, infn).run(chosen, trace=trace)
    else:
        result = run_deck(deck, infn, trace=trace, compiler=compiler, layout=layout)
    return replace(result, problem=problem)


@checked
def compare(
    problem: Problem,
    *,
    infn: Word = ASSUMED_INFN,
    time_limit: Seconds | None = None,
    repairs: Iterable[str] = (),
) -> Comparison:
    """Run the 1981 program and the exact solver, and find the causes of any difference.

    Whatever was not reached within `time_limit` seconds is left `unproven` or `not-attempted`.
    `repairs` names quirks to mend first, or is "all". The causes are then those that remain.
    """
    chosen = repairs_named(repairs)
    with within(time_limit):
        try:
            optimum = solve(problem)
        except Unfinished as unfinished:
            optimum = unfinished.best
        comparison = _in_full(*_compare(optimum, infn, repairs=chosen))
    return replace(comparison, legacy=replace(comparison.legacy, problem=problem))


def _in_full(comparison: Comparison, model: Model | None) -> Comparison:
    problem = comparison.problem
    if model is None:
        return comparison
    steps = model.combinations()[0] * (len(problem.districts) // 2 + 8)
    if not model.repaired and comparison.legacy.job is None and steps <= CROSS_CHECK_STEPS:
        transcribed = model.transcribe()
        if transcribed != comparison.legacy:
            raise AssertionError(f"the model and the transcription differ on\n{model.deck.text()}")
        comparison = replace(comparison, legacy=transcribed)
    if problem.unit is None:
        comparison = replace(comparison, at_finest=_at_finest(comparison, model))
    if not (comparison.diverges and comparison.is_proven):
        return comparison
    if comparison.verdict == "not-attempted":
        comparison = replace(comparison, necessary=necessary_causes(model, comparison.corrected))
    try:
        story = tell(model, comparison.legacy, comparison.corrected)
    except TooLargeError as error:  # it solves parts of the problem again
        story = Story(f"The first wrong step was not found, since {error.reason}.")
    if comparison.story:
        story = replace(story, text=f"{story.text} {comparison.story.text}")
    chosen, best = comparison.delivered, comparison.corrected.allocation
    if chosen and best and not is_optimal(chosen, best):
        comparison = replace(comparison, has_other_optimum=has_other_optimum(best))
    return replace(comparison, story=story)


def _at_finest(comparison: Comparison, model: Model) -> Comparison | None:
    run, problem = comparison.legacy, comparison.problem
    if comparison.delivered and common_divisor(model.deck.districts) % model.deck.unit == 0:
        return None  # no UNIT could be fairer than one that drops nothing
    finest = replace(comparison.corrected, problem=problem.with_unit(finest_unit(problem)))
    other = compare_with(finest, infn=model.infn, causes=False, repairs=model.repaired)
    return None if (other.legacy.status, other.legacy.plans) == (run.status, run.plans) else other


def compare_with(
    optimum: Solution,
    *,
    infn: int = ASSUMED_INFN,
    causes: bool = True,
    among: BudgetRange | None = None,
    repairs: Repairs = NO_REPAIRS,
) -> Comparison:
    """Kinds and causes alone, against an optimum in hand: the quick way through many problems."""
    return _compare(optimum, infn, causes=causes, among=among, repairs=repairs)[0]


def _compare(
    optimum: Solution,
    infn: int,
    *,
    causes: bool = True,
    among: BudgetRange | None = None,
    repairs: Repairs = NO_REPAIRS,
) -> tuple[Comparison, Model | None]:
    try:
        model = Model(Deck.of(optimum.problem), infn, among=among, repaired=repairs)
    except CardsCannotHold as error:
        legacy = Run("not-run", reason=str(error), infn=infn, unit=optimum.problem.unit)
        legacy = replace(legacy, repairs=in_order(repairs))
        story = Story(f"The 1981 program cannot be given this problem: {error}.")
        return Comparison(legacy, optimum, (Kind.NO_RESULT,), "not-attempted", story=story), None
    return compare_model(model, optimum, causes=causes), model


def compare_model(model: Model, optimum: Solution, *, causes: bool = True) -> Comparison:
    """As `compare_with`, for a caller that has its own use for the deck."""
    legacy = model.run()
    kinds = kinds_of(legacy, optimum)
    if optimum.status == "unproven":
        story = Story("No cause can be sought until the optimum is proven.") if kinds else None
        return Comparison(legacy, optimum, kinds, "not-attempted", story=story)
    if not kinds:
        return Comparison(legacy, optimum, kinds, "agrees")
    if not causes:
        return Comparison(legacy, optimum, kinds, "not-attempted")
    search = CauseSearch(model, optimum)
    try:
        found = search.causes()
        effects = search.effects(found or ())
    except TooLargeError as error:
        story = Story(f"The full set of causes was not established: {error}.")
        return Comparison(legacy, optimum, kinds, "not-attempted", story=story)
    if found is None:
        return Comparison(legacy, optimum, kinds, "unexplained")
    return Comparison(legacy, optimum, kinds, "explained", found, effects=effects)

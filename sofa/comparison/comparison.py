"""Both programs on one problem: how they differ, and why."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

from emulator import ASSUMED_INFN
from emulator.integers import quotient
from emulator.job import Compiler
from emulator.lost_page import Layout
from sofa.arguments import Seconds, Word, checked
from sofa.comparison import money
from sofa.comparison.causes import (
    Blame,
    Effect,
    Verdict,
    blame_for,
    necessary_causes,
    verdict_before_search,
)
from sofa.comparison.kinds import Kind, kinds_of
from sofa.comparison.story import Story, tell
from sofa.errors import TooLargeError
from sofa.original.deck import CardsCannotHold, Deck, common_divisor, finest_unit
from sofa.original.model import Model
from sofa.original.quirks import Quirk, Repairs, in_order, repairs_named
from sofa.original.run import Run, check_machine, run_deck
from sofa.phrases import in_angles
from sofa.problem import Problem
from sofa.problem.allocation import Allocation
from sofa.problem.exact import difference, plain
from sofa.solvers import Solution, solve
from sofa.solvers.solution import Unfinished
from sofa.stopping import within

# The transcription's innermost loop runs about this often in a fifth of a second.
CROSS_CHECK_STEPS = 250_000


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
    - avoidable_cost: what the run spends, less the least that buys as much benefit. It can be 0
      although benefit was lost. None if the run breaks a bound, or the search met a limit
    - unspent: the part of the budget that the run leaves
    - misallocated: the dollars that the optimum would move between districts; not money wasted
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
    avoidable_cost: Decimal | None = None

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
        """Whether it diverges and its causes were sought, so that it can be shrunk."""
        return self.verdict in ("explained", "unexplained")

    @cached_property
    def delivered(self) -> Allocation | None:
        """The plans that the 1981 program chose, at their real costs and benefits."""
        return _allocation_of(self.legacy, self.problem)

    @property
    def delivered_benefit(self) -> Decimal | None:
        return self.delivered.benefit if self.delivered else None

    @property
    def loss(self) -> Decimal | None:
        """The benefit missed. It is below zero only where the run breaks the budget or a bound."""
        best = self.proven_optimum
        return difference(best.benefit, self.delivered.benefit) if self.delivered and best else None

    @property
    def loss_percent(self) -> Decimal | None:
        return money.in_percent(self.share_lost)

    @property
    def share_lost(self) -> Fraction | None:
        """The loss as an exact share of the optimum. `loss_percent` is rounded."""
        best = self.proven_optimum
        return money.share_lost(self.delivered, best) if self.delivered and best else None

    @property
    def proven_optimum(self) -> Allocation | None:
        return self.corrected.allocation if self.is_proven else None

    @property
    def unspent(self) -> Decimal | None:
        return max(self.delivered.unspent, Decimal(0)) if self.delivered else None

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
        best = self.proven_optimum
        return money.misallocation(self.delivered, best) if self.delivered and best else None

    @property
    def extra_spending(self) -> Decimal | None:
        """In a tie, what the run spends beyond the solver's optimum, which is a cheapest one."""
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
        """Whether the run chose another allocation than the solver's, and one just as good."""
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
        # Solve it.
        try:
            optimum = solve(problem)
        except Unfinished as unfinished:
            optimum = unfinished.best

        # Run the 1981 program.
        try:
            model = Model(Deck.of(problem), infn, repaired=chosen)
        except CardsCannotHold as error:
            return without_a_run(optimum, error, infn, chosen)
        legacy = _checked_run(model)

        # Say in which ways the run is wrong, find the causes, and tell where it went wrong.
        kinds = kinds_of(legacy, optimum)
        blame = blame_for(kinds, model, optimum)
        is_too_hard = blame.verdict == "not-attempted" and optimum.status != "unproven"
        necessary = necessary_causes(model, optimum) if is_too_hard else ()
        story = _story(model, legacy, optimum, blame) if kinds else None

        # Measure the money.
        delivered = _allocation_of(legacy, problem)
        best = optimum.allocation if optimum.status == "optimal" else None
        has_other_optimum = None
        if delivered and best and not money.is_optimal(delivered, best):
            has_other_optimum = money.has_other_optimum(best)

        return Comparison(
            legacy=replace(legacy, problem=problem),
            corrected=optimum,
            kinds=kinds,
            verdict=blame.verdict,
            causes=blame.causes,
            story=story,
            effects=blame.effects,
            necessary=necessary,
            at_finest=_at_finest_unit(model, legacy, optimum) if problem.unit is None else None,
            has_other_optimum=has_other_optimum,
            avoidable_cost=money.avoidable_cost(delivered, best) if delivered else None,
        )


def without_a_run(
    optimum: Solution, error: CardsCannotHold, infn: int, repairs: Repairs
) -> Comparison:
    """The comparison for a problem that cannot be punched on cards."""
    problem = optimum.problem
    legacy = Run(
        "not-run",
        reason=str(error),
        repairs=in_order(repairs),
        infn=infn,
        unit=problem.unit,
        problem=problem,
    )
    story = Story(f"The 1981 program cannot be given this problem: {error}.")
    return Comparison(legacy, optimum, (Kind.NO_RESULT,), "not-attempted", story=story)


def _allocation_of(run: Run, problem: Problem) -> Allocation | None:
    return Allocation(problem, run.plans) if run.status == "completed" else None


def _checked_run(model: Model) -> Run:
    """The model's run. Where that is quick, the transcription is run too, and must agree."""
    legacy = model.run()
    steps = model.combinations()[0] * (len(model.deck.districts) // 2 + 8)
    if model.repaired or legacy.job or steps > CROSS_CHECK_STEPS:
        return legacy
    transcribed = model.transcribe()
    if transcribed != legacy:
        raise AssertionError(f"the model and the transcription differ on\n{model.deck.text()}")
    return transcribed


def _story(model: Model, legacy: Run, optimum: Solution, blame: Blame) -> Story:
    """Where a wrong run first goes wrong, and what kept us from finding its causes, if anything."""
    if optimum.status == "unproven":
        return Story(blame.obstacle)
    try:
        story = tell(model, legacy, optimum)
    except TooLargeError as error:  # it solves parts of the problem again
        story = Story(f"The first wrong step was not found, since {error.reason}.")
    return replace(story, text=f"{story.text} {blame.obstacle}".rstrip())


def _at_finest_unit(model: Model, legacy: Run, optimum: Solution) -> Comparison | None:
    """The comparison at the finest UNIT that fits, if the program then chooses other plans."""
    deck, problem = model.deck, optimum.problem
    if legacy.status == "completed" and common_divisor(deck.districts) % deck.unit == 0:
        return None  # no UNIT could be fairer than one that drops nothing
    optimum = replace(optimum, problem=problem.with_unit(finest_unit(problem)))
    other = Model(Deck.of(optimum.problem), model.infn, repaired=model.repaired).run()
    if (other.status, other.plans) == (legacy.status, legacy.plans):
        return None
    kinds = kinds_of(other, optimum)
    return Comparison(other, optimum, kinds, verdict_before_search(kinds, optimum))

"""One page, held to the 1981 program under any set of repairs, or to the optimum."""

from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from emulator import ASSUMED_INFN
from sofa.comparison.kinds import HALF_A_DIGIT
from sofa.errors import TooLargeError
from sofa.harness.pages.machine_dependence import dependence_on_machine
from sofa.harness.pages.page import COLUMNS, TOTAL, Figures, Lines, is_unread
from sofa.harness.pages.reply import Reply
from sofa.harness.pages.spending import Spending, spending_on
from sofa.harness.pages.ties import with_ties_toward
from sofa.original.deck import CardsCannotHold, Deck
from sofa.original.model import Model
from sofa.original.quirks import Quirk, Repairs
from sofa.original.rounding import rounding_slack
from sofa.original.run import Run
from sofa.problem import Problem
from sofa.problem.allocation import Allocation
from sofa.problem.exact import EXACT, difference
from sofa.solvers import Solution, solve

TOO_LARGE = "is too large to work out"


@dataclass(frozen=True)
class Judgement:
    matches: bool
    expected: Lines = field(default_factory=dict)  # empty where no table is expected
    differing: tuple[str, ...] = ()  # the labels of the lines that do not match
    excuse: str | None = None  # why the deck cannot count; completes "The run ..."
    rightly_refused: bool = False

    def agrees_on(self, label: str) -> bool:
        return label in self.expected and label not in self.differing

    @property
    def passes(self) -> bool:
        return not self.excuse and (self.matches or self.rightly_refused)

    @property
    def fails(self) -> bool:
        return not self.excuse and not self.passes


class Judge:
    def __init__(
        self, problem: Problem, reply: Reply, *, exact: bool = False, infn: int = ASSUMED_INFN
    ) -> None:
        self.problem, self.reply, self.exact = problem, reply, exact
        self._infn = infn
        self._labels = [str(number + 1) for number in range(len(problem.districts))]
        self._judgements: dict[tuple[Repairs, bool], Judgement] = {}

    @cached_property
    def optimum(self) -> Solution:
        return solve(self.problem)

    @cached_property
    def model(self) -> Model:
        return Model(Deck.of(self.problem), self._infn)

    @cached_property
    def slack(self) -> Decimal:
        return rounding_slack(self.problem)

    @property
    def allowed_slack(self) -> Decimal:
        return Decimal(0) if self.exact else self.slack

    @property
    def unit(self) -> int | None:
        try:
            return self.model.deck.unit
        except CardsCannotHold:
            return self.problem.unit

    @cached_property
    def spending(self) -> Spending:
        return spending_on(self.reply.lines, self.problem, self.unit)

    @property
    def rightly_refused(self) -> bool:
        return self.reply.refused and self.optimum.status == "infeasible"

    @cached_property
    def has_amount_past_32_bits(self) -> bool:
        """Whether an amount is too large for a word. No repair of a statement can then help."""
        deck = self.model.deck
        amounts = (abs(a) for d in deck.districts for a in (d.minimum, d.maximum, *d.costs))
        return max(abs(deck.budget), deck.unit, *amounts) >= 2**31

    def against(self, repairs: Repairs, *, exact: bool | None = None) -> Judgement:
        """The page beside the run with these repairs.

        Unless every digit is demanded, that run is made in exact arithmetic.
        """
        exact = self.exact if exact is None else exact
        repairs = repairs if exact else repairs | {Quirk.SINGLE_PRECISION}
        try:
            key = repairs - self.model.untriggered, exact
            if key not in self._judgements:
                self._judgements[key] = self._against(*key)
        except CardsCannotHold:
            return Judgement(False, excuse="cannot be made, since cards cannot hold the problem")
        except TooLargeError:
            self._judgements[key] = Judgement(False, excuse=TOO_LARGE)
        return self._judgements[key]

    def _against(self, repairs: Repairs, exact: bool) -> Judgement:
        outcome, page = self.model.outcome(repairs), self.reply.lines
        excuse, slack = (
            dependence_on_machine(self.model, repairs),
            Decimal(0) if exact else self.slack,
        )
        if outcome.run.status != "completed":
            refuses = outcome.run.status == "infeasible"
            return Judgement(refuses and self.reply.refused, excuse=excuse)
        costs = [page[label][-2] if label in page else None for label in self._labels]
        expected = lines_of(with_ties_toward(costs, outcome, repairs, slack))
        differing = differing_lines(self.reply.lines, expected, slack)
        return Judgement(not differing, expected, differing, excuse, self.rightly_refused)

    def against_optimum(self, *, exact: bool = False) -> Judgement:
        """The page beside an optimum. Any that is as good as the solver's will do."""
        best = self.optimum.allocation
        if best is None:
            return Judgement(self.reply.refused, differing=tuple(self.reply.lines))
        slack = Decimal(0) if exact else self.allowed_slack
        readings = list(self.spending.optimal_readings(best)) or [best]
        judgements = (self._against_allocation(each, slack) for each in readings)
        return min(judgements, key=lambda judgement: len(judgement.differing))

    def _against_allocation(self, best: Allocation, slack: Decimal) -> Judgement:
        expected: Lines = {}
        rows = zip(self._labels, self.problem.districts, best.choices, strict=True)
        for label, district, choice in rows:
            # Where the problem states no bound, the page may show what it likes.
            printed = self.reply.lines.get(label, ())[:-2] or (None, None)
            stated = zip((district.minimum, district.maximum), printed, strict=True)
            bounds = (theirs if ours is None else ours for ours, theirs in stated)
            expected[label] = (*bounds, choice.cost, choice.benefit)
        expected[TOTAL] = best.cost, best.benefit
        differing = differing_lines(self.reply.lines, expected, slack)
        return Judgement(not differing, expected, differing)


def differing_lines(page: Lines, expected: Lines, slack: Decimal) -> tuple[str, ...]:
    """The labels of the lines that differ, or that only one of the two has."""
    return tuple(
        label
        for label in {**expected, **page}
        if label not in page
        or label not in expected
        or differing_figures(page[label], expected[label], slack)
    )


def differing_figures(printed: Figures, expected: Figures, slack: Decimal) -> list[str]:
    """The names of the figures that differ. Money must be equal, and a benefit within the slack.

    Only the figures that the page gives, and that can be read, are compared.
    """
    triples = zip(reversed(COLUMNS), reversed(printed), reversed(expected), strict=False)
    differing = []
    for name, theirs, ours in triples:
        if is_unread(theirs):
            continue
        if name == "benefit" and theirs is not None and ours is not None:
            agrees = difference(theirs, ours).copy_abs() <= EXACT.add(HALF_A_DIGIT, slack)
        else:
            agrees = theirs == ours
        if not agrees:
            differing.append(name)
    return differing


def lines_of(run: Run) -> Lines:
    lines: Lines = {
        str(number): (*map(Decimal, (row.minimum, row.maximum, row.cost)), row.benefit)
        for number, row in enumerate(run.districts, start=1)
    }
    if run.total_cost is not None:
        lines[TOTAL] = Decimal(run.total_cost), run.total_benefit
    return lines

"""What a user in 1981 would have seen where the plain emulation ends."""

from dataclasses import dataclass
from decimal import Decimal

from sofa.comparison import run
from sofa.errors import InputError
from sofa.harness.sweep import Sweep
from sofa.original.run import Run
from sofa.problem import Problem

MOST_BUDGETS = 50  # each takes three runs of the transcription


@dataclass(frozen=True)
class UndefinedBudget:
    budget: Decimal
    editor: Run
    loader: Run
    watfiv: Run | None

    @property
    def prints_infn(self) -> bool:
        """Whether both layouts give one page, with INFN for its total and a district at $0."""
        page = self.editor
        has_nothing = any(row.cost == 0 for row in page.districts)
        return page == self.loader and has_nothing and page.total_benefit == page.infn

    @property
    def message(self) -> str | None:
        return self.watfiv.stop.message if self.watfiv and self.watfiv.stop else None


def under_watfiv(problem: Problem) -> Run | None:
    """The deck's run under WATFIV. None if the recordings do not cover the deck."""
    try:
        return run(problem, compiler="watfiv")
    except InputError:
        return None


def at_undefined_budgets(sweep: Sweep) -> tuple[UndefinedBudget, ...]:
    """What each compiler does where the sweep's run is undefined. Empty if that is too often."""
    budgets = [point.budget for point in sweep.points if point.outcome == "undefined"]
    problems = map(sweep.problem.with_budget, budgets if len(budgets) <= MOST_BUDGETS else [])
    return tuple(
        UndefinedBudget(p.budget, run(p, layout="editor"), run(p, layout="loader"), under_watfiv(p))
        for p in problems
    )

"""Going through the ledger."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from sofa.arguments import FilePath, checked
from sofa.comparison import Comparison
from sofa.errors import InputError
from sofa.harness.audit.behaviour import (
    CardOrders,
    in_every_order,
    on_realistic_problems,
)
from sofa.harness.audit.checks import CHECKS, MILLION, allocation_costing
from sofa.harness.audit.evidence import REDRAWS, SEED, Evidence
from sofa.harness.audit.ledger import Claim, Ledger, RootCause, Timing, load_ledger, mismatches
from sofa.harness.audit.machines import UndefinedBudget, at_undefined_budgets, under_watfiv
from sofa.harness.audit.rule import Turn, by_the_rule, is_well_formed
from sofa.harness.campaign.tally import ProfileResult
from sofa.harness.record import RECORD, published_example
from sofa.harness.sweep import Sweep
from sofa.harness.yardsticks import Yardsticks, delivered_by_yardsticks
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.original.patches import PATCHES, run_patched
from sofa.original.quirks import NO_REPAIRS, Quirk
from sofa.original.run import Run, Trace
from sofa.phrases import in_angles
from sofa.problem import District, Plan, Problem
from sofa.problem.allocation import Allocation
from sofa.solvers import Solution, solve
from sofa.solvers.enumeration import count_better

DRAWS = 2000  # of the random yardstick, which fixes its mean to about a tenth


@dataclass(frozen=True)
class CheckedClaim:
    claim: Claim
    computed: Any
    verdict: Literal["holds", "fails", "uncheckable"]


@dataclass(frozen=True)
class Audit:
    """The claims of the 1981 report, each checked. You receive it from `sofa.run_audit`.

    - findings: each `claim`, with what was `computed` and its `verdict`
    - root_causes: the reasons for which claims fail, the gravest first
    - table_vi: the finding on whether the program prints the report's answer, its Table VI
    - published, rank: that allocation, and its place among the affordable ones
    - comparison, sweep: the program beside the optimum, at the report's budget and at others
    - solutions, optimum_of_tables: the optimum by each method, and from the report's own tables
    - ignores_benefits, redraws, redraws_that_moved, seed: whether other benefits change the plans
    - patched, traces: the run with its causes patched, and its tables before and after
    - assumptions, timing: what the audit takes on trust
    - record, deck_sha256: the folder that was audited, if it is not our own, and its deck's hash
    """

    findings: tuple[CheckedClaim, ...]
    assumptions: tuple[str, ...]
    deck_sha256: str
    comparison: Comparison
    table_vi: CheckedClaim  # whether the program prints it
    published: Allocation | None  # its plans; None if the deck has no plans at those costs
    rank: int | None  # of those among the affordable allocations
    solutions: tuple[Solution, ...]  # by each method
    optimum_of_tables: Solution | None  # with Tables I-V in place of the deck
    sweep: Sweep
    seed: int
    redraws: int
    redraws_that_moved: int
    root_causes: tuple[RootCause, ...] = ()  # each with just those of its claims that fail
    ignores_benefits: bool = False
    patched: Run | None = None  # the transcription with the causes' patches, if all have one
    traces: tuple[Trace, ...] = ()  # as the program is, and with decision-overwrite repaired
    timing: Timing | None = None
    record: str | None = None

    def __repr__(self) -> str:
        verdicts = Counter(found.verdict for found in self.findings)
        prints = "prints" if self.table_vi.verdict == "holds" else "does not print"
        return in_angles(
            "Audit",
            f"the 1981 program {prints} the report's answer",
            f"that answer is number {self.rank:,} of the affordable ones" if self.rank else None,
            "claims: " + ", ".join(f"{count} {verdict}" for verdict, count in verdicts.items()),
        )

    @cached_property
    def turns(self) -> tuple[Turn, ...]:
        """Those of the rule. Empty unless it covers the deck, and gives the plans of the run."""
        deck = Deck.of(self.comparison.problem)
        turns = (by_the_rule(deck) if is_well_formed(deck) else None) or []
        plans = tuple(turn.plan for turn in reversed(turns))
        return tuple(turns) if plans == self.comparison.legacy.plans else ()

    @cached_property
    def card_orders(self) -> CardOrders | None:
        return in_every_order(self.comparison.problem)

    @cached_property
    def yardsticks(self) -> Yardsticks | None:
        if self.comparison.corrected.allocation is None:
            return None
        return delivered_by_yardsticks(self.comparison.problem, str(self.seed), DRAWS)

    @property
    def realistic(self) -> ProfileResult:
        return on_realistic_problems(self.seed)

    @cached_property
    def under_watfiv(self) -> Run | None:
        return under_watfiv(self.comparison.problem)

    @cached_property
    def undefined_budgets(self) -> tuple[UndefinedBudget, ...]:
        return at_undefined_budgets(self.sweep)


@checked
def run_audit(record: FilePath | None = None) -> Audit:
    """Check every claim of the 1981 report, which takes a few seconds.

    `record` is a folder with your own copy of example.deck and claims.yaml.
    """
    record = Path(record or RECORD)
    source, ledger = published_example(record), load_ledger(record / "claims.yaml")
    problem = source.problem
    evidence = Evidence(problem)
    try:
        findings = tuple(_examine(claim, evidence) for claim in ledger.claims)
        table_vi = next(found for found in findings if found.claim.check == "printed_table")
        published = allocation_costing(problem, table_vi.claim.published["cost"])
        tables = _problem_of_tables(ledger.claims, problem)
    except (StopIteration, KeyError, TypeError) as error:
        raise InputError(
            f"{record / 'claims.yaml'}: found a claim of another shape than its check takes "
            f"({error!r}), expected Table VI and Tables I-V laid out as in the original ledger"
        ) from None
    rank = None
    if published and published.cost <= problem.budget and not published.out_of_bounds:
        rank = count_better(problem, published.benefit) + 1
    deck, causes = Deck.of(problem), frozenset(evidence.comparison.causes)
    both_ways = NO_REPAIRS, frozenset({Quirk.DECISION_OVERWRITE})
    return Audit(
        findings=findings,
        assumptions=ledger.assumptions,
        deck_sha256=source.origin.sha256,
        comparison=evidence.comparison,
        table_vi=table_vi,
        published=published,
        rank=rank,
        solutions=evidence.solutions,
        optimum_of_tables=solve(tables) if tables else None,
        sweep=evidence.sweep,
        seed=SEED,
        redraws=REDRAWS,
        redraws_that_moved=evidence.redraws_that_moved,
        root_causes=tuple(_root_causes(ledger, findings)),
        ignores_benefits=evidence.ignores_benefits,
        patched=run_patched(deck, causes) if causes and causes <= PATCHES.keys() else None,
        traces=tuple(filter(None, (Model(deck).run(r, trace=True).trace for r in both_ways))),
        timing=ledger.timing,
        record=None if record == RECORD else str(record),
    )


def _root_causes(ledger: Ledger, findings: tuple[CheckedClaim, ...]) -> Iterator[RootCause]:
    """Each failing claim goes to the first that lists it."""
    left = [found.claim.id for found in findings if found.verdict == "fails"]
    rest = "Other claims fail.", "The ledger gives no common reason for these."
    for cause in (*ledger.root_causes, RootCause("other", "ungraded", *rest, tuple(left))):
        if claims := tuple(claim for claim in left if claim in cause.claims):
            left = [claim for claim in left if claim not in claims]
            yield replace(cause, claims=claims)


def _examine(claim: Claim, evidence: Evidence) -> CheckedClaim:
    if claim.check is None:
        return CheckedClaim(claim, None, "uncheckable")
    computed = CHECKS[claim.check](evidence, **claim.given)
    fails = any(mismatches(claim.published, computed, claim.relation))
    return CheckedClaim(claim, computed, "fails" if fails else "holds")


def _problem_of_tables(claims: tuple[Claim, ...], problem: Problem) -> Problem | None:
    tables = [claim.published for claim in claims if claim.check == "district_table"]
    districts = tuple(
        District(
            str(number),
            tuple(
                map(Plan, [cost * MILLION for cost in table["cost_in_millions"]], table["benefit"])
            ),
        )
        for number, table in enumerate(tables, start=1)
    )
    return Problem(problem.budget, districts) if districts else None

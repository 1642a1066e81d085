"""Going through the ledger."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from emulator.patching import patched_source
from sofa.arguments import FilePath, checked
from sofa.comparison import Comparison
from sofa.comparison.kinds import kinds_of
from sofa.comparison.money import is_allowed
from sofa.errors import InputError
from sofa.formats.paths import current_directory
from sofa.harness.audit.behaviour import (
    CardOrders,
    in_every_order,
    on_realistic_problems,
)
from sofa.harness.audit.checks import CHECKS, MILLION, allocation_costing
from sofa.harness.audit.dependence import BenefitReach, dependence_on_benefits
from sofa.harness.audit.evidence import REDRAWS, SEED, Evidence
from sofa.harness.audit.families import (
    SYNTHETIC_PROFILES,
    ExampleFamilies,
    Family,
    synthetic_family,
)
from sofa.harness.audit.ledger import Claim, Ledger, RootCause, Timing, load_ledger, mismatches
from sofa.harness.audit.listings import (
    ONE_DIGIT,
    Edits,
    Score,
    run_listing,
    score_on_realistic_problems,
)
from sofa.harness.audit.machines import UndefinedBudget, at_undefined_budgets, under_watfiv
from sofa.harness.audit.rule import Turn, by_the_rule, is_well_formed
from sofa.harness.campaign.tally import ProfileResult
from sofa.harness.record import RECORD, published_example
from sofa.harness.sweep import Sweep
from sofa.harness.witnesses import prints_the_same, witnessed_by
from sofa.harness.yardsticks import Yardsticks, delivered_by_yardsticks
from sofa.host import in_own_context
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

# A finding's words are true only if these claims have these verdicts. On another deck they may not.
_RESTS_ON = {
    "wrong-allocation": {
        "table-vi-reproduced": "holds",
        "allocation-is-optimal": "fails",
        "total-benefit-delivered": "fails",
        "best-total-benefit": "holds",
    },
    "not-always-optimal": {"program-optimal-at-any-budget": "fails"},
    "work-understated": {"combinations-generated": "fails", "dominance-test": "fails"},
    "limit-not-stated": {"table-vi-reproduced": "holds"},
}


@dataclass(frozen=True)
class CheckedClaim:
    claim: Claim
    computed: Any
    verdict: Literal["holds", "fails", "uncheckable"]

    @property
    def is_doubtful(self) -> bool:
        """Whether it fails by a difference that may be our scan's, or a matter of reading."""
        return self.verdict == "fails" and self.claim.doubt is not None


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
    - witnessed_quirks: those whose repair, alone, changes the published page
    - families: how much the program loses on this deck in several orders, and on synthetic ones
    - patched, traces: the run with its causes patched, and its tables before and after
    - assumptions, timing: what the audit takes on trust
    - record, deck_sha256: the folder that was audited, if it is not our own, and its deck's hash
    - paths: the files that were read, in full, which a saved report must not replace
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
    paths: tuple[str, ...] = field(default=(), compare=False)

    def __repr__(self) -> str:
        verdicts = Counter(found.verdict for found in self.findings)
        doubtful = sum(found.is_doubtful for found in self.findings)
        prints = {"holds": "prints", "fails": "does not print"}.get(
            self.table_vi.verdict, "is not known to print"
        )
        return in_angles(
            "Audit",
            f"the 1981 program {prints} the report's answer",
            f"that answer is number {self.rank:,} of the affordable ones" if self.rank else None,
            f"of its claims, {verdicts['holds']} hold, {verdicts['fails'] - doubtful} fail, "
            f"{doubtful} are doubtful and {verdicts['uncheckable']} cannot be checked",
        )

    @property
    def prints_table_vi(self) -> bool:
        return self.table_vi.verdict == "holds"

    def holds(self, claim_id: str) -> bool:
        return any((each.claim.id, each.verdict) == (claim_id, "holds") for each in self.findings)

    @cached_property
    @in_own_context
    def witnessed_quirks(self) -> tuple[Quirk, ...]:
        """The quirks whose repair changes the published page, if the program prints that page."""
        return witnessed_by(self.comparison.problem) if self.prints_table_vi else ()

    def run_with(self, edits: Edits) -> Run:
        """The deck, on the transcription with some edits."""
        return run_listing(self.comparison.problem, edits)

    def outcome_with(self, edits: Edits) -> Literal["Table VI", "the optimum", "another page"]:
        run = self.run_with(edits)
        if self.prints_table_vi and prints_the_same(run, self.comparison.legacy):
            return "Table VI"
        return "another page" if kinds_of(run, self.comparison.corrected) else "the optimum"

    @cached_property
    @in_own_context
    def is_one_digit(self) -> bool:
        """Whether Table VI is wrong, and the jump at RETRNS 1400+5 is all that makes it so."""
        is_wrong = self.prints_table_vi and self.rank != 1
        return is_wrong and self.outcome_with(ONE_DIGIT) == "the optimum"

    @in_own_context
    def score_of(self, listing: str) -> Score:
        return score_on_realistic_problems(listing, self.seed)

    def dependence_with(self, edits: Edits = ()) -> BenefitReach:
        return dependence_on_benefits(patched_source(edits))

    @cached_property
    def turns(self) -> tuple[Turn, ...]:
        """Each district's turn under the rule. Empty unless the rule gives this run's plans."""
        deck = Deck.of(self.comparison.problem)
        turns = (by_the_rule(deck) if is_well_formed(deck) else None) or []
        plans = tuple(turn.plan for turn in reversed(turns))
        return tuple(turns) if plans == self.comparison.legacy.plans else ()

    @cached_property
    @in_own_context
    def card_orders(self) -> CardOrders | None:
        return in_every_order(self.comparison.problem)

    @cached_property
    @in_own_context
    def yardsticks(self) -> Yardsticks | None:
        if self.comparison.corrected.allocation is None:
            return None
        return delivered_by_yardsticks(self.comparison.problem, str(self.seed), DRAWS)

    @cached_property
    def example_families(self) -> ExampleFamilies:
        return ExampleFamilies(self.sweep, self.seed)

    @property
    @in_own_context
    def families(self) -> tuple[Family, ...]:
        """The program's mean loss on the deck in several orders, and on synthetic problems."""
        synthetic = (synthetic_family(profile, self.seed) for profile in SYNTHETIC_PROFILES)
        own = self.example_families
        return (*own.both_ways, *own.in_all_orders, *synthetic)

    @property
    @in_own_context
    def realistic(self) -> ProfileResult:
        return on_realistic_problems(self.seed)

    @cached_property
    @in_own_context
    def under_watfiv(self) -> Run | None:
        return under_watfiv(self.comparison.problem)

    @cached_property
    @in_own_context
    def undefined_budgets(self) -> tuple[UndefinedBudget, ...]:
        return at_undefined_budgets(self.sweep)


@checked
def run_audit(record: FilePath | None = None) -> Audit:
    """Check every claim of the 1981 report, which takes a few seconds.

    `record` is a folder with your own copy of example.deck and claims.yaml.
    """
    record = Path(record or RECORD)
    folder = current_directory() / record
    source, ledger = published_example(folder), load_ledger(folder / "claims.yaml")
    problem = source.problem
    try:
        answer = next(claim for claim in ledger.claims if claim.check == "printed_table")
        published = allocation_costing(problem, answer.published["cost"])
        evidence = Evidence(problem, published)
        findings = tuple(_examine(claim, evidence) for claim in ledger.claims)
        table_vi = next(found for found in findings if found.claim is answer)
        tables = _problem_of_tables(ledger.claims, problem)
    except (StopIteration, KeyError, TypeError) as error:
        raise InputError(
            f"{record / 'claims.yaml'}: found a claim of another shape than its check takes "
            f"({error!r}), expected Table VI and Tables I-V laid out as in the original ledger"
        ) from None
    rank = None
    if published and is_allowed(published):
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
        paths=(str(folder / "example.deck"), str(folder / "claims.yaml")),
    )


def _root_causes(ledger: Ledger, findings: tuple[CheckedClaim, ...]) -> Iterator[RootCause]:
    """The findings that are true of this deck. Each failing claim goes to the first to list it."""
    verdicts = {found.claim.id: found.verdict for found in findings}
    left = [found.claim.id for found in findings if found.verdict == "fails"]
    rest = "Other claims fail.", "The ledger gives no common reason for these."
    for cause in (*ledger.root_causes, RootCause("other", "ungraded", *rest, tuple(left))):
        claims = tuple(claim for claim in left if claim in cause.claims)
        if claims and _RESTS_ON.get(cause.id, {}).items() <= verdicts.items():
            left = [claim for claim in left if claim not in claims]
            yield replace(cause, claims=claims)


def _examine(claim: Claim, evidence: Evidence) -> CheckedClaim:
    if claim.check is None:
        return CheckedClaim(claim, None, "uncheckable")
    computed = CHECKS[claim.check](evidence, **claim.given)
    if computed is None:  # this deck has no such thing, which says nothing against the claim
        return CheckedClaim(claim, None, "uncheckable")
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

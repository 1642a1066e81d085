"""`sofa audit`. Every sentence here is made from computed figures."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from sofa.harness.audit import Audit, Finding
from sofa.harness.audit.ledger import mismatches
from sofa.problem.allocation import Allocation
from sofa.problem.exact import difference, plain
from sofa.reports.report import (
    Block,
    Brief,
    Bullets,
    Code,
    Detail,
    Heading,
    Paragraph,
    Report,
    Table,
)
from sofa.reports.views import wording
from sofa.reports.views.comparison import blame, comparison_data, evidence_blocks
from sofa.reports.views.run import ending
from sofa.reports.views.solution import solution_data
from sofa.reports.views.sweep import sweep_charts, sweep_data, sweep_finding, sweep_table
from sofa.reports.views.wording import NOTHING, figure, listed, money


def _millions(allocation: Allocation) -> str:
    return "/".join(plain((choice.cost / 10**6).normalize()) for choice in allocation.choices)


def _headlines(audit: Audit) -> Iterator[str]:
    published, best = audit.published, audit.comparison.corrected.allocation
    claimed = audit.table_vi.claim.published.get("total_benefit")
    optimal = bool(published and best and audit.rank == 1)
    if audit.table_vi.verdict == "holds":
        tail = "and its allocation is optimal" if optimal else "but its allocation is not optimal"
        yield f"The 1981 program reproduces Table VI to the last digit, {tail}."
    else:
        yield "The 1981 program does not reproduce Table VI from this deck."
    if published:
        against = "as printed" if published.benefit == claimed else f"not {claimed}"
        yield (
            f"The published allocation, {_millions(published)} ($ million), delivers "
            f"{plain(published.benefit)}, {against}."
        )
    else:
        yield "The published allocation is not made of this deck's plans."
    if best:
        yield f"The best allocation is {_millions(best)}, which delivers {plain(best.benefit)}."
    else:
        yield f"No allocation is feasible: {audit.comparison.corrected.reason}."
    if audit.comparison.delivered:
        moved = audit.redraws_that_moved
        verb = "depends" if moved else "never depends"
        yield (
            f"The program's allocation {verb} on the benefits: {moved} of {audit.redraws} "
            "redraws of every benefit moved it."
        )


def _spelt(value: Any) -> str:
    if isinstance(value, list):
        return " / ".join(map(_spelt, value))
    if isinstance(value, dict):
        count = sum(len(part) if isinstance(part, list) else 1 for part in value.values())
        return f"{count} figures"
    if isinstance(value, Decimal | int):
        number = Decimal(value)
        if number.adjusted() > 15:
            return f"{number:.{min(len(number.as_tuple().digits) - 1, 9)}e}"
        if number >= 10**6 and not number % 10**6:
            return f"{int(number) // 10**6}M"
        return f"{number:,f}"
    return NOTHING if value is None else str(value)


def _both(finding: Finding) -> tuple[str, str]:
    """The published and computed values; of a whole table, only the figures that differ."""
    claim = finding.claim
    if isinstance(claim.published, dict) and isinstance(finding.computed, dict):
        wrong = list(mismatches(claim.published, finding.computed))
        if not wrong:
            return _spelt(claim.published), "the same"
        places = [
            " ".join(f"row {step + 1}" if isinstance(step, int) else step for step in path[::-1])
            for path, _, _ in wrong
        ]
        published = (
            f"{place.replace('_', ' ')}: {_spelt(value)}"
            for place, (_, value, _) in zip(places, wrong, strict=True)
        )
        return "; ".join(published), "; ".join(_spelt(value) for _, _, value in wrong)
    relation = "" if claim.relation == "equal" else f"{claim.relation} "
    return relation + _spelt(claim.published), _spelt(finding.computed)


def _claims(audit: Audit) -> Iterator[Block]:
    verdicts = [finding.verdict for finding in audit.findings]
    yield Heading("The report's claims")
    yield Paragraph(
        f"Of {len(verdicts)} claims, {verdicts.count('holds')} hold, {verdicts.count('fails')} "
        f"fail and {verdicts.count('uncheckable')} cannot be checked. M is a million dollars."
    )
    brief = [[found.claim.id, found.verdict, *_both(found)] for found in audit.findings]
    yield Brief([Table(["Claim", "Verdict", "Published", "Computed"], brief, "llll")])
    full = [
        [f"{number}. {found.claim.statement}", found.verdict, *_both(found), found.claim.place]
        for number, found in enumerate(audit.findings, start=1)
    ]
    notes = [
        f"Claim {number}: {found.claim.note}"
        for number, found in enumerate(audit.findings, start=1)
        if found.claim.note
    ]
    headers = ["Claim", "Verdict", "Published", "Computed", "Place"]
    yield Detail([Table(headers, full, "lllll", prose=True), Bullets(notes)])
    best, other = audit.comparison.corrected, audit.optimum_of_tables
    if other and other.allocation and best.allocation:
        same = (other.allocation.plans, other.total_benefit) == (
            best.allocation.plans,
            best.total_benefit,
        )
        result = "the same" if same else f"{_millions(other.allocation)}, for {other.total_benefit}"
        yield Paragraph(f"With Tables I-V in place of the deck, the optimum is {result}.")


def _methods(audit: Audit) -> Iterator[Block]:
    yield Heading("The optimum, by the report's three methods")
    rows = [
        [
            solution.method,
            _millions(solution.allocation) if solution.allocation else solution.status,
            money(solution.total_cost),
            figure(solution.total_benefit),
        ]
        for solution in audit.solutions
    ]
    yield Table(["Method", "Allocation ($ million)", "Cost", "Benefit"], rows, "llrr")
    counts, best = _enumerated(audit), audit.comparison.corrected.total_benefit
    if audit.rank and audit.published and best is not None:
        yield Paragraph(
            f"Of {counts['allocations']:,} allocations, {counts['affordable']:,} are affordable. "
            f"The published one is number {audit.rank:,} among them, "
            f"{plain(difference(best, audit.published.benefit))} short of the best."
        )


def _enumerated(audit: Audit) -> dict[str, int]:
    return next(dict(each.statistics) for each in audit.solutions if each.method == "enumerate")


def _data(audit: Audit, finding: list[str]) -> dict[str, Any]:
    return {
        "summary": finding,
        "claims": [
            {
                "id": found.claim.id,
                "verdict": found.verdict,
                "place": found.claim.place,
                "statement": found.claim.statement,
                "relation": found.claim.relation,
                "published": found.claim.published,
                "computed": found.computed,
                "note": found.claim.note,
            }
            for found in audit.findings
        ],
        "assumptions": audit.assumptions,
        "published_rank": audit.rank,
        **_enumerated(audit),
        "redraws": audit.redraws,
        "redraws_that_moved": audit.redraws_that_moved,
        "seed": audit.seed,
        "methods": list(map(solution_data, audit.solutions)),
        "comparison": comparison_data(audit.comparison),
        "sweep": sweep_data(audit.sweep),
        "input": {
            "sha256": audit.deck_sha256,
            "deck": wording.embedded_deck(audit.comparison.problem),
        },
    }


def audit_report(audit: Audit, command: str = "sofa audit") -> Report:
    finding, comparison, run = list(_headlines(audit)), audit.comparison, audit.comparison.legacy
    blocks: list[Block] = [Heading("The 1981 run beside the optimum")]
    blocks += evidence_blocks(comparison, "allocations")
    if comparison.causes:
        proof = "".join(f" --repair {cause}" for cause in comparison.causes)
        blocks.append(Paragraph(f"{listed(blame(comparison))} With{proof}, the run is right."))
    blocks += _claims(audit)
    blocks += _methods(audit)
    blocks += [Heading("The same deck at other budgets"), Paragraph(sweep_finding(audit.sweep))]
    blocks += sweep_charts(audit.sweep)
    blocks += [Heading("Assumptions"), Bullets(audit.assumptions)]
    page = Code(run.page) if run.page else Paragraph(ending(run))
    blocks.append(Detail([Heading("The emulator's page"), page]))
    blocks.append(Detail([Heading("Each budget"), sweep_table(audit.sweep)]))
    source = (
        "Source: D. T. Phillips, C. V. Shanmugham, R. L. Lytton and F. Ghasemi-Tari, Texas "
        "Transportation Institute Research Report 239-4, February 1981. The deck has SHA-256 "
        f"{audit.deck_sha256}; the seed is {audit.seed}."
    )
    blocks.append(wording.reproduction(f"{command} --out DIR", Paragraph(source)))
    rows = [["id", "verdict", "place", "statement", "published", "computed"]] + [
        [f.claim.id, f.verdict, f.claim.place, f.claim.statement, *_both(f)] for f in audit.findings
    ]
    return Report("Audit of RAMS-SOFA-1 (1981)", finding, blocks, _data(audit, finding), rows)

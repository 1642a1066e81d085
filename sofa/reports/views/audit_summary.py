"""The audit's first page, which stands alone. Its figures are all computed."""

from collections.abc import Iterator
from decimal import Decimal

from sofa.harness.audit import Audit
from sofa.harness.audit.checks import allocation_costing
from sofa.problem.allocation import Allocation
from sofa.problem.exact import difference, plain
from sofa.reports.report import Block, Brief, Bullets, Detail, Heading, Paragraph, Table
from sofa.reports.views.wording import listed

SOURCE = (
    "D. T. Phillips, C. V. Shanmugham, R. L. Lytton and F. Ghasemi-Tari, Texas Transportation "
    "Institute Research Report 239-4, February 1981"
)


def in_millions(allocation: Allocation) -> list[str]:
    costs = (*(choice.cost for choice in allocation.choices), allocation.cost)
    return [plain((cost / 10**6).normalize()) for cost in costs]


def shorthand(allocation: Allocation) -> str:
    return "/".join(in_millions(allocation)[:-1])


def headlines(audit: Audit) -> Iterator[str]:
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
            f"The published allocation, {shorthand(published)} ($ million), delivers "
            f"{plain(published.benefit)}, {against}."
        )
    else:
        yield "The published allocation is not made of this deck's plans."
    if best is None:
        yield f"No allocation is feasible: {audit.comparison.corrected.reason}."
    else:
        size = ""
        if published and best.benefit > max(published.benefit, Decimal(0)):
            loss = difference(best.benefit, published.benefit)
            size = f", so {plain(loss)} is lost, or {loss / best.benefit:.2%}"
        yield f"The best allocation, {shorthand(best)}, delivers {plain(best.benefit)}{size}."
    if audit.ignores_benefits:
        yield "While it stays inside its arrays, the program picks the same plans for any benefits."


def _pencil_proof(audit: Audit) -> Iterator[Block]:
    """From the report's own tables where they have the plans, so that nothing else is needed."""
    printed, best = audit.table_vi.claim.published, audit.comparison.corrected.allocation
    published, uses_tables = audit.published, False
    if tables := audit.optimum_of_tables:
        in_tables = allocation_costing(tables.problem, printed["cost"])
        if published and in_tables and in_tables.benefit == published.benefit:
            published, best, uses_tables = in_tables, tables.allocation, True
    claimed = [*printed.get("benefit", ()), printed.get("total_benefit")]
    if not (published and best and len(claimed) == len(published.plans) + 1):
        return

    def benefits(allocation: Allocation) -> list[str]:
        return [*(plain(c.benefit) for c in allocation.choices), plain(allocation.benefit)]

    steps = [
        f"{_table_of(n) if uses_tables else 'The deck'} gives {plain(choice.benefit)} for "
        f"district {n}'s ${cost} million plan, where Table VI has {theirs}."
        for n, (choice, cost, theirs) in enumerate(
            zip(published.choices, in_millions(published), claimed, strict=False), start=1
        )
        if choice.benefit != theirs
    ]
    if best.benefit > published.benefit:
        steps.append(
            f"The best plans fit the ${best.problem.budget / 10**6:f} million budget too, and "
            f"add up to {plain(best.benefit)}, against {plain(published.benefit)} for Table VI's."
        )
    if not steps:
        return
    columns = {
        "District": [*(choice.district for choice in best.choices), "Total"],
        "Table VI, $M": in_millions(published),
        "Printed benefit": list(map(str, claimed)),
        "Benefit in Tables I-V" if uses_tables else "Benefit in the deck": benefits(published),
        "Best, $M": in_millions(best),
        "Its benefit": benefits(best),
    }
    yield Detail([Heading("A proof that needs only a pencil")])
    yield Paragraph(" ".join(steps))
    yield Table(list(columns), list(zip(*columns.values(), strict=True)), "lrrrrr")


def _table_of(district: int) -> str:
    return f"Table {('I', 'II', 'III', 'IV', 'V')[district - 1]}" if district < 6 else "Its table"


def first_page(audit: Audit) -> Iterator[Block]:
    yield Detail(
        [
            Paragraph(
                "RAMS-SOFA-1 divides a state's road budget among its districts. Each district "
                "offers several plans, each with a cost and a benefit, and gets exactly one; the "
                "aim is the most benefit, a score with no stated unit, that the budget can buy. "
                "The report works one example, which is hypothetical: its districts and money "
                "are made up. Tables I-V list its plans, the deck is the same data as the "
                f"program's input, and Table VI is the answer. Source: {SOURCE}."
            )
        ]
    )
    yield from _pencil_proof(audit)
    numbers = {found.claim.id: number for number, found in enumerate(audit.findings, start=1)}
    brief, full = [], []
    for number, cause in enumerate(audit.root_causes, start=1):
        brief.append(f"{cause.weight.capitalize()}: {cause.title}")
        claims = "claim" + "s" * (len(cause.claims) > 1)
        which = listed(numbers[claim] for claim in cause.claims)
        label = f"Finding {number} ({cause.weight}; {claims} {which})"
        full.append(f"{label}. {cause.title} {cause.explanation}")
    caveat = (
        "The pencil proof needs only the report. What is said of the program rests on our copy of "
        "its printed code, whose lost first page is reconstructed and in which one name is "
        "amended. The numbered claims follow."
    )
    if full:
        yield from (Brief([Bullets(brief)]), Detail([Heading("Findings"), Bullets(full)]))
    yield Detail([Paragraph(caveat)])

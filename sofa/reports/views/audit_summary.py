"""The audit's first page, which stands alone. Its figures are all computed."""

from collections.abc import Iterator
from decimal import Decimal

from sofa.harness.audit import Audit
from sofa.harness.audit.checks import allocation_costing
from sofa.problem.allocation import Allocation
from sofa.problem.exact import difference, plain
from sofa.reports.report import Block, Brief, Bullets, Detail, Heading, Paragraph, Table
from sofa.reports.views.audit_behaviour import (
    RULE,
    is_same_under_watfiv,
    loudness_sentence,
    orders_sentence,
    yardsticks_sentence,
)
from sofa.reports.views.wording import listed

SOURCE = (
    "D. T. Phillips, C. V. Shanmugham, R. L. Lytton and F. Ghasemi-Tari, Texas Transportation "
    "Institute Research Report 239-4, February 1981"
)


def millions(amount: Decimal) -> str:
    return plain((amount / 10**6).normalize())


def shorthand(allocation: Allocation) -> str:
    return "/".join(millions(choice.cost) for choice in allocation.choices)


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
            f"The published {shorthand(published)}{_misallocates(audit, published)} delivers "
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
        benefit = plain(best.benefit)
        yield f"The best allocation, {shorthand(best)} ($ million), delivers {benefit}{size}."
    if audit.turns:
        yield f"The program does not optimise: it picks the same plans for any benefits. {RULE}"


def _misallocates(audit: Audit, published: Allocation) -> str:
    money = audit.comparison.misallocated
    if not money or published.plans != audit.comparison.legacy.plans:
        return ""
    return f" misallocates ${millions(money)} million of ${millions(published.cost)} million, and"


def _rule_at_work(audit: Audit) -> Iterator[Block]:
    ours, best = audit.comparison.delivered, audit.comparison.corrected.allocation
    if not (audit.turns and ours and best):
        return
    unit, rows = Decimal(audit.comparison.legacy.unit or 1), []
    for turn in audit.turns:
        got, due = ours.choices[turn.district - 1], best.choices[turn.district - 1]
        money = map(millions, (turn.left * unit, turn.reserved * unit, got.cost))
        rows.append(
            [got.district, *money, plain(got.benefit), millions(due.cost), plain(due.benefit)]
        )
    totals = millions(ours.cost), plain(ours.benefit), millions(best.cost), plain(best.benefit)
    headers = [
        "District",
        "Left, $M",
        "Others need",
        "So it gets",
        "Benefit",
        "Best, $M",
        "Benefit",
    ]
    how = (
        "Money is in millions. A district gets its dearest plan that costs no more than what is "
        "left, less the minimums that the districts before it need."
    )
    yield Detail([Heading("The rule, on the published deck"), Paragraph(how)])
    yield Table(headers, [*rows, ["Total", "", "", *totals]], "lrrrrrr")


def _misprints(audit: Audit) -> list[str]:
    """From the report's own tables where they have the plans, so that nothing else is needed."""
    printed, published, uses_tables = audit.table_vi.claim.published, audit.published, False
    if published and (tables := audit.optimum_of_tables):
        in_tables = allocation_costing(tables.problem, printed["cost"])
        if in_tables and in_tables.benefit == published.benefit:
            published, uses_tables = in_tables, True
    pairs = zip(published.choices if published else (), printed.get("benefit", ()), strict=False)
    return [
        f"{_table_of(n) if uses_tables else 'The deck'} gives {plain(choice.benefit)} for district "
        f"{n}'s ${millions(choice.cost)} million plan, where Table VI has {claimed}."
        for n, (choice, claimed) in enumerate(pairs, start=1)
        if choice.benefit != claimed
    ]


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
    yield from _rule_at_work(audit)
    if weighed := " ".join(filter(None, (orders_sentence(audit), yardsticks_sentence(audit)))):
        yield Paragraph(weighed)
    yield from (Brief([_in_brief(audit)]), Detail(list(_findings(audit))))


def _in_brief(audit: Audit) -> Paragraph:
    gravest = [f"{cause.weight.capitalize()}: {cause.title}" for cause in audit.root_causes[:1]]
    closing = (
        "The method is sound, and the example hypothetical. To run the listing, we rebuilt its "
        "lost first page and corrected one name. For more, give --all or --out."
    )
    return Paragraph(" ".join([*gravest, *_misprints(audit), closing]))


def _findings(audit: Audit) -> Iterator[Block]:
    items = findings_in_full(audit)[:1]
    for number, cause in enumerate(audit.root_causes[1:], start=2):
        items.append(f"Finding {number} ({cause.weight}). {cause.title}")
    if items:
        yield from (Heading("Findings"), Bullets(items))
    sentences = _misprints(audit)
    if sentences:
        sentences.append("That needs only the report and a pencil.")
    sentences.append(
        "What is said of the program rests on our copy of its printed code, whose lost first page "
        "is reconstructed and in which one name is amended."
    )
    if is_same_under_watfiv(audit):
        sentences.append("It prints the same page under FORTRAN G and WATFIV.")
    yield Paragraph(" ".join([*sentences, loudness_sentence(audit)]).strip())


def findings_in_full(audit: Audit) -> list[str]:
    numbers = {found.claim.id: number for number, found in enumerate(audit.findings, start=1)}
    texts = []
    for number, cause in enumerate(audit.root_causes, start=1):
        claims = "claim" + "s" * (len(cause.claims) > 1)
        which = listed(numbers[claim] for claim in cause.claims)
        label = f"Finding {number} ({cause.weight}; {claims} {which})"
        texts.append(f"{label}. {cause.title} {cause.explanation}")
    return texts

"""The audit's first page, for a reader who has not heard of the 1981 report.

The deck may be a user's own copy, so each sentence is said only if what was computed bears it out.
"""

from collections.abc import Iterator
from decimal import Decimal

from emulator.events import Site
from emulator.sites import statement_at
from sofa.comparison.money import misallocation
from sofa.harness.audit import Audit
from sofa.harness.audit.checks import allocation_costing
from sofa.problem.allocation import Allocation
from sofa.problem.exact import difference, plain
from sofa.reports.report import Block, Bullets, Code, Heading, Paragraph, Table
from sofa.reports.views.wording import counted

SOURCE = (
    "D. T. Phillips, C. V. Shanmugham, R. L. Lytton and F. Ghasemi-Tari, Texas Transportation "
    "Institute Research Report 239-4, February 1981"
)
FAULTY_STATEMENTS = {"1400+5": 0, "1400+6": 1, "1600": 0}  # of RETRNS, and how far to indent each
MOST_COLUMNS = 10  # districts, in the table of the two answers


def millions(amount: Decimal) -> str:
    return plain((amount / 10**6).normalize())


def shorthand(allocation: Allocation) -> str:
    return "/".join(millions(choice.cost) for choice in allocation.choices)


def headlines(audit: Audit) -> list[str]:
    what = "RAMS-SOFA-1, a 1981 program that divides a road budget,"
    if not audit.prints_table_vi:
        headline = f"{what} does not print its published answer from this deck."
    elif audit.published is None:
        headline = f"{what} prints its published answer, but misprints a cost of this deck."
    elif audit.rank == 1:
        headline = f"{what} published an answer that is the best for this deck."
    else:
        headline = f"{what} published an answer that is not the best."
    said = [
        headline,
        "Each district gets one of its plans. The aim is the most benefit that the budget can buy.",
        "The program's report works one made-up example, and gives the answer as its Table VI.",
    ]
    return [*said, *_worth(audit)]


def _worth(audit: Audit) -> Iterator[str]:
    published, corrected = audit.published, audit.comparison.corrected
    claimed, best = audit.table_vi.claim.published.get("total_benefit"), corrected.allocation
    if published is None:
        yield "This deck has no plans at the costs that the answer lists."
    else:
        if best and audit.rank and (money := misallocation(published, best)):
            measure = ", by one of several optima" if audit.comparison.has_other_optimum else ""
            yield (
                f"That answer gives ${millions(money)} million of ${millions(published.cost)} "
                f"million to the wrong district{measure}."
            )
        against = "as printed" if published.benefit == claimed else f"not {claimed} as printed"
        said = f"Its plans deliver {plain(published.benefit)}, {against}."
        if audit.rank is None:
            said += " They break this deck's budget or bounds."
        elif best and best.benefit > max(published.benefit, Decimal(0)):
            loss = difference(best.benefit, published.benefit)
            said += f" That is {plain(loss)}, or {loss / best.benefit:.2%}, below the best."
        yield said
    if best is None:
        yield f"No allocation is feasible: {corrected.reason}."


def _two_answers(audit: Audit) -> Iterator[Block]:
    best = audit.published if audit.rank == 1 else audit.comparison.corrected.allocation
    answers = {"The published answer": audit.published, "The best answer": best}
    districts = audit.comparison.problem.districts
    rows = [
        [name, *(millions(choice.cost) for choice in answer.choices), plain(answer.benefit)]
        for name, answer in answers.items()
        if answer
    ]
    if rows and len(districts) <= MOST_COLUMNS:
        headers = ["$ million for district", *(each.name for each in districts), "Benefit"]
        yield Table(headers, rows, "l" + "r" * (len(districts) + 1))


def _the_fault() -> Iterator[Block]:
    yield Paragraph(
        "The program keeps the best benefit so far in table F, and the plan that earned it in "
        "table D. Here it tries plan J, whose sum is FSTR. This is our Python, with the FORTRAN's "
        "labels:"
    )
    lines = []
    for label, depth in FAULTY_STATEMENTS.items():
        code = "    " * depth + statement_at(Site("RETRNS", label)).partition("#")[0].strip()
        lines.append(f"{code:<32}# {label}")
    yield Code("\n".join(lines))


def _one_digit(audit: Audit) -> str:
    score = audit.score_of("one digit")
    return (
        "When a plan loses, the FORTRAN jumps to label 1600, which writes it into D anyway. Change "
        "one digit, to jump past that to 1650, and the program prints the best answer. But other "
        f"bugs remain. It then solves only {score.optimal} of {score.problems} synthetic problems "
        "shaped like the example."
    )


def _fairness(audit: Audit) -> str:
    said = ["The report's method is sound."] if audit.holds("optimal-at-any-budget") else []
    said.append("To run its code, we rebuilt a lost first page and corrected one name.")
    if audit.prints_table_vi:
        said.append("It then prints Table VI to the last digit.")
    return " ".join(said)


def first_screen(audit: Audit) -> Iterator[Block]:
    yield from _two_answers(audit)
    if audit.is_one_digit:
        yield from (*_the_fault(), Paragraph(_one_digit(audit)))
    yield Paragraph(f"{_fairness(audit)} For the evidence, give --all or --out.")


def first_page(audit: Audit) -> Iterator[Block]:
    yield from _two_answers(audit)
    if audit.is_one_digit:
        yield from (Heading("What is wrong"), *_the_fault(), Paragraph(_one_digit(audit)))
    yield Heading("How much it matters")
    yield Bullets(list(_weight(audit)))
    yield Heading("What this rests on")
    if found := misprints(audit):
        yield Paragraph(" ".join(["The error can be seen with no computer.", *found]))
    yield Paragraph(_fairness(audit))
    yield Paragraph(
        "A deck is the program's input, as punched cards. A benefit is a score, with no stated "
        f"unit. Source: {SOURCE}."
    )


def _weight(audit: Audit) -> Iterator[str]:
    yield "The example is hypothetical, and we know nothing of how the program was used."
    if audit.turns and audit.ignores_benefits:
        yield (
            "The benefits take no part in the program's choice. Only the costs and the order of "
            "the districts do. This finding rests on our copy of the code being read rightly."
        )
    if (orders := audit.card_orders) and orders.delivered[0] < orders.delivered[-1]:
        yield (
            f"With the example's districts in other orders, the program delivers from "
            f"{plain(orders.delivered[0])} to {plain(orders.delivered[-1])}."
        )
    sample = audit.realistic
    if sample.yardsticks:
        yield (
            f"We drew {counted(sample.count, 'synthetic problem')} shaped like the example. Where "
            f"the program falls short of the best, it does so by {sample.mean_loss_percent:.1f}% "
            "on average. Upgrading districts at random until the money runs out falls "
            f"{sample.yardsticks['random']:.1f}% short. Ranking plans by hand, by benefit for each "
            f"dollar, falls {sample.yardsticks['greedy']:.1f}% short."
        )


def tables_agree_with_deck(audit: Audit) -> bool:
    """On the benefits of the published plans."""
    if not (audit.published and audit.optimum_of_tables):
        return False
    costs = audit.table_vi.claim.published["cost"]
    in_tables = allocation_costing(audit.optimum_of_tables.problem, costs)
    return in_tables is not None and _benefits(in_tables) == _benefits(audit.published)


def misprints(audit: Audit) -> list[str]:
    """A sentence for each benefit in Table VI that is not its plan's."""
    choices = audit.published.choices if audit.published else ()
    pairs = zip(choices, audit.table_vi.claim.published.get("benefit", ()), strict=False)
    is_in_tables, sentences = tables_agree_with_deck(audit), []
    for number, (choice, claimed) in enumerate(pairs, start=1):
        if choice.benefit != claimed:
            also = f"both {_table_of(number)} and " if is_in_tables else ""
            sentences.append(
                f"District {number}'s ${millions(choice.cost)} million plan yields "
                f"{plain(choice.benefit)} in {also}the printed deck, but Table VI lists it at "
                f"{claimed}."
            )
    return sentences


def _benefits(allocation: Allocation) -> list[Decimal]:
    return [choice.benefit for choice in allocation.choices]


def _table_of(district: int) -> str:
    return f"Table {('I', 'II', 'III', 'IV', 'V')[district - 1]}" if district < 6 else "Its table"

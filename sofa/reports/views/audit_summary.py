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
from sofa.harness.audit.families import synthetic_family
from sofa.problem.allocation import Allocation
from sofa.problem.exact import difference, plain
from sofa.reports.report import Block, Bullets, Code, Heading, Paragraph, Table
from sofa.reports.views.wording import percent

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
    if audit.table_vi.verdict == "uncheckable":
        headline = f"{what} has no defined result on this deck."
    elif not audit.prints_table_vi:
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
        against = "as printed" if published.benefit == claimed else f"not {claimed} as printed"
        said = f"Its plans deliver {plain(published.benefit)}, {against}."
        if audit.rank is None:
            said += " They break this deck's budget or bounds."
        elif best and best.benefit > max(published.benefit, Decimal(0)):
            loss = difference(best.benefit, published.benefit)
            said += f" That is {plain(loss)}, or {loss / best.benefit:.2%}, below the best."
        yield said
        if best and audit.rank and (money := misallocation(published, best)):
            which = (
                "One of the best answers"
                if audit.comparison.has_other_optimum
                else "The best answer"
            )
            yield (
                f"{which} would move ${millions(money)} million of ${millions(published.cost)} "
                "million to other districts."
            )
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
        "Table F keeps the best sum, and D the plan that earned it. In our Python, plan J gave "
        "the sum FSTR:"
    )
    lines = []
    for label, depth in FAULTY_STATEMENTS.items():
        code = "    " * depth + statement_at(Site("RETRNS", label)).partition("#")[0].strip()
        lines.append(f"{code:<32}# {label}")
    yield Code("\n".join(lines))


def _one_digit(audit: Audit) -> str:
    after = audit.score_of("one digit")
    before = synthetic_family("realistic", audit.seed, after.problems)
    return (
        "The last line records plan J even if it lost. Changing one digit of the FORTRAN mends the "
        f"example. The program then solves {after.optimal} of {after.problems} synthetic problems, "
        f"up from {before.optimal or 'none'}. Other bugs remain."
    )


def _both_sides(audit: Audit) -> list[str]:
    families = audit.example_families.both_ways
    if not (families and all(each.defined for each in families)):
        return []
    given, reverse = families
    return [
        f"We know the program's answer at {given.defined} of {given.runs} budgets for the example. "
        f"It is the best at {given.optimal}, and loses {percent(given.mean_loss_percent)} on "
        f"average. Random choice loses {percent(given.random_loss_percent)}. With the districts in "
        f"reverse, the program loses {percent(reverse.mean_loss_percent)}."
    ]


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
    yield Paragraph(" ".join([*_both_sides(audit), _fairness(audit), "See --all."]))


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
            "The benefits take no part in the program's choice. The budget, the costs, the bounds "
            "and the order of the cards decide it. This rests on our copy of the code being right."
        )
    if sides := _both_sides(audit):
        yield " ".join(["How much it loses depends on the problem.", *sides])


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

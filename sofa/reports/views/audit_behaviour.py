"""The audit's account of what the program does, on this deck and beyond it."""

from collections.abc import Iterator
from dataclasses import asdict
from decimal import Decimal
from itertools import pairwise
from typing import Any

from sofa.harness.audit import Audit
from sofa.harness.audit.behaviour import worst_case
from sofa.harness.audit.families import gains_per_million
from sofa.harness.audit.ledger import Timing
from sofa.original.deck import Deck
from sofa.problem.exact import dollars, plain
from sofa.reports.report import Block, Chart, Code, Heading, Paragraph, Table
from sofa.reports.views import wording
from sofa.reports.views.audit_evidence import machine_check_blocks
from sofa.reports.views.comparison import what_happened
from sofa.reports.views.drawing import charts
from sofa.reports.views.wording import counted, listed, percent

RULE = (
    "The last district gets its last plan. The program then goes backwards through the others. "
    "Each gets the last of its plans that leaves the districts before it their minimums."
)


_FAMILIES = {
    "example": "The deck, at each budget from its cheapest allocation to its dearest",
    "example-reversed": "The same, with the districts in reverse",
    "example-all-orders": "The same, in every order",
    "realistic": "Synthetic: each further $1 million adds a random benefit",
    "diminishing-returns": "The same, with each district's gains falling",
}


def _rule(audit: Audit) -> Iterator[Block]:
    if not audit.ignores_benefits:
        return
    yield Heading("The benefits take no part in the choice")
    yield Paragraph(
        "The program compares benefits in only two statements, RETRNS 1400+5 and 1900+5. Whichever "
        "way either test goes, the next step writes the same plan into D. So D ends with the last "
        "plan that was tried, and the allocation is read from D."
    )
    yield from machine_check_blocks(audit)
    yield Paragraph(
        "We also ran the program with both tests forced to be true, and then false. And we ran it "
        f"on {audit.redraws} copies of the deck with every benefit drawn afresh. No plan moved."
    )
    if audit.turns:
        yield Paragraph(f"Instead, the program follows a fixed rule. {RULE}")
        yield _rule_at_work(audit)
        yield Paragraph(
            "The rule holds on any well-formed deck. Such a deck has 2 to 30 districts of at most "
            "29 plans. Its costs are at least one UNIT, which is the step in which the program "
            "counts money, and they never fall. Each minimum and maximum is the first and last "
            "cost. No amount passes 600 UNITs or 32 bits. If the last district's last plan does "
            "not leave the others their minimums, the run is undefined. " + wording.UNDEFINED
        )


def _rule_at_work(audit: Audit) -> Table:
    chosen, unit = audit.comparison.delivered, audit.comparison.legacy.unit or 1
    assert chosen is not None
    rows = []
    for turn in audit.turns:
        got = chosen.choices[turn.district - 1]
        left, reserved = dollars(turn.left * unit), dollars(turn.reserved * unit)
        rows.append([got.district, left, reserved, dollars(got.cost)])
    headers = ["District", "Money left", "Minimums of those before it", "Its last plan that fits"]
    return Table(headers, rows, "lrrr")


def _families(audit: Audit) -> Iterator[Block]:
    families = audit.families
    yield Heading("How much it loses depends on the problem")
    yield Paragraph(
        "Each row is a family of problems, run by the rule of the program's choices. The means are "
        f"over the defined runs. {wording.YARDSTICKS}"
    )
    rows = [
        [
            each.name,
            _FAMILIES[each.name],
            *(f"{count:,}" for count in (each.runs, each.defined, each.optimal)),
            *map(
                percent,
                (each.mean_loss_percent, each.random_loss_percent, each.greedy_loss_percent),
            ),
        ]
        for each in families
    ]
    headers = ["Family", "Problems", "Runs", "Defined", "Optimal", "Mean loss", "Random", "Greedy"]
    yield Table(headers, rows, "llrrrrrr", prose=True)
    losses = {each.name: (each.mean_loss_percent, each.random_loss_percent) for each in families}
    caption = "The benefit lost by the program, and by upgrading districts at random."
    yield Chart("families", caption, lambda: charts().losses_by_family(losses))


def _why_it_suits_the_example(audit: Audit) -> Iterator[Block]:
    gains = gains_per_million(audit.comparison.problem)
    if audit.turns and gains and all(lower < higher for lower, higher in pairwise(gains)):
        yield Paragraph(
            "The rule feeds the last districts first. In the example, each district gains more "
            "for its money than the one before it. From its first plan to its last, each $1 "
            f"million buys {listed(f'{gain:.2f}' for gain in gains)}. So the rule suits this deck, "
            "which may have hidden the fault. We know nothing of why the order was chosen."
        )


def _orders(audit: Audit) -> Iterator[Block]:
    orders, best = audit.card_orders, audit.comparison.corrected.total_benefit
    if orders is None or best is None:
        return
    text = (
        f"At the deck's own budget we ran all {counted(orders.count, 'order')} of the districts. "
        f"The program delivers from {plain(orders.delivered[0])} to {plain(orders.delivered[-1])}, "
        f"and {plain(orders.mean)} on average."
    )
    if failed := orders.count - len(orders.delivered):
        text += f" That leaves out {failed:,} with no allowed allocation."
    if orders.delivered[0] != orders.as_published == orders.delivered[-1]:
        text += " No order beats the published one."
    yield Paragraph(text)
    yield Chart(
        "card-orders",
        "The benefit that the program's plans deliver, for each order of the districts.",
        lambda: charts().card_orders(orders.delivered, orders.as_published, best),
    )


def _worst_case(_: Audit) -> Iterator[Block]:
    worst = worst_case()
    yield Heading("The worst case")
    yield Paragraph(
        "Nothing limits the loss. On this deck of four plans, the money allows only one district "
        f"its dearer plan, and the last district gets it. {what_happened(worst)}"
    )
    yield Code(Deck.of(worst.problem).text())


def behaviour_blocks(audit: Audit) -> Iterator[Block]:
    for section in (_rule, _families, _why_it_suits_the_example, _orders, _worst_case):
        yield from section(audit)


def are_failures_loud(audit: Audit) -> bool:
    budgets = audit.undefined_budgets
    return bool(budgets) and all(each.prints_infn and each.message for each in budgets)


def is_same_under_watfiv(audit: Audit) -> bool:
    run = audit.comparison.legacy
    return run.status == "completed" and audit.under_watfiv == run


def undefined_blocks(audit: Audit) -> Iterator[Block]:
    budgets = audit.undefined_budgets
    if not are_failures_loud(audit):
        return
    yield Paragraph(
        f"At all {counted(len(budgets), 'undefined budget')}, a user could hardly have missed the "
        "failure. Under IBM's FORTRAN G compiler, the page gives some district $0, and its total "
        f"benefit is {budgets[0].editor.total_benefit_text}. Under the WATFIV compiler, the run "
        "stops with an error message. So those failures were loud, where a wrong table is silent."
    )
    yield Paragraph(
        "What is said of FORTRAN G rests on three assumptions. The lost first page declared the "
        "COMMON blocks from /AA/ to /EE/. Storage began as zeros. And INFN, the program's stand-in "
        "for minus infinity, had the value that we give it. IBM's linkage editor and its loader "
        "lay the blocks out in opposite orders, and both give the same pages."
    )


def _clue(audit: Audit, timing: Timing) -> str:
    """What the running time in the audited record says of the compiler."""
    times = (each.claim.published for each in audit.findings if each.claim.id == "running-time")
    seconds = next(times, None)
    if not isinstance(seconds, Decimal):
        return ""
    said = f" The report's {seconds} seconds is"
    if nearest := timing.nearest_to(seconds):
        return f"{said} nearest to {listed(nearest)}. That is a clue, not proof."
    return f"{said} near none of them."


def compiler_blocks(audit: Audit) -> Iterator[Block]:
    yield Heading("Appendix: which compiler?")
    same = "the same" if is_same_under_watfiv(audit) else "not known to be the same"
    yield Paragraph(
        f"The report names none. This deck's page is {same} under FORTRAN G and under WATFIV."
    )
    if timing := audit.timing:
        yield Paragraph(
            "The counts below are recordings of the published deck, made by running each "
            "compiler's machine code in an interpreter. They leave out the operating system, and "
            f"the times rest on second-hand ratings of the Amdahl 470V/6.{_clue(audit, timing)}"
        )
        rows = [
            [name, f"{count:,}", " to ".join(map(plain, timing.seconds(name)))]
            for name, count in timing.instructions.items()
        ]
        speeds = " to ".join(f"{speed / 10**6}" for speed in timing.per_second)
        yield Table(["Compiler", "Instructions", f"Seconds, at {speeds} million"], rows, "lrr")


def behaviour_data(audit: Audit) -> dict[str, Any]:
    orders, yardsticks, sample = audit.card_orders, audit.yardsticks, audit.realistic
    worst, problem = worst_case(), audit.comparison.problem
    return {
        "rule": [turn._asdict() for turn in audit.turns],
        "families": list(map(asdict, audit.families)),
        "gains_per_million": [round(gain, 2) for gain in gains_per_million(problem) or ()],
        "card_orders": orders
        and {
            "count": orders.count,
            "least": orders.delivered[0],
            "most": orders.delivered[-1],
            "mean": orders.mean,
        },
        "yardsticks": yardsticks
        and {"random": round(yardsticks.random, 3), "greedy": yardsticks.greedy},
        "realistic": {
            key: getattr(sample, key) for key in ("count", "mean_loss_percent", "yardsticks")
        },
        "worst_case": {
            "deck": Deck.of(worst.problem).text(),
            "optimum": worst.corrected.total_benefit,
            "delivered": worst.delivered_benefit,
        },
        "same_under_watfiv": is_same_under_watfiv(audit),
        "undefined_budgets": [
            {
                "budget": each.budget,
                "costs": [row.cost for row in each.editor.districts],
                "total_benefit": each.editor.total_benefit,
                "same_under_loader": each.editor == each.loader,
                "watfiv_message": each.message,
            }
            for each in audit.undefined_budgets
        ],
        "instructions": audit.timing and audit.timing.instructions,
    }

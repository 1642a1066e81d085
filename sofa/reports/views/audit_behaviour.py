"""The audit's account of what the program does, on this deck and beyond it."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from sofa.harness.audit import Audit
from sofa.harness.audit.behaviour import worst_case
from sofa.original.deck import Deck
from sofa.problem.exact import dollars, plain
from sofa.reports.report import Block, Chart, Code, Heading, Paragraph, Table
from sofa.reports.views import wording
from sofa.reports.views.audit_evidence import machine_check_blocks
from sofa.reports.views.comparison import what_happened
from sofa.reports.views.drawing import charts
from sofa.reports.views.wording import counted

RULE = (
    "The last district gets its last plan. The program then goes backwards through the others. "
    "Each gets the last of its plans that leaves the districts before it their minimums."
)


def share_lost(delivered: Decimal, optimum: Decimal | None) -> str:
    return f"{1 - delivered / optimum:.2%}" if optimum and optimum > 0 else wording.NOTHING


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
            "not leave the others their minimums, the run is undefined: it reads storage whose "
            "contents we cannot know."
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


def _orders(audit: Audit) -> Iterator[Block]:
    orders, best = audit.card_orders, audit.comparison.corrected.total_benefit
    if orders is None or best is None:
        return
    yield Heading("The order of the districts")
    failed = orders.count - len(orders.delivered)
    text = (
        "The order in which the districts are punched does not change the problem. We ran all "
        f"{counted(orders.count, 'order')}."
    )
    if failed:
        text += f" Of them, {failed:,} give no allowed allocation, and are left out."
    text += (
        f" The program delivers from {plain(orders.delivered[0])} to "
        f"{plain(orders.delivered[-1])}. The mean is {plain(orders.mean)}, which is "
        f"{share_lost(orders.mean, best)} short of the optimum."
    )
    if orders.delivered[0] != orders.as_published == orders.delivered[-1]:
        text += (
            f" The published order is one of the {orders.delivered.count(orders.as_published)} "
            f"best, so a loss of {share_lost(orders.as_published, best)} is the program's best "
            "case on this data. Nothing suggests that the authors chose the order for that reason."
        )
    yield Paragraph(text)
    yield Chart(
        "card-orders",
        "The benefit that the program's plans deliver, for each order of the districts.",
        lambda: charts().card_orders(orders.delivered, orders.as_published, best),
    )


def _yardsticks(audit: Audit) -> Iterator[Block]:
    ours, best = audit.comparison.delivered_benefit, audit.comparison.corrected.total_benefit
    sample = audit.realistic
    if not (audit.yardsticks and sample.yardsticks) or ours is None:
        return
    names = "The 1981 program", "Random", "Greedy"
    here = ours, round(audit.yardsticks.random, 3), audit.yardsticks.greedy
    typical = sample.mean_loss_percent, *sample.yardsticks.values()
    rows = [
        [name, plain(benefit), share_lost(benefit, best), f"{mean}%"]
        for name, benefit, mean in zip(names, here, typical, strict=True)
    ]
    headers = [
        "Method",
        "Benefit on the example",
        "Loss on the example",
        "Loss on realistic problems",
    ]
    yield from (
        Heading("The program beside chance, and beside a hand method"),
        Paragraph(wording.YARDSTICKS),
    )
    yield Table(headers, rows, "lrrr")
    yield Paragraph(
        f"The figures for Random are means of many draws. The last column is from {sample.count} "
        "problems. It is the mean over those on which the program prints a table that falls short. "
        + (
            "The table of listings above uses the first of the same problems."
            if audit.is_one_digit
            else wording.SYNTHETIC
        )
        + " To try more of them:"
    )
    yield Code(f"sofa campaign --count 2000 --seed {audit.seed}")


def _worst_case(_: Audit) -> Iterator[Block]:
    worst = worst_case()
    yield Heading("The worst case")
    yield Paragraph(
        "Nothing limits the loss. On this deck of four plans, the money allows only one district "
        f"its dearer plan, and the last district gets it. {what_happened(worst)}"
    )
    yield Code(Deck.of(worst.problem).text())


def behaviour_blocks(audit: Audit) -> Iterator[Block]:
    for section in (_rule, _orders, _yardsticks, _worst_case):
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


def compiler_blocks(audit: Audit) -> Iterator[Block]:
    yield Heading("Appendix: which compiler?")
    same = "the same" if is_same_under_watfiv(audit) else "not known to be the same"
    yield Paragraph(
        f"The report names none. This deck's page is {same} under FORTRAN G and under WATFIV."
    )
    if timing := audit.timing:
        yield Paragraph(
            "The report's running time is a clue. The counts below are recordings of the published "
            "deck, made by running each compiler's machine code in an interpreter. They include "
            "the library and leave out the operating system, and the times rest on second-hand "
            "ratings of the Amdahl 470V/6. So the report's 0.21 seconds points to WATFIV, but does "
            "not prove it."
        )
        rows = [
            [name, f"{count:,}", " to ".join(map(plain, timing.seconds(name)))]
            for name, count in timing.instructions.items()
        ]
        speeds = " to ".join(f"{speed / 10**6}" for speed in timing.per_second)
        yield Table(["Compiler", "Instructions", f"Seconds, at {speeds} million"], rows, "lrr")


def behaviour_data(audit: Audit) -> dict[str, Any]:
    orders, yardsticks, sample = audit.card_orders, audit.yardsticks, audit.realistic
    worst = worst_case()
    return {
        "rule": [turn._asdict() for turn in audit.turns],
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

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
from sofa.reports.views.comparison import what_happened
from sofa.reports.views.drawing import charts
from sofa.reports.views.wording import counted, figure

RULE = (
    "On a well-formed deck the last district gets its last plan, and each earlier one, going "
    "backwards, the last plan that leaves the others their minimums."
)


def share_lost(delivered: Decimal, optimum: Decimal | None) -> str:
    return f"{1 - delivered / optimum:.2%}" if optimum and optimum > 0 else wording.NOTHING


def orders_sentence(audit: Audit) -> str:
    orders = audit.card_orders
    if orders is None:
        return ""
    least, most = orders.delivered[0], orders.delivered[-1]
    failed = orders.count - len(orders.delivered)
    rest = f" ({failed:,} give no allowed allocation)" if failed else ""
    place = ", and none beats the published order" if orders.as_published == most else ""
    return (
        f"The {orders.count:,} orders of the districts deliver {plain(least)} to {plain(most)}"
        f"{rest}{place}."
    )


def yardsticks_sentence(audit: Audit) -> str:
    ours, best = audit.comparison.delivered_benefit, audit.comparison.corrected.total_benefit
    if not (audit.yardsticks and audit.realistic.yardsticks) or ours is None:
        return ""
    chance, greedy = audit.yardsticks
    typical = audit.realistic.yardsticks
    verb = "beats" if ours > chance else "does not beat"
    by_far = " by far" if best is not None and ours - chance > 5 * (best - ours) else ""
    ranked = "finds the best" if greedy == best else f"gives {plain(greedy)}"
    return (
        f"Here the program {verb} chance ({chance:.1f}){by_far}, and benefit-cost ranking by hand "
        f"{ranked}. On realistic problems it loses {audit.realistic.mean_loss_percent:.1f}%, "
        f"chance {typical['random']:.1f}% and that ranking {typical['greedy']:.1f}%."
    )


def _rule(audit: Audit) -> Iterator[Block]:
    if audit.ignores_benefits:
        yield Heading("Why the benefits make no difference")
        yield Paragraph(
            "The program tests a benefit, or a sum of them, in only two statements: RETRNS 1400+5 "
            "and 1900+5. Whichever way either test goes, the next step writes the same plan into "
            "D. So D ends with the last plan tried: at the last stage the last plan of all, and "
            "before that the last one that leaves the earlier districts their minimums. The "
            "backtrack looks only at money and at D, and that gives the rule."
        )
        yield Paragraph(
            "A deck is well formed if it has 2 to 30 districts of at most 29 plans, whose costs "
            "are at least one UNIT and never fall; if each minimum and maximum is the first and "
            "last cost; and if no amount passes 600 UNITs or 32 bits. Money is counted in whole "
            "UNITs. If the last district's last plan does not leave the others their minimums, the "
            "run is undefined."
        )
        yield Paragraph(
            "As a check, the program was run with both tests forced to be true, and then false, "
            f"and on {audit.redraws} decks with every benefit drawn afresh. No plan moved."
        )


def _orders(audit: Audit) -> Iterator[Block]:
    orders, best = audit.card_orders, audit.comparison.corrected.total_benefit
    if orders is None or best is None:
        return
    yield Heading("The order of the cards")
    text = (
        "The order in which the districts are punched does not change the problem, but it changes "
        f"the program's answer. {orders_sentence(audit)} Their mean is {plain(orders.mean)}, which "
        f"is {share_lost(orders.mean, best)} short of the optimum."
    )
    if orders.as_published == orders.delivered[-1]:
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
    yield from (Heading("Beside two yardsticks"), Paragraph(wording.YARDSTICKS))
    yield Table(["Method", "Delivers here", "Loses here", "Loses, realistic"], rows, "lrrr")
    yield Paragraph(
        f"Random is a mean of many draws. The last column is from {sample.count} seeded problems "
        "of ours that are shaped like the example, and is the mean over those on which the program "
        "prints a table that falls short. They are no record of real use. For more of them:"
    )
    yield Code(f"sofa campaign --count 2000 --seed {audit.seed}")


def _worst_case(_: Audit) -> Iterator[Block]:
    worst = worst_case()
    yield Heading("The worst case")
    yield Paragraph(
        "There is no floor. On this deck of four plans, the money allows only one district its "
        f"dearer plan, and the last district gets it. {what_happened(worst)}"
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


def loudness_sentence(audit: Audit) -> str:
    if not are_failures_loud(audit):
        return ""
    return (
        f"At {len(audit.undefined_budgets)} other budgets it would have failed loudly, with an "
        f"error or, as we assume its storage, a total of "
        f"{audit.undefined_budgets[0].editor.total_benefit_text}; Table VI's fault is silent."
    )


def undefined_blocks(audit: Audit) -> Iterator[Block]:
    budgets = audit.undefined_budgets
    if not budgets:
        return
    yield Heading("What a user would have seen at the undefined budgets")
    if are_failures_loud(audit):
        yield Paragraph(
            f"At each of the {counted(len(budgets), 'budget')}, FORTRAN G prints a page on which a "
            f"district gets $0 and the total benefit is {budgets[0].editor.total_benefit_text}, "
            "and WATFIV stops with an error message. So those failures were loud, and a user could "
            "hardly have missed them. A wrong allocation such as Table VI's is silent."
        )
    same = all(each.editor == each.loader for each in budgets)
    yield Paragraph(
        "The pages under G assume that the lost first page declared the COMMON blocks from /AA/ to "
        "/EE/, that storage began as zeros, and that INFN had the value that we give it. They are "
        "for the blocks as the linkage editor lays them out"
        + (", and the loader gives the same." if same else "; the loader gives others.")
    )
    rows = [
        [
            dollars(each.budget),
            "/".join(f"{row.cost / 10**6:g}" for row in each.editor.districts) or "undefined",
            figure(each.editor.total_benefit),
            " ".join((each.message or wording.NOTHING).split()),
        ]
        for each in budgets
    ]
    headers = ["Budget", "Under G, $ million", "Total benefit", "Under WATFIV"]
    yield Table(headers, rows, "llrl", prose=True)


def compiler_blocks(audit: Audit) -> Iterator[Block]:
    yield Heading("Which compiler?")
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

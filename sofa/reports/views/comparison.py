"""`sofa compare`."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from emulator import ASSUMED_INFN
from sofa.comparison import Comparison
from sofa.comparison.kinds import MEANINGS, Kind
from sofa.formats.reading import Origin, display_name
from sofa.harness.ports.printout import PrintoutCheck
from sofa.original.deck import Deck
from sofa.problem.allocation import Allocation
from sofa.problem.exact import difference, dollars, plain
from sofa.reports.report import (
    Block,
    Bullets,
    Chart,
    Code,
    Detail,
    Heading,
    Paragraph,
    Report,
    Table,
)
from sofa.reports.views import wording
from sofa.reports.views.causes import attempts_table, own_effect, patch_blocks
from sofa.reports.views.printout import printout_blocks, printout_data, printout_finding
from sofa.reports.views.run import run_data
from sofa.reports.views.solution import choices_data, plan_label, solution_data
from sofa.reports.views.wording import NOTHING, counted, figure, listed, money

CHARTED_DISTRICTS = 30


@dataclass(frozen=True)
class Compared:
    origin: Origin
    comparison: Comparison
    shrunk: Comparison | None = None
    printout: PrintoutCheck | None = None


def comparison_data(comparison: Comparison) -> dict[str, Any]:
    delivered = comparison.delivered
    return {
        "diverges": comparison.diverges,
        "verdict": comparison.verdict,
        "unexplained": comparison.unexplained,
        "kinds": comparison.kinds,
        "causes": comparison.causes,
        "effects": list(map(asdict, comparison.effects)),
        "tie": comparison.tie,
        "loss": comparison.loss,
        "delivered_benefit": comparison.delivered_benefit,
        "delivered_cost": delivered.cost if delivered else None,
        "delivered": choices_data(delivered.choices) if delivered else [],
        "story": asdict(comparison.story) if comparison.story else None,
        "checked_on_transcription": comparison.legacy.job is not None,
        "legacy": run_data(comparison.legacy),
        "corrected": solution_data(comparison.corrected),
    }


def what_happened(comparison: Comparison) -> str:
    run, chosen, best = comparison.legacy, comparison.delivered, comparison.corrected.allocation
    truth = f"the optimum is {plain(best.benefit)}" if best else "no allocation is feasible"
    if chosen is None:
        why = "cards cannot hold the problem" if run.status == "not-run" else "its run is undefined"
        return f"The 1981 program has no result, because {why}; {truth}."
    if comparison.tie and not comparison.diverges:
        return f"A tie: the two programs choose different plans worth {plain(chosen.benefit)}."
    if not comparison.diverges:
        return f"The two programs agree: {plain(chosen.benefit)} for {dollars(chosen.cost)}."
    deeds = [f"prints {run.total_benefit_text}", f"delivers {plain(chosen.benefit)}"]
    if Kind.OVER_BUDGET in comparison.kinds:
        deeds.append(f"overspends by {dollars(difference(chosen.cost, comparison.problem.budget))}")
    if Kind.OUT_OF_BOUNDS in comparison.kinds:
        deeds.append(f"breaks the bounds of {counted(len(chosen.out_of_bounds), 'district')}")
    if comparison.kinds == (Kind.MISREPORTED,):
        return f"The 1981 program chooses an optimal allocation but misprints it; {truth}."
    loss = f", so {figure(comparison.loss)} is lost" if Kind.SUBOPTIMAL in comparison.kinds else ""
    return f"The 1981 program {listed(deeds)}; {truth}{loss}."


def blame(comparison: Comparison) -> list[str]:
    if comparison.unexplained:
        return ["UNEXPLAINED: repairing every known quirk does not remove this divergence."]
    if comparison.verdict == "not-attempted":
        return ["No cause was established; the reason is given below."]
    if len(comparison.causes) == 1:
        return [f"The one cause is {comparison.causes[0]}."]
    weighed = [f"{effect.cause} ({own_effect(effect)})" for effect in comparison.effects]
    return [f"The causes, with what each does by itself: {listed(weighed)}."] if weighed else []


def side_by_side(comparison: Comparison) -> Table:
    run, chosen, best = comparison.legacy, comparison.delivered, comparison.corrected.allocation
    columns = {"District": [*(district.name for district in comparison.problem.districts), "Total"]}

    def add(allocation: Allocation, plan: str, cost: str, benefit: str) -> None:
        columns[plan] = [*map(plan_label, allocation.choices), ""]
        columns[cost] = [*(dollars(c.cost) for c in allocation.choices), dollars(allocation.cost)]
        if allocation is chosen:
            printed_costs = [*(money(row.cost) for row in run.districts), money(run.total_cost)]
            if printed_costs != columns[cost]:
                columns["Printed cost"] = printed_costs
            texts = (row.benefit_text for row in run.districts)
            columns["Printed"] = [*texts, run.total_benefit_text or NOTHING]
        columns[benefit] = [
            *(plain(c.benefit) for c in allocation.choices),
            plain(allocation.benefit),
        ]

    if chosen:
        add(chosen, "1981 plan", "1981 cost", "Delivered")
    if best:
        add(best, "Best plan", "Best cost", "Optimum")
    if chosen and best:
        pairs = zip(best.choices, chosen.choices, strict=True)
        losses = [*(difference(b.benefit, c.benefit) for b, c in pairs), comparison.loss]
        columns["Loss"] = [figure(loss) if loss else "" for loss in losses]
    # Text goes left, where it may wrap; a plan's number alone goes right.
    align = "".join(
        "l" if name == "District" or any("(" in cell for cell in cells) else "r"
        for name, cells in columns.items()
    )
    return Table(list(columns), list(zip(*columns.values(), strict=True)), align)


def allocation_chart(comparison: Comparison, name: str) -> Chart:
    both = {"1981 program": comparison.delivered, "Optimum": comparison.corrected.allocation}
    costs = {label: [c.cost for c in each.choices] for label, each in both.items() if each}
    districts = comparison.problem.districts
    spread = [(max(row) - min(row), max(row)) for row in zip(*costs.values(), strict=True)]
    ranked = sorted(range(len(districts)), key=spread.__getitem__, reverse=True)
    shown = sorted(ranked[:CHARTED_DISTRICTS])
    caption = "What each district is given."
    if len(shown) < len(districts):
        which = "differ most" if len(costs) > 1 else "get the most"
        caption = f"What is given to the {len(shown)} districts that {which}."
    names = [districts[index].name for index in shown]
    series = {label: [values[index] for index in shown] for label, values in costs.items()}
    return Chart(name, caption, lambda: wording.charts().allocations(names, series))


def evidence_blocks(comparison: Comparison, chart_name: str) -> Iterator[Block]:
    if comparison.delivered or comparison.corrected.allocation:
        yield side_by_side(comparison)
        yield allocation_chart(comparison, chart_name)
    if comparison.story:
        yield Paragraph(comparison.story.text)


def _explanations(comparison: Comparison) -> Iterator[Block]:
    items = [f"Kind {kind}: {MEANINGS[kind]}." for kind in comparison.kinds]
    if comparison.tie and comparison.diverges:
        items.append("The two allocations differ but are equally good, which is no divergence.")
    if comparison.legacy.unit_note:
        items.append(comparison.legacy.unit_note)
    if items:
        yield Bullets(items)
    if comparison.causes:
        yield Detail([Paragraph(wording.TERMS), *attempts_table(comparison)])
    yield from patch_blocks(comparison)


def replay_command(shrunk: Comparison) -> str:
    infn = "" if shrunk.legacy.infn == ASSUMED_INFN else f" --infn {shrunk.legacy.infn}"
    return f"sofa compare -{infn} <<'DECK'\n{Deck.of(shrunk.problem).text()}DECK\n"


def _file_blocks(item: Compared, suffix: str) -> Iterator[Block]:
    yield from evidence_blocks(item.comparison, f"allocations{suffix}")
    yield from _explanations(item.comparison)
    if item.printout:
        yield from printout_blocks(item.printout)
    if item.shrunk:
        problem = item.shrunk.problem
        yield Paragraph(
            f"Shrunk to {counted(len(problem.districts), 'district')} and "
            f"{counted(problem.plan_count, 'plan')}, with the same kinds and causes. To replay it:"
        )
        yield Code(replay_command(item.shrunk))


def _file_data(item: Compared) -> dict[str, Any]:
    data = {"file": item.origin.file, **comparison_data(item.comparison)}
    data["input"] = wording.input_data(item.origin, item.comparison.problem)
    if item.shrunk:
        data["shrunk"] = {
            "deck": Deck.of(item.shrunk.problem).text(),
            "kinds": item.shrunk.kinds,
            "causes": item.shrunk.causes,
            "replay": replay_command(item.shrunk),
        }
    if item.printout:
        data["printout"] = printout_data(item.printout)
    return data


def _csv_rows(items: Sequence[Compared]) -> Iterator[list[object]]:
    yield [
        *("file", "district", "legacy_status", "legacy_plan", "printed_cost", "printed_benefit"),
        *("delivered_cost", "delivered_benefit", "optimal_plan", "optimal_cost", "optimal_benefit"),
        *("kinds", "causes"),
    ]
    for item in items:
        comparison = item.comparison
        chosen, best = comparison.delivered, comparison.corrected.districts
        for index, district in enumerate(comparison.problem.districts):
            row: list[object] = [item.origin.file, district.name, comparison.legacy.status]
            if chosen:
                printed, real = comparison.legacy.districts[index], chosen.choices[index]
                row += [real.plan, printed.cost, printed.benefit, real.cost, real.benefit]
            else:
                row += [None] * 5
            row += [best[index].plan, best[index].cost, best[index].benefit] if best else [None] * 3
            causes = "unexplained" if comparison.unexplained else " ".join(comparison.causes)
            yield [*row, " ".join(comparison.kinds), causes]


def _overview(items: Sequence[Compared]) -> tuple[list[str], Table]:
    diverging = sum(item.comparison.diverges for item in items)
    finding = [f"The two programs diverge on {diverging:,} of {len(items):,} problems."]
    if unexplained := sum(item.comparison.unexplained for item in items):
        finding.append(wording.unexplained(unexplained))
    rows = [
        [
            display_name(item.origin.file),
            ", ".join(item.comparison.kinds) or ("tie" if item.comparison.tie else "agrees"),
            figure(item.comparison.loss),
            ", ".join(item.comparison.causes)
            or (item.comparison.verdict if item.comparison.diverges else ""),
        ]
        for item in items
    ]
    return finding, Table(["File", "Result", "Loss", "Causes"], rows, "llrl", prose=True)


def comparison_report(items: Sequence[Compared]) -> Report:
    first, blocks, inputs = items[0], list[Block](), list[Block]()
    if len(items) == 1:
        finding = [what_happened(first.comparison), *blame(first.comparison)]
        if first.printout:
            finding.insert(0, printout_finding(first.printout))
        blocks += _file_blocks(first, "")
    else:
        finding, overview = _overview(items)
        blocks.append(overview)
        for number, item in enumerate(items, start=1):
            summary = " ".join([what_happened(item.comparison), *blame(item.comparison)])
            blocks += [Heading(display_name(item.origin.file)), Paragraph(summary)]
            blocks += _file_blocks(item, f"-{number}")
    for item in items:
        inputs += wording.input_blocks(item.origin, item.comparison.problem)
    command = "sofa compare " + wording.arguments(
        [item.origin for item in items],
        infn=None if first.comparison.legacy.infn == ASSUMED_INFN else first.comparison.legacy.infn,
        shrink=any(item.shrunk for item in items),
        printout=first.printout and first.printout.file,
        exact=first.printout and first.printout.exact,
    )
    blocks.append(wording.reproduction(command, *inputs))
    data = {"comparisons": list(map(_file_data, items)), "command": command}
    return Report(
        "The 1981 program against the optimum", finding, blocks, data, list(_csv_rows(items))
    )

"""`sofa sweep`."""

from collections.abc import Iterator
from dataclasses import asdict, fields, replace
from itertools import groupby
from typing import Any

from sofa.formats.reading import Origin
from sofa.harness.sweep import Point, Sweep
from sofa.problem.exact import dollars, plain
from sofa.reports.report import Block, Chart, Paragraph, Report, Table
from sofa.reports.views import wording
from sofa.reports.views.wording import counted, figure, listed

_OUTCOMES = {
    "undefined": "undefined",
    "not-run": "not run (cards cannot hold the problem)",
    "inadmissible": "over the budget or a bound",
    "suboptimal": "suboptimal",
    "optimal": "optimal",
}


def sweep_finding(sweep: Sweep) -> str:
    first, last = sweep.points[0].budget, sweep.points[-1].budget
    counts = (f"{n:,} {_OUTCOMES[outcome]}" for outcome, n in sweep.counts.items() if n)
    return (
        f"Of {counted(len(sweep.points), 'run')} of the 1981 program, at budgets from "
        f"{dollars(first)} to {dollars(last)}: {listed(counts)}."
    )


def sweep_data(sweep: Sweep) -> dict[str, Any]:
    return {
        "from": sweep.points[0].budget,
        "to": sweep.points[-1].budget,
        "step": sweep.step,
        "counts": sweep.counts,
        "points": list(map(asdict, sweep.points)),
    }


def sweep_charts(sweep: Sweep) -> Iterator[Block]:
    yield Chart(
        "benefit-by-budget",
        "The best benefit at each budget.",
        lambda: wording.charts().benefit_by_budget(sweep.points, sweep.step),
    )
    yield from loss_chart(sweep)


def loss_chart(sweep: Sweep) -> Iterator[Block]:
    if any(point.loss for point in sweep.points):
        yield Chart(
            "loss-by-budget",
            "The optimum less what the 1981 program's plans deliver.",
            lambda: wording.charts().benefit_by_budget(sweep.points, sweep.step, loss=True),
        )


def sweep_table(sweep: Sweep) -> Table:
    rows = [
        [
            dollars(point.budget),
            point.outcome,
            "infeasible" if point.optimum is None else plain(point.optimum),
            *map(figure, (point.printed, point.delivered, point.loss)),
            ", ".join(point.causes) or ("" if point.verdict == "agrees" else point.verdict.upper()),
        ]
        for point in sweep.points
    ]
    headers = ["Budget", "1981 run", "Optimum", "Printed", "Delivered", "Loss", "Causes"]
    return Table(headers, rows, "rlrrrrl")


def _remarks(sweep: Sweep) -> Iterator[str]:
    points = sweep.points
    if unexplained := sum(point.verdict == "unexplained" for point in points):
        yield wording.unexplained(unexplained)
    if infeasible := sum(point.optimum is None for point in points):
        yield f"No allocation is feasible at {counted(infeasible, 'budget')}."
    worst = max(points, key=lambda point: point.loss or 0)
    if worst.loss and worst.loss > 0:
        yield f"The largest loss is {plain(worst.loss)}, at {dollars(worst.budget)}."
    if misprinted := sum(point.outcome == "optimal" and bool(point.kinds) for point in points):
        yield f"Of the optimal runs, {misprinted:,} print a wrong figure."


def _notes(sweep: Sweep) -> Iterator[Block]:
    if reason := next((p.reason for p in sweep.points if p.outcome == "not-run"), None):
        yield Paragraph(f"The first run that could not be made: {reason}.")
    if sweep.problem.unit is None:
        spans = [
            f"{dollars(unit)} from {dollars(next(group).budget)}"
            for unit, group in groupby((p for p in sweep.points if p.unit), key=lambda p: p.unit)
            if unit
        ]
        if spans:
            choice = listed(spans) if len(spans) <= 4 else "different at different budgets"
            yield Paragraph(f"No UNIT was given, so it is {choice}. Set it with --unit.")


def sweep_report(sweep: Sweep, origin: Origin) -> Report:
    data = sweep_data(sweep)
    origin = replace(origin, options=replace(origin.options, budget=None))
    span = {name: data[name] for name in ("from", "to", "step")}
    command = f"sofa sweep {wording.arguments([origin], **span)}"
    blocks = [*sweep_charts(sweep), *_notes(sweep), sweep_table(sweep)]
    blocks.append(wording.reproduction(command, *wording.input_blocks(origin, sweep.problem)))
    data["input"] = wording.input_data(origin, sweep.problem)
    data["command"] = command
    rows = [[field.name for field in fields(Point)]] + [
        [
            " ".join(map(str, value)) if isinstance(value, tuple) else value
            for value in point.values()
        ]
        for point in data["points"]
    ]
    finding = [sweep_finding(sweep), *_remarks(sweep)]
    return Report("The 1981 program across budgets", finding, blocks, data, rows)

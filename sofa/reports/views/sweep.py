"""`sofa sweep`."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from itertools import groupby
from math import ceil
from operator import itemgetter
from typing import Any

from emulator.lost_page import DISTRICTS
from sofa.formats.origin import Origin, doubt_sentences, paths_behind
from sofa.harness.sweep import Point, Sweep
from sofa.options import FINEST
from sofa.problem.allocation import Allocation
from sofa.problem.exact import dollars, plain
from sofa.reports.report import Block, Chart, Heading, Report, Table
from sofa.reports.views import wording
from sofa.reports.views.allocations import change
from sofa.reports.views.causes import meanings_table
from sofa.reports.views.drawing import charts
from sofa.reports.views.wording import counted, figure, first_few, listed, money, signed
from sofa.solvers import solve

MOST_SPANS = 6  # of budgets, in one sentence
MOST_DRAWN = 1000  # budgets, in a chart

_OUTCOMES = {
    "undefined": "undefined",
    "abended": "ended by an error",
    "not-run": "not run (cards cannot hold the problem)",
    "inadmissible": "inadmissible (over the budget, or outside a district's bounds)",
    "suboptimal": "suboptimal",
    "optimal": "optimal",
}
_MEANINGS = {
    "optimal": "The chosen plans are a best allocation, though the page may misprint them.",
    "suboptimal": "The chosen plans deliver less than the best allocation.",
    "inadmissible": "The chosen plans cost more than the budget, or break a district's bounds.",
    "undefined": wording.UNDEFINED,
    "abended": "The FORTRAN library ended the job with an error.",
    "not-run": "The program's cards cannot hold the problem.",
}


def sweep_finding(sweep: Sweep) -> str:
    counts = (f"{n:,} {_OUTCOMES[outcome]}" for outcome, n in sweep.counts.items() if n)
    steps = f", in steps of {dollars(sweep.step)}" if sweep.points[2:] else ""
    return f"The 1981 program was run at {_tried(sweep.points)}{steps}: {listed(counts)}."


def _tried(points: Sequence[Point]) -> str:
    """Some neighbouring budgets, in words that claim nothing of the amounts between them."""
    budgets = [dollars(point.budget) for point in (*points[:1], *points[1:][-1:])]
    if len(points) <= 2:
        return listed(budgets)
    return f"{len(points):,} budgets from {budgets[0]} to {budgets[1]}"


def _where_it_is_right(sweep: Sweep) -> str:
    groups = groupby(sweep.points, key=lambda point: point.outcome == "optimal")
    spans = [list(points) for is_optimal, points in groups if is_optimal]
    if not spans:
        return "None of the runs that print a table finds the best allocation."
    where = list(map(_tried, spans[:MOST_SPANS]))
    if more := sum(map(len, spans[MOST_SPANS:])):
        where.append(f"{more:,} more")
    return f"Of the budgets tried, it finds the best allocation at these: {'; '.join(where)}."


def sweep_data(sweep: Sweep) -> dict[str, Any]:
    budgets = [*(point.budget for point in sweep.points), *sweep.not_reached]
    return {
        "from": budgets[0],
        "to": budgets[-1],
        "partial": bool(sweep.not_reached),
        "step": sweep.step,
        "counts": sweep.counts,
        "points": [vars(point) for point in sweep.points],
    }


def sweep_charts(sweep: Sweep) -> Iterator[Block]:
    (points, where), step = _drawn(sweep), sweep.step
    caption = f"The best benefit {where}."
    yield Chart("benefit-by-budget", caption, lambda: charts().benefit_by_budget(points, step))
    yield from loss_chart(sweep)


def loss_chart(sweep: Sweep) -> Iterator[Block]:
    (points, where), step = _drawn(sweep), sweep.step
    if any(point.loss for point in points):
        caption = f"The optimum less what the 1981 program's plans deliver, {where}."
        yield Chart(
            "loss-by-budget", caption, lambda: charts().benefit_by_budget(points, step, loss=True)
        )


def _drawn(sweep: Sweep) -> tuple[Sequence[Point], str]:
    """The points that a chart has room for, and the words for them."""
    every = ceil(len(sweep.points) / MOST_DRAWN)
    which = "each budget" if every == 1 else f"one in {every} of the budgets"
    return sweep.points[::every], f"at {which} tried"


def sweep_table(sweep: Sweep) -> Table:
    """The 1981 program at each budget, with a run of like rows folded into one."""

    def cells(point: Point) -> list[str]:
        causes: list[str] = list(point.established_causes)
        if causes and not point.causes:
            causes.append("perhaps others")
        elif point.verdict == "unexplained":
            causes.append("UNEXPLAINED")
        elif point.verdict == "not-attempted":
            causes.append("not worked out")
        loss = figure(point.loss) if point.loss else ""
        overspend = dollars(point.overspend) if point.overspend else ""
        return [point.outcome, loss, overspend, ", ".join(causes)]

    rows = [[_tried(list(group)), *alike] for alike, group in groupby(sweep.points, key=cells)]
    return Table(
        ["Budgets tried", "1981 run", "Loss", "Overspend", "Causes"], rows, "llrrl", prose=True
    )


def _steps_table(sweep: Sweep) -> Table:
    """A row for each budget at which the best allocation changes."""
    rows, before = [], None
    for plans, group in groupby(sweep.points, key=lambda point: point.optimal_plans):
        points = list(group)
        first, best, changes = points[0], Allocation(sweep.problem, plans), list[str]()
        if before:
            changes = [change(before.choice(n - 1), best.choice(n - 1)) for n in first.changed]
        gain = "" if first.gain is None else signed(first.gain)
        optimum = "infeasible" if first.optimum is None else plain(first.optimum)
        rows.append([_tried(points), optimum, gain, money(first.optimal_cost), first_few(changes)])
        before = best if plans else None
    return Table(
        ["Budgets tried", "Optimum", "Gain", "Spent", "Districts that change"],
        rows,
        "lrrrl",
        prose=True,
    )


def _optimum_finding(sweep: Sweep) -> str:
    feasible = [point for point in sweep.points if point.optimum is not None]
    if not feasible:
        reason = solve(sweep.problem.with_budget(sweep.points[-1].budget)).reason
        return f"No allocation is feasible at any budget tried: {reason}."
    first, last = (
        f"{figure(p.optimum)} at {dollars(p.budget)}" for p in (feasible[0], feasible[-1])
    )
    if feasible[0].optimum == feasible[-1].optimum:
        return f"The optimum is {figure(feasible[0].optimum)} at {_tried(feasible)}."
    return f"The optimum rises from {first} to {last}."


def _remarks(sweep: Sweep) -> Iterator[str]:
    points = sweep.points
    if unexplained := sum(point.verdict == "unexplained" for point in points):
        yield wording.unexplained(unexplained)
    if 0 < (infeasible := sum(point.optimum is None for point in points)) < len(points):
        yield f"No allocation is feasible at {infeasible:,} of the budgets tried."
    for what, spell in (("loss", plain), ("overspend", dollars)):
        amounts = {point.budget: getattr(point, what) or 0 for point in points}
        budget, most = max(amounts.items(), key=itemgetter(1))
        if most > 0:
            yield f"The largest {what} found is {spell(most)}, at {dollars(budget)}."
    if misprinted := sum(point.outcome == "optimal" and bool(point.kinds) for point in points):
        yield f"The page has a wrong figure in {misprinted:,} of the optimal runs."


def _units(sweep: Sweep) -> Iterator[str]:
    points = [point for point in sweep.points if point.unit]
    if sweep.finest:
        yield "At each budget, UNIT is the finest that fits."
    elif sweep.problem.unit is None and points and len(sweep.problem.districts) <= DISTRICTS:
        groups = groupby(points, key=lambda point: point.unit)
        spans = [f"{money(unit)} from {dollars(next(group).budget)}" for unit, group in groups]
        choice = listed(spans) if len(spans) <= 4 else "different at different budgets"
        yield (
            f"No UNIT was given, so it is {choice}. Another UNIT may change the 1981 results; "
            "try --unit finest."
        )


def _meanings(sweep: Sweep) -> Iterator[Block]:
    yield Heading("What the words mean")
    outcomes = [outcome for outcome in _MEANINGS if sweep.counts[outcome]]
    rows = [[outcome, _MEANINGS[outcome]] for outcome in outcomes]
    yield Table(["1981 run", "Meaning"], rows, "ll", prose=True)
    if causes := {cause for point in sweep.points for cause in point.established_causes}:
        yield meanings_table(causes)


def _sections(sweep: Sweep) -> tuple[list[str], list[Block]]:
    benefit, *loss = sweep_charts(sweep)
    steps = [Heading("What each step of money buys"), benefit, _steps_table(sweep)]
    if any(point.delivered is not None for point in sweep.points):
        finding = [sweep_finding(sweep), _where_it_is_right(sweep), *_remarks(sweep)]
        finding += [*_units(sweep), _optimum_finding(sweep)]
        program = [Heading("The 1981 program"), *loss, sweep_table(sweep), *_meanings(sweep)]
        return finding, [*program, *steps]
    first = sweep.points[0]
    same = all(point.explanation == first.explanation for point in sweep.points)
    why = first.explanation if same else f"at {dollars(first.budget)}, {first.explanation}"
    silence = f"The 1981 program has no defined result at any budget tried: {why}."
    return [_optimum_finding(sweep), silence, *_remarks(sweep), *_units(sweep)], steps


def sweep_report(sweep: Sweep, origin: Origin) -> Report:
    data = sweep_data(sweep)
    if sweep.finest:
        origin = replace(origin, options=replace(origin.options, unit=FINEST))
    span = {name: data[name] for name in ("from", "to", "step")}
    command = wording.command("sweep", [origin], **span)
    finding, blocks = _sections(sweep) if sweep.points else ([], [])
    if rest := sweep.not_reached:
        finding.insert(
            0,
            f"PARTIAL: stopped after {len(sweep.points):,} of "
            f"{counted(len(sweep.points) + len(rest), 'budget')}, because {sweep.stopped_because}. "
            f"For the rest, give --from {plain(rest[0])} --to {plain(rest[-1])} "
            f"--step {plain(sweep.step)}.",
        )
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
    chosen = {
        "At some budget the optimum": [point.optimal_plans for point in sweep.points],
        "At some budget the 1981 program": [point.legacy_plans for point in sweep.points],
    }
    finding += wording.caveats(origin, sweep.problem, chosen)
    blocks[:0] = wording.reading_blocks(origin)
    return Report(
        "A range of budgets",
        finding,
        blocks,
        data,
        rows,
        doubts=doubt_sentences([origin]),
        inputs=paths_behind(sweep.problem),
    )

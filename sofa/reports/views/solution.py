"""`sofa solve`."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, astuple
from decimal import Decimal
from itertools import groupby
from typing import Any

from sofa.formats.origin import Origin, doubt_sentences, paths_behind
from sofa.formats.serialise import to_json
from sofa.harness.solving import Ranking
from sofa.options import METHODS
from sofa.problem.allocation import Allocation, Choice
from sofa.problem.exact import difference, dollars, plain
from sofa.reports.report import Block, Heading, Paragraph, Report, Table, visible
from sofa.reports.views import wording
from sofa.reports.views.allocations import (
    allocation_table,
    change,
    in_reading_order,
    spending_chart,
)
from sofa.reports.views.wording import counted, first_few, origin_data
from sofa.solvers import Solution
from sofa.solvers.certificate import CHECKER, certificate_of, checker_source
from sofa.solvers.solution import TableCell, TextbookTrace


def choices_data(choices: tuple[Choice, ...]) -> list[dict[str, Any]]:
    return [
        {"district": c.district, "plan": c.plan, "cost": c.cost, "benefit": c.benefit}
        | ({"plan_name": c.plan_name} if c.plan_name else {})
        for c in choices
    ]


def solution_data(solution: Solution) -> dict[str, Any]:
    return {
        "status": solution.status,
        "districts": choices_data(solution.districts),
        "total_cost": solution.total_cost,
        "total_benefit": solution.total_benefit,
        "budget": solution.problem.budget,
        "method": solution.method,
        "reason": solution.reason,
        "shortfall": solution.shortfall,
        "unspent": solution.allocation.unspent if solution.allocation else None,
        "bound": solution.bound,
        "gap": solution.gap,
        "limit_met": solution.limit_met,
    }


def certificate_files(solution: Solution) -> dict[str, str]:
    """What --out writes so that the optimum can be proved without us."""
    certificate = certificate_of(solution)
    return (
        {"certificate.json": to_json(certificate), CHECKER: checker_source()} if certificate else {}
    )


def workbook_files(solution: Solution) -> dict[str, bytes]:
    """The allocation, for --out."""
    from sofa.formats.spreadsheets import as_workbook

    if solution.allocation is None:
        return {}
    rows: list[list[str | int | Decimal | None]] = [["District", "Plan", "Cost", "Benefit", "Name"]]
    for c in solution.districts:
        rows.append(
            [visible(c.district), c.plan, c.cost, c.benefit, visible(c.plan_name or "") or None]
        )
    rows.append(["Total", None, solution.total_cost, solution.total_benefit])
    return {"allocation.xlsx": as_workbook(rows, "allocation")}


def _finding(solution: Solution) -> Iterator[str]:
    allocation = solution.allocation
    if solution.status == "infeasible":
        yield f"The problem is infeasible: {solution.reason}."
        yield from wording.do_nothing_hint(solution.problem)
        return
    if allocation:
        subject = "The optimum" if solution.status == "optimal" else "The best allocation found"
        yield (
            f"{subject} delivers {plain(allocation.benefit)} for {dollars(allocation.cost)} of "
            f"a budget of {dollars(solution.problem.budget)}."
        )
        if allocation.unspent:
            yield f"That leaves {dollars(allocation.unspent)} unspent."
    if solution.gap is not None:
        yield f"It is not proven, but is at most {plain(solution.gap)} short of the optimum."
    if solution.reason:
        limit = solution.limit_met
        remedy = f" A higher --{limit}-limit may finish it." if limit in ("time", "memory") else ""
        yield f"The solver stopped because {solution.reason}.{remedy}"


def stage_table(solution: Solution) -> Table:
    rows = [[name, *(f"{n:,}" for n in counts)] for name, *counts in map(astuple, solution.stages)]
    return Table(["District", "Generated", "Infeasible", "Dominated", "Kept"], rows, "lrrrr")


def _trace_blocks(trace: TextbookTrace) -> Iterator[Block]:
    def table(cells: Iterable[TableCell]) -> Table:
        rows = [
            [str(cell.stage), dollars(cell.state), str(cell.d), plain(cell.f)] for cell in cells
        ]
        return Table(["Stage", "State", "D", "F"], rows, "rrrr")

    yield Heading("D and F")
    yield Paragraph(
        "A stage is a district's turn, and a state is what the districts so far spend. F is the "
        "most benefit that they get for it, and D is the plan that the stage's district takes."
    )
    for _, cells in groupby(trace.cells, key=lambda cell: cell.stage):
        yield table(cells)
    yield from (Heading("Backtrack"), table(trace.backtrack))


def _changes(best: Allocation, other: Allocation) -> list[tuple[Choice, Choice]]:
    return [pair for pair in zip(best.choices, other.choices, strict=True) if pair[0] != pair[1]]


def _ranking_blocks(asked: Ranking) -> Iterator[Block]:
    ranking = asked.allocations
    rows = [
        [
            str(rank),
            plain(other.benefit),
            plain(difference(ranking[0].benefit, other.benefit)),
            dollars(other.cost),
            first_few([change(*pair) for pair in _changes(ranking[0], other)], most=12),
        ]
        for rank, other in enumerate(ranking, start=1)
    ]
    yield Heading(f"The best {counted(len(ranking), 'allocation')}")
    headers = ["Rank", "Benefit", "Short by", "Cost", "How it differs from the best"]
    yield Table(headers, rows, "rrrrl", prose=True)
    if len(ranking) < asked.wanted and not asked.stopped_because:
        yield Paragraph("No other allocation is affordable.")


def _ranking_data(ranking: Sequence[Allocation]) -> list[dict[str, Any]]:
    return [
        {
            "districts": choices_data(other.choices),
            "total_cost": other.cost,
            "total_benefit": other.benefit,
            "changed": [new.district for _, new in _changes(ranking[0], other)],
        }
        for other in ranking
    ]


def _csv_rows(solution: Solution, asked: Ranking | None) -> list[list[object]]:
    """An allocation that is not proven the best has no rank."""
    rank_column = ["rank"] if asked else []
    rows: list[list[object]] = [
        ["district", "plan", "cost", "benefit", "plan_name", *rank_column, "status"]
    ]
    ranking = asked.allocations if asked else ()
    for rank, choices in enumerate([each.choices for each in ranking] or [solution.districts], 1):
        ranked = [None if solution.status == "unproven" else rank] if asked else []
        status = solution.status if rank == 1 else None  # of the search for the best
        for c in choices:
            rows.append([c.district, c.plan, c.cost, c.benefit, c.plan_name, *ranked, status])
    return rows


def solution_report(
    solution: Solution, origin: Origin, asked: Ranking | None = None, gap: Decimal | None = None
) -> Report:
    """`gap` is the one that was asked for."""
    top, ranking, stopped_because = asked or (None, (), None)
    allocation, blocks = solution.allocation, wording.reading_blocks(origin)
    if allocation:
        label = "Optimum" if solution.status == "optimal" else "Best found"
        chart = spending_chart(allocation, "allocation", label)
        blocks += in_reading_order(allocation_table(allocation), chart)
    if solution.stages:
        blocks += [Heading("The combinations at each stage"), stage_table(solution)]
    if solution.trace:
        blocks += _trace_blocks(solution.trace)
    if asked and ranking:
        blocks += _ranking_blocks(asked)
    method = None if solution.method == METHODS[0] else solution.method
    command = wording.command(
        "solve", [origin], method=method, top=top, gap=gap, trace=bool(solution.trace)
    )
    blocks.append(wording.reproduction(command, wording.identity(origin, solution.problem)))
    data = solution_data(solution)
    data |= {"statistics": dict(solution.statistics), "input": origin_data(origin)}
    if solution.stages:
        data["stages"] = list(map(asdict, solution.stages))
    if solution.trace:
        data["trace"] = {
            "cells": [cell._asdict() for cell in solution.trace.cells],
            "backtrack": [cell._asdict() for cell in solution.trace.backtrack],
        }
    if solution.status == "infeasible":
        data["hint"] = next(iter(wording.do_nothing_hint(solution.problem)), None)
    data["command"] = command
    if top:
        is_whole = solution.status != "unproven" and not stopped_because
        data |= {"ranking": _ranking_data(ranking), "ranking_partial": not is_whole}
    rows = _csv_rows(solution, asked)
    chosen = {"The allocation": [allocation.plans] if allocation else []}
    chosen["A lower rank"] = [other.plans for other in ranking[1:]]
    finding = [*_finding(solution), *wording.caveats(origin, solution.problem, chosen)]
    if stopped_because:
        finding.append(f"The ranking ends after {len(ranking)} of {top}, since {stopped_because}.")
    title = "The best allocation found" if solution.status == "unproven" else "The exact optimum"
    return Report(
        title,
        finding,
        blocks,
        data,
        rows,
        doubts=doubt_sentences([origin]),
        extras=lambda: {**certificate_files(solution), **workbook_files(solution)},
        inputs=paths_behind(solution.problem),
    )

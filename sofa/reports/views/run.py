"""`sofa run`."""

from collections.abc import Iterator
from dataclasses import asdict
from decimal import Decimal
from itertools import groupby
from typing import Any

from sofa.formats.origin import Origin, doubt_sentences, paths_behind
from sofa.harness.running import FileRun
from sofa.original.run import Run, Trace, TraceCell
from sofa.original.stops import plain_reason
from sofa.problem import Problem
from sofa.problem.exact import dollars
from sofa.reports.report import Block, Bullets, Code, Detail, Heading, Paragraph, Report, Table
from sofa.reports.views.wording import caveats, listed, origin_data, reading_blocks, what_was_read


def run_data(run: Run, problem: Problem | None = None) -> dict[str, Any]:
    return {
        "status": run.status,
        "districts": [
            {
                "district": row.district,
                "plan": row.plan,
                "minimum": Decimal(row.minimum),
                "maximum": Decimal(row.maximum),
                "cost": Decimal(row.cost),
                "benefit": row.benefit,
            }
            for row in run.districts
        ],
        "total_cost": None if run.total_cost is None else Decimal(run.total_cost),
        "total_benefit": run.total_benefit,
        "reason": run.reason,
        "explanation": plain_reason(run, problem),
        "stop": asdict(run.stop) if run.stop else None,
        "repairs": run.repairs,
        "unit": run.unit,
        "unit_note": run.unit_note,
        "infn": run.infn,
        "events": [asdict(event) for event in run.events] if run.job else None,
        "compiler": run.compiler,
        "layout": run.layout,
        "assumptions": run.assumptions,
    }


def ending(run: Run, problem: Problem | None = None) -> str:
    """Why there is no table."""
    why = f"The program cannot finish: {plain_reason(run, problem)}."
    if run.status == "undefined":
        beyond = ", and outside the blocks beside it too" if run.layout else ""
        return (
            f"{why} The run is undefined: {run.reason}{beyond}. Nothing is known past that point."
        )
    if run.stop and run.stop.message:
        return f"WATFIV stops the run, with the message below, at {run.reason}."
    if run.status == "abended":
        return f"{why} The run abended: {run.reason}."
    if run.status == "infeasible":
        return f"The repaired program finds the problem infeasible: {run.reason}."
    raise ValueError(f"a run that is {run.status} has no ending to explain")


def _other_machines(run: Run) -> str:
    return (
        f"To see what 1981 might have printed, {'leave out --repair and ' * bool(run.repairs)}give "
        "--layout editor or --layout loader, which assume where the blocks lay, or --compiler "
        "watfiv, which stops with a message."
    )


def remarks_on(result: FileRun) -> list[str]:
    """What the printed page has no place for."""
    run, origin = result.run, result.origin
    said = [run.unit_note] if run.unit_note else []
    if origin.extents:
        said.append(what_was_read(origin))
    said += caveats(origin, result.problem, {"It": [run.plans]})
    said += (str(event) for event in run.events if event.kind != "assumed")
    if run.page:  # or else they stand in the report itself
        said += run.assumptions
    return said


def run_report(run: Run, origin: Origin, problem: Problem | None = None) -> Report:
    page = run.page
    data = {**run_data(run, problem), "input": origin_data(origin), "page": page}
    if run.job:
        data["messages"] = run.job.messages
        data["fs"] = [f"{word:08X}" for word in run.job.fs_words]
        data["ee_sha256"] = run.job.ee_sha256
    blocks: list[Block] = [Code(page)] if page else []
    if run.stop and run.stop.message:
        blocks.append(Code(run.stop.message))
    if run.status == "undefined" and not run.layout:
        blocks.append(Paragraph(_other_machines(run)))
    blocks.append(Detail(reading_blocks(origin)))
    if run.events:
        blocks.append(Detail([Heading("Events"), Bullets(list(map(str, run.events)))]))
    if run.trace:
        blocks += _trace_blocks(run.trace)
        data["trace"] = {
            "dollars_per_state": run.trace.dollars_per_state,
            "cells": list(map(_cell_data, run.trace.cells)),
            "backtrack": list(map(_cell_data, run.trace.backtrack)),
        }
    repaired = f" with {listed(run.repairs)} repaired" if run.repairs else ""
    under = " under WATFIV" if run.compiler == "watfiv" else ""
    finding = (
        f"The 1981 program{repaired}{under} prints this page." if page else ending(run, problem)
    )
    header = ["district", "plan", "minimum", "maximum", "cost", "benefit"]
    rows = [header, *(list(row.values()) for row in data["districts"])]
    assumed = [*filter(None, [run.unit_note]), *caveats(origin, problem, {"It": [run.plans]})]
    return Report(
        "RAMS-SOFA-1",
        [finding, *run.assumptions, *assumed],
        blocks,
        data,
        rows,
        terse=bool(page),
        doubts=doubt_sentences([origin]),
        inputs=paths_behind(problem),
    )


def _word(cell: TraceCell) -> str | None:
    return None if cell.word is None else f"{cell.word:08X}"


def _cell_data(cell: TraceCell) -> dict[str, Any]:
    where = {"stage": cell.stage, "state": cell.state}
    return {**where, "d": cell.decision, "f": cell.value, "word": _word(cell)}


def _trace_blocks(trace: Trace) -> Iterator[Block]:
    def table(cells: Iterator[TraceCell]) -> Table:
        rows = [
            [str(cell.stage), str(cell.state), str(cell.decision), cell.value, _word(cell) or ""]
            for cell in cells
        ]
        return Table(["Stage", "State", "D", "F", "F as stored"], rows, "rrrrl")

    yield Heading("D and F")
    if trace.dollars_per_state:
        yield Paragraph(f"One state is {dollars(trace.dollars_per_state)}.")
    for _, cells in groupby(trace.cells, key=lambda cell: cell.stage):
        yield table(cells)
    yield Heading("Backtrack")
    yield table(iter(trace.backtrack)) if trace.backtrack else Paragraph("It took no decision.")

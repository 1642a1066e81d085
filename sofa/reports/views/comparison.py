"""`sofa compare`."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from typing import Any

from emulator import ASSUMED_INFN
from sofa.comparison import Comparison
from sofa.comparison.kinds import MEANINGS, Kind
from sofa.formats.origin import display_name, doubt_sentences
from sofa.harness.batch import Batch, Compared
from sofa.options import FINEST
from sofa.original.deck import Deck
from sofa.original.stops import cannot_be_loaded, has_run_to_show, plain_reason
from sofa.problem.exact import dollars, plain
from sofa.reports.report import (
    Block,
    Bullets,
    Check,
    Code,
    Detail,
    Heading,
    Paragraph,
    Report,
    Table,
)
from sofa.reports.views import wording
from sofa.reports.views.allocations import allocation_chart, in_reading_order, side_by_side
from sofa.reports.views.causes import attempts_table, own_effect, patch_blocks
from sofa.reports.views.printout import printout_blocks, printout_data, printout_finding
from sofa.reports.views.run import run_data
from sofa.reports.views.solution import choices_data, solution_data
from sofa.reports.views.wording import counted, figure, listed, money
from sofa.solvers import Solution


def comparison_data(comparison: Comparison) -> dict[str, Any]:
    delivered = comparison.delivered
    return {
        "diverges": comparison.diverges,
        "verdict": comparison.verdict,
        "unexplained": comparison.unexplained,
        "kinds": comparison.kinds,
        "causes": comparison.causes,
        "established_causes": comparison.established_causes,
        "overspend": comparison.overspend,
        "at_finest_unit": _finest_data(comparison.at_finest),
        "effects": list(map(asdict, comparison.effects)),
        "tie": comparison.tie,
        "loss": comparison.loss,
        "loss_range": comparison.loss_range,
        "misallocated": comparison.misallocated,
        "delivered_benefit": comparison.delivered_benefit,
        "delivered_cost": delivered.cost if delivered else None,
        "delivered": choices_data(delivered.choices) if delivered else [],
        "story": asdict(comparison.story) if comparison.story else None,
        "checked_on_transcription": comparison.legacy.job is not None,
        "legacy": run_data(comparison.legacy, comparison.problem),
        "corrected": solution_data(comparison.corrected),
    }


def _finest_data(other: Comparison | None) -> dict[str, Any] | None:
    if other is None:
        return None
    keys = ("kinds", "loss", "delivered_benefit", "overspend")
    run = {"unit": other.legacy.unit, "status": other.legacy.status, "plans": other.legacy.plans}
    return run | {key: getattr(other, key) for key in keys}


def what_happened(comparison: Comparison) -> str:
    run, chosen, best = comparison.legacy, comparison.delivered, comparison.corrected.allocation
    truth = f"the optimum is {plain(best.benefit)}" if best else "no allocation is feasible"
    if not comparison.is_proven:
        truth = _what_is_known(comparison.corrected)
    if chosen is None:
        why = plain_reason(run, comparison.problem)
        verb = (
            "cannot be given this problem" if run.status == "not-run" else "has no defined result"
        )
        return f"The 1981 program {verb}: {why}. {truth[0].upper()}{truth[1:]}."
    if comparison.tie and not comparison.diverges:
        return f"A tie: the two programs choose different plans worth {plain(chosen.benefit)}."
    if comparison.is_proven and not comparison.diverges:
        return f"The two programs agree: {plain(chosen.benefit)} for {dollars(chosen.cost)}."
    deeds = [f"prints {run.total_benefit_text}", f"delivers {plain(chosen.benefit)}"]
    if comparison.overspend:
        deeds.append(f"overspends by {dollars(comparison.overspend)}")
    if Kind.OUT_OF_BOUNDS in comparison.kinds:
        deeds.append(f"breaks the bounds of {counted(len(chosen.out_of_bounds), 'district')}")
    if not comparison.is_proven:
        return f"The 1981 program {listed(deeds)}; {truth}.{_range_of_loss(comparison)}"
    if comparison.kinds == (Kind.MISREPORTED,):
        return f"The 1981 program chooses an optimal allocation but misprints it; {truth}."
    loss = f", so {figure(comparison.loss)} is lost" if Kind.SUBOPTIMAL in comparison.kinds else ""
    return f"The 1981 program {listed(deeds)}; {truth}{loss}.{_money_misplaced(comparison)}"


def _what_is_known(best: Solution) -> str:
    return (
        f"the optimum is not proven, since {best.reason}: the best found is "
        f"{figure(best.total_benefit)}, and none can exceed {figure(best.bound)}"
    )


def _range_of_loss(comparison: Comparison) -> str:
    if not (comparison.loss_range and comparison.admissible):
        return ""
    least, most = comparison.loss_range
    if least == 0:
        return f" So it loses at most {plain(most)}, and perhaps nothing."
    return f" So it loses between {plain(least)} and {plain(most)}."


def _money_misplaced(comparison: Comparison) -> str:
    if not (comparison.misallocated and comparison.delivered):
        return ""
    return (
        f" It misallocates {dollars(comparison.misallocated)} of the "
        f"{dollars(comparison.delivered.cost)} that it spends, by giving districts more than that "
        "optimum does."
    )


def _unit_assumed(comparison: Comparison) -> list[str]:
    run, other = comparison.legacy, comparison.at_finest
    if not run.unit_note or cannot_be_loaded(run):
        return []
    if other is None:
        return [run.unit_note]
    if other.delivered is None:
        outcome = "would have no defined result"
    else:
        outcome = f"would deliver {plain(other.delivered.benefit)}"
        outcome += f" and overspend by {dollars(other.overspend)}" if other.overspend else ""
    return [
        f"{run.unit_note} The result depends on that choice: at the finest UNIT that fits, "
        f"{money(other.legacy.unit)} (--unit finest), the program {outcome}."
    ]


def _summary(item: Compared) -> list[str]:
    return [what_happened(item.comparison), *assumptions(item), *blame(item.comparison)]


def assumptions(item: Compared) -> list[str]:
    comparison = item.comparison
    best = [choice.plan for choice in comparison.corrected.districts]
    who = "The optimum" if comparison.is_proven else "The best allocation found"
    chosen: dict[str, list[Sequence[int]]] = {who: [best]}
    chosen["The 1981 program"] = [comparison.legacy.plans]
    assumed = [
        *_unit_assumed(comparison),
        *wording.caveats(item.origin, comparison.problem, chosen),
    ]
    if comparison.corrected.status == "infeasible":
        assumed += wording.do_nothing_hint(comparison.problem)
    if item.origin.options.unit == FINEST and comparison.legacy.unit:
        assumed.insert(0, f"UNIT is {dollars(comparison.legacy.unit)}, the finest that fits.")
    return assumed


def blame(comparison: Comparison) -> list[str]:
    if comparison.unexplained:
        return ["UNEXPLAINED: repairing every known quirk does not remove this divergence."]
    if comparison.necessary:
        return [
            f"Not every cause could be worked out, but they include {listed(comparison.necessary)}."
        ]
    if comparison.verdict == "not-attempted" and comparison.legacy.status != "not-run":
        if not comparison.diverges:
            return []
        return ["No cause was established; the reason is given below."]
    if len(comparison.causes) == 1:
        return [f"The one cause is {comparison.causes[0]}."]
    weighed = [f"{effect.cause} ({own_effect(effect)})" for effect in comparison.effects]
    return [f"The causes, with what each does by itself: {listed(weighed)}."] if weighed else []


def evidence_blocks(comparison: Comparison, chart_name: str) -> Iterator[Block]:
    if comparison.delivered or comparison.corrected.allocation:
        chart = allocation_chart(comparison, chart_name)
        yield from in_reading_order(side_by_side(comparison), chart)
    if comparison.story and comparison.legacy.status != "not-run":
        yield Paragraph(comparison.story.text)


def _explanations(comparison: Comparison) -> Iterator[Block]:
    items = [f"Kind {kind}: {MEANINGS[kind]}." for kind in comparison.kinds]
    if comparison.tie and comparison.diverges:
        items.append("The two allocations differ but are equally good, which is no divergence.")
    if items:
        yield Bullets(items)
    if comparison.causes:
        yield Heading("The causes" if comparison.causes[1:] else "The cause")
        yield from patch_blocks(comparison)
    if comparison.story and comparison.legacy.status != "not-run":
        yield Heading("The evidence")
        yield Paragraph(wording.TERMS)
        yield Paragraph(comparison.story.text)
        yield Detail(list(attempts_table(comparison)))


def replay_command(shrunk: Comparison) -> str:
    infn = "" if shrunk.legacy.infn == ASSUMED_INFN else f" --infn {shrunk.legacy.infn}"
    return f"sofa compare -{infn} <<'DECK'\n{Deck.of(shrunk.problem).text()}DECK\n"


def _is_another_program(item: Compared) -> bool:
    """Whether the page given is not the 1981 program's, whose story is then not the page's."""
    return item.printout is not None and not item.printout.matches_emulator


def _file_blocks(item: Compared, suffix: str) -> Iterator[Block]:
    comparison = item.comparison
    yield from wording.reading_blocks(item.origin)
    if item.printout:
        yield from printout_blocks(item.printout)
    if _is_another_program(item):
        yield Paragraph("Without --printout, this command explains the 1981 program's own run.")
    else:
        if comparison.delivered or comparison.corrected.allocation:
            yield Heading("The result")
            chart = allocation_chart(comparison, f"allocations{suffix}")
            yield from in_reading_order(side_by_side(comparison), chart)
        yield from _explanations(comparison)
    if item.shrunk:
        problem = item.shrunk.problem
        yield Heading("A smaller deck")
        yield Paragraph(
            f"Shrunk to {counted(len(problem.districts), 'district')} and "
            f"{counted(problem.plan_count, 'plan')}, with the same kinds and causes. To replay it:"
        )
        yield Code(replay_command(item.shrunk))
    run = comparison.legacy
    explore = wording.command(
        "explore", [item.origin], infn=None if run.infn == ASSUMED_INFN else run.infn
    )
    if explore and comparison.diverges and has_run_to_show(run) and not _is_another_program(item):
        yield Paragraph("To step through the 1981 run in a browser:")
        yield Code(explore)


def _file_data(item: Compared) -> dict[str, Any]:
    data = {"file": item.origin.file or None, **comparison_data(item.comparison)}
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
        *("kinds", "causes", "corrected_status"),
    ]
    for item in items:
        comparison = item.comparison
        chosen, best = comparison.delivered, comparison.corrected.districts
        for index, district in enumerate(comparison.problem.districts):
            row: list[object] = [item.origin.file or None, district.name, comparison.legacy.status]
            if chosen:
                printed, real = comparison.legacy.districts[index], chosen.choices[index]
                row += [real.plan, printed.cost, printed.benefit, real.cost, real.benefit]
            else:
                row += [None] * 5
            row += [best[index].plan, best[index].cost, best[index].benefit] if best else [None] * 3
            causes = "unexplained" if comparison.unexplained else " ".join(comparison.causes)
            yield [*row, " ".join(comparison.kinds), causes, comparison.corrected.status]


def _without_divergence(comparison: Comparison) -> str:
    if not comparison.is_proven:
        return "optimum not proven"
    return "tie" if comparison.tie else "agrees"


def _partial(batch: Batch) -> list[str]:
    if not batch.stopped_because:
        return []
    sentence = f"PARTIAL: stopped because {batch.stopped_because}."
    if rest := batch.not_reached:
        sentence += f" Not reached: {counted(len(rest), 'file')}, from {display_name(rest[0])} on."
    return [sentence]


def _overview(items: Sequence[Compared], batch: Batch) -> tuple[list[str], list[Block]]:
    diverging = sum(item.comparison.diverges for item in items)
    finding = [f"The two programs diverge on {diverging:,} of {counted(len(items), 'problem')}."]
    if unexplained := sum(item.comparison.unexplained for item in items):
        finding.append(wording.unexplained(unexplained))
    if unproven := sum(not item.comparison.is_proven for item in items):
        finding.append(f"The optimum is not proven on {counted(unproven, 'problem')}.")
    rows = [
        [
            display_name(item.origin.file),
            ", ".join(item.comparison.kinds) or _without_divergence(item.comparison),
            figure(item.comparison.loss),
            ", ".join(effect.cause for effect in item.comparison.effects)
            or (item.comparison.verdict if item.comparison.diverges else ""),
        ]
        for item in items
    ]
    blocks: list[Block] = []
    if batch.failures:
        finding.append(f"{counted(len(batch.failures), 'file')} could not be compared.")
        reasons = batch.failures.items()
        blocks.append(Bullets([f"{display_name(file)}: {reason}" for file, reason in reasons]))
    if items:
        blocks.append(Table(["File", "Result", "Loss", "Causes"], rows, "llrl", prose=True))
    else:
        finding[0] = "Nothing was compared."
    return finding, blocks


def _finding_of(item: Compared) -> list[str]:
    finding = _summary(item)
    if _is_another_program(item):
        finding = [f"For comparison only: {what_happened(item.comparison)}", *assumptions(item)]
    return [printout_finding(item.printout), *finding] if item.printout else finding


def _test_cases(items: Sequence[Compared], batch: Batch) -> Iterator[Check]:
    for item in items:
        finding = _finding_of(item)
        failure = finding[0] if item.fails else None
        yield Check(item.origin.file or "problem", failure, detail="\n".join(finding))
    for file, reason in batch.failures.items():
        yield Check(file, error=reason, detail=reason)
    for file in batch.not_reached:
        yield Check(file, error=f"not reached, since {batch.stopped_because}")


def _command(items: Sequence[Compared], batch: Batch) -> str | None:
    page = next((item.printout for item in items), None)
    infn = next((item.comparison.legacy.infn for item in items), ASSUMED_INFN)
    return wording.command(
        "compare",
        batch.arguments,
        infn=None if infn == ASSUMED_INFN else infn,
        shrink=any(item.shrunk for item in items),
        printout=page and page.file,
        exact=page and page.exact,
    )


def _shrunk_decks(batch: Batch) -> dict[str, str]:
    decks = {}
    for item in batch.items:
        if item.shrunk:
            name = f"shrunk-{item.number}.deck" if len(batch.files) > 1 else "shrunk.deck"
            decks[name] = Deck.of(item.shrunk.problem).text()
    return decks


def comparison_report(items: Sequence[Compared]) -> Report:
    return batch_report(Batch(items, [item.origin for item in items], {}))


def batch_report(batch: Batch) -> Report:
    items = batch.items
    if len(items) == 1 and not batch.failures and not batch.not_reached:
        finding, blocks = _finding_of(items[0]), list(_file_blocks(items[0], ""))
    else:
        finding, blocks = _overview(items, batch)
        for number, item in enumerate(items, start=1):
            summary = " ".join(_finding_of(item))
            blocks += [Heading(display_name(item.origin.file)), Paragraph(summary)]
            blocks += _file_blocks(item, f"-{number}")
    inputs: list[Block] = []
    for item in items:
        inputs += wording.input_blocks(item.origin, item.comparison.problem)
    command = _command(items, batch)
    blocks.append(wording.reproduction(command, *inputs))
    data = {
        "comparisons": list(map(_file_data, items)),
        "command": command,
        "errors": [{"file": file, "message": reason} for file, reason in batch.failures.items()],
        "partial": batch.stopped_because is not None,
        "not_reached": batch.not_reached,
    }
    return Report(
        "The 1981 program against the optimum",
        [*_partial(batch), *finding],
        blocks,
        data,
        list(_csv_rows(items)),
        checks=list(_test_cases(items, batch)),
        doubts=doubt_sentences([item.origin for item in items]),
        extras=lambda: _shrunk_decks(batch),
        inputs=[*batch.files, *batch.pages],
    )


def summary_report(report: Report, batch: Batch) -> Report:
    """The full `report`, cut after the table of files. JSON and YAML keep every key."""
    items = batch.items
    finding, blocks = _overview(items, batch)
    pages = [printout_finding(item.printout) for item in items if item.printout]
    rows: list[list[object]] = [
        ["file", "verdict", "kinds", "loss", "causes", "error", "corrected_status"]
    ]
    for item in items:
        result = item.comparison
        kinds, causes = " ".join(result.kinds), " ".join(result.causes)
        status = result.corrected.status
        rows.append([item.origin.file, result.verdict, kinds, result.loss, causes, None, status])
    for file, reason in batch.failures.items():
        rows.append([file, None, None, None, None, reason, None])
    return replace(report, finding=[*_partial(batch), *pages, *finding], blocks=blocks, rows=rows)

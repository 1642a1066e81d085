"""The report of `sofa compare`, on one file or on many."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace

from emulator import ASSUMED_INFN
from sofa.formats.origin import display_name, doubt_sentences, paths_behind
from sofa.formats.paths import portable
from sofa.harness.batch import Batch, Compared, Request
from sofa.harness.folders import lookalike_sentences
from sofa.original.deck import Deck
from sofa.reports.report import Block, Check, Report
from sofa.reports.views import archive, wording
from sofa.reports.views.archive_opening import finding as opening_of
from sofa.reports.views.comparison import file_blocks, file_data, finding_of, repair_argument
from sofa.reports.views.printout import printout_finding
from sofa.reports.views.wording import counted

_PAGE_COLUMNS = (
    "page_file",
    "page_consistent_with",
    "page_repairs",
    "page_delivered_benefit",
    "page_misallocated",
)


def comparison_report(items: Sequence[Compared]) -> Report:
    return batch_report(batch_of(items))


def batch_of(items: Sequence[Compared]) -> Batch:
    """Comparisons that were made one by one, as the command that makes them would give them."""
    run, page = items[0].comparison.legacy, items[0].printout
    shrink = any(item.shrunk for item in items)
    request = Request(run.infn, run.repairs, shrink, page.file if page else None)
    origins = [item.origin for item in items]
    return Batch(items, origins, {}, repairs=request.repairs, request=request)


def batch_report(batch: Batch) -> Report:
    items, command = batch.items, _command(batch)
    if len(items) == 1 and not (batch.failures or batch.not_reached or batch.printouts):
        finding, blocks = finding_of(items[0]), list(file_blocks(items[0]))
        inputs = wording.input_blocks(items[0].origin, items[0].comparison.problem)
    else:
        finding, blocks = opening_of(batch), [*archive.summary(batch), *archive.details(batch)]
        inputs = list[Block](wording.identity(i.origin, i.comparison.problem) for i in items)
    data = {
        "totals": asdict(batch.totals),
        "by_district": list(map(asdict, batch.by_district)),
        "comparisons": list(map(file_data, items)),
        "command": command,
        "repairs": batch.repairs,
        "errors": [{"file": file, "message": reason} for file, reason in batch.errors.items()],
        "partial": batch.stopped_because is not None,
        "not_reached": batch.not_reached,
        "decks_without_page": batch.decks_without_page,
        "pages_without_deck": batch.pages_without_deck,
        "contested_pages": [
            {"page": page, "decks": decks} for page, decks in batch.contested_pages.items()
        ],
        "passed_over": batch.passed_over,
        "currencies": batch.currencies,
        "matched_names": batch.matched_names,
    }
    return Report(
        f"The {'repaired ' if batch.repairs else ''}1981 program against the optimum",
        [*_partial(batch), *finding],
        [*blocks, wording.reproduction(command, *inputs)],
        data,
        list(_district_rows(batch)),
        checks=list(_test_cases(batch)),
        doubts=[
            *doubt_sentences(item.origin for item in items),
            *lookalike_sentences(batch.passed_over),
        ],
        extras=lambda: _shrunk_decks(batch),
        inputs=[*batch.paths, *paths_behind(*(item.comparison.problem for item in items))],
    )


def summary_report(report: Report, batch: Batch) -> Report:
    """The full `report`, cut after the table of files. JSON and YAML keep every key."""
    checks = [item.printout for item in batch.items if item.printout and not batch.printouts]
    finding = [*_partial(batch), *map(printout_finding, checks), *opening_of(batch)]
    blocks, rows = list(archive.summary(batch)), list(_file_rows(batch))
    return replace(report, finding=finding, blocks=blocks, rows=rows)


def _partial(batch: Batch) -> list[str]:
    if not batch.stopped_because:
        return []
    sentence = f"PARTIAL: stopped because {batch.stopped_because}."
    if rest := batch.not_reached:
        sentence += f" Not reached: {counted(len(rest), 'file')}, from {display_name(rest[0])} on."
    return [sentence]


def _has_pages(batch: Batch) -> bool:
    return bool(batch.printouts or batch.pages)


def _district_rows(batch: Batch) -> Iterator[list[object]]:
    yield [
        *("file", "district", "legacy_status", "legacy_plan", "printed_cost", "printed_benefit"),
        *("delivered_cost", "delivered_benefit", "optimal_plan", "optimal_cost", "optimal_benefit"),
        *("kinds", "causes", "corrected_status"),
        *(["repairs"] if batch.repairs else []),
        *(["page_cost", "page_benefit", "page_plan", *_PAGE_COLUMNS] if _has_pages(batch) else []),
    ]
    for item in batch.items:
        comparison = item.comparison
        chosen, best = comparison.delivered, comparison.corrected.districts
        causes = "unexplained" if comparison.unexplained else " ".join(comparison.causes)
        for index, district in enumerate(comparison.problem.districts):
            row: list[object] = [item.origin.file or None, district.name, comparison.legacy.status]
            if chosen:
                printed, real = comparison.legacy.districts[index], chosen.choices[index]
                row += [real.plan, printed.cost, printed.benefit, real.cost, real.benefit]
            else:
                row += [None] * 5
            row += [best[index].plan, best[index].cost, best[index].benefit] if best else [None] * 3
            row += [" ".join(comparison.kinds), causes, comparison.corrected.status]
            if batch.repairs:
                row.append(" ".join(batch.repairs))
            if _has_pages(batch):
                row += [*_line_of_page(item, index), *_page_cells(item)]
            yield row


def _line_of_page(item: Compared, index: int) -> list[object]:
    """The cost and benefit that the page prints for a district, and the plan that has that cost."""
    if item.printout is None:
        return [None] * 3
    figures, plans = item.printout.lines[index].page, item.printout.delivered
    return [*(figures[-2:] if figures else (None, None)), plans.plans[index] if plans else None]


def _page_cells(item: Compared) -> list[object]:
    page = item.printout
    if page is None:
        return [None] * len(_PAGE_COLUMNS)
    repairs = " ".join(page.repairs)
    return [page.file, page.consistent_with, repairs, page.delivered_benefit, page.misallocated]


def _file_rows(batch: Batch) -> Iterator[list[object]]:
    header: list[object] = [
        *("file", "verdict", "kinds", "loss", "causes", "error", "corrected_status"),
        *("loss_percent", "spent", "misallocated", "has_other_optimum", "overspend"),
        "extra_spending",
        *(["repairs"] if batch.repairs else []),
        *(_PAGE_COLUMNS if _has_pages(batch) else ()),
        *("avoidable_cost", "unspent", "same_problem_as", "currency"),
    ]
    yield header
    for item in batch.items:
        result = item.comparison
        row: list[object] = [item.origin.file, result.verdict, " ".join(result.kinds), result.loss]
        row += [" ".join(result.causes), None, result.corrected.status, result.loss_percent]
        row += [result.delivered.cost if result.delivered else None, result.misallocated]
        row += [result.has_other_optimum, result.overspend, result.extra_spending]
        if batch.repairs:
            row.append(" ".join(batch.repairs))
        row += _page_cells(item) if _has_pages(batch) else ()
        row += [result.avoidable_cost, result.unspent, item.same_problem_as]
        yield [*row, " ".join(item.origin.currencies) or None]
    for file, reason in batch.failures.items():
        known: dict[object, str] = {"file": file, "error": reason}
        yield [known.get(column) for column in header]


def _test_cases(batch: Batch) -> Iterator[Check]:
    for item in batch.items:
        finding = finding_of(item)
        if item.expect and item.printout is None:
            finding.insert(0, "No page was judged for this deck.")
        error = finding[0] if item.printout and item.printout.needs_rereading else None
        failure = finding[0] if item.fails and not error else None
        skipped = finding[0] if item.is_excused else None
        yield Check(item.origin.file or "problem", failure, skipped, "\n".join(finding), error)
    for file, reason in batch.failures.items():
        yield Check(file, error=reason, detail=reason)
    for file in batch.not_reached:
        yield Check(file, error=f"not reached, since {batch.stopped_because}")


def _command(batch: Batch) -> str | None:
    request = batch.request
    return wording.command(
        "compare",
        batch.arguments,
        infn=None if request.infn == ASSUMED_INFN else request.infn,
        repair=repair_argument(request.repairs) or None,
        shrink=request.shrink,
        printout=request.printout and portable(request.printout),
        printouts=request.printouts and portable(request.printouts),
        expect=request.expect,
        exact=request.exact,
    )


def _shrunk_decks(batch: Batch) -> dict[str, str]:
    decks = {}
    for item in batch.items:
        if item.shrunk:
            name = f"shrunk-{item.number}.deck" if len(batch.files) > 1 else "shrunk.deck"
            decks[name] = Deck.of(item.shrunk.problem).text()
    return decks

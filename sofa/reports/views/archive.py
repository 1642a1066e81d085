"""Many comparisons as one discrepancy report: the totals first, and each file last."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from sofa.comparison import Comparison
from sofa.comparison.kinds import MEANINGS
from sofa.formats.draft import as_seen
from sofa.formats.origin import display_name
from sofa.harness.batch import Batch, Compared
from sofa.harness.totals import is_counted
from sofa.original.quirks import Quirk
from sofa.problem.exact import dollars, total
from sofa.reports.report import Block, Bullets, Chart, Heading, PageBreak, Paragraph, Table
from sofa.reports.views import wording, worth
from sofa.reports.views.allocations import CHARTED_DISTRICTS
from sofa.reports.views.archive_opening import worst_first
from sofa.reports.views.archive_pages import page_blocks
from sofa.reports.views.causes import explanation_of, symptoms
from sofa.reports.views.comparison import file_section, hangs_on_order
from sofa.reports.views.drawing import charts
from sofa.reports.views.wording import (
    NOTHING,
    counted,
    figure,
    listed,
    money,
    share,
    signed,
)


def summary(batch: Batch) -> Iterator[Block]:
    """All that an auditor needs first, which is what --summary prints."""
    if reasons := list(_left_out(batch)):
        yield Heading("What the totals leave out")
        yield Bullets(reasons)
    if batch.by_district:
        yield from _by_district(batch)
    if files_by_cause := _files_by_cause(batch):
        yield Heading("By cause")
        yield Paragraph(
            "A cause is a bug in the 1981 program that must be repaired for a file to come out "
            "right. A file may have several."
        )
        rows = [
            [cause, f"{len(files):,}", symptoms()[cause]] for cause, files in files_by_cause.items()
        ]
        yield Table(["Cause", "Files", "What goes wrong"], rows, "lrl", prose=True)
    if batch.printouts:
        yield from page_blocks(batch)
    if batch.items:
        yield from _by_file(batch)


def _left_out(batch: Batch) -> Iterator[str]:
    files_by_reason = defaultdict(list)
    for item in batch.items:
        if not is_counted(item.comparison):
            files_by_reason[_why_not_counted(item.comparison)].append(item.origin.file)
        elif item.comparison.avoidable_cost is None:
            files_by_reason[_why_no_avoidable_cost(item.comparison)].append(item.origin.file)
    if batch.not_reached:
        files_by_reason["The work stopped before it reached them"] = list(batch.not_reached)
    for reason, files in files_by_reason.items():
        yield f"{reason}: {listed(map(display_name, files))}."
    if any(item.comparison.legacy.status == "undefined" for item in batch.items):
        yield wording.UNDEFINED
    if any(item.comparison.overspend and not is_counted(item.comparison) for item in batch.items):
        yield "The overspend needs no optimum, so it does include these files."
    for file, reason in batch.failures.items():
        if file not in batch.bad_pages:
            yield f"Not compared: {display_name(file)}: {reason}"


def _why_not_counted(comparison: Comparison) -> str:
    if comparison.legacy.status == "not-run":
        return "The 1981 program's cards cannot hold the problem"
    if comparison.corrected.status == "infeasible":
        return "No allocation is feasible, so there is no optimum to measure against"
    if comparison.legacy.status == "undefined":
        return "The run is undefined"
    if comparison.delivered is None:
        return "The program prints no allocation"
    return "The optimum is not proven"


def _why_no_avoidable_cost(comparison: Comparison) -> str:
    if comparison.delivered and comparison.delivered.out_of_bounds:
        return "Only from the avoidable cost, since the run breaks a district's bound"
    return "Only from the avoidable cost, which is not known, since its search met a limit"


def _misallocation(batch: Batch, comparisons: Sequence[Comparison]) -> str:
    """The money misallocated over the counted files, and how firm that figure is."""
    wrong = [each for each in comparisons if each.misallocated and each.delivered]
    not_moved = total(
        worth.spent_beyond(each.delivered, each.proven_optimum) for each in wrong if each.delivered
    )
    spent = batch.totals.spent or Decimal(0)
    said = worth.misallocated_sentence(batch.totals.misallocated, spent, not_moved, False)
    if hanging := [each for each in comparisons if each.has_other_optimum]:
        at_stake = total(each.misallocated or Decimal(0) for each in hanging)
        said += (
            f" In {counted(len(hanging), 'file')}, more than one allocation is the best. We "
            f"measure against one of them, and count {dollars(at_stake)} as misallocated. Another "
            "might give another figure."
        )
    if unknown := sum(each.has_other_optimum is None for each in wrong):
        said += f" On {counted(unknown, 'file')}, it is not known whether another optimum exists."
    return said.strip()


def _spellings(names: Sequence[str]) -> str:
    seen = list(dict.fromkeys(map(as_seen, names)))
    return " = ".join(seen) if seen[1:] else f"{seen[0]}, which is stored in more than one way"


def _by_district(batch: Batch) -> Iterator[Block]:
    districts = sorted(batch.by_district, key=lambda each: each.gain, reverse=True)
    counted_items = [item for item in batch.items if is_counted(item.comparison)]
    yield Heading("By district")
    said = (
        f"Each district's money is added up over {counted(len(counted_items), 'file')}. Districts "
        "are matched by name. A gain in one file offsets a loss in another, so the differences "
        "can be smaller than the money misallocated."
    )
    if any(item.origin.is_deck and not item.origin.options.rename for item in counted_items):
        said += " A deck's districts are called 1, 2 and so on. --rename 1=Austin gives one a name."
    if any(item.comparison.tie or item.comparison.has_other_optimum for item in counted_items):
        said += " Where a file has several optima, the one shown is one of the cheapest."
    if any(item.comparison.tie for item in counted_items):
        said += " So a tie shows differences here, although it misallocates nothing."
    if misallocation := _misallocation(batch, [item.comparison for item in counted_items]):
        yield Paragraph(misallocation)
    yield Paragraph(said)
    if matched := batch.matched_names:
        yield Paragraph(f"Matched as one district: {'; '.join(map(_spellings, matched))}.")
    if tables := sum(map(hangs_on_order, counted_items)):
        yield Paragraph(
            f"In {counted(tables, 'file')}, the order is only how someone sorted the rows. "
            f"{wording.ORDER_MATTERS}"
        )
    gaps = [each for each in districts if each.gain]
    gaps.sort(key=lambda each: each.gain.copy_abs(), reverse=True)
    if gaps:
        shown = sorted(gaps[:CHARTED_DISTRICTS], key=lambda each: each.gain, reverse=True)
        bars = [(each.district, each.gain) for each in shown]
        caption = "What each district got, less what the optimum gives it."
        if len(shown) < len(gaps):
            caption += f" These are the {len(shown)} largest of {len(gaps):,} differences."
        yield Chart("by-district", caption, lambda: charts().differences(bars, "Optimum"))
    figures = [(d.district, d.gain, d.delivered_cost, d.optimal_cost) for d in districts]
    _, gains, given, due = zip(*figures, strict=True)
    figures.append(("Total", total(gains), total(given), total(due)))
    rows = [
        [name, signed(gain, dollars), dollars(got), dollars(best)]
        for name, gain, got, best in figures
    ]
    yield Table(["District", "Difference", "It got", "The optimum gives it"], rows, "lrrr")


def _files_by_cause(batch: Batch) -> dict[Quirk, list[str]]:
    """The cause that touches the most files is first."""
    files: dict[Quirk, list[str]] = {quirk: [] for quirk in Quirk}
    for item in batch.items:
        for cause in item.comparison.established_causes:
            files[cause].append(display_name(item.origin.file))
    commonest_first = sorted(files, key=lambda cause: -len(files[cause]))
    return {cause: files[cause] for cause in commonest_first if files[cause]}


def _by_file(batch: Batch) -> Iterator[Block]:
    yield Heading("By file")
    yield Paragraph(
        f"The file with the largest loss is first. {wording.FIGURES} Benefits are not added up, "
        "since each file may have a scale of its own."
    )
    headers = [
        "File",
        "Result",
        "Loss",
        "Avoidable cost",
        "Misallocated",
        "Spent",
        "Causes",
        "Note",
    ]
    rows = [_file_row(item, batch) for item in worst_first(batch.items)]
    yield Table(headers, rows, "llrrrrll", prose=True).without_empty_columns()
    kinds = {kind for item in batch.items for kind in item.comparison.kinds}
    if kinds:
        yield Paragraph("The results have these meanings.")
        yield Bullets([f"{kind}: {text}." for kind, text in MEANINGS.items() if kind in kinds])
    if any((item.comparison.loss or 0) < 0 for item in batch.items):
        yield Paragraph("A loss is below zero only where the program breaks the budget or a bound.")


def _file_row(item: Compared, batch: Batch) -> list[str]:
    result = item.comparison
    causes = [effect.cause for effect in result.effects] or result.established_causes
    notes = []
    if result.overspend:
        why = ", since it cuts costs down to whole UNITs" * result.overspends_by_truncation
        notes.append(f"overspends by {dollars(result.overspend)}{why}")
    if result.unspent:
        notes.append(f"leaves {dollars(result.unspent)} unspent")
    if result.extra_spending:
        notes.append(f"{dollars(result.extra_spending)} of extra spending")
    if result.has_other_optimum:
        notes.append("another optimum exists")
    if result.loss and result.loss > 0 and result.loss_percent is None:
        notes.append(f"loses {figure(result.loss)}, from an optimum that is not above zero")
    if result.at_finest:
        notes.append("UNIT is our choice, and the result depends on it")
    if item.same_problem_as is not None:
        notes.append(f"the same problem as {display_name(item.same_problem_as)}")
    if item.origin.currencies and not batch.is_in_one_currency:
        notes.append(f"in {listed(item.origin.currencies)}")
    avoidable = money(result.avoidable_cost)
    if result.avoidable_cost is None and result.delivered and not result.delivered.out_of_bounds:
        avoidable = "not known"
    return [
        display_name(item.origin.file),
        ", ".join(result.kinds) or _without_divergence(result),
        share(result.share_lost),
        avoidable,
        money(result.misallocated),
        dollars(result.delivered.cost) if result.delivered else NOTHING,
        ", ".join(causes) or (result.verdict if result.diverges else ""),
        "; ".join(notes),
    ]


def _without_divergence(comparison: Comparison) -> str:
    if not comparison.is_proven:
        return "optimum not proven"
    return "tie" if comparison.tie else "agrees"


def details(batch: Batch) -> Iterator[Block]:
    """Each cause once, and then each file."""
    if not batch.items:
        return
    yield PageBreak()
    if files_by_cause := _files_by_cause(batch):
        yield Heading("The causes explained")
        yield Paragraph(wording.TERMS)
    for cause, files in files_by_cause.items():
        yield Heading(cause, level=3, explains=cause)
        yield from explanation_of(cause)
        yield Paragraph(f"It touches {listed(files)}.")
    yield Heading("Each file in detail")
    yield Paragraph("To see a file's chart and every sum behind its result, compare it by itself.")
    for item in batch.items:
        yield from file_section(item)

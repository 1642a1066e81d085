"""Many comparisons as one discrepancy report: the totals first, and each file last."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from sofa.comparison import Comparison
from sofa.comparison.kinds import MEANINGS
from sofa.formats.origin import display_name
from sofa.harness.batch import Batch, Compared
from sofa.harness.pages.printout import PrintoutCheck
from sofa.harness.totals import is_counted
from sofa.original.quirks import Quirk
from sofa.problem.exact import dollars, total
from sofa.reports.report import Block, Bullets, Chart, Heading, PageBreak, Paragraph, Table
from sofa.reports.views import wording
from sofa.reports.views.allocations import CHARTED_DISTRICTS
from sofa.reports.views.causes import explanation_of, symptoms
from sofa.reports.views.comparison import file_section, with_repairs
from sofa.reports.views.drawing import charts
from sofa.reports.views.printout import NO_PROOF
from sofa.reports.views.wording import NOTHING, counted, figure, listed, money, percent, signed

WORST_NAMED = 3
_PAGE_MATCHES: dict[str, str] = {
    "1981": "the 1981 program",
    "optimum": "the optimum",
    "repaired": "a repaired program",
    "nothing": "none of these",
}


def finding(batch: Batch) -> list[str]:
    totals, comparisons = batch.totals, [item.comparison for item in batch.items]
    headline = (
        f"The two programs diverge on {totals.diverging:,} of {counted(totals.files, 'problem')}."
    )
    said = [with_repairs(batch.repairs, headline) if batch.items else "Nothing was compared."]
    if unexplained := sum(each.unexplained for each in comparisons):
        said.append(wording.unexplained(unexplained))
    if unproven := sum(not each.is_proven for each in comparisons):
        said.append(f"The optimum is not proven on {counted(unproven, 'problem')}.")
    if bad_files := len(batch.failures) - len(batch.bad_pages):
        said.append(f"{counted(bad_files, 'file')} could not be compared.")
    if batch.bad_pages:
        said.append(f"{counted(len(batch.bad_pages), 'printed page')} could not be used.")
    parts = _misallocation, _repeats, _overspend, _ties, _worst, _pages
    return [*said, *filter(None, (part(batch) for part in parts))]


def _misallocation(batch: Batch) -> str | None:
    totals = batch.totals
    if not totals.counted:
        return None
    said = (
        f"The {'repaired' if batch.repairs else '1981'} program misallocates "
        f"{dollars(totals.misallocated)} of the {dollars(totals.spent)} that it spends. "
        "That is the money that districts get beyond what the best allocation gives them."
    )
    if left_out := totals.files - totals.counted + len(batch.not_reached):
        said += f" Both figures leave out {counted(left_out, 'file')}, listed below."
    if hanging := [item.comparison for item in batch.items if item.comparison.has_other_optimum]:
        at_stake = total(each.misallocated or Decimal(0) for each in hanging)
        said += (
            f" In {counted(len(hanging), 'file')}, more than one allocation is the best. We "
            f"measure against one of them, and count {dollars(at_stake)}. Another might give "
            "another figure."
        )
    if unknown := sum(_is_unchecked(item.comparison) for item in batch.items):
        said += f" On {counted(unknown, 'file')}, it is not known whether another optimum exists."
    return said


def _is_unchecked(comparison: Comparison) -> bool:
    return bool(comparison.misallocated) and comparison.has_other_optimum is None


def _repeats(batch: Batch) -> str | None:
    """A copy may be a second year with the same figures, so it is counted, and pointed out."""
    first_seen: dict[str, Compared] = {}
    repeats = []
    for item in batch.items:
        first = first_seen.setdefault(item.origin.sha256, item)
        if first is not item and item.origin.sha256:
            repeats.append(
                f"{display_name(item.origin.file)} is the same as {display_name(first.origin.file)}"
            )
    if not repeats:
        return None
    return f"The totals count some figures more than once: {wording.first_few(repeats)}."


def _overspend(batch: Batch) -> str | None:
    over = [item.comparison for item in batch.items if item.comparison.overspend]
    if not over:
        return None
    said = f"It overspends the budget in {counted(len(over), 'file')}, by "
    said += f"{dollars(batch.totals.overspend)}{' in all' if over[1:] else ''}."
    if truncating := sum(each.overspends_by_truncation for each in over):
        where = "" if truncating == len(over) else f" in {truncating:,} of them"
        said += (
            f" UNIT's truncation is what lets it overspend{where}. UNIT is the step in which the "
            "program counts money, and it cuts each cost down to a whole number of steps."
        )
    return said


def _ties(batch: Batch) -> str | None:
    count = sum(bool(item.comparison.extra_spending) for item in batch.items)
    if not count:
        return None
    return (
        f"In {counted(count, 'file')} it reaches the best benefit, but with "
        f"{dollars(batch.totals.extra_spending)} of extra spending: cheaper plans do as well."
    )


def _worst_first(items: Sequence[Compared]) -> list[Compared]:
    def harm(item: Compared) -> tuple[Decimal, Decimal, bool]:
        result, nothing = item.comparison, Decimal(0)
        return result.misallocated or nothing, result.overspend or nothing, result.diverges

    return sorted(items, key=harm, reverse=True)


def _worst(batch: Batch) -> str | None:
    worst = [item for item in _worst_first(batch.items) if item.comparison.misallocated]
    if not worst or len(batch.items) == 1:
        return None
    names = (
        f"{display_name(item.origin.file)} ({money(item.comparison.misallocated)})"
        for item in worst[:WORST_NAMED]
    )
    return f"The most is misallocated in {listed(names)}."


def _checks(batch: Batch) -> list[PrintoutCheck]:
    return [item.printout for item in batch.items if item.printout]


def _pages(batch: Batch) -> str | None:
    if not batch.printouts:
        return None
    counts = Counter[str](check.consistent_with for check in _checks(batch))
    said = "No printed page was judged."
    if counts:
        parts = (
            f"{count:,} {'matches' if count == 1 else 'match'} {what}"
            for name, what in _PAGE_MATCHES.items()
            if (count := counts[name])
        )
        said = f"Of {counted(counts.total(), 'printed page')}, {listed(parts)}."
    if excused := sum(item.is_excused for item in batch.items):
        said += (
            f" {excused:,} passed without being judged, since we cannot be sure what the 1981 "
            "program printed."
        )
    unpaired = {"deck": batch.decks_without_page, "page": batch.pages_without_deck}
    if lonely := [counted(len(names), noun) for noun, names in unpaired.items() if names]:
        said += f" That leaves {listed(lonely)} unpaired."
    return f"{said} The totals above are for the program's own runs, whatever the pages show."


def summary(batch: Batch) -> Iterator[Block]:
    """All that an auditor needs first, which is what --summary prints."""
    if reasons := list(_left_out(batch)):
        yield Heading("What the totals leave out")
        yield Bullets(reasons)
    if batch.totals.counted:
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
        yield from _page_blocks(batch)
    if batch.items:
        yield from _by_file(batch)


def _left_out(batch: Batch) -> Iterator[str]:
    files_by_reason = defaultdict(list)
    for item in batch.items:
        if not is_counted(item.comparison):
            files_by_reason[_why_not_counted(item.comparison)].append(item.origin.file)
    if batch.not_reached:
        files_by_reason["The work stopped before it reached them"] = list(batch.not_reached)
    for reason, files in files_by_reason.items():
        yield f"{reason}: {listed(map(display_name, files))}."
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
        return "The run is undefined, which means that we cannot know what the program printed"
    if comparison.delivered is None:
        return "The program prints no allocation"
    return "The optimum is not proven"


def _by_district(batch: Batch) -> Iterator[Block]:
    districts = sorted(batch.by_district, key=lambda each: each.gain, reverse=True)
    counted_items = [item for item in batch.items if is_counted(item.comparison)]
    yield Heading("By district")
    said = (
        f"Each district's money is added up over {counted(len(counted_items), 'file')}. Districts "
        "are matched by name. A gain in one file offsets a loss in another, so the differences "
        "can be smaller than the money misallocated."
    )
    if any(each.district.isdigit() for each in districts):
        said += " A deck has no names, so its first district is called 1 in every deck."
    if any(item.comparison.tie or item.comparison.has_other_optimum for item in counted_items):
        said += " Where a file has several optima, the one shown is one of the cheapest."
    if any(item.comparison.tie for item in counted_items):
        said += " So a tie shows differences here, although it misallocates nothing."
    yield Paragraph(said)
    gaps = sorted((each for each in districts if each.gain), key=lambda each: -abs(each.gain))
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


def _page_blocks(batch: Batch) -> Iterator[Block]:
    yield Heading("The printed pages")
    if rows := [_page_row(item, item.printout) for item in batch.items if item.printout]:
        yield Paragraph(
            "Each page is compared with the 1981 program's page, with the optimum, and with the "
            f"pages that the program gives after some repairs. {NO_PROOF} The figures are those "
            "of the plans that have the page's costs, whoever printed it."
        )
        headers = ["Deck", "Its page matches", "Benefit delivered", "Misallocated", "Note"]
        yield _without_empty_columns(Table(headers, rows, "llrrl", prose=True))
    for page in batch.bad_pages:
        yield Paragraph(f"Not used: {display_name(page)}: {batch.failures[page]}")
    unpaired = {"Decks with no page": batch.decks_without_page}
    unpaired["Pages with no deck"] = batch.pages_without_deck
    for what, files in unpaired.items():
        if files:
            yield Paragraph(f"{what}: {listed(map(display_name, files))}.")


def _page_row(item: Compared, page: PrintoutCheck) -> list[str]:
    match = _PAGE_MATCHES[page.consistent_with]
    if page.repairs:
        match = f"the program with {listed(page.repairs)} repaired"
    notes = []
    if not page.has_table:
        notes.append("it has no table")
    elif page.delivered is None:
        notes.append("its costs do not identify the plans")
    elif page.delivered.unspent < 0:
        notes.append(f"overspends by {dollars(-page.delivered.unspent)}")
    if page.delivered and page.delivered.out_of_bounds:
        notes.append("breaks a bound")
    if page.excuse and not page.matches_emulator:
        notes.append(f"the 1981 run {page.excuse}")
    if not page.all_repairs_tried:
        notes.append("not all repairs could be tried")
    if page.misallocated and page.has_other_optimum:
        notes.append("another optimum exists")
    name, benefit = display_name(item.origin.file), figure(page.delivered_benefit)
    return [name, match, benefit, money(page.misallocated), "; ".join(notes)]


def _by_file(batch: Batch) -> Iterator[Block]:
    yield Heading("By file")
    yield Paragraph(
        "The file with the most money misallocated is first. The loss is the benefit missed, as a "
        "share of that file's optimum. Benefits are not added up, since each file may have a "
        "scale of its own."
    )
    headers = ["File", "Result", "Loss", "Misallocated", "Spent", "Causes", "Note"]
    rows = list(map(_file_row, _worst_first(batch.items)))
    yield _without_empty_columns(Table(headers, rows, "llrrrll", prose=True))
    kinds = {kind for item in batch.items for kind in item.comparison.kinds}
    if kinds:
        yield Paragraph("The results have these meanings.")
        yield Bullets([f"{kind}: {text}." for kind, text in MEANINGS.items() if kind in kinds])
    if any((item.comparison.loss or 0) < 0 for item in batch.items):
        yield Paragraph("A loss is below zero only where the program breaks the budget or a bound.")


def _file_row(item: Compared) -> list[str]:
    result = item.comparison
    causes = [effect.cause for effect in result.effects] or result.established_causes
    notes = []
    if result.overspend:
        notes.append(f"overspends by {dollars(result.overspend)}")
    if result.extra_spending:
        notes.append(f"{dollars(result.extra_spending)} of extra spending")
    if result.has_other_optimum:
        notes.append("another optimum exists")
    if result.loss and result.loss_percent is None:
        notes.append(f"loses {figure(result.loss)}, from an optimum that is not above zero")
    if result.at_finest:
        notes.append("UNIT is our choice, and the result depends on it")
    return [
        display_name(item.origin.file),
        ", ".join(result.kinds) or _without_divergence(result),
        percent(result.loss_percent),
        money(result.misallocated),
        dollars(result.delivered.cost) if result.delivered else NOTHING,
        ", ".join(causes) or (result.verdict if result.diverges else ""),
        "; ".join(notes),
    ]


def _without_divergence(comparison: Comparison) -> str:
    if not comparison.is_proven:
        return "optimum not proven"
    return "tie" if comparison.tie else "agrees"


def _without_empty_columns(table: Table) -> Table:
    return table.only([at for at in range(len(table.headers)) if any(r[at] for r in table.rows)])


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

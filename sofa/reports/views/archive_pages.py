"""The printed pages, in a report on many files."""

from collections import Counter
from collections.abc import Iterator

from sofa.formats.origin import display_name
from sofa.harness.batch import Batch, Compared
from sofa.harness.pages.check import Outcome, PrintoutCheck
from sofa.problem.exact import dollars
from sofa.reports.report import Block, Heading, Paragraph, Table
from sofa.reports.views import wording
from sofa.reports.views.printout import NO_PROOF
from sofa.reports.views.wording import counted, figure, listed, money, share

_MATCHES: dict[Outcome, str] = {
    "1981": "the 1981 program",
    "optimum": "the optimum",
    "repaired": "a repaired program",
    "nothing": "nothing that we tried",
}
_UNKNOWN = "cannot be judged"


def pages_finding(batch: Batch) -> str | None:
    if not batch.printouts:
        return None
    counts = Counter(item.printout.consistent_with for item in batch.items if item.printout)
    parts = [
        f"{count:,} {'matches' if count == 1 else 'match'} {what}"
        for outcome, what in _MATCHES.items()
        if (count := counts[outcome])
    ]
    parts += [f"{counts['unknown']:,} {_UNKNOWN}"] if counts["unknown"] else []
    said = "No printed page was judged."
    if parts:
        said = f"Of {counted(counts.total(), 'printed page')}, {listed(parts)}."
    if assuming := sum(bool(item.printout and item.printout.layout) for item in batch.items):
        said += f" For {assuming:,}, the match assumes a layout of storage."
    if excused := sum(item.is_excused for item in batch.items):
        said += (
            f" {excused:,} passed without being judged, since we cannot be sure what the 1981 "
            "program printed."
        )
    unpaired = {"deck": batch.decks_without_page, "page": batch.pages_without_deck}
    if lonely := [counted(len(names), noun) for noun, names in unpaired.items() if names]:
        said += f" That leaves {listed(lonely)} unpaired."
    return said


def page_blocks(batch: Batch) -> Iterator[Block]:
    yield Heading("The printed pages")
    if rows := [_page_row(item, item.printout) for item in batch.items if item.printout]:
        yield Paragraph(
            "Each page is compared with the 1981 program's page, with the optimum, and with the "
            f"pages that the program gives after some repairs. {NO_PROOF} The figures here are "
            "those of the plans that have the page's costs, whoever printed it. The totals above "
            "are for the program's own runs, whatever the pages show."
        )
        yield Paragraph(wording.FIGURES)
        headers = ["Deck", "Its page matches", "Benefit delivered", "Loss", "Avoidable cost"]
        table = Table([*headers, "Misallocated", "Note"], rows, "llrrrrl", prose=True)
        yield table.without_empty_columns()
    for page in batch.bad_pages:
        yield Paragraph(f"Not used: {display_name(page)}: {batch.failures[page]}")
    for page, decks in batch.contested_pages.items():
        yield Paragraph(
            f"{listed(map(display_name, decks))} have an equal right to {display_name(page)}, "
            "so it was given to none of them. Give it its deck's whole name, or its folder."
        )
    unpaired = {"Decks with no page": batch.decks_without_page}
    unpaired["Pages with no deck"] = batch.pages_without_deck
    for what, files in unpaired.items():
        if files:
            yield Paragraph(f"{what}: {listed(map(display_name, files))}.")


def _page_row(item: Compared, page: PrintoutCheck) -> list[str]:
    match = _MATCHES.get(page.consistent_with, _UNKNOWN)
    if page.repairs:
        match = f"the program with {listed(page.repairs)} repaired"
    return [
        display_name(item.origin.file),
        match,
        figure(page.delivered_benefit),
        share(page.share_lost),
        money(page.avoidable_cost),
        money(page.misallocated),
        "; ".join(_notes(page)),
    ]


def _notes(page: PrintoutCheck) -> Iterator[str]:
    if page.unreadable:
        yield page.unreadable
    if page.may_be_another_decks:
        yield f"it may be another deck's, since {page.why_unidentified}"
    elif page.benefit_range:
        yield "its costs fit more than one set of plans"
    elif page.delivered is None and not page.unreadable:
        yield "its costs do not identify the plans" if page.has_table else "it has no table"
    if page.delivered and page.delivered.unspent < 0:
        yield f"overspends by {dollars(page.delivered.unspent.copy_abs())}"
    if page.delivered and page.delivered.out_of_bounds:
        yield "breaks a bound"
    if page.layout:
        yield f"assumes --layout {page.layout}, zeros in storage, and our value of INFN"
    if page.excuse and not page.matches_emulator:
        yield f"the 1981 run {page.excuse}"
    if not page.all_repairs_tried:
        yield "not all repairs could be tried"
    if page.misallocated and page.has_other_optimum:
        yield "another optimum exists"

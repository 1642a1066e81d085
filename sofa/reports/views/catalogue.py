"""`sofa quirks`, which also makes docs/quirks.md."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from decimal import Decimal
from typing import Any

from sofa.harness.catalogue import CatalogueEntry, Demonstration, load_catalogue
from sofa.harness.record import example
from sofa.harness.witnesses import is_2100_unwitnessed, witnessed_by_table_vi
from sofa.original.quirks import Quirk
from sofa.original.run import Run
from sofa.reports.report import Block, Bullets, Code, Heading, Paragraph, Report, Table
from sofa.reports.views.comparison import comparison_data, what_happened
from sofa.reports.views.run import run_data
from sofa.reports.views.wording import TERMS, figure, listed, money

NATURES = {
    "logic": "A fault of logic.",
    "input": "Input that is not checked.",
    "machine": "A limit of the machine.",
}


def by_nature() -> str:
    """How many quirks are of each sort."""
    counts = Counter(entry.nature for entry in load_catalogue())
    return (
        f"{counts['logic']} faults of logic, {counts['input']} kinds of input that it does not "
        f"check, and {counts['machine']} limits of its machine"
    )


def _outcome(label: str, run: Run) -> list[str]:
    if run.status != "completed":
        return [label, f"{run.status}: {run.reason}", "", ""]
    benefits = [row.benefit_text for row in run.districts]
    return _row(label, run.plans, run.total_cost, benefits, run.total_benefit_text)


def _row(
    label: str,
    plans: Sequence[int],
    cost: Decimal | int | None,
    benefits: list[str],
    total: str | None,
) -> list[str]:
    addition = " + ".join(benefits) + (f" = {total}" if len(benefits) > 1 else "")
    return [label, ", ".join(map(str, plans)), money(cost), addition]


def _evidence(entry: CatalogueEntry) -> str:
    if not entry.is_witnessed:
        return f"Table VI cannot show it. It rests on {entry.rests_on}."
    said = "Repairing it changes the published page, so it was in the program that ran."
    if entry.name is Quirk.DECISION_OVERWRITE and is_2100_unwitnessed(example()):
        said += f" That holds at label 1600. At 2100 it rests on {entry.rests_on}."
    return said


def _section(shown: Demonstration) -> Iterator[Block]:
    entry, comparison, best = shown.entry, shown.comparison, shown.comparison.corrected
    yield Bullets(
        [
            f"Nature: {NATURES[entry.nature]}",
            f"Where: {', '.join(entry.sites)}.",
            f"Why: {entry.cause}",
            f"Trigger: {entry.trigger}",
            f"Fix: {entry.fix}",
            f"Evidence: {_evidence(entry)}",
        ]
    )
    if entry.patch:
        yield Code(entry.patch, "diff")
    yield from (Paragraph("A deck that shows it:"), Code(entry.example_deck))
    yield Paragraph(what_happened(comparison))
    rows = [_outcome("1981 program", comparison.legacy)]
    if shown.alone:
        rows.append(_outcome(f"With {listed(shown.alone.repairs)} repaired", shown.alone))
    if best.allocation:
        benefits, total = [figure(c.benefit) for c in best.districts], figure(best.total_benefit)
        rows.append(
            _row("Corrected solver", best.allocation.plans, best.total_cost, benefits, total)
        )
    else:
        rows.append(["Corrected solver", f"infeasible: {best.reason}", "", ""])
    yield Table(["On this deck", "Plans", "Cost", "Benefit"], rows, "llrr")


def catalogue_report(demonstrations: Sequence[Demonstration]) -> Report:
    blocks: list[Block] = []
    if len(demonstrations) == 1:
        (shown,) = demonstrations
        finding = [f"{shown.entry.name}: {shown.entry.symptom}"]
        blocks += _section(shown)
    else:
        finding = [
            f"The 1981 program has {len(demonstrations)} known quirks: {by_nature()}.",
            "A quirk is one way in which the program goes wrong. A fault of logic shows on input "
            "that the 1981 report allows. A limit of the machine is no fault of the authors.",
            "Each comes with its patch, unless "
            "the machine is to blame, and with a small deck that shows it. Where another quirk "
            "hides it, a second line repairs that one. "
            '"sofa run FILE --repair NAME" mends a quirk.',
            f"The report prints one page of output, its Table VI. That page is evidence for "
            f"{listed(witnessed_by_table_vi())}. With any other quirk repaired, the program prints "
            "the same page.",
            TERMS,
        ]
        for shown in demonstrations:
            blocks += [
                Heading(shown.entry.name, explains=shown.entry.name),
                Paragraph(shown.entry.symptom),
            ]
            blocks += _section(shown)
    quirks: list[dict[str, Any]] = [
        asdict(shown.entry)
        | {"patch": shown.entry.patch, "example": comparison_data(shown.comparison)}
        | {"witnessed": shown.entry.is_witnessed}
        | {"example_alone": run_data(shown.alone) if shown.alone else None}
        for shown in demonstrations
    ]
    texts = ["symptom", "cause", "trigger", "fix", "nature"]
    rows = [[str(q["name"]), ", ".join(q["sites"]), *(q[key] for key in texts)] for q in quirks]
    return Report(
        "The quirks", finding, blocks, {"quirks": quirks}, [["name", "sites", *texts], *rows]
    )

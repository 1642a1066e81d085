"""The audit's answers to a referee: which statement, how we know, and what that rests on."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from emulator.patching import as_diff
from sofa.harness.audit import Audit
from sofa.harness.audit.listings import LISTINGS, ONE_DIGIT, kindest_listing
from sofa.harness.catalogue import THE_LISTING, load_catalogue
from sofa.harness.witnesses import is_2100_unwitnessed
from sofa.original.quirks import Quirk
from sofa.reports.report import Block, Bullets, Code, Heading, Paragraph, Table
from sofa.reports.views import wording
from sofa.reports.views.audit_summary import misprints, tables_agree_with_deck
from sofa.reports.views.catalogue import by_nature
from sofa.reports.views.wording import listed

_LISTING_NAMES = {
    "as printed": "As printed",
    "one digit": "With the jump to 1650",
    "sound last stage": "With a sound last stage",
    "both": "With both",
}


def one_digit_blocks(audit: Audit) -> Iterator[Block]:
    if not audit.is_one_digit:
        return
    yield Heading("The error is one digit")
    yield Paragraph(
        "The listing is the program's FORTRAN, as the report prints it. The transcription is our "
        "copy of it in Python, statement for statement. Each line ends in its FORTRAN label, and "
        "1400+5 means the fifth statement after label 1400."
    )
    yield Paragraph(
        "In the routine RETRNS, statement 1400+5 asks whether a plan is worse than the best so "
        "far. If so, it jumps to 1600, which records the plan. Label 1650 is one statement further "
        "on, and goes to the next plan. In Python that jump is a continue. We made that change:"
    )
    yield Code(as_diff(ONE_DIGIT), "diff")
    yield Paragraph(
        "It then prints the optimum. But that digit alone does not make it right. The last "
        "district has a stage of its own, with faults of its own. The table shows the "
        f"transcription run with and without each change. {wording.SYNTHETIC}"
    )
    rows, count = [], audit.score_of("as printed").problems
    for listing, edits in LISTINGS.items():
        score = audit.score_of(listing)
        figures = str(score.optimal), f"{score.mean_loss_percent}%", str(score.not_allowed)
        rows.append([_LISTING_NAMES[listing], audit.outcome_with(edits), *figures])
    headers = ["The listing", "On the example it prints", f"Optimal, of {count} realistic"]
    yield Table([*headers, "Mean loss", "No allowed allocation"], rows, "llrrr")
    yield Paragraph(
        "The last stage is the separate code for the last district. To make it sound, we mend its "
        "two bugs. It forgets every plan but the last, which we call last-stage-reset. And at "
        "label 2100 it records losing plans, just as 1600 does; we call both decision-overwrite. "
        "The mean loss is over the runs whose allocation is allowed, which means within the budget "
        "and the bounds."
    )


def misreading_blocks(audit: Audit) -> Iterator[Block]:
    if not audit.is_one_digit:
        return
    yield Heading("Could our copy be misread?")
    yield Paragraph(
        "Our copy of the report is a scan, read by machine, and a scan can turn 1650 into 1600. "
        "But that cannot have happened here. With 1650 the program does not print Table VI. With "
        "1600 it does, to the last digit. So 1600 was in the program that ran."
    )
    if found := misprints(audit):
        said = ["The report also contradicts itself, with no code at all.", *found]
        if tables_agree_with_deck(audit):
            said.append(
                "For that to be our scan's fault, two pages would have to be misread alike."
            )
        said.append("And Table VI's figure is just the one that the faulty statement produces.")
        yield Paragraph(" ".join(said))


def witness_blocks(audit: Audit) -> Iterator[Block]:
    witnessed = audit.witnessed_quirks
    if not witnessed:
        return
    others = len(Quirk) - len(witnessed)
    yield Heading("How strong is the evidence?")
    said = (
        f"We know of {len(Quirk)} ways in which the program goes wrong, and call each a quirk. "
        f"There are {by_nature()}. The report prints only one page to check them against. "
        f"Repairing {' or '.join(witnessed)} changes that page, so those were in the program that "
        f"ran. The other {others} rest on our copy of the listing, or on what we assume of its "
        "lost first page."
    )
    if Quirk.DECISION_OVERWRITE in witnessed and is_2100_unwitnessed(audit.comparison.problem):
        said += (
            " The bug decision-overwrite stands in two places. The page shows it only at label "
            "1600, and not at 2100."
        )
    yield Paragraph(said)
    if audit.is_one_digit:
        yield from _what_would_survive(audit)


def _what_would_survive(audit: Audit) -> Iterator[Block]:
    kindest = kindest_listing(audit.witnessed_quirks)
    if audit.outcome_with(kindest) != "Table VI":
        return
    is_digit_enough = audit.outcome_with((*kindest, *ONE_DIGIT)) == "the optimum"
    yield Paragraph(
        "Suppose that every fault for which the page is no evidence were a misreading. We patched "
        "all of them that lie in a statement, and the program still printed Table VI. These "
        "conclusions would stand:"
    )
    standing = ["Table VI is not the optimum, and its plans do not deliver its total."]
    if is_digit_enough:
        standing.append("The jump at 1400+5 is to blame, and 1650 gives the optimum.")
    yield Bullets(standing)
    falling = ["The size of the losses, and that some runs give no allowed allocation."]
    if audit.dependence_with(kindest).path:
        falling.insert(
            0,
            "That no benefit takes part in the choice. A sound last stage compares benefits to "
            "choose the last district's plan. The rule below, and the figures that follow from it, "
            "would go too.",
        )
    yield from (Paragraph("These would not:"), Bullets(falling))


def machine_check_blocks(audit: Audit) -> Iterator[Block]:
    dependence = audit.dependence_with()
    if not dependence.is_ruled_out:
        return
    yield Paragraph(
        "A short analysis of the transcription, sofa.harness.audit.dependence, checks this. It "
        "follows everything that depends on a benefit, through each assignment and each test that "
        f"guards one. It finds {listed(dependence.affected)}, but no plan and no printed cost. It "
        "trusts the emulator's arithmetic and formats. It assumes that subscripts stay within "
        "their arrays, and that no overflow ends the run."
    )


def quirk_blocks(audit: Audit) -> Iterator[Block]:
    entries, witnessed = load_catalogue(), audit.witnessed_quirks
    yield Heading("Appendix: the quirks")
    said = '"sofa quirks" shows each at work on a small deck, with its patch.'
    yield Paragraph(f"{said} A quirk rests on our copy of the listing, unless more is said.")
    rows = []
    for entry in entries:
        note = f" It rests on {entry.rests_on}." if entry.rests_on != THE_LISTING else ""
        note = " Table VI is evidence for it." if entry.name in witnessed else note
        rows.append([entry.name, entry.nature, entry.symptom + note])
    names = [entry.name for entry in entries]
    yield Table(["Quirk", "Nature", "What goes wrong"], rows, "lll", prose=True, explains=names)


def evidence_data(audit: Audit) -> dict[str, Any]:
    dependence = audit.dependence_with()
    return {
        "witnessed_quirks": audit.witnessed_quirks,
        "error_is_one_digit": audit.is_one_digit,
        "listings": [
            {"listing": name, "prints": audit.outcome_with(edits), **asdict(audit.score_of(name))}
            for name, edits in LISTINGS.items()
        ],
        "dependence": {
            "affected_by_benefits": dependence.affected,
            "plans_are_independent": dependence.is_ruled_out,
        },
    }

"""`sofa verify`."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, astuple
from typing import Any

from sofa.formats.paths import portable
from sofa.harness.catalogue import load_catalogue
from sofa.harness.pages.judge import differing_figures
from sofa.harness.pages.page import COLUMNS
from sofa.options import DEFAULT_PORT_TIMEOUT
from sofa.original.quirks import Quirk
from sofa.ports.answers.running import DECK_FILE
from sofa.ports.faults.counterexamples import Counterexample
from sofa.ports.repairs.rewrite import Shortfall
from sofa.ports.standard import Optimum, Program, Standard
from sofa.ports.verification import DeckGrade, Verification
from sofa.reports.report import (
    Block,
    Bullets,
    Check,
    Code,
    Detail,
    Heading,
    Marked,
    Paragraph,
    Report,
    Table,
)
from sofa.reports.views.causes import meanings_table
from sofa.reports.views.port_leads import (
    cell_blocks,
    lead_data,
    lead_sentences,
    program_name,
    suspect_blocks,
)
from sofa.reports.views.printout import figure_cells, figures_data
from sofa.reports.views.wording import NOTHING, counted, listed
from sofa.shell import command_line, with_input
from sofa.version import __version__


def _standard_name(standard: Standard) -> str:
    return "the optimum" if isinstance(standard, Optimum) else program_name(standard.repairs)


def _short_name(standard: Standard) -> str:
    if isinstance(standard, Optimum):
        return "Optimum"
    return "1981, repaired" if standard.repairs else "1981"


def _headline(result: Verification) -> str:
    program = program_name(frozenset(result.repairs))
    if any(change.jobs == 1 for change in result.changes):
        return (
            "UNEXPLAINED: the port is not repeatable. Run again, alone, it gave another answer for "
            f"{result.changes[-1].deck_name}, so nothing more can be concluded from its pages."
        )
    if result.shortfall:
        return _nearly_correct(result, result.shortfall)
    match result.verdict:
        case "faithful":
            return (
                "Faithful: on every deck that could be judged, the port did what the 1981 "
                "program does."
            )
        case "correct":
            decks = counted(result.decks, "deck")
            return f"Correct: on the {decks} run, the port's answer was always right."
        case "partly-repaired":
            return (
                "Partly repaired: on every deck that could be judged, the port did what "
                f"{program} does."
            )
        case "unexplained":
            return (
                "UNEXPLAINED: no set of repairs to the 1981 program gives the port's pages. The "
                f"nearest is {program}."
            )
        case "inconclusive":
            wrong = (
                f" The port is not correct: it is wrong on {counted(result.not_optimal, 'deck')}."
            )
            return (
                "Inconclusive: a faithful port must match the 1981 program on at least "
                f"{counted(result.needed, 'deck')}, and too few of these could be judged."
                f"{wrong if result.not_optimal else ''}"
            )


def _nearly_correct(result: Verification, shortfall: Shortfall) -> str:
    opening = "UNEXPLAINED" if result.verdict == "unexplained" else "Partly repaired"
    opening += ": the port is more like a correct solver than like the 1981 program."
    wrong = f"It is wrong on {result.not_optimal:,} of {counted(result.decks, 'deck')}"
    if not shortfall.faults:
        return f"{opening} {wrong}, and no known quirk accounts for that."
    unknown = f"{counted(shortfall.unaccounted, 'deck')} that no known quirk accounts for"
    faults = [*shortfall.faults, *([unknown] if shortfall.unaccounted else [])]
    sentences = f"{opening} It is correct but for {listed(faults)}. {wrong}."
    if result.verdict == "unexplained":
        sentences += (
            " Those are decks that trigger the quirks named, but the port's wrong answers differ "
            "from the 1981 program's. So its bug may be a different one."
        )
    return sentences


def _findings(result: Verification) -> Iterator[str]:
    if result.partial:
        yield f"PARTIAL: stopped after {result.decks:,} of {counted(result.planned, 'deck')}."
    yield _headline(result)
    for entry in load_catalogue():
        if result.shortfall and entry.name in result.shortfall.faults:
            yield f"{entry.name} can show only on some problems. What it needs: {entry.trigger}"
    for change in (change for change in result.changes if change.jobs > 1):
        yield (
            f"The port is not safe in parallel, or not repeatable: run alone, {change.deck_name} "
            f"got another answer than with {change.jobs} jobs. Every deck was run again with one."
        )
    if result.is_faithful and result.is_correct:
        yield "These decks cannot tell a faithful port from a correct one: the port passes as both."
    if expect := result.request.expect:
        unmet = "not decided" if result.partial else "NOT met"
        yield f"--expect {expect} is {'met' if result.passed else unmet}."
    elif result.verdict == "partly-repaired" and not result.shortfall:
        yield (
            f"It misses the optimum, or misprints it, on {counted(result.not_optimal, 'deck')}; "
            "--expect optimum shows those."
        )
    yield from lead_sentences(result.suspects, result.first_wrong_cell)
    if result.suspects_partial:
        yield (
            "The search for the faulty statement was cut short, so some changes were not tried. "
            "The verdict does not depend on that search."
        )
    if result.decks:
        yield _tally(result)
    if result.decks < result.planned and not result.partial:
        yield f"The other {result.planned - result.decks:,} were not run: the port kept hanging."
    repaired = [quirk for quirk, status in result.quirks.items() if status == "repaired"]
    beyond = [quirk for quirk in repaired if quirk not in result.repairs]
    if beyond and result.verdict in ("faithful", "partly-repaired") and not result.shortfall:
        yield f"The port is also free of {listed(beyond)}. That does not change the verdict."


def _tally(result: Verification) -> str:
    names: dict[DeckGrade, str] = {
        "same": "the same",
        "rounding-only": "the same but for rounding",
        "failed": "failed",
        "not-judged": "not judged",
    }
    counts = result.counts
    parts = (f"{counts[outcome]:,} {name}" for outcome, name in names.items() if counts[outcome])
    held = _standard_name(result.standard)
    if isinstance(result.standard, Program) and result.standard.repairs:
        held = (
            "the 1981 program with all else repaired"
            if result.shortfall
            else "that repaired program"
        )
    return f"Of {counted(result.decks, 'deck')}, compared with {held}: {listed(parts)}."


def _command(result: Verification, *, files: tuple[str, ...] | None = None) -> str:
    """With `files`, the command for those decks alone."""
    request, words = result.request, ["sofa", "verify"]
    expect = request.expect
    if files is not None and isinstance(result.examples_held_to, Optimum):
        expect = "optimum"
    if files is None:
        files = request.files
        words += [] if request.count is None else ["--count", str(request.count)]
        words += ["--seed", str(request.seed)]
        words += [word for name in request.profiles for word in ("--profile", name)]
    words += [word for file in files for word in ("--deck", file)]
    words += ["--expect", expect] if expect else []
    words += ["--exact"] if request.exact else []
    if request.timeout != DEFAULT_PORT_TIMEOUT:
        words += ["--timeout", f"{request.timeout:g}"]
    return portable(command_line([*words, "--", *result.command]))


def _replay(result: Verification, example: Counterexample) -> str:
    """The command that shows the failure. If this deck alone would pass, it runs just the port."""
    port = command_line("/dev/stdin" if word == DECK_FILE else word for word in result.command)
    command = _command(result, files=("-",)) if example.stands_alone else portable(port)
    return with_input(command, example.deck)


def _page_beside_expected(example: Counterexample, standard: str) -> Table:
    """A line that differs has the expected one below it, and each wrong figure marked."""
    rows = []
    for label in {**example.expected, **example.reply.lines}:
        theirs, ours = example.reply.lines.get(label), example.expected.get(label)
        wrong = differing_figures(theirs, ours, example.slack) if theirs and ours else []
        if theirs is None:
            rows.append([label, Marked("no such line"), *[""] * len(COLUMNS)])
        else:
            rows.append(
                [label, "Port" if ours else Marked("one too many"), *figure_cells(theirs, wrong)]
            )
        if ours and label in example.differing:
            rows.append(["", standard, *figure_cells(ours)])
    return Table(["District", "Page", *map(str.title, COLUMNS)], rows, "llrrrr")


def _example_blocks(result: Verification, example: Counterexample) -> Iterator[Block]:
    reply = example.reply
    outcome = reply.trouble or f"differs on {counted(len(example.differing), 'line')}"
    infeasible = "" if example.expected else " No allocation is feasible."
    yield Paragraph(f"On this deck ({example.name}) the port {outcome}.{infeasible}")
    if reply.lines or example.expected:
        yield _page_beside_expected(example, _short_name(result.examples_held_to))
    if example.is_optimal:
        yield Paragraph(
            "The port's page is the optimum. The 1981 page, which was asked for, is not."
        )
    printed = "\n".join(filter(None, (reply.text.strip("\n"), reply.errors.strip("\n"))))
    if printed and reply.trouble:
        yield from (Paragraph("It printed:"), Code("\n".join(printed.split("\n")[:20])))
    caveat = "" if example.stands_alone else " (by itself, this deck does not settle the verdict)"
    yield from (Paragraph(f"To replay it{caveat}:"), Code(_replay(result, example)))


def _blocks(result: Verification) -> Iterator[Block]:
    for example in result.counterexamples[:1]:
        yield Heading("The smallest failing deck")
        yield from _example_blocks(result, example)
    yield from cell_blocks(result.cell_check)
    yield from suspect_blocks(result.suspects)
    yield Heading("Quirks")
    shown_by = {str(quirk): witness.name for quirk, witness in result.witnesses.items()}
    rows = [[name, status, shown_by.get(name, NOTHING)] for name, status in result.quirks.items()]
    yield Table(["Quirk", "In this port", "Shown by"], rows, "lll")
    if "undetermined" in result.quirks.values():
        yield Paragraph("Undetermined: these pages do not settle it either way.")
    if result.verdict == "unexplained" and not result.shortfall:
        yield Paragraph(
            "A quirk is marked present or repaired only if its own test deck shows which. So one "
            "that the first line calls repaired may be undetermined here. The port's unknown fault "
            "could imitate a quirk or a repair, so mend that fault and then verify again."
        )
    titles = {"failed": "Failed", "not-judged": "Not judged", "same": "Passed with no table"}
    for outcome, title in titles.items():
        reasons = Counter(r.reason for r in result.results if r.outcome == outcome and r.reason)
        if reasons:
            items = [f"{counted(n, 'deck')}: {reason}." for reason, n in reasons.most_common(8)]
            yield from (Heading(title), Bullets(items))
    if result.rounding_only:
        yield Paragraph(
            "A benefit may differ by as much as single precision can explain; plans and costs "
            "may not. --exact demands every digit."
        )
    yield Detail(list(_details(result)))


def _details(result: Verification) -> Iterator[Block]:
    if others := result.counterexamples[1:]:
        yield Heading("More failing decks")
        for example in others:
            yield from _example_blocks(result, example)
    if result.witnesses:
        yield Heading("The deck that shows each quirk")
        for quirk, witness in result.witnesses.items():
            yield from (Paragraph(f"{quirk} is {witness.status}:"), Code(witness.deck))
    yield from (Heading("What each quirk does"), meanings_table(list(Quirk)))
    yield Heading("Reproducing this report")
    yield Paragraph(f"Made by rams-sofa {__version__}. The same pages give the same bytes.")
    yield Code(_command(result))


def _example_data(result: Verification, example: Counterexample) -> dict[str, Any]:
    return {
        "deck": example.deck,
        "name": example.name,
        "page": example.reply.text,
        "stderr": example.reply.errors,
        "trouble": example.reply.trouble,
        "expected": [
            {"district": label, **(figures_data(figures) or {})}
            for label, figures in example.expected.items()
        ],
        "differing": example.differing,
        "replay": _replay(result, example),
    }


def _checks(result: Verification, finding: list[str]) -> Iterator[Check]:
    detail = "" if result.passed else result.summary
    yield Check("verdict", None if result.passed else " ".join(finding), detail=detail)
    replays = {example.name: _replay(result, example) for example in result.counterexamples}
    for each in result.results:
        failure = each.reason if each.outcome == "failed" else None
        skipped = each.reason if each.outcome == "not-judged" else None
        yield Check(each.name, failure, skipped, replays.get(each.name, ""))


def deck_files(data: dict[str, Any]) -> dict[str, str]:
    """What --out writes besides the report that has this data."""
    examples = enumerate(data["counterexamples"], start=1)
    shown = (quirk for quirk in Quirk if quirk in data["witnesses"])
    return {f"failing/{number}.deck": example["deck"] for number, example in examples} | {
        f"quirks/{quirk}.deck": data["witnesses"][quirk]["deck"] for quirk in shown
    }


def verification_report(result: Verification) -> Report:
    finding = list(_findings(result))
    keys = ("verdict", "passed", "repairs", "is_faithful", "is_correct", "decks", "not_judged")
    data = {
        key: getattr(result, key)
        for key in (*keys, "not_optimal", "rounding_only", "partial", "quirks")
    }
    data |= {
        "failed": result.counts["failed"],
        "expect": result.request.expect,
        "summary": finding,
        "witnesses": {str(quirk): asdict(witness) for quirk, witness in result.witnesses.items()},
        "counterexamples": [_example_data(result, example) for example in result.counterexamples],
        "correct_but_for": result.shortfall.faults if result.shortfall else None,
        "repeatable": not any(change.jobs == 1 for change in result.changes),
        "changed_when_run_again": [change.deck_name for change in result.changes],
        **lead_data(result.suspects, result.cell_check),
        "suspects_partial": result.suspects_partial,
        "results": list(map(asdict, result.results)),
        "command": _command(result),
    }
    rows = [("deck", "outcome", "reason"), *map(astuple, result.results)]
    checks = list(_checks(result, finding))
    return Report(
        "Test of a port",
        finding,
        list(_blocks(result)),
        data,
        rows,
        checks=checks,
        is_failure=not result.passed,
        extras=lambda: deck_files(data),
        inputs=result.request.paths,
    )

"""`sofa verify`."""

import shlex
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, astuple
from typing import Any

from sofa.harness.ports.counterexamples import Counterexample
from sofa.harness.ports.running import DECK_FILE
from sofa.harness.ports.verification import Verification
from sofa.options import DEFAULT_PORT_TIMEOUT
from sofa.original.quirks import Quirk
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
from sofa.reports.views.printout import figures_data, spelt
from sofa.reports.views.wording import NOTHING, counted, listed
from sofa.version import __version__


def _program(repairs: tuple[Quirk, ...] | None) -> str:
    if repairs is None:
        return "the optimum"
    return f"the 1981 program with {listed(repairs)} repaired" if repairs else "the 1981 program"


def _headline(result: Verification) -> str:
    return {
        "faithful": "Faithful: on every deck that could be judged, the port did what the 1981 "
        "program does.",
        "correct": f"Correct: on the {counted(result.decks, 'deck')} run, the port's answer was "
        "always right.",
        "partly-repaired": "Partly repaired: on every deck that could be judged, the port did "
        f"what {_program(result.repairs)} does.",
        "unexplained": "UNEXPLAINED: no set of repairs to the 1981 program gives the port's "
        f"pages. The nearest is {_program(result.repairs)}.",
        "inconclusive": f"Inconclusive: a verdict needs {counted(result.needed, 'deck')} that "
        "can be judged, and there were too few. That is no fault of the port.",
    }[result.verdict]


def _findings(result: Verification) -> Iterator[str]:
    if result.partial:
        yield f"PARTIAL: stopped after {result.decks:,} of {counted(result.planned, 'deck')}."
    yield _headline(result)
    if result.is_faithful and result.is_correct:
        yield "On these decks the port is both faithful and correct; they cannot tell which it is."
    if expect := result.request.expect:
        unmet = "not decided" if result.partial else "NOT met"
        yield f"--expect {expect} is {'met' if result.passed else unmet}."
    elif result.verdict == "partly-repaired":
        yield (
            f"It misses the optimum, or misprints it, on {counted(result.not_optimal, 'deck')}; "
            "--expect optimum shows those."
        )
    names = {
        "same": "the same",
        "rounding-only": "the same but for rounding",
        "failed": "failed",
        "not-judged": "not judged",
    }
    counts = dict[str, int](result.counts.items())
    parts = (f"{counts[outcome]:,} {name}" for outcome, name in names.items() if outcome in counts)
    if result.decks:
        held = "the nearest" if result.verdict == "unexplained" else "that program"
        held = _program(result.standard) if expect or not result.repairs else held
        yield f"Of {counted(result.decks, 'deck')}, held to {held}: {listed(parts)}."
    if result.decks < result.planned and not result.partial:
        yield f"The other {result.planned - result.decks:,} were not run: the port kept hanging."
    repaired = [quirk for quirk, status in result.quirks.items() if status == "repaired"]
    beyond = [quirk for quirk in repaired if quirk not in result.repairs]
    if beyond and result.verdict in ("faithful", "partly-repaired"):
        yield f"It is also free of {listed(beyond)}. That does not bear on the verdict."


def _command(result: Verification, *, files: tuple[str, ...] | None = None) -> str:
    """With `files`, the command for those decks alone."""
    request, words = result.request, ["sofa", "verify"]
    if files is None:
        files = request.files
        words += [] if request.count is None else ["--count", str(request.count)]
        words += ["--seed", str(request.seed)]
        words += [word for name in request.profiles for word in ("--profile", name)]
    words += [word for file in files for word in ("--deck", file)]
    words += ["--expect", request.expect] if request.expect else []
    words += ["--exact"] if request.exact else []
    if request.timeout != DEFAULT_PORT_TIMEOUT:
        words += ["--timeout", f"{request.timeout:g}"]
    return shlex.join([*words, "--", *result.command])


def _replay(result: Verification, example: Counterexample) -> str:
    """Where some other set of repairs explains this one deck, only the port's own page shows it."""
    port = shlex.join("/dev/stdin" if word == DECK_FILE else word for word in result.command)
    command = _command(result, files=("-",)) if example.stands_alone else port
    return f"{command} <<'DECK'\n{example.deck}DECK\n"


def _example_blocks(result: Verification, example: Counterexample) -> Iterator[Block]:
    reply = example.reply
    outcome = reply.trouble or f"differs on {counted(len(example.differing), 'line')}"
    infeasible = "" if example.expected else " No allocation is feasible."
    yield Paragraph(f"On this deck ({example.name}) the port {outcome}.{infeasible}")
    rows = [
        [
            label,
            spelt(reply.lines.get(label)),
            spelt(example.expected.get(label)),
            "differs" if label in example.differing else "",
        ]
        for label in {**example.expected, **reply.lines}
    ]
    if rows:
        yield Table(["District", "The port's page", "Expected", "Result"], rows, "llll")
        yield Paragraph("A line has the minimum, the maximum, the cost and the benefit.")
    printed = "\n".join(filter(None, (reply.text.strip("\n"), reply.errors.strip("\n"))))
    if printed and reply.trouble:
        yield from (Paragraph("It printed:"), Code("\n".join(printed.split("\n")[:20])))
    caveat = "" if example.stands_alone else " (by itself, this deck does not settle the verdict)"
    yield from (Paragraph(f"To replay it{caveat}:"), Code(_replay(result, example)))


def _blocks(result: Verification) -> Iterator[Block]:
    for example in result.counterexamples[:1]:
        yield Heading("The smallest failing deck")
        yield from _example_blocks(result, example)
    yield Heading("Quirks")
    shown_by = {str(quirk): witness.name for quirk, witness in result.witnesses.items()}
    rows = [[name, status, shown_by.get(name, NOTHING)] for name, status in result.quirks.items()]
    yield Table(["Quirk", "In this port", "Shown by"], rows, "lll")
    if "undetermined" in result.quirks.values():
        yield Paragraph("Undetermined: these pages do not settle it either way.")
    if result.verdict == "unexplained":
        yield Paragraph(
            "The nearest set is a best fit, and the table asks for firmer evidence. Even so a "
            "new fault can mimic a quirk or its repair, so mend that and ask again."
        )
    for outcome, title in (("failed", "Failed"), ("not-judged", "Not judged"), ("same", "Refused")):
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
        "results": list(map(asdict, result.results)),
        "command": _command(result),
    }
    rows = [("deck", "outcome", "reason"), *map(astuple, result.results)]
    checks = list(_checks(result, finding))
    return Report("Test of a port", finding, list(_blocks(result)), data, rows, checks=checks)

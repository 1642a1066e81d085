"""`sofa baseline check` and `sofa baseline accept`."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import asdict, astuple, fields
from decimal import Decimal

from sofa.error_wording import listing
from sofa.formats.origin import display_name, doubt_sentences
from sofa.harness.baseline import (
    AcceptedBaseline,
    BaselineCheck,
    Drift,
    FileStatus,
    RecordedBaseline,
)
from sofa.harness.baseline.drifts import NOTHING, PLANS_HASH, WITHOUT_RESULT
from sofa.harness.folders import lookalike_sentences
from sofa.original.quirks import Quirk
from sofa.problem.exact import dollars
from sofa.reports.report import Block, Bullets, Check, Code, Detail, Heading, Paragraph, Report
from sofa.reports.views.causes import meanings_table
from sofa.reports.views.wording import counted, listed

SHORT = 60  # characters; a longer list is cut to where it first differs
MOST_EDITS = 12  # shown for one file
MOST_NAMES = 3  # beside a count

_LABELS = {
    FileStatus.MOVED: "RESULT MOVED on the same input",
    FileStatus.REREAD: "READ DIFFERENTLY, though the file is the same",
    FileStatus.UNREADABLE: "cannot be read",
    FileStatus.UNSOLVED: "no optimum found",
    FileStatus.EDITED: "input edited",
    FileStatus.MISSING: "missing",
    FileStatus.NEW: "new",
}
_UNEDITED = "not edited, but changed by the options given"
_ACCEPTED_LABELS = _LABELS | {FileStatus.MISSING: "dropped", FileStatus.NEW: "added"}
_MOVED = {
    "input": "the input",
    "legacy": "the 1981 result",
    "corrected": "the optimum",
    "kinds": "the kinds of divergence",
    "causes": "the causes",
}
_FIELDS = {
    ("input", "budget"): "the budget",
    ("input", "unit"): "UNIT",
    ("input", "districts"): "the number of districts",
    ("input", "plans"): "the number of plans",
    ("input", "order"): "the order of the districts",
    ("input", PLANS_HASH): "the fingerprint of the plans",
    ("legacy", "status"): "how the 1981 run ends",
    ("legacy", "stop"): "where the 1981 run stops",
    ("legacy", "plans"): "the 1981 plans",
    ("legacy", "costs"): "the costs that 1981 prints",
    ("legacy", "benefits"): "the benefits that 1981 prints",
    ("legacy", "total_cost"): "the total cost that 1981 prints",
    ("legacy", "total_benefit"): "the total benefit that 1981 prints",
    ("corrected", "status"): "whether there is an optimum",
    ("corrected", "plans"): "the optimum's plans",
    ("corrected", "total_cost"): "the optimum's cost",
    ("corrected", "total_benefit"): "the optimum's benefit",
    ("kinds", ""): "the kinds of divergence",
    ("causes", ""): "the causes",
}
_MONEY_FIELDS = {"budget", "unit", "costs", "total_cost", "minimum", "maximum"}
_AMOUNT = r"-?[0-9]+(?:\.[0-9]+)?"
_WHOLE_FILE = {
    "missing": "The file is missing.",
    "new": "The file is new: it is not in the baseline.",
}


def _before_and_after(drift: Drift) -> list[str]:
    """The two values, with their money in dollars. A plan has "cost 5" or "5/BENEFIT" for it."""
    if drift.field in _MONEY_FIELDS:
        money = _AMOUNT
    elif drift.district and drift.field != "name":
        money = rf"(?<=cost ){_AMOUNT}|{_AMOUNT}(?=/)"
    else:
        return [drift.recorded, drift.current]
    return [
        re.sub(money, lambda found: dollars(Decimal(found[0])), text)
        for text in (drift.recorded, drift.current)
    ]


def _change(drift: Drift) -> str:
    name = _FIELDS.get((drift.part, drift.field), f"{drift.part} {drift.field}".strip())
    old, new = _before_and_after(drift)
    more = ""
    if drift.field and len(old) + len(new) > SHORT:
        olds, news = old.split(", "), new.split(", ")
        if len(olds) != len(news):
            old, new = listing(olds, 5), listing(news, 5)
        elif olds[1:]:
            first, *rest = [at for at in range(len(olds)) if olds[at] != news[at]] or [0]
            old, new = olds[first], news[first]
            name += f", district {first + 1}"
            more = f", and {counted(len(rest), 'later district')}" if rest else ""
    return f"{name}: {old} -> {new}{more}"


def _edit(drift: Drift) -> str:
    place = f"district {drift.district}"
    old, new = _before_and_after(drift)
    if drift.field != "district":
        place += f", {drift.field}"
    if drift.field == "district" or drift.field.startswith("plan "):
        if old == NOTHING:
            return f"{place} added: {new}"
        if new == NOTHING:
            return f"{place} removed: {old}"
    return f"{place}: {old} -> {new}"


def _changes(drifts: list[Drift]) -> list[str]:
    """Of one file: the edits to its districts, and then all else."""
    edits = [drift for drift in drifts if drift.district]
    lines = list(map(_edit, edits[:MOST_EDITS]))
    if rest := edits[MOST_EDITS:]:
        districts = listing(dict.fromkeys(drift.district for drift in rest))
        lines.append(f"{counted(len(rest), 'more edit')}, in district {districts}")
    is_explained = bool(edits) or any(drift.field == "order" for drift in drifts)
    for drift in drifts:
        if drift.field == PLANS_HASH:
            if not is_explained:
                lines.append(f"{_change(drift)} (the entry stores too little to name a district)")
        elif not drift.district and drift.part not in (*_WHOLE_FILE, *WITHOUT_RESULT):
            lines.append(_change(drift))
    return lines


def _what_happened(drifts: list[Drift]) -> str:
    last = drifts[-1]
    if last.part in WITHOUT_RESULT:
        return f"{last.current[:1].upper()}{last.current[1:]}."
    if last.part in _WHOLE_FILE:
        if last.file == "-" and last.part == "missing":
            return "To check standard input, give - as a file."
        return _WHOLE_FILE[last.part]
    moved = dict.fromkeys(_MOVED[drift.part] for drift in drifts if drift.part in _MOVED)
    return f"What moved: {listed(moved)}."


def _by_file(check: BaselineCheck) -> dict[str, list[Drift]]:
    """The gravest first."""
    by_file: dict[str, list[Drift]] = {
        file: [] for status in FileStatus for file in _files_that_are(status, check)
    }
    for drift in check.drifts:
        by_file.setdefault(drift.file, []).append(drift)
    return by_file


def _files_that_are(status: FileStatus, check: BaselineCheck) -> list[str]:
    return [file for file, its_status in check.statuses.items() if its_status is status]


def _label(file: str, check: BaselineCheck, labels: dict[FileStatus, str]) -> str:
    status = check.statuses[file]
    if file in check.unedited:
        return _UNEDITED
    may_be_the_options = status is FileStatus.EDITED and check.options
    return labels[status] + (", or changed by the options given" if may_be_the_options else "")


def _tally(check: BaselineCheck, labels: dict[FileStatus, str]) -> Iterator[str]:
    files_by_label = defaultdict(list)
    for status in FileStatus:
        for file in _files_that_are(status, check):
            files_by_label[_label(file, check, labels)].append(display_name(file))
    for label, files in files_by_label.items():
        yield f"{label[0].upper()}{label[1:]}: {listing(files, MOST_NAMES)}."


def _heading(file: str, check: BaselineCheck, labels: dict[FileStatus, str]) -> Heading:
    name = display_name(file)
    text = f"{name}: {_label(file, check, labels)}" if file in check.statuses else name
    return Heading(text, file=name)


def _closing(check: BaselineCheck) -> Iterator[Block]:
    if check.failures:
        yield Paragraph(
            "A file that gives no result cannot be accepted. Mend it, remove it, or name it to "
            "`sofa baseline accept` with the options that it needs."
        )
    keeping = f", and store {check.options} with those files" if check.options else ""
    if check.accept_moved_command:
        yield Paragraph(
            f"Find out why a result moved before you accept it. To accept only what moved{keeping}:"
        )
        yield Code(check.accept_moved_command)
    if check.accept_command not in (None, check.accept_moved_command):
        is_reread = FileStatus.REREAD in check.statuses.values()
        caution = "First find out why an unchanged file is read differently. " if is_reread else ""
        others = "other " if check.failures or check.accept_moved_command else ""
        yield Paragraph(f"{caution}To accept the {others}changes{keeping}:")
        yield Code(str(check.accept_command))


def _test_case(file: str, drifts: list[Drift], check: BaselineCheck) -> Check:
    if not drifts:
        return Check(file)
    message, status = _what_happened(drifts), check.statuses.get(file)
    if status in (FileStatus.MOVED, FileStatus.REREAD, FileStatus.EDITED):
        message = f"{_label(file, check, _LABELS)}. {message}"
    detail = "\n".join([message, *_changes(drifts)])  # some CI servers show only this
    if status in WITHOUT_RESULT:
        return Check(file, error=message, detail=detail)
    return Check(file, failure=message, detail=detail)


def _what_was_checked(check: BaselineCheck) -> Iterator[Block]:
    yield Heading("What was checked")
    yield Paragraph(f"The baseline is {check.baseline}. It names its files from where it lies.")
    if same := [display_name(name) for name in check.names if name not in check.statuses]:
        yield from (Paragraph("These have not drifted:"), Bullets(same))


def _causes_named(check: BaselineCheck) -> set[str]:
    lists = (f"{each.recorded}, {each.current}" for each in check.drifts if each.part == "causes")
    return {name for text in lists for name in text.split(", ")} & set(Quirk)


def baseline_report(check: BaselineCheck) -> Report:
    by_file = _by_file(check)
    blocks: list[Block] = []
    for file, drifts in by_file.items():
        blocks += [_heading(file, check, _LABELS), Paragraph(_what_happened(drifts))]
        if changes := _changes(drifts):
            blocks.append(Bullets(changes))
    files = counted(check.files, "file")
    finding = f"Drift in {len(by_file):,} of {files}." if by_file else f"No drift in {files}."
    if by_file and check.options:
        finding += f" This check was given {check.options}, which applies to every file."
    said = [finding, *_tally(check, _LABELS)]
    if named := _causes_named(check):
        blocks.append(Detail([Heading("The causes named above"), meanings_table(named)]))
    data = {
        "drifted": check.drifted,
        "files": check.files,
        "drifts": list(map(asdict, check.drifts)),
        "doubts": [
            {"file": origin.file, **doubt.as_data()}
            for origin in check.doubted
            for doubt in origin.doubts
        ],
        "statuses": dict(check.statuses),
        "accept_command": check.accept_command,
        "accept_moved_command": check.accept_moved_command,
        "passed_over": check.passed_over,
    }
    rows = [[*(field.name for field in fields(Drift)), "status"]]
    rows += [[*astuple(drift), check.statuses.get(drift.file, "")] for drift in check.drifts]
    return Report(
        "Baseline check",
        said,
        [*blocks, *_closing(check), Detail(list(_what_was_checked(check)))],
        data,
        rows,
        checks=[_test_case(name, by_file.get(name, []), check) for name in check.names],
        doubts=[*doubt_sentences(check.doubted), *lookalike_sentences(check.passed_over)],
        inputs=check.paths,
        is_failure=bool(by_file),
        badge="Failed: something has changed since the baseline" if by_file else "Passed",
    )


def acceptance_report(accepted: AcceptedBaseline) -> Report:
    taken = accepted.taken
    finding = [f"Accepted {counted(taken.files, 'file')}." if taken.files else "No entry changed."]
    finding += _tally(taken, _ACCEPTED_LABELS)
    if again := [display_name(name) for name in taken.names if name not in taken.statuses]:
        finding.append(f"Recorded again, with the same results: {listing(again, MOST_NAMES)}.")
    if accepted.folders:
        finding.append(f"A check will now notice new files in {listed(accepted.folders)}.")
    if accepted.folders_with_new_options:
        finding.append(
            f"New files in {listed(accepted.folders_with_new_options)} get these options too."
        )
    if accepted.settled_conflict:
        finding.insert(0, "The merge conflict is settled: the files of both sides were kept.")
    if accepted.refused:
        refused = listing(display_name(drift.file) for drift in accepted.refused)
        finding.append(f"Not accepted, for want of a result: {refused}.")
    blocks: list[Block] = []
    for file, drifts in _by_file(taken).items():
        blocks += [_heading(file, taken, _ACCEPTED_LABELS), Bullets(_changes(drifts))]
    as_check = baseline_report(taken)
    data = {key: as_check.data[key] for key in ("files", "drifts", "statuses", "passed_over")}
    data |= {"refused": list(map(asdict, accepted.refused)), "folders": accepted.folders}
    return Report(
        "Accepted", finding, blocks, data, as_check.rows, doubts=as_check.doubts, inputs=taken.paths
    )


def recording_report(recorded: RecordedBaseline) -> Report:
    finding = [f"Recorded {counted(recorded.count, 'file')} in {recorded.path}."]
    if recorded.dropped:
        finding.append(f"Dropped from the earlier baseline: {listing(recorded.dropped)}.")
    finding += [f"Left out {file}: {reason}." for file, reason in recorded.failures.items()]
    data = {
        "files": recorded.count,
        "errors": [{"file": file, "message": why} for file, why in recorded.failures.items()],
        "dropped": recorded.dropped,
        "passed_over": recorded.passed_over,
    }
    rows = [("file", "error"), *recorded.failures.items()]
    doubts = lookalike_sentences(recorded.passed_over)
    return Report("Recorded", finding, [], data, rows, doubts=doubts, inputs=recorded.paths)

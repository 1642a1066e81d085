"""`sofa baseline check` and `sofa baseline accept`."""

from collections.abc import Iterator
from dataclasses import asdict, astuple, fields

from sofa.formats.draft import listing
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
_WHOLE_FILE = {
    "missing": "The file is missing.",
    "new": "The file is new: it is not in the baseline.",
}


def _change(drift: Drift) -> str:
    name = _FIELDS.get((drift.part, drift.field), f"{drift.part} {drift.field}".strip())
    old, new = drift.recorded, drift.current
    if drift.field and len(old) + len(new) > SHORT:
        olds, news = old.split(", "), new.split(", ")
        if len(olds) != len(news):
            old, new = listing(olds, 5), listing(news, 5)
        elif olds[1:]:
            differing = [at for at in range(len(olds)) if olds[at] != news[at]] or [0]
            old, new = olds[differing[0]], news[differing[0]]
            name += f", district {differing[0] + 1} (first of {len(differing)})"
    return f"{name}: {old} -> {new}"


def _edit(drift: Drift) -> str:
    place = f"district {drift.district}"
    if drift.field != "district":
        place += f", {drift.field}"
    if drift.field == "district" or drift.field.startswith("plan "):
        if drift.recorded == NOTHING:
            return f"{place} added: {drift.current}"
        if drift.current == NOTHING:
            return f"{place} removed: {drift.recorded}"
    return f"{place}: {drift.recorded} -> {drift.current}"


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


def _tally(check: BaselineCheck, labels: dict[FileStatus, str]) -> Iterator[str]:
    for status, label in labels.items():
        if files := _files_that_are(status, check):
            names = listing(map(display_name, files), MOST_NAMES)
            yield f"{label[0].upper()}{label[1:]}: {names}."


def _heading(file: str, check: BaselineCheck, labels: dict[FileStatus, str]) -> Heading:
    status = check.statuses.get(file)
    name = display_name(file)
    return Heading(f"{name}: {labels[status]}" if status else name, file=name)


def _closing(check: BaselineCheck) -> Iterator[Block]:
    if check.failures:
        yield Paragraph(
            "A file that gives no result cannot be accepted. Mend it, remove it, or name it to "
            "`sofa baseline accept` with the options that it needs."
        )
    if check.accept_command:
        is_alarming = {FileStatus.MOVED, FileStatus.REREAD} & {*check.statuses.values()}
        caution = "First find out what changed where the file did not. " if is_alarming else ""
        others = "other " if check.failures else ""
        yield Paragraph(f"{caution}To accept the {others}changes:")
        yield Code(check.accept_command)


def _test_case(file: str, drifts: list[Drift], status: FileStatus | None) -> Check:
    if not drifts:
        return Check(file)
    message = _what_happened(drifts)
    if status in (FileStatus.MOVED, FileStatus.REREAD, FileStatus.EDITED):
        message = f"{_LABELS[status]}. {message}"
    detail = "\n".join([message, *_changes(drifts)])  # some CI servers show only this
    if status in WITHOUT_RESULT:
        return Check(file, error=message, detail=detail)
    return Check(file, failure=message, detail=detail)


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
        "passed_over": check.passed_over,
    }
    rows = [[*(field.name for field in fields(Drift)), "status"]]
    rows += [[*astuple(drift), check.statuses.get(drift.file, "")] for drift in check.drifts]
    return Report(
        "Baseline check",
        said,
        [*blocks, *_closing(check)],
        data,
        rows,
        checks=[
            _test_case(name, by_file.get(name, []), check.statuses.get(name))
            for name in check.names
        ],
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

"""`sofa baseline check`."""

from dataclasses import asdict, astuple

from sofa.harness.baseline import BaselineCheck, Drift
from sofa.reports.report import Block, Bullets, Check, Heading, Paragraph, Report
from sofa.reports.views.wording import counted, doubt_sentences, listed

SHORT = 60  # characters; a longer list is cut to where it first differs

_MOVED = {
    "input": "the input",
    "legacy": "the legacy result",
    "corrected": "the corrected result",
    "kinds": "the kinds of divergence",
    "causes": "the causes",
}
_WHOLE_FILE = {
    "missing": "The file is missing.",
    "new": "The file is new: it is not in the baseline.",
}


def _change(drift: Drift) -> str:
    name, old, new = f"{drift.part} {drift.field}".strip(), drift.recorded, drift.current
    if drift.field and len(old) + len(new) > SHORT:
        pairs = enumerate(zip(old.split(", "), new.split(", "), strict=False), start=1)
        if differing := [(number, pair) for number, pair in pairs if pair[0] != pair[1]]:
            number, (old, new) = differing[0]
            name += f", district {number} (first of {len(differing)})"
    return f"{name}: {old} -> {new}"


def _account(drifts: list[Drift]) -> tuple[str, list[str]]:
    """Of one file: what happened to it, and each change."""
    if drifts[0].part in _WHOLE_FILE:
        return _WHOLE_FILE[drifts[0].part], []
    moved = listed(dict.fromkeys(_MOVED[drift.part] for drift in drifts))
    return f"What moved: {moved}.", list(map(_change, drifts))


def _check(file: str, drifts: list[Drift]) -> Check:
    if not drifts:
        return Check(file)
    what, changes = _account(drifts)
    return Check(file, failure=what, detail="\n".join(changes))


def baseline_report(check: BaselineCheck) -> Report:
    by_file: dict[str, list[Drift]] = {}
    for drift in check.drifts:
        by_file.setdefault(drift.file, []).append(drift)
    blocks: list[Block] = []
    for file, drifts in by_file.items():
        what, changes = _account(drifts)
        blocks += [Heading(file), Paragraph(what), *([Bullets(changes)] if changes else [])]
    files = counted(check.files, "file")
    finding = f"Drift in {len(by_file):,} of {files}." if by_file else f"No drift in {files}."
    data = {
        "drifted": bool(by_file),
        "files": check.files,
        "drifts": list(map(asdict, check.drifts)),
        "doubts": [
            {"file": origin.file, **doubt.as_data()}
            for origin in check.doubted
            for doubt in origin.doubts
        ],
    }
    rows = [("file", "part", "field", "recorded", "current"), *map(astuple, check.drifts)]
    checks = [_check(name, by_file.get(name, [])) for name in check.names]
    return Report(
        "Baseline check",
        [finding],
        blocks,
        data,
        rows,
        checks=checks,
        doubts=doubt_sentences(check.doubted),
    )

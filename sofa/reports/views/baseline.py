"""`sofa baseline check`."""

from dataclasses import asdict, astuple

from sofa.harness.baseline import BaselineCheck, Drift
from sofa.reports.report import Block, Bullets, Heading, Paragraph, Report
from sofa.reports.views.wording import counted, listed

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


def baseline_report(check: BaselineCheck) -> Report:
    by_file: dict[str, list[Drift]] = {}
    for drift in check.drifts:
        by_file.setdefault(drift.file, []).append(drift)
    blocks: list[Block] = []
    for file, drifts in by_file.items():
        blocks.append(Heading(file))
        if drifts[0].part in _WHOLE_FILE:
            blocks.append(Paragraph(_WHOLE_FILE[drifts[0].part]))
        else:
            moved = listed(dict.fromkeys(_MOVED[drift.part] for drift in drifts))
            blocks += [Paragraph(f"What moved: {moved}."), Bullets(list(map(_change, drifts)))]
    files = counted(check.files, "file")
    finding = f"Drift in {len(by_file):,} of {files}." if by_file else f"No drift in {files}."
    data = {
        "drifted": bool(by_file),
        "files": check.files,
        "drifts": list(map(asdict, check.drifts)),
    }
    rows = [("file", "part", "field", "recorded", "current"), *map(astuple, check.drifts)]
    return Report("Baseline check", [finding], blocks, data, rows)

"""Freezing both programs' results for a set of files, and noticing when they move."""

import hashlib
import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal, InvalidOperation
from functools import partial
from pathlib import Path
from typing import Any

from emulator.events import element
from sofa.comparison import compare
from sofa.errors import InputError
from sofa.formats.documents.shapes import (
    check_version,
    mapping,
    optional,
    placed_in,
    scalar,
    sequence,
)
from sofa.formats.documents.trees import Tree, TreePath, parse_yaml
from sofa.formats.draft import ReadOptions, located
from sofa.formats.files import for_this_system, portable
from sofa.formats.numerals import parse_number
from sofa.formats.option_values import read_options
from sofa.formats.origin import Origin
from sofa.formats.reading import Source, read_source, read_text
from sofa.formats.serialise import to_json, to_yaml
from sofa.options import READING_OPTIONS, Takes
from sofa.problem import Problem
from sofa.problem.exact import EXACT, plain
from sofa.version import __version__

SCHEMA_VERSION = 1
PARTS = ("input", "legacy", "corrected", "kinds", "causes")


@dataclass(frozen=True)
class Drift:
    file: str
    part: str  # one of PARTS; or `missing` or `new`, for a whole file
    field: str = ""
    recorded: str = ""
    current: str = ""


@dataclass(frozen=True)
class BaselineCheck:
    files: int
    drifts: tuple[Drift, ...]
    names: tuple[str, ...] = ()  # of every file, drifted or not
    doubted: tuple[Origin, ...] = ()  # the files whose reading is in doubt


def record(baseline: Path, sources: Sequence[Source]) -> str:
    """The text of a baseline. It refuses to replace a file of another kind."""
    if baseline.is_file() and baseline.stat().st_size:
        try:
            _load(baseline)
        except InputError:
            raise InputError(
                f"{baseline}: found a file that is not a baseline, and left it alone; "
                "the baseline comes first, as in `sofa baseline record base.yaml FILE...`"
            ) from None
    entries = {}
    for source in sources:
        name, given = _name(baseline, source.origin.file), source.origin.options.given()
        if "\ufffd" in name and not Path(path_of(baseline, name)).exists():
            raise InputError(f"{name}: found a file name that is not UTF-8, expected one to record")
        entries[name] = {"file": name, "options": given, **_snapshot(source.problem)}
    files = [entries[name] for name in sorted(entries)]
    return to_yaml({"schema_version": SCHEMA_VERSION, "recorded_with": __version__, "files": files})


def check(baseline: Path, files: Sequence[str], overrides: ReadOptions) -> BaselineCheck:
    """Every recorded file is checked, listed or not: a glob would not list a deleted one."""
    entries = _load(baseline)
    listed = dict.fromkeys(_name(baseline, file) for file in files)
    given = overrides.given()
    drifts: list[Drift] = []
    doubted = []
    for name, (options, recorded) in entries.items():
        path = path_of(baseline, name)
        # Standard input is read only when it is asked for.
        is_available = name in listed if name == "-" else Path(path).exists()
        if is_available:
            source = read_source(path, replace(options, **given))
            drifts += _differences(name, recorded, parse_yaml(to_yaml(_snapshot(source.problem))))
            if source.origin.doubts:
                doubted.append(replace(source.origin, file=name))
        else:
            drifts.append(Drift(name, "missing"))
    new = [name for name in listed if name not in entries]
    for name in new:
        if name != "-" and not Path(path_of(baseline, name)).exists():
            raise InputError(f"{name}: found neither such a file nor an entry for it in {baseline}")
        drifts.append(Drift(name, "new"))
    return BaselineCheck(len(entries) + len(new), tuple(drifts), (*entries, *new), tuple(doubted))


def _name(baseline: Path, file: str) -> str:
    """Relative to the baseline, so that it can be checked from anywhere and on any system."""
    if file == "-":
        return file
    path = Path(for_this_system(file))
    real = path.parent.resolve() / path.name
    with suppress(ValueError):  # on Windows, no relative path leads to another drive
        real = Path(os.path.relpath(real, baseline.resolve().parent))
    return portable(real.as_posix())


def path_of(baseline: Path, name: str) -> str:
    """Where a recorded file is."""
    if name == "-":
        return name
    return os.path.normpath(baseline.resolve().parent / for_this_system(name))


def _snapshot(problem: Problem) -> dict[str, Any]:
    comparison = compare(problem)
    run, best, stop = comparison.legacy, comparison.corrected, comparison.legacy.stop
    return {
        "input": {
            "budget": problem.budget,
            "unit": problem.unit,
            "districts": len(problem.districts),
            "plans": problem.plan_count,
            "plans_sha256": _fingerprint(problem),
        },
        "legacy": {
            "status": run.status,
            "stop": stop
            and f"{stop.routine} {stop.label} {element(stop.array or '', stop.subscripts)}",
            "plans": list(run.plans),
            "costs": [row.cost for row in run.districts],
            "benefits": [row.benefit for row in run.districts],
            "total_cost": run.total_cost,
            "total_benefit": run.total_benefit,
        },
        "corrected": {
            "status": best.status,
            "plans": [choice.plan for choice in best.districts],
            "total_cost": best.total_cost,
            "total_benefit": best.total_benefit,
        },
        "kinds": list(comparison.kinds),
        "causes": ["unexplained"] if comparison.unexplained else list(comparison.causes),
    }


def _fingerprint(problem: Problem) -> str:
    """Of the meaning, not the bytes: saving a file another way is no drift. Part of the format."""

    def spelt(value: Decimal | None) -> str | None:
        return None if value is None else plain(EXACT.normalize(EXACT.plus(value)))

    districts = [
        [
            d.name,
            spelt(d.minimum),
            spelt(d.maximum),
            [[spelt(p.cost), spelt(p.benefit)] for p in d.plans],
        ]
        for d in problem.districts
    ]
    return hashlib.sha256(to_json(districts, indent=None).encode()).hexdigest()


def _load(baseline: Path) -> dict[str, tuple[ReadOptions, Tree]]:
    with located(str(baseline)):
        text = read_text(str(baseline))
        tree = parse_yaml(text)
        with placed_in(text):
            check_version(tree, SCHEMA_VERSION)
            top = mapping(tree, (), ("schema_version", "files"), ("recorded_with",))
            entries = {}
            for index, node in enumerate(sequence(top["files"], ("files",))):
                path = ("files", index)
                entry = mapping(node, path, ("file", "options", *PARTS))
                options = _options(entry["options"], (*path, "options"))
                entries[scalar(entry, path, "file", str)] = options, entry
            return entries


def _options(tree: Tree, path: TreePath) -> ReadOptions:
    node = mapping(tree, path, (), tuple(READING_OPTIONS))
    values = {name: optional(node, path, name, partial(_stored, name)) for name in node}
    return read_options(**values)


def _stored(name: str, text: str) -> Any:
    """An option's value, from the text that a baseline has for it."""
    takes = READING_OPTIONS[name].takes
    if takes is Takes.NOTHING:
        return text == "true"
    if takes in (Takes.DOLLARS, Takes.FACTOR):
        return parse_number(text)  # we wrote it, so 900.000 has a decimal point
    return text


def _differences(file: str, recorded: Tree, current: Tree) -> Iterator[Drift]:
    for part in PARTS:
        old, new = recorded[part], current[part]
        if not (isinstance(old, dict) and isinstance(new, dict)):
            old, new = {"": old}, {"": new}
        for key in new:
            if _comparable(old.get(key)) != _comparable(new[key]):
                spell = _start_of_hash if key == "plans_sha256" else _brief
                yield Drift(file, part, key, spell(old.get(key)), spell(new[key]))


def _comparable(value: Tree) -> object:
    """So that 17.5 and 17.500 are the same."""
    if isinstance(value, list):
        return list(map(_comparable, value))
    try:
        number = Decimal(value) if isinstance(value, str) else None
    except InvalidOperation:
        number = None
    return number if number is not None and number.is_finite() else value


def _brief(value: Tree) -> str:
    if isinstance(value, list):
        return ", ".join(map(_brief, value)) or "none"
    return "none" if value in (None, "null") else str(value)


def _start_of_hash(value: Tree) -> str:
    return f"{str(value)[:12]}..." if value else "none"

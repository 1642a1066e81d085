"""Breaks the code that decides a result, to see the tests fail: python -m benchmarks.mutation

mutmut runs on a copy, in build/mutation. A mutant that no test catches must be explained in
survivors.yaml, under its function, or the exit status is 1. One that changes only the `strict` of a
zip needs no entry, since that never changes a result.
"""

import ast
import re
import shutil
import subprocess
import sys
from collections import defaultdict
from functools import cache
from pathlib import Path
from typing import NamedTuple

import click
import yaml
from tabulate import tabulate

ROOT = Path(__file__).parents[1]
COPIED = ("emulator", "sofa", "tests", "legacy", "benchmarks", "reports", "docs")
CAUGHT = ("killed", "timeout", "segfault")
_STRICT = re.compile(r", strict=\w+")


class Part(NamedTuple):
    modules: str
    tests: str  # each part has its own, or a survivor would wait for the whole suite
    only: str = ""  # as for pytest -k


def under(folder: str, names: str) -> str:
    return "".join(f" {folder}/{name}.py" for name in names.split())


SNAPSHOTS = " tests/sofa/sentences/test_snapshots.py"

PARTS = {
    "machine": Part(
        under("emulator", "machine hexfloat integers conversion devices storage watfiv"),
        "tests/emulator",
    ),
    "checker": Part("sofa/solvers/check_certificate.py", "tests/sofa/solvers/test_checker.py"),
    "textbook": Part("sofa/solvers/textbook.py", "tests/sofa/solvers/test_textbook.py"),
    "causes": Part(under("sofa/comparison", "kinds causes"), "tests/sofa/comparison"),
    "tally": Part("sofa/harness/campaign/tally.py", "tests/sofa/harness/test_tally.py"),
    "yardsticks": Part("sofa/harness/yardsticks.py", "tests/sofa/harness/test_yardsticks.py"),
    "audit": Part(
        under("sofa/harness/audit", "behaviour listings checks rule families")
        + " sofa/harness/witnesses.py",
        under("tests/sofa/harness", "test_behaviour test_rule"),
    ),
    "auditor": Part(
        under("sofa/harness/audit", "auditor evidence ledger machines"),
        "tests/sofa/harness/test_auditor.py",
    ),
    "audit-text": Part(
        under("sofa/reports/views", "audit audit_summary audit_evidence audit_behaviour claims"),
        "tests/sofa/sentences/test_audit_says.py" + SNAPSHOTS,
        "audit_says",
    ),
    "dependence": Part("sofa/harness/audit/dependence.py", "tests/sofa/harness/test_dependence.py"),
    "archive": Part(
        under("sofa/harness", "totals batch compare_files district_names")
        + " sofa/comparison/money.py"
        + under("sofa/reports/views", "archive archive_opening archive_pages worth batch")
        + " sofa/solvers/cheapest.py",
        under("tests/sofa/cli", "test_archive test_archive_totals test_compare_many")
        + " tests/sofa/harness/test_compare_files.py"
        + SNAPSHOTS,
        "not slow and not sweeps and not baselines and not committed",
    ),
    "pages": Part(
        under("sofa/harness/pages", "check printout page damage carriage pairing spending")
        + under("sofa/harness/pages", "fewest_repairs machine_dependence")
        + " sofa/reports/views/printout.py",
        "tests/sofa/harness/pages tests/sofa/ports/test_fairness.py tests/sofa/cli/test_archive.py "
        "tests/sofa/formats/decks/test_mainframe.py" + SNAPSHOTS,
        "not slow and not archives and not sweeps and not baselines",
    ),
    "sweep": Part(
        "sofa/harness/sweep.py sofa/reports/views/sweep.py",
        "tests/sofa/harness/test_sweep.py tests/sofa/sentences/test_sweep.py" + SNAPSHOTS,
        "not slow and sweep",
    ),
    "baselines": Part(
        under("sofa/harness/baseline", "drifts examining snapshots accepting checking edits")
        + under("sofa/harness/baseline", "locking merging comments")
        + " sofa/reports/views/baseline.py",
        "tests/sofa/harness/baseline tests/sofa/sentences/test_baseline.py "
        "tests/sofa/cli/test_shared_drives.py" + SNAPSHOTS,
        "not slow and (baseline or shared_drives)",
    ),
    "rows": Part(
        under("sofa/formats", "float_noise renaming spreadsheets/in_memory")
        + " sofa/formats/spreadsheets/tables/currencies.py",
        "tests/sofa/test_rows.py tests/sofa/cli/test_archive_totals.py",
        "not slow",
    ),
    "ports": Part(
        "sofa/harness/pages/judge.py sofa/ports/standard.py sofa/ports/verdicts/verdict.py",
        "tests/sofa/harness/pages/test_judge.py tests/sofa/ports/test_verdicts.py "
        "tests/sofa/harness/pages/test_printout.py tests/sofa/ports/test_fairness.py",
    ),
}


def without_decorators(source: str) -> str:
    """mutmut passes over a decorated function, so a decorator becomes a call after it."""
    tree = ast.parse(source)
    for owner in [node for node in ast.walk(tree) if isinstance(node, ast.Module | ast.ClassDef)]:
        body: list[ast.stmt] = []
        for node in owner.body:
            body.append(node)
            if isinstance(node, ast.FunctionDef) and node.decorator_list:
                decorators = list(map(ast.unparse, node.decorator_list))
                if {"staticmethod", "classmethod"}.isdisjoint(decorators):
                    name, node.decorator_list = node.name, []
                    node.name = f"get_{name}" if isinstance(owner, ast.ClassDef) else name
                    calls = "".join(f"{each}(" for each in decorators)
                    body += ast.parse(f"{name} = {calls}{node.name}{')' * len(decorators)}").body
        owner.body = body
    return ast.unparse(tree)


def prepared(name: str) -> Path:
    part, place = PARTS[name], ROOT / "build" / "mutation" / name
    shutil.rmtree(place, ignore_errors=True)
    for folder in COPIED:
        shutil.copytree(ROOT / folder, place / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for module in part.modules.split():
        (place / module).write_text(without_decorators((ROOT / module).read_text()))
    settings = f"""
[tool.mutmut]
source_paths = ["emulator", "sofa"]
also_copy = {list(COPIED[2:])}
only_mutate = {part.modules.split()}
pytest_add_cli_args_test_selection = {part.tests.split()}
pytest_add_cli_args = ["-k", "not statewide and not committed_report and ({part.only or "test"})"]
disable_mutation_types = ["string"]
use_git_change_detection = false
timeout_multiplier = 3
"""
    (place / "pyproject.toml").write_text((ROOT / "pyproject.toml").read_text() + settings)
    return place


def mutmut(place: Path, *arguments: str) -> str:
    command = [sys.executable, "-m", "mutmut", *arguments]
    result = subprocess.run(command, cwd=place, capture_output=True, text=True)
    if result.returncode:
        raise click.ClickException(f"mutmut failed:\n{result.stdout[-4000:]}{result.stderr}")
    return result.stdout


def function_of(mutant: str) -> str:
    """From mutmut's name for it, such as `emulator.machine.x_add__mutmut_3`."""
    *_, package, module, function = mutant.partition("__mutmut_")[0].split(".")
    module = f"views.{module}" if package == "views" else module
    return module + "." + function[2:].replace("\N{LATIN LETTER LATERAL CLICK}", ".")


def outcomes(place: Path) -> dict[str, bool]:
    """For each mutant, whether a test caught it."""
    lines = mutmut(place, "results", "--all", "true").splitlines()
    pairs = (line.strip().split(": ") for line in lines if "__mutmut_" in line)
    return {mutant: result in CAUGHT for mutant, result in pairs}


@cache
def _functions_in(path: Path) -> dict[str, list[str]]:
    nodes = (node for node in ast.walk(ast.parse(path.read_text())) if hasattr(node, "returns"))
    return {vars(node)["name"]: ast.unparse(node).splitlines() for node in nodes}


def change_in(mutant: str, place: Path) -> tuple[str, str]:
    """The lines that a mutant changes, before and after."""
    *module, name = mutant.split(".")
    functions = _functions_in(place.joinpath("mutants", *module).with_suffix(".py"))
    original = name.rpartition("_")[0] + "_orig"
    before, after = ([s.replace(each, "") for s in functions[each]] for each in (original, name))
    return (
        " ".join(line.strip() for line in before if line not in after),
        " ".join(line.strip() for line in after if line not in before),
    )


def is_about_strict(before: str, after: str) -> bool:
    return before != after and _STRICT.sub("", before) == _STRICT.sub("", after)


def tried(name: str, explained: dict[str, dict[str, object]]) -> tuple[int, int, int]:
    """How many mutants there are, how many are caught, and how many more are explained."""
    place = prepared(name)
    mutmut(place, "run")
    results = outcomes(place)
    survivors = [mutant for mutant, is_caught in results.items() if not is_caught]
    changes = defaultdict(list)
    for mutant in survivors:
        if not is_about_strict(*(change := change_in(mutant, place))):
            changes[function_of(mutant)].append(change)
    unexplained = 0
    for function, found in changes.items():
        allowed = explained.get(function, {}).get("count", 0)
        if len(found) != allowed:
            unexplained += len(found)
            click.echo(f"{function}: {len(found)} survive, where survivors.yaml explains {allowed}")
            click.echo("\n".join(f"- {before}\n+ {after}" for before, after in found))
    return len(results), len(results) - len(survivors), len(survivors) - unexplained


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(PARTS))
def main(parts: tuple[str, ...]) -> None:
    explained = yaml.safe_load((ROOT / "benchmarks" / "survivors.yaml").read_text())
    counts = {name: tried(name, explained) for name in parts or PARTS}
    rows = [
        [name, made, f"{caught:,} ({caught / made:.1%})", excused, made - caught - excused]
        for name, (made, caught, excused) in counts.items()
    ]
    click.echo(tabulate(rows, ["Part", "Mutants", "Caught", "Explained", "Left"], "pipe"))
    sys.exit(any(row[-1] for row in rows))


if __name__ == "__main__":
    main()

"""Breaks the code that decides a result, to see the tests fail: python -m benchmarks.mutation

mutmut runs on a copy, in build/mutation. A mutant that no test catches must be explained in
survivors.yaml, under its function, or the exit status is 1.
"""

import ast
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import click
import yaml
from tabulate import tabulate

ROOT = Path(__file__).parents[1]
COPIED = ("emulator", "sofa", "tests", "legacy", "benchmarks", "reports", "docs")
CAUGHT = ("killed", "timeout", "segfault")


class Part(NamedTuple):
    modules: str
    tests: str  # each part has its own, or a survivor would wait for the whole suite


PARTS = {
    "machine": Part(
        "emulator/machine.py emulator/hexfloat.py emulator/integers.py emulator/conversion.py "
        "emulator/devices.py emulator/storage.py emulator/watfiv.py",
        "tests/emulator",
    ),
    "checker": Part("sofa/solvers/check_certificate.py", "tests/sofa/solvers/test_checker.py"),
    "textbook": Part("sofa/solvers/textbook.py", "tests/sofa/solvers/test_textbook.py"),
    "causes": Part("sofa/comparison/kinds.py sofa/comparison/causes.py", "tests/sofa/comparison"),
    "tally": Part("sofa/harness/campaign/tally.py", "tests/sofa/harness/test_tally.py"),
    "yardsticks": Part("sofa/harness/yardsticks.py", "tests/sofa/harness/test_yardsticks.py"),
    "audit": Part(
        "sofa/harness/audit/behaviour.py sofa/harness/audit/listings.py "
        "sofa/harness/audit/checks.py sofa/harness/audit/rule.py sofa/harness/witnesses.py",
        "tests/sofa/harness/test_behaviour.py tests/sofa/harness/test_rule.py",
    ),
    "dependence": Part("sofa/harness/audit/dependence.py", "tests/sofa/harness/test_dependence.py"),
    "totals": Part(
        "sofa/harness/totals.py sofa/comparison/money.py sofa/harness/pages/spending.py",
        "tests/sofa/cli/test_archive.py",
    ),
    "baselines": Part(
        "sofa/harness/baseline/drifts.py sofa/harness/baseline/examining.py "
        "sofa/harness/baseline/snapshots.py sofa/harness/baseline/accepting.py",
        "tests/sofa/harness/baseline",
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
    for function in [node for node in tree.body if isinstance(node, ast.FunctionDef)]:
        if [ast.unparse(each) for each in function.decorator_list] == ["check"]:
            function.decorator_list = []
            tree.body += ast.parse(f"check({function.name})").body
    for owner in [node for node in ast.walk(tree) if isinstance(node, ast.ClassDef)]:
        for method in [node for node in owner.body if isinstance(node, ast.FunctionDef)]:
            decorators = [ast.unparse(each) for each in method.decorator_list]
            if decorators in (["property"], ["cached_property"]):
                name = method.name
                method.name, method.decorator_list = f"get_{name}", []
                owner.body += ast.parse(f"{name} = {decorators[0]}({method.name})").body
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
pytest_add_cli_args = ["-k", "not statewide and not committed_report"]  # slow, and add nothing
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
    *_, module, function = mutant.partition("__mutmut_")[0].split(".")
    return module + "." + function[2:].replace("\N{LATIN LETTER LATERAL CLICK}", ".")


def tried(name: str, explained: dict[str, dict[str, object]]) -> tuple[int, int, int]:
    """How many mutants there are, how many are caught, and how many more are explained."""
    place = prepared(name)
    mutmut(place, "run")
    lines = mutmut(place, "results", "--all", "true").splitlines()
    results = dict(line.strip().split(": ") for line in lines if "__mutmut_" in line)
    survivors = [mutant for mutant, result in results.items() if result not in CAUGHT]
    unexplained = 0
    for function, count in Counter(map(function_of, survivors)).items():
        allowed = explained.get(function, {}).get("count", 0)
        if count == allowed:
            continue
        unexplained += count
        click.echo(f"{function}: {count} survive, where survivors.yaml explains {allowed}")
        for mutant in (each for each in survivors if function_of(each) == function):
            changes = mutmut(place, "show", mutant).splitlines()[3:]
            click.echo("\n".join(line for line in changes if line.startswith(("-", "+"))))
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

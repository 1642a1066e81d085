"""The packages, and the direction of the imports between them."""

import ast
import pkgutil
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib import import_module

import pytest

from sofa.cli import main
from tests.recordings import ROOT

# From the bottom up. Packages on one level do not import each other.
LEVELS = [
    {"problem"},
    {"original", "solvers"},
    {"comparison", "formats"},
    {"harness"},
    {"ports"},
    {"reports", "_retired"},
    {"cli", "strategies"},
]
LOOSE = {
    "_moved",
    "arguments",
    "callbacks",
    "host",
    "error_wording",
    "errors",
    "file_formats",
    "options",
    "phrases",
    "shell",
    "stopping",
    "version",
    "workers",
}


def imported_by(directory, paths=None):
    """Full names, so that `from sofa import harness` counts as `sofa.harness`."""
    names = set()
    for path in paths or [*(ROOT / directory).rglob("*.py"), *ROOT.glob(f"{directory}.py")]:
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom):
                assert not node.level, path
                names |= {f"{node.module}.{alias.name}" for alias in node.names}
            elif isinstance(node, ast.Import):
                names |= {alias.name for alias in node.names}
    assert names or paths
    return names


@pytest.mark.slow
def test_a_package_imports_only_those_below_it():
    below = set(LOOSE)
    for level in LEVELS:
        for package in level:
            ours = (name for name in imported_by(f"sofa/{package}") if name.startswith("sofa."))
            assert {name.split(".")[1] for name in ours} - below <= {package}
        below |= level
    present = {path.stem for path in (ROOT / "sofa").iterdir() if not path.name.startswith("__")}
    assert present - {"py"} == below


@pytest.mark.parametrize(
    ("directory", "forbidden"),
    [
        ("emulator", "sofa"),
        ("sofa/solvers", "emulator"),
        ("sofa/reports/renderers", ("sofa.reports.views", "sofa.harness", "sofa.comparison")),
        ("sofa/reports/views", "sofa.reports.renderers"),
    ],
)
def test_what_must_stand_apart_does(directory, forbidden):
    assert not [name for name in imported_by(directory) if name.startswith(forbidden)]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("add_on", "views"),
    [
        ("sofa.formats.spreadsheets", {"inspection", "table_listing"}),
        ("sofa.ports", {"verification", "port_leads"}),
    ],
)
def test_an_add_on_is_entered_only_through_its_init(add_on, views):
    offered = {add_on, *(f"{add_on}.{name}" for name in import_module(add_on).__all__)}
    used = set()
    for path in (ROOT / "sofa").rglob("*.py"):
        is_inside = path.is_relative_to(ROOT / add_on.replace(".", "/"))
        is_its_view = path.parent.name == "views" and path.stem in views
        if not (is_inside or is_its_view or path.parent.name == "_retired"):
            used |= {name for name in imported_by("", [path]) if name.startswith(add_on)}
    assert used
    assert used <= offered


@pytest.mark.slow
def test_no_modules_import_each_other_in_a_circle():
    """An import inside a function counts, and so does a module that is named in a string."""
    paths = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts): path
        for path in (ROOT / "sofa").rglob("*.py")
        if path.name != "__init__.py"
    }
    graph = {}
    for module, path in paths.items():
        names = imported_by("", [path]) | set(re.findall(r'"(sofa\.[\w.]+)"', path.read_text()))
        graph[module] = (names | {name.rpartition(".")[0] for name in names}) & paths.keys()
    assert len(list(TopologicalSorter(graph).static_order())) == len(paths)


def test_each_package_says_its_job():
    for directory in {path.parent for path in (ROOT / "sofa").rglob("*.py")}:
        assert ast.get_docstring(ast.parse((directory / "__init__.py").read_text())), directory


def test_a_command_is_found_by_its_name():
    for name, command in main.commands.items():
        assert command.callback.__module__ == f"sofa.cli.commands.{name}"


def test_every_name_that_a_benchmark_imports_from_us_exists():
    """The benchmarks are too slow to run here, and some need packages that the tests do not."""
    ours = [name for name in imported_by("benchmarks") if name.startswith(("sofa.", "tests."))]
    assert ours
    for name in ours:
        assert pkgutil.resolve_name(name) is not None, name


@pytest.mark.slow
def test_a_campaign_does_not_wait_for_the_readers():
    program = """
import sys, sofa.harness.campaign, sofa.reports.views.campaign
print("sofa.formats.reading" in sys.modules)
from sofa.formats import read_problem
print("sofa.formats.reading" in sys.modules)
"""
    printed = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert printed.split() == ["False", "True"]


def test_the_textbook_method_leans_on_no_other_solver():
    tree = ast.parse((ROOT / "sofa" / "solvers" / "textbook.py").read_text())
    imports = [node for node in ast.walk(tree) if isinstance(node, ast.Import | ast.ImportFrom)]
    modules = {getattr(node, "module", None) for node in imports}
    assert modules == {"collections.abc", "decimal", "typing", "sofa.problem", "sofa.problem.exact"}

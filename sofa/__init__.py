"""Audit RAMS-SOFA-1 (1981): a bit-exact emulator beside an exact solver.

    comparison = sofa.compare(sofa.example())
    print(sofa.make_report(comparison))

Most commands have a function here. docs/library.md follows a piece of work from start to end.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from sofa import _moved
from sofa.version import __version__

if TYPE_CHECKING:
    from sofa.comparison import Comparison, compare, run
    from sofa.comparison.public import shrink
    from sofa.errors import InputError, SofaError, TooLargeError
    from sofa.formats.doubts import Doubt
    from sofa.formats.public import problem_from_rows, read_problem, write_problem
    from sofa.harness.audit import Audit, run_audit
    from sofa.harness.baseline import (
        AcceptedBaseline,
        BaselineCheck,
        RecordedBaseline,
        accept_baseline,
        record_baseline,
    )
    from sofa.harness.batch import Batch
    from sofa.harness.campaign import Campaign
    from sofa.harness.campaign.request import generate_problem, run_campaign
    from sofa.harness.compare_files import compare_files
    from sofa.harness.record import example
    from sofa.harness.sweep import Sweep, run_sweep
    from sofa.harness.totals import DistrictTotal, Totals
    from sofa.original.run import Run
    from sofa.ports import Verification, verify
    from sofa.problem import District, Plan, Problem
    from sofa.reports.public import ResultReport, check_baseline, make_report
    from sofa.solvers import Solution, solve

__all__ = [
    "AcceptedBaseline",
    "Audit",
    "BaselineCheck",
    "Batch",
    "Campaign",
    "Comparison",
    "District",
    "DistrictTotal",
    "Doubt",
    "InputError",
    "Plan",
    "Problem",
    "RecordedBaseline",
    "ResultReport",
    "Run",
    "SofaError",
    "Solution",
    "Sweep",
    "TooLargeError",
    "Totals",
    "Verification",
    "__version__",
    "accept_baseline",
    "check_baseline",
    "compare",
    "compare_files",
    "example",
    "generate_problem",
    "make_report",
    "problem_from_rows",
    "read_problem",
    "record_baseline",
    "run",
    "run_audit",
    "run_campaign",
    "run_sweep",
    "shrink",
    "solve",
    "verify",
    "write_problem",
]

# Imported on first use, so that `sofa --help` does not wait for numpy.
_HOMES = {
    "comparison": ("Comparison", "compare", "run"),
    "comparison.public": ("shrink",),
    "errors": ("InputError", "SofaError", "TooLargeError"),
    "formats.doubts": ("Doubt",),
    "formats.public": ("problem_from_rows", "read_problem", "write_problem"),
    "harness.audit": ("Audit", "run_audit"),
    "harness.baseline": (
        "AcceptedBaseline",
        "BaselineCheck",
        "RecordedBaseline",
        "accept_baseline",
        "record_baseline",
    ),
    "harness.batch": ("Batch",),
    "harness.compare_files": ("compare_files",),
    "harness.campaign": ("Campaign",),
    "harness.campaign.request": ("generate_problem", "run_campaign"),
    "harness.record": ("example",),
    "harness.sweep": ("Sweep", "run_sweep"),
    "harness.totals": ("DistrictTotal", "Totals"),
    "original.run": ("Run",),
    "ports": ("Verification", "verify"),
    "problem": ("District", "Plan", "Problem"),
    "reports.public": ("ResultReport", "check_baseline", "make_report"),
    "solvers": ("Solution", "solve"),
}

_moved.install()

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                # Some constants are worked out as their module is loaded.
                load = import_module("sofa.host").in_own_context(import_module)
                return getattr(load(f"sofa.{module}"), name)
        if name in _moved.MOVED or name == "strategies":
            return import_module(f"sofa.{name}")
        raise AttributeError(f"module 'sofa' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__

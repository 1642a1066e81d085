"""Audit RAMS-SOFA-1 (1981): a bit-exact emulator beside an exact solver."""

from importlib import import_module
from typing import TYPE_CHECKING

from sofa import _moved
from sofa.version import __version__

if TYPE_CHECKING:
    from sofa.comparison import Comparison, compare, run
    from sofa.errors import InputError, SofaError, TooLargeError
    from sofa.formats import read_problem
    from sofa.original.run import Run
    from sofa.ports import Verification, verify
    from sofa.problem import District, Plan, Problem
    from sofa.reports.public import check_baseline
    from sofa.solvers import Solution, solve

__all__ = [
    "Comparison",
    "District",
    "InputError",
    "Plan",
    "Problem",
    "Run",
    "SofaError",
    "Solution",
    "TooLargeError",
    "Verification",
    "__version__",
    "check_baseline",
    "compare",
    "read_problem",
    "run",
    "solve",
    "verify",
]

# Imported on first use, so that `sofa --help` does not wait for numpy.
_HOMES = {
    "comparison": ("Comparison", "compare", "run"),
    "errors": ("InputError", "SofaError", "TooLargeError"),
    "formats": ("read_problem",),
    "original.run": ("Run",),
    "ports": ("Verification", "verify"),
    "problem": ("District", "Plan", "Problem"),
    "reports.public": ("check_baseline",),
    "solvers": ("Solution", "solve"),
}

_moved.install()

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"sofa.{module}"), name)
        if name in _moved.MOVED:
            return import_module(f"sofa.{name}")
        raise AttributeError(f"module 'sofa' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__

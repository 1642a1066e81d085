"""Loading charts.py, which a view does only when a chart is really drawn."""

import os
import sys
from contextlib import suppress
from importlib import import_module
from typing import Any

from sofa.host import borrowing_settings


@borrowing_settings()
def charts() -> Any:
    """The module charts.py. Matplotlib takes longer to load than most commands take to run."""
    # A Jupyter kernel exports a backend that this environment may lack. We draw without any.
    backend = None if "matplotlib" in sys.modules else os.environ.pop("MPLBACKEND", None)
    try:
        return import_module("sofa.reports.views.charts")
    finally:
        if backend is not None:
            os.environ["MPLBACKEND"] = backend
            with suppress(ValueError):  # for the caller's own charts
                import_module("matplotlib").rcParams["backend"] = backend

"""`check_baseline`: a check as a Python caller asks for it, with its report in words."""

import os
from dataclasses import replace
from pathlib import Path

from sofa.harness.baseline import BaselineCheck, check
from sofa.options import ReadOptions
from sofa.reports.renderers.terminal import to_text
from sofa.reports.views.baseline import baseline_report


def check_baseline(path: str | os.PathLike[str]) -> BaselineCheck:
    """Check every file of a baseline. In a test: `assert not result.drifted, result.summary`.

    A file that cannot be read is a drift. Raises InputError only for the baseline itself.
    """
    result = check(Path(path), (), ReadOptions())
    return replace(result, summary=to_text(baseline_report(result)))

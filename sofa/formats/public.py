"""`read_problem`: reading as a Python caller asks for it."""

import inspect
import os
from collections.abc import Callable
from typing import Any

from sofa.formats.doubts import Doubt
from sofa.formats.option_values import read_options
from sofa.formats.reading import read_source
from sofa.options import ReadOptions
from sofa.problem import Problem
from sofa.problem.exact import Number


def read_problem(
    path: str | os.PathLike[str],
    budget: Number | None = None,
    *,
    on_note: Callable[[str], object] | None = None,
    on_doubt: Callable[[Doubt], object] | None = None,
    **options: Any,
) -> Problem:
    """Read a problem in any format. `options` are the command line's, as in `skip_rows="6,9-12"`.

    `on_note` is told of anything assumed or passed over. `on_doubt` is told where a table may have
    been misread; without it, `on_note` is. Raises InputError.
    """
    source = read_source(os.fspath(path), read_options(budget=budget, **options))
    for note in source.notes:
        if on_note:
            on_note(note)
    for doubt in source.origin.doubts:
        if on_doubt:
            on_doubt(doubt)
        elif on_note:
            on_note(str(doubt))
    return source.problem


def _signature_with_each_option() -> inspect.Signature:
    """So that help() and editors list the options by name."""
    signature = inspect.signature(read_problem)
    *named, _ = signature.parameters.values()
    options = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=parameter.default)
        for name, parameter in inspect.signature(ReadOptions).parameters.items()
        if name not in signature.parameters
    ]
    return signature.replace(parameters=[*named, *options])


read_problem.__signature__ = _signature_with_each_option()  # type: ignore[attr-defined]

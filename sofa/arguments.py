"""Checking what a Python caller passes to a public function, against its own annotations.

Without this, `memory_limit_mb="1G"` would fail deep inside with a message about `<<`. The check is
lenient where Python is: any whole number is an `int`, numpy's included, and any number a `float`.
"""

import inspect
import os
import reprlib
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import cache, wraps
from numbers import Integral, Real
from types import NoneType, UnionType
from typing import (
    Annotated,
    Any,
    Literal,
    NamedTuple,
    ParamSpec,
    TypeVar,
    Union,
    get_args,
    get_origin,
    get_type_hints,
)

from sofa.errors import InputError

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


class WrongArgument(InputError, TypeError):
    """The message starts with the argument's name."""


class Must(NamedTuple):
    """In `Annotated`, a condition on a value of the right type."""

    be: str
    holds: Callable[[Any], bool]


FilePath = str | os.PathLike[str]
Positive = Annotated[int, Must("a whole number above 0", lambda number: number > 0)]
NotNegative = Annotated[int, Must("a whole number of 0 or more", lambda number: number >= 0)]
Seconds = Annotated[float, Must("some seconds above 0", lambda seconds: seconds > 0)]
Word = Annotated[int, Must("a whole number of 32 bits", lambda number: -(2**31) <= number < 2**31)]

_ACCEPTED: dict[object, tuple[type, ...]] = {int: (Integral,), float: (Real, Decimal)}
_DESCRIPTIONS: dict[object, str] = {
    bool: "True or False",
    int: "a whole number",
    float: "a number",
    Decimal: "a Decimal",
    str: "text",
    NoneType: "None",
    os.PathLike: "a path",
    Callable: "a function",
}


def checked(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    names = list(inspect.signature(function).parameters)

    @wraps(function)
    def checking(*args: Parameters.args, **keywords: Parameters.kwargs) -> Result:
        hints = hints_of(function)
        for name, value in (*zip(names, args, strict=False), *keywords.items()):
            if name in hints:
                check(name, value, hints[name])
        return function(*args, **keywords)

    return checking


@cache
def hints_of(annotated: Any) -> dict[str, Any]:
    return get_type_hints(annotated, include_extras=True)


def check(name: str, value: object, hint: Any) -> None:
    if not _conforms(value, hint):
        expected = _described(hint)
        if expected == "a sofa.Problem" and isinstance(value, str | os.PathLike):
            expected += "; read a file first, with sofa.read_problem(path)"
        raise WrongArgument(f"{name}: found {reprlib.repr(value)}, expected {expected}")


def _conforms(value: Any, hint: Any) -> bool:
    if type(value) is hint or hint is Any:
        return True
    kind, parts = get_origin(hint) or hint, get_args(hint)
    if kind in (Union, UnionType):
        return any(_conforms(value, part) for part in parts)
    if kind is Annotated:
        return _conforms(value, parts[0]) and parts[1].holds(value)
    if kind is Literal:
        return isinstance(value, str)  # the function itself lists the choices
    if kind is bool:
        return not isinstance(value, Iterable) and value in (0, 1, None)
    if not isinstance(value, _ACCEPTED.get(kind, kind)):
        return False
    # Only a list or a tuple can be looked into without using it up.
    is_list = isinstance(value, list | tuple) and len(parts) == 1
    return not is_list or all(_conforms(item, parts[0]) for item in value)


def _described(hint: Any) -> str:
    kind, parts = get_origin(hint) or hint, get_args(hint)
    if kind in (Union, UnionType):
        return " or ".join(dict.fromkeys(map(_described, parts)))
    if kind is Annotated:
        return str(parts[1].be)
    if kind is Literal:
        return " or ".join(map(repr, parts))
    if kind in _DESCRIPTIONS:
        return _DESCRIPTIONS[kind]
    if kind.__module__ == "collections.abc":
        return "a dict" if parts[1:] else f"a list, each {_described(parts[0])}"
    return "an open file" if kind.__name__ == "OpenFile" else f"a sofa.{kind.__name__}"

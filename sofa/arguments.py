"""Checking what a Python caller passes to a public function, against its own annotations.

Without this, `memory_limit_mb="1G"` would fail deep inside with a message about `<<`. The check is
lenient where Python is: any whole number is an `int`, numpy's included, and any number a `float`.
"""

import inspect
import os
import reprlib
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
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
from sofa.host import in_own_context
from sofa.phrases import counted

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


class WrongArgument(InputError, TypeError):
    """The message starts with the argument's name."""


class Must(NamedTuple):
    """In `Annotated`, a condition on a value of the right type."""

    be: str
    holds: Callable[[Any], bool]


FilePath = Annotated[str | os.PathLike[str], Must("a path", lambda path: "\0" not in str(path))]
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
}


def checked(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    """Make a public function check its arguments, and ignore its caller's decimal context."""
    names = list(inspect.signature(function).parameters)

    @wraps(function)
    def checking(*args: Parameters.args, **keywords: Parameters.kwargs) -> Result:
        hints = hints_of(function)
        positional = [
            check(n, value, hints.get(n, Any)) for n, value in zip(names, args, strict=False)
        ]
        named = {name: check(name, value, hints.get(name, Any)) for name, value in keywords.items()}
        return function(*positional, *args[len(names) :], **named)  # type: ignore[arg-type]

    return in_own_context(checking)


@cache
def hints_of(annotated: Any) -> dict[str, Any]:
    return get_type_hints(annotated, include_extras=True)


def check(name: str, value: Any, hint: Any) -> Any:
    """The value, if it fits the hint. An iterator comes back as a list, since this uses it up."""
    if isinstance(value, Iterator) and not hasattr(value, "read"):
        value = list(value)
    if not _conforms(value, hint):
        expected = _described(hint)
        if expected == "a sofa.Problem" and isinstance(value, str | os.PathLike):
            expected += "; read a file first, with sofa.read_problem(path)"
        raise WrongArgument(f"{name}: found {reprlib.repr(value)}, expected {expected}")
    return value


def _conforms(value: Any, hint: Any) -> bool:
    if type(value) is hint or hint is Any:
        return True
    if isinstance(value, Decimal) and value.is_nan():  # which cannot even be compared
        return False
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
    if kind is Callable:
        return _takes(value, len(parts[0]))
    has_items = kind in (Iterable, Sequence) and isinstance(value, Collection)
    return not has_items or all(_conforms(item, parts[0]) for item in value)


def _takes(function: Callable[..., object], count: int) -> bool:
    """Whether it can be called with so many arguments, as far as can be told."""
    try:
        inspect.signature(function).bind(*range(count))
    except ValueError:  # some built-in functions do not say
        return True
    except TypeError:
        return False
    return True


def _described(hint: Any) -> str:
    kind, parts = get_origin(hint) or hint, get_args(hint)
    if kind in (Union, UnionType):
        return " or ".join(dict.fromkeys(map(_described, parts)))
    if kind is Annotated:
        return str(parts[1].be)
    if kind is Literal:
        return " or ".join(map(repr, parts))
    if kind is Callable:
        return f"a function of {counted(len(parts[0]), 'argument')}"
    if kind in _DESCRIPTIONS:
        return _DESCRIPTIONS[kind]
    if kind.__module__ == "collections.abc":
        return "a dict" if parts[1:] else f"a list, each {_described(parts[0])}"
    return "an open file" if kind.__name__ == "OpenFile" else f"a sofa.{kind.__name__}"

"""The allocation problem: equations 6-9 of the report, in real dollars."""

import reprlib
from collections import deque
from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import repeat
from types import NoneType
from typing import TypeVar

from sofa.arguments import WrongArgument
from sofa.errors import InputError
from sofa.phrases import counted
from sofa.problem.exact import Number, dollars, exact, plain
from sofa.problem.plan_table import PlanTable

Item = TypeVar("Item")
PLANS_IN_A_REPR = 12  # with more, a repr is a summary and not code


def _number(name: str, value: Number) -> Decimal:
    try:
        return exact(value)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _whole_unit(unit: Number | None) -> int | None:
    if unit is None:
        return None
    number = _number("unit", unit)
    if number < 1 or number != int(number):
        raise InputError(f"unit: found {unit!r}, expected a whole number of dollars above 0")
    return int(number)


def _literal(number: Decimal) -> str:
    """Python that gives this number back exactly."""
    text = plain(number)
    return repr(text) if "." in text else text


def _items(name: str, items: Iterable[Item], needs: str) -> tuple[Item, ...]:
    """The items as a tuple, once each is seen to have the attribute `needs`."""
    found = tuple(items) if isinstance(items, Iterable) else None
    if found is None or not all(map(hasattr, found, repeat(needs))):
        kind = name.title().removesuffix("s")
        raise WrongArgument(f"{name}: found {reprlib.repr(items)}, expected a list of sofa.{kind}")
    return found


@dataclass(frozen=True, slots=True, init=False)
class Plan:
    """One thing that a district could do. You build it, as in `Plan(4_000_000, "6.8")`.

    A number may be given as an int, a float, a Decimal or text, and is kept as a Decimal.

    - cost: in dollars
    - benefit: a score, on any scale
    - name: a label for reports, or None
    """

    cost: Decimal
    benefit: Decimal
    name: str | None

    def __init__(self, cost: Number, benefit: Number, name: str | None = None) -> None:
        object.__setattr__(self, "cost", _number("cost", cost))
        object.__setattr__(self, "benefit", _number("benefit", benefit))
        object.__setattr__(self, "name", name)

    def __repr__(self) -> str:
        name = "" if self.name is None else f", {self.name!r}"
        return f"Plan({_literal(self.cost)}, {_literal(self.benefit)}{name})"

    @classmethod
    def many(
        cls, costs: Sequence[Decimal], benefits: Sequence[Decimal], names: Sequence[str | None]
    ) -> list["Plan"]:
        """Make many plans quickly, for a reader whose numbers are within the limits already."""
        plans = list(map(cls.__new__, repeat(cls, len(costs))))
        for slot, values in (("cost", costs), ("benefit", benefits), ("name", names)):
            deque(map(vars(cls)[slot].__set__, plans, values), maxlen=0)
        return plans


@dataclass(frozen=True, slots=True, init=False)
class District:
    """A part of the state, which gets exactly one of its plans. You build it.

    - name: for reports, which show a number as its text
    - plans: its `Plan`s. Results count them from 1, in this order
    - minimum, maximum: bounds on the cost of its plan, in dollars, or None
    """

    name: str
    plans: tuple[Plan, ...]
    minimum: Decimal | None = None
    maximum: Decimal | None = None

    def __init__(
        self,
        name: str,
        plans: Iterable[Plan],
        minimum: Number | None = None,
        maximum: Number | None = None,
    ) -> None:
        object.__setattr__(self, "name", name)
        object.__setattr__(self, "plans", _items("plans", plans, needs="cost"))
        for bound, value in (("minimum", minimum), ("maximum", maximum)):
            object.__setattr__(self, bound, None if value is None else _number(bound, value))
        if not self.plans:
            raise InputError(f"district {self.name!r} has no plans, expected at least one")
        if self.minimum is not None and self.maximum is not None and self.minimum > self.maximum:
            raise InputError(
                f"district {self.name!r} has a minimum of {plain(self.minimum)}, "
                f"expected no more than its maximum of {plain(self.maximum)}"
            )

    def __repr__(self) -> str:
        if len(self.plans) > PLANS_IN_A_REPR:
            return f"<District {self.name!r}: {len(self.plans):,} plans>"
        bounds = {"minimum": self.minimum, "maximum": self.maximum}
        given = "".join(f", {n}={_literal(end)}" for n, end in bounds.items() if end is not None)
        return f"District({self.name!r}, {list(self.plans)}{given})"

    @property
    def bounds(self) -> tuple[Decimal, Decimal]:
        """The minimum and maximum. A missing one is the cheapest or dearest cost, as on cards."""
        costs = [plan.cost for plan in self.plans]
        stated = [bound for bound in (self.minimum, self.maximum) if bound is not None]
        minimum = min(costs + stated) if self.minimum is None else self.minimum
        return minimum, max(costs + stated) if self.maximum is None else self.maximum

    def admits(self, cost: Number) -> bool:
        """Whether a cost lies within the bounds. This is the report's equation 9."""
        if type(cost) is not Decimal:
            cost = _number("cost", cost)
        return (self.minimum is None or cost >= self.minimum) and (
            self.maximum is None or cost <= self.maximum
        )


@dataclass(frozen=True, init=False)
class Problem:
    """A budget to divide among districts. You build it, or get it from `sofa.read_problem`.

    - budget: in dollars
    - districts: its `District`s, in the order in which the 1981 program takes them
    - unit: the step, in dollars, in which the 1981 program counts money. It calls that UNIT.
      With None we choose one. The exact solver never looks at it
    - plan_count: of all the districts together
    """

    budget: Decimal
    districts: tuple[District, ...]
    unit: int | None = None
    table: PlanTable = field(init=False, repr=False, compare=False)
    # The file that it was read from, for reports. See `sofa.formats.origin.origin_of`.
    _origin: object = field(init=False, default=None, repr=False, compare=False)
    # That file's full path, so that no report replaces it. A changed copy keeps this.
    _path: str = field(init=False, default="", repr=False, compare=False)

    def __init__(
        self, budget: Number, districts: Iterable[District], unit: int | None = None
    ) -> None:
        object.__setattr__(self, "budget", _number("budget", budget))
        object.__setattr__(self, "districts", _items("districts", districts, needs="plans"))
        object.__setattr__(self, "unit", _whole_unit(unit))
        if not self.districts:
            raise InputError("found no districts, expected at least one")
        object.__setattr__(self, "table", PlanTable.of(self.districts))

    def __repr__(self) -> str:
        if self.plan_count > PLANS_IN_A_REPR:
            size = f"{counted(len(self.districts), 'district')}, {self.plan_count:,} plans"
            return f"<Problem: {size}, a budget of {dollars(self.budget)}>"
        unit = "" if self.unit is None else f", unit={self.unit}"
        return f"Problem({_literal(self.budget)}, {list(self.districts)}{unit})"

    @classmethod
    def with_table(
        cls, budget: Decimal, districts: tuple[District, ...], unit: int, table: PlanTable
    ) -> "Problem":
        """Make a problem with no checks, for the generator, which has its table already."""
        problem = cls.__new__(cls)
        vars(problem).update(budget=budget, districts=districts, unit=unit, table=table)
        return problem

    def with_budget(self, budget: Number) -> "Problem":
        """The same plans under another budget, at no cost in time."""
        return self._changed(budget=_number("budget", budget))

    def with_unit(self, unit: int | None) -> "Problem":
        """The same problem, for the 1981 program to count in another step."""
        return self._changed(unit=_whole_unit(unit))

    def with_text_names(self) -> "Problem":
        """The problem as a file or a report has it. In code, a name may be a number too."""
        of_districts = {type(district.name) for district in self.districts}
        of_plans = {type(plan.name) for district in self.districts for plan in district.plans}
        if of_districts == {str} and of_plans <= {str, NoneType}:
            return self
        return self._changed(districts=tuple(map(_with_text_names, self.districts)))

    def _changed(self, **values: object) -> "Problem":
        other = copy(self)
        vars(other).update(values, _origin=None)  # it is no longer what the file holds
        return other

    @property
    def plan_count(self) -> int:
        return len(self.table.costs)


def _with_text_names(district: District) -> District:
    plans = (
        Plan(plan.cost, plan.benefit, None if plan.name is None else str(plan.name))
        for plan in district.plans
    )
    return District(str(district.name), plans, district.minimum, district.maximum)

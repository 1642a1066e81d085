"""A problem as an integer program for any other solver: equations 1-5, in LP or free MPS format."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from sofa.errors import InputError
from sofa.problem import Problem
from sofa.problem.exact import EXACT, places, plain

# CBC reads no number in an MPS file with more digits than these before and after its point.
MPS_WHOLE_DIGITS, MPS_DECIMALS = 29, 23

_SIGNS = {"L": "<=", "G": ">=", "E": "="}


class _Row(NamedTuple):
    name: str
    sense: str  # as MPS has it
    terms: dict[str, Decimal]
    limit: Decimal


def write_program(problem: Problem, suffix: str) -> str:
    remark = "\\" if suffix == "lp" else "*"
    aim = "Maximise the benefit" if suffix == "lp" else "Minimise the negated benefit"
    legend = [f"{aim}. x_D_P is 1 if district D gets its plan P."]
    legend += [f"District {n}: {d.name[:16]!a}" for n, d in enumerate(problem.districts, start=1)]
    lines = (_lp if suffix == "lp" else _mps)(*_rows(problem))
    return "\n".join([*(f"{remark} {line}" for line in legend), *lines]) + "\n"


def _rows(problem: Problem) -> list[_Row]:
    """The objective first."""
    objective = _Row("benefit", "N", {}, Decimal(0))
    rows = [objective, budget := _Row("budget", "L", {}, problem.budget)]
    for number, district in enumerate(problem.districts, start=1):
        plans = {f"x_{number}_{at}": plan for at, plan in enumerate(district.plans, start=1)}
        costs = {name: plan.cost for name, plan in plans.items()}
        objective.terms.update({name: plan.benefit for name, plan in plans.items()})
        budget.terms.update(costs)
        rows.append(_Row(f"one_{number}", "E", dict.fromkeys(plans, Decimal(1)), Decimal(1)))
        bounds = ("minimum", "G", district.minimum), ("maximum", "L", district.maximum)
        rows += [_Row(f"{n}_{number}", s, costs, end) for n, s, end in bounds if end is not None]
    return rows


def _lp(objective: _Row, *constraints: _Row) -> Iterator[str]:
    def expression(row: _Row) -> Iterator[str]:
        yield f" {row.name}:"
        yield from (f"  {value:+f} {name}" for name, value in row.terms.items())

    yield from ("Maximize", *expression(objective), "Subject To")
    for row in constraints:
        yield from (*expression(row), f"  {_SIGNS[row.sense]} {plain(row.limit)}")
    yield from ("Binary", *(f" {name}" for name in objective.terms), "End")


def _mps(objective: _Row, *constraints: _Row) -> Iterator[str]:
    """MPS has no standard way to maximise: GLPK refuses OBJSENSE, and CBC passes over it."""
    negated = {name: value.copy_negate() for name, value in objective.terms.items()}
    rows = objective._replace(name=f"minus_{objective.name}", terms=negated), *constraints
    columns: dict[str, list[str]] = {}
    for row in rows:
        for name, value in row.terms.items():
            columns.setdefault(name, []).append(f" {name} {row.name} {_mps_number(value)}")
    yield from ("NAME sofa FREE", "ROWS")
    yield from (f" {row.sense} {row.name}" for row in rows)
    yield from ("COLUMNS", " first 'MARKER' 'INTORG'")
    yield from (line for lines in columns.values() for line in lines)
    yield from (" last 'MARKER' 'INTEND'", "RHS")
    yield from (f" limit {row.name} {_mps_number(row.limit)}" for row in constraints)
    yield from ("BOUNDS", *(f" BV bound {name}" for name in columns), "ENDATA")


def _mps_number(value: Decimal) -> str:
    """Every digit is kept. Where there are too many decimals, an exponent moves the point."""
    value = value if places(value) <= MPS_DECIMALS else value.normalize(EXACT)
    shift = places(value) - MPS_DECIMALS
    if shift <= 0:
        return plain(value)
    moved = value.scaleb(shift, EXACT)
    if moved.adjusted() >= MPS_WHOLE_DIGITS:
        raise InputError(
            f"found {plain(value)}, expected at most {MPS_WHOLE_DIGITS + MPS_DECIMALS} digits, "
            "which is all that solvers read from an MPS file; write .lp instead"
        )
    return f"{plain(moved)}e-{shift}"

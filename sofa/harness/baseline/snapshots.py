"""What a baseline keeps of one file."""

import hashlib
from decimal import Decimal
from typing import Any

from emulator.events import element
from sofa.comparison import compare
from sofa.errors import TooLargeError
from sofa.formats.reading import Source
from sofa.formats.serialise import to_json
from sofa.options import ReadOptions
from sofa.problem import District, Problem
from sofa.problem.exact import EXACT, plain

MOST_PLANS = 2000  # in a file; beyond that, each district's plans are kept only as a hash
MOST_DISTRICTS = 5000  # beyond that, the hash of the whole stands alone
SHORT_HASH = 12  # digits

Snapshot = dict[str, Any]


def snapshot(name: str, source: Source) -> Snapshot:
    """A file's entry: its input and both results. Raises TooLargeError if they are out of reach."""
    comparison = compare(source.problem)
    run, best, stop = comparison.legacy, comparison.corrected, comparison.legacy.stop
    if not comparison.is_proven:
        raise TooLargeError(f"its optimum is not proven, since {best.reason}")
    return {
        "file": name,
        "options": source.origin.options.given(),
        "input": _input(source),
        "legacy": {
            "status": run.status,
            "stop": stop
            and f"{stop.routine} {stop.label} {element(stop.array or '', stop.subscripts)}",
            "plans": list(run.plans),
            "costs": [row.cost for row in run.districts],
            "benefits": [row.benefit for row in run.districts],
            "total_cost": run.total_cost,
            "total_benefit": run.total_benefit,
        },
        "corrected": {
            "status": best.status,
            "plans": [choice.plan for choice in best.districts],
            "total_cost": best.total_cost,
            "total_benefit": best.total_benefit,
        },
        "kinds": list(comparison.kinds),
        "causes": ["unexplained"] if comparison.unexplained else list(comparison.causes),
    }


def _input(source: Source) -> dict[str, Any]:
    problem = source.problem
    kept: dict[str, Any] = {
        "budget": problem.budget,
        "unit": problem.unit,
        "districts": len(problem.districts),
        "plans": problem.plan_count,
        "plans_sha256": _fingerprint(problem),
        # The rest is never a drift. It only explains one.
        "source_hash": source_hash(source.origin.sha256, source.origin.options),
    }
    if len(problem.districts) <= MOST_DISTRICTS:
        is_small = problem.plan_count <= MOST_PLANS
        kept["by_district"] = [_district(each, with_plans=is_small) for each in problem.districts]
    return kept


def source_hash(sha256: str, options: ReadOptions) -> str:
    """A hash of a file's bytes, and of how they were read."""
    return _short_hash(to_json([sha256, options.given()]))


def _district(district: District, *, with_plans: bool) -> dict[str, Any]:
    kept: dict[str, Any] = {"name": district.name}
    for bound, value in (("minimum", district.minimum), ("maximum", district.maximum)):
        if value is not None:
            kept[bound] = _normal(value)
    plans = canonical_plans(district)
    return kept | ({"plans": plans} if with_plans else {"plans_hash": hash_of_plans(plans)})


def canonical_plans(district: District) -> list[str]:
    """Each as COST/BENEFIT."""
    return [f"{canonical(plan.cost)}/{canonical(plan.benefit)}" for plan in district.plans]


def hash_of_plans(plans: list[str]) -> str:
    return _short_hash(" ".join(plans))


def _short_hash(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:SHORT_HASH]


def canonical(value: Decimal | None) -> str | None:
    """One spelling for each number, so that 17.5 and 17.500 are the same."""
    return None if value is None else plain(_normal(value))


def _normal(value: Decimal) -> Decimal:
    return EXACT.normalize(EXACT.plus(value))


def _fingerprint(problem: Problem) -> str:
    """A hash of the districts' figures, however they were saved. It is part of the format."""
    districts = [
        [
            d.name,
            canonical(d.minimum),
            canonical(d.maximum),
            [[canonical(p.cost), canonical(p.benefit)] for p in d.plans],
        ]
        for d in problem.districts
    ]
    return hashlib.sha256(to_json(districts, indent=None).encode()).hexdigest()

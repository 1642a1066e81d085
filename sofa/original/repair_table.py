"""The repair of each quirk. legacy/quirks.yaml describes the quirks themselves."""

from collections.abc import Callable
from dataclasses import dataclass
from textwrap import dedent
from typing import Any

from emulator.patching import Edit
from sofa.original.quirks import Quirk
from sofa.original.traits import Traits


@dataclass(frozen=True, kw_only=True)
class Repair:
    """How one quirk is mended. No field has a default, so that none can be forgotten."""

    # The repair as edits to the transcription. Empty if no statement is to blame.
    patch: tuple[Edit, ...]

    # What it changes in the model. Runs of one deck reuse whatever no repair changes.
    changes_loading: bool
    changes_stages: bool

    # True only if it surely changes no step of the run on this deck, so that it can be skipped.
    # None if there is no quick way to tell.
    is_idle_on: Callable[[Traits], bool] | None


def edit(action: Any, sites: str, code: str = "") -> Edit:
    """A change to the transcription at `sites`: a routine, and one or more of its labels."""
    routine, *labels = sites.split()
    return Edit(action, routine, tuple(labels), dedent(code).strip("\n"))


REPAIR_OF = {
    Quirk.DECISION_OVERWRITE: Repair(
        patch=(
            edit("after", "RETRNS 1400+6 1500 1900+6 2000", "D[I, K] = J"),
            edit("remove", "RETRNS 1600 2100"),
        ),
        changes_loading=False,
        changes_stages=False,
        is_idle_on=None,
    ),
    Quirk.LAST_STAGE_RESET: Repair(
        patch=(
            edit("before", "RETRNS 1750", "K = AA.CAPT\nF[I, K] = m.real(AA.INFN)\nD[I, K] = -1"),
            edit("remove", "RETRNS 1750+1 1750+2 1750+3"),
        ),
        changes_loading=False,
        changes_stages=True,
        is_idle_on=None,
    ),
    Quirk.NO_FEASIBILITY_CHECK: Repair(
        patch=(
            edit(
                "after",
                "MAIN 1500+1",
                """
                COSTS = [[C[I, J] for J in range(1, NALT[I] + 1)] for I in do(1, AA.NDIS)]
                if not all(COSTS) or sum(map(min, COSTS)) > AA.CAPT:
                    return WRITE([" NO FEASIBLE ALLOCATION"])
                """,
            ),
        ),
        changes_loading=False,
        changes_stages=False,
        is_idle_on=None,
    ),
    Quirk.SINGLE_DISTRICT: Repair(
        patch=(
            edit("after", "SEARCH 1200-14", "if I == 1:\n    AA.CAPT = min(AA.CAPT, IHIG[I])"),
            edit("replace", "SEARCH 1200-8", "for I in range(1, I1 + 1):"),
        ),
        changes_loading=False,
        changes_stages=False,
        is_idle_on=lambda deck: len(deck.districts) > 1,
    ),
    Quirk.BENEFIT_BY_DIFFERENCE: Repair(
        patch=(
            edit("replace", "MAIN 1700-2", "BI[I, J] = B[I, J]\nFS[I] = m.add(RIGH, B[I, J])"),
            edit("replace", "MAIN 1700", "BI[I, J] = FS[I] = B[I, J]"),
        ),
        changes_loading=False,
        changes_stages=False,
        is_idle_on=None,
    ),
    Quirk.SURPLUS_OVERWRITE: Repair(
        patch=(
            edit("before", "RETRNS 1400+3", "IK = min(IK, MAXCH)  # so that 1500 is never reached"),
            edit("before", "RETRNS 1900+3", "IK = min(IK, MAXCH)  # so that 2000 is never reached"),
        ),
        changes_loading=False,
        changes_stages=True,
        is_idle_on=None,
    ),
    Quirk.EARLY_EXIT: Repair(
        patch=(edit("replace", "RETRNS 1400+2", "if IK < MINCH:\n    continue"),),
        changes_loading=False,
        changes_stages=True,
        is_idle_on=lambda deck: deck.is_read_as_punched and deck.has_sorted_costs,
    ),
    Quirk.FIRST_STAGE: Repair(
        patch=(
            edit(
                "replace",
                "RETRNS 1100-2",
                """
                for K in do(AA.LL, AA.KK):
                    F[I, K], D[I, K] = m.real(AA.INFN), -1
                    for J in sorted(do(1, NOAL), key=lambda J: C[I, J]):
                        if C[I, J] <= K and (D[I, K] < 0 or m.less(F[I, K], B[I, J])):
                            F[I, K], D[I, K] = B[I, J], J
                """,
            ),
            edit("remove", "RETRNS 1100-1 1100 1100+1 1100+2 1100+3 1100+4 1200 1200+1 1200+2"),
        ),
        changes_loading=False,
        changes_stages=True,
        is_idle_on=None,
    ),
    Quirk.BOUNDS_IGNORED: Repair(
        patch=(
            edit(
                "before",
                "MAIN 1500",
                """
                KEPT = [J for J in do(1, NOAL) if MIN[I] <= C[I, J] <= MAX[I]]
                NALT[I] = len(KEPT)
                if NALT[I] < NOAL:
                    for J, OLD in enumerate(KEPT + KEPT[-1:], start=1):
                        C[I, J], B[I, J] = C[I, OLD], B[I, OLD]
                """,
            ),
        ),
        changes_loading=True,
        changes_stages=False,
        is_idle_on=lambda deck: deck.is_read_as_punched and deck.is_within_bounds,
    ),
    Quirk.THIRTIETH_PLAN: Repair(
        patch=(
            edit("remove", "MAIN 1400+1"),
            edit("replace", "RETRNS 1100", "while K < C[I, min(J + 1, NOAL)]:"),
        ),
        changes_loading=True,
        changes_stages=False,
        is_idle_on=lambda deck: not deck.has_thirty_plans,
    ),
    Quirk.INTEGER_WRAP: Repair(
        patch=(),
        changes_loading=True,
        changes_stages=False,
        is_idle_on=lambda deck: deck.is_within_32_bits,
    ),
    Quirk.TABLE_LIMITS: Repair(
        patch=(),
        changes_loading=True,
        changes_stages=True,
        is_idle_on=None,
    ),
    Quirk.SINGLE_PRECISION: Repair(
        patch=(),
        changes_loading=True,
        changes_stages=False,
        is_idle_on=None,
    ),
    Quirk.UNIT_TRUNCATION: Repair(
        patch=(
            edit(
                "before",
                "MAIN 1300+1",
                """
                from math import gcd
                for I in do(1, AA.NDIS):
                    UNIT = gcd(UNIT, AA.CAPT, MIN[I], MAX[I], *(C[I, J] for J in do(1, NALT[I])))
                """,
            ),
        ),
        changes_loading=True,
        changes_stages=False,
        is_idle_on=lambda deck: deck.is_read_as_punched and deck.is_in_whole_units,
    ),
    Quirk.BUDGET_CEILING: Repair(
        patch=(
            edit(
                "after",
                "RETRNS 1100-6",
                """
                CEILING = AA.CAPT + sum(max(0, -MIN[L]) for L in range(I + 1, AA.NDIS + 1))
                CEILING_BEFORE = CEILING + max(0, -MIN[I])
                """,
            ),
            edit("replace", "RETRNS 1300+3", "AA.KK = min(AA.KK, CEILING)"),
            edit("replace", "RETRNS 1400+1 1900+1", "MAXCH = min(MAXCH, CEILING_BEFORE)"),
        ),
        changes_loading=False,
        changes_stages=True,
        is_idle_on=lambda deck: (
            deck.is_read_as_punched and all(d.minimum >= 0 for d in deck.districts)
        ),
    ),
    Quirk.FINITE_INFINITY: Repair(
        patch=(),
        changes_loading=False,
        changes_stages=True,
        is_idle_on=None,
    ),
}

"""Each repair that lies in the statements, as a patch to the transcription.

The model makes the same repairs by other means, and tests hold the two to each other.
"""

from textwrap import dedent
from typing import Any

from emulator import ASSUMED_INFN
from emulator.patching import Edit, as_diff
from sofa.original.deck import Deck
from sofa.original.quirks import Quirk, Repairs, in_order
from sofa.original.run import Run, run_cards


def _edit(action: Any, sites: str, code: str = "") -> Edit:
    routine, *labels = sites.split()
    return Edit(action, routine, tuple(labels), dedent(code).strip("\n"))


PATCHES: dict[Quirk, tuple[Edit, ...]] = {
    Quirk.DECISION_OVERWRITE: (
        _edit("after", "RETRNS 1400+6 1500 1900+6 2000", "D[I, K] = J"),
        _edit("remove", "RETRNS 1600 2100"),
    ),
    Quirk.LAST_STAGE_RESET: (
        _edit("before", "RETRNS 1750", "K = AA.CAPT\nF[I, K] = m.real(AA.INFN)\nD[I, K] = -1"),
        _edit("remove", "RETRNS 1750+1 1750+2 1750+3"),
    ),
    Quirk.NO_FEASIBILITY_CHECK: (
        _edit(
            "after",
            "MAIN 1500+1",
            """
            COSTS = [[C[I, J] for J in range(1, NALT[I] + 1)] for I in do(1, AA.NDIS)]
            if not all(COSTS) or sum(map(min, COSTS)) > AA.CAPT:
                return WRITE([" NO FEASIBLE ALLOCATION"])
            """,
        ),
    ),
    Quirk.SINGLE_DISTRICT: (
        _edit("after", "SEARCH 1200-14", "if I == 1:\n    AA.CAPT = min(AA.CAPT, IHIG[I])"),
        _edit("replace", "SEARCH 1200-8", "for I in range(1, I1 + 1):"),
    ),
    Quirk.BENEFIT_BY_DIFFERENCE: (
        _edit("replace", "MAIN 1700-2", "BI[I, J] = B[I, J]\nFS[I] = m.add(RIGH, B[I, J])"),
        _edit("replace", "MAIN 1700", "BI[I, J] = FS[I] = B[I, J]"),
    ),
    Quirk.SURPLUS_OVERWRITE: (
        _edit("before", "RETRNS 1400+3", "IK = min(IK, MAXCH)  # so that 1500 is never reached"),
        _edit("before", "RETRNS 1900+3", "IK = min(IK, MAXCH)  # so that 2000 is never reached"),
    ),
    Quirk.EARLY_EXIT: (_edit("replace", "RETRNS 1400+2", "if IK < MINCH:\n    continue"),),
    Quirk.FIRST_STAGE: (
        _edit(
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
        _edit("remove", "RETRNS 1100-1 1100 1100+1 1100+2 1100+3 1100+4 1200 1200+1 1200+2"),
    ),
    Quirk.BOUNDS_IGNORED: (
        _edit(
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
    Quirk.THIRTIETH_PLAN: (
        _edit("remove", "MAIN 1400+1"),
        _edit("replace", "RETRNS 1100", "while K < C[I, min(J + 1, NOAL)]:"),
    ),
    Quirk.UNIT_TRUNCATION: (
        _edit(
            "before",
            "MAIN 1300+1",
            """
            from math import gcd
            for I in do(1, AA.NDIS):
                UNIT = gcd(UNIT, AA.CAPT, MIN[I], MAX[I], *(C[I, J] for J in do(1, NALT[I])))
            """,
        ),
    ),
    Quirk.BUDGET_CEILING: (
        _edit(
            "after",
            "RETRNS 1100-6",
            """
            CEILING = AA.CAPT + sum(max(0, -MIN[L]) for L in range(I + 1, AA.NDIS + 1))
            CEILING_BEFORE = CEILING + max(0, -MIN[I])
            """,
        ),
        _edit("replace", "RETRNS 1300+3", "AA.KK = min(AA.KK, CEILING)"),
        _edit("replace", "RETRNS 1400+1 1900+1", "MAXCH = min(MAXCH, CEILING_BEFORE)"),
    ),
}


def diff_of(quirk: Quirk) -> str | None:
    """None for a quirk of the machine, which no statement is to blame for."""
    return as_diff(PATCHES[quirk]) if quirk in PATCHES else None


def edits_for(repairs: Repairs) -> tuple[Edit, ...]:
    return tuple(edit for quirk in in_order(repairs) for edit in PATCHES.get(quirk, ()))


def run_patched(deck: Deck, repairs: Repairs, infn: int = ASSUMED_INFN) -> Run:
    """The transcription with the patch of each repair that has one."""
    names = [district.name for district in deck.districts]
    return run_cards(deck.cards(), infn, names=names, unit=deck.unit, edits=edits_for(repairs))

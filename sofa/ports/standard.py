"""What a port's page is held to."""

from dataclasses import dataclass

from sofa.harness.pages.judge import Judge, Judgement
from sofa.original.quirks import NO_REPAIRS, Repairs


@dataclass(frozen=True)
class Optimum:
    """Any best allocation, printed truthfully; and no table where nothing is feasible."""

    def applied_by(self, judge: Judge, *, exact: bool = False) -> Judgement:
        return judge.against_optimum(exact=exact)


@dataclass(frozen=True)
class Program:
    """The 1981 program, with some of its quirks repaired."""

    repairs: Repairs = NO_REPAIRS

    def applied_by(self, judge: Judge, *, exact: bool = False) -> Judgement:
        return judge.against(self.repairs, exact=exact or judge.exact)


Standard = Optimum | Program

OPTIMUM = Optimum()
ORIGINAL = Program()
BY_EXPECTATION: dict[str, Standard] = {"1981": ORIGINAL, "optimum": OPTIMUM}

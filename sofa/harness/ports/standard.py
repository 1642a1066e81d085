"""What a port's page is held to."""

from dataclasses import dataclass

from sofa.original.quirks import NO_REPAIRS, Repairs


@dataclass(frozen=True)
class Optimum:
    """Any best allocation, printed truthfully; and no table where nothing is feasible."""


@dataclass(frozen=True)
class Program:
    """The 1981 program, with some of its quirks repaired."""

    repairs: Repairs = NO_REPAIRS


Standard = Optimum | Program

OPTIMUM = Optimum()
ORIGINAL = Program()
BY_EXPECTATION: dict[str, Standard] = {"1981": ORIGINAL, "optimum": OPTIMUM}

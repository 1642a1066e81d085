"""An add-on: judging somebody else's version of the 1981 program. README.md gives the rules.

Nothing else depends on it, so a reader may skip it. Start at verifier.py, which asks one question
of each folder in turn: `decks/`, `answers/`, `repairs/`, `verdicts/` and `faults/`.
"""

from sofa.ports.verification import Verification
from sofa.ports.verifier import PortError, verify

__all__ = ["PortError", "Verification", "verify"]

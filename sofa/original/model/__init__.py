"""The 1981 algorithm again, on numpy, with a switch for each quirk.

With every switch off it gives the transcription's result, bit for bit. With every switch on it
gives the optimum, by the 1981 method and with no help from `sofa.solvers`. Tests pin both ends.
"""

from sofa.original.model.runner import Model

__all__ = ["Model"]

"""The sizes of the 1981 arrays, and the stop that comes of leaving their blocks."""

from typing import NamedTuple, NoReturn

from emulator.events import JobEnded, Site, left_block
from emulator.lost_page import DISTRICTS, STATES

_BLOCKS = {"NALT": "BB", "C": "DD", "B": "DD", "BI": "DD", "D": "EE", "F": "EE"}
_TABLE_WORDS = DISTRICTS * STATES


def stop(routine: str, label: str, array: str, *subscripts: int) -> NoReturn:
    raise JobEnded("undefined", left_block(Site(routine, label), array, subscripts, _BLOCKS[array]))


class Limits(NamedTuple):
    """The limits stay in UNITs when states are finer, so that the two repairs are independent."""

    enforced: bool
    states_per_unit: int

    @property
    def first_beyond(self) -> int:
        """The lowest state that is too high."""
        return (STATES + 1) * self.states_per_unit

    def outside(self, array: str, stage: int, state: int) -> bool:
        offset = stage - 1 + (state // self.states_per_unit - 1) * DISTRICTS
        address = offset + (_TABLE_WORDS if array == "F" else 0)
        return self.enforced and not 0 <= address < 2 * _TABLE_WORDS

    def touch(self, routine: str, labels: tuple[str, str], stage: int, state: int) -> None:
        """F and then D, as the program always has it."""
        subscript = state // self.states_per_unit
        if not 1 <= subscript <= STATES:
            for array, label in zip("FD", labels, strict=True):
                if self.outside(array, stage, state):
                    stop(routine, label, array, stage, subscript)

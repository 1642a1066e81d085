"""COMMON blocks as runs of words, and arrays as unchecked views on them."""

import struct
from math import prod

from emulator.events import EventLog, JobEnded, element, left_block
from emulator.integers import wrap


class Common:
    """A block, laid out in declaration order with no padding."""

    def __init__(self, name: str, log: EventLog, **shapes: tuple[int, ...]) -> None:
        self.name = name
        self.log = log
        # None marks a word never written. It reads as zero.
        self.words: list[int | None] = [None] * sum(map(prod, shapes.values()))
        self.arrays: list[Array] = []
        start = 0
        for array_name, shape in shapes.items():
            self.arrays.append(Array(array_name, self, start, shape))
            start += prod(shape)

    def element_at(self, address: int) -> str:
        """The declared name of the word at an address."""
        owner = next(array for array in reversed(self.arrays) if array.start <= address)
        column, row = divmod(address - owner.start, owner.rows)
        return element(owner.name, (row + 1, column + 1)[: owner.rank])

    def dump(self) -> bytes:
        """The block as it lies in storage: big-endian words."""
        return struct.pack(f">{len(self.words)}i", *[word or 0 for word in self.words])


class Array:
    """Subscripts start at 1 and run column-major. Elements are signed words, whatever the type."""

    def __init__(self, name: str, block: Common, start: int, shape: tuple[int, ...]) -> None:
        self.name = name
        self.block = block
        self.start = start
        self.rank = len(shape)
        self.rows = shape[0]
        self.columns = prod(shape[1:])
        self.reads: list[tuple[int, ...]] | None = None  # set to a list to have reads recorded

    def __getitem__(self, subscripts: int | tuple[int, int]) -> int:
        word = self.block.words[self._address(subscripts)]
        if self.reads is not None:
            self.reads.append(_as_tuple(subscripts))
        if word is None:
            where = _as_tuple(subscripts)
            detail = f"{element(self.name, where)} is read but was never written"
            self.block.log.note("unwritten-read", detail, self.name, where)
            return 0
        return word

    def __setitem__(self, subscripts: int | tuple[int, int], word: int) -> None:
        self.block.words[self._address(subscripts)] = wrap(word)

    def written(self) -> dict[tuple[int, int], int]:
        """The words that hold something, by row and column. Looking raises no event."""
        words = self.block.words[self.start : self.start + self.rows * self.columns]
        return {
            (offset % self.rows + 1, offset // self.rows + 1): word
            for offset, word in enumerate(words)
            if word is not None
        }

    def _address(self, subscripts: int | tuple[int, int]) -> int:
        if isinstance(subscripts, int):
            address = self.start + subscripts - 1
            is_inside = 0 < subscripts <= self.rows
        else:
            row, column = subscripts
            address = self.start + row - 1 + (column - 1) * self.rows
            is_inside = 0 < row <= self.rows and 0 < column <= self.columns
        if not is_inside:
            self._stray(_as_tuple(subscripts), address)
        return address

    def _stray(self, subscripts: tuple[int, ...], address: int) -> None:
        block = self.block
        if not 0 <= address < len(block.words):
            # What lay next to a block is unknown, so nothing past this point can be emulated.
            event = left_block(block.log.locate(), self.name, subscripts, block.name)
            raise JobEnded("undefined", event)
        detail = f"{element(self.name, subscripts)} is really {block.element_at(address)}"
        block.log.note("out-of-array", detail, self.name, subscripts)


def _as_tuple(subscripts: int | tuple[int, int]) -> tuple[int, ...]:
    return (subscripts,) if isinstance(subscripts, int) else subscripts

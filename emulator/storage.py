"""COMMON blocks as runs of words, and arrays as unchecked views on them."""

import struct
from itertools import compress, count, repeat
from math import prod
from operator import is_not

from emulator.events import EventLog, JobEnded, element, left_block
from emulator.integers import wrap


class Common:
    """A block, laid out in declaration order with no padding."""

    def __init__(self, name: str, log: EventLog, **shapes: tuple[int, ...]) -> None:
        self.name = name
        self.log = log
        self.below: Common | None = None  # its neighbours in storage, if a layout is assumed
        self.above: Common | None = None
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

    def reached_by(self, address: int) -> "tuple[Common, int] | None":
        """The block that an address in or beyond this one falls in, and the address there."""
        if address < 0 and self.below:
            return self.below.reached_by(address + len(self.below.words))
        if address >= len(self.words) and self.above:
            return self.above.reached_by(address - len(self.words))
        return (self, address) if 0 <= address < len(self.words) else None

    def dump(self) -> bytes:
        """The block as it lies in storage: big-endian words."""
        return struct.pack(f">{len(self.words)}i", *[word or 0 for word in self.words])


class Array:
    """Subscripts start at 1 and run column-major. Elements are signed words, whatever the type."""

    def __init__(self, name: str, block: Common, start: int, shape: tuple[int, ...]) -> None:
        self.name = name
        self.block = block
        self.start = start
        self.shape = shape
        self.rank = len(shape)
        self.rows = shape[0]
        self.columns = prod(shape[1:])
        self.reads: list[tuple[int, ...]] | None = None  # set to a list to have reads recorded

    def __getitem__(self, subscripts: int | tuple[int, int]) -> int:
        block, address = self._locate(subscripts)
        word = block.words[address]
        if self.reads is not None:
            self.reads.append(_as_tuple(subscripts))
        return self._unwritten(_as_tuple(subscripts)) if word is None else word

    def __setitem__(self, subscripts: int | tuple[int, int], word: int) -> None:
        block, address = self._locate(subscripts)
        block.words[address] = wrap(word)

    def written(self) -> dict[tuple[int, int], int]:
        """The words that hold something, by row and column. Looking raises no event."""
        words = self.block.words[self.start : self.start + self.rows * self.columns]
        offsets = compress(count(), map(is_not, words, repeat(None)))
        return {(at % self.rows + 1, at // self.rows + 1): words[at] or 0 for at in offsets}

    def _locate(self, subscripts: int | tuple[int, int]) -> tuple[Common, int]:
        if isinstance(subscripts, int):
            address = self.start + subscripts - 1
            is_inside = 0 < subscripts <= self.rows
        else:
            row, column = subscripts
            address = self.start + row - 1 + (column - 1) * self.rows
            is_inside = 0 < row <= self.rows and 0 < column <= self.columns
        return (self.block, address) if is_inside else self._stray(_as_tuple(subscripts), address)

    def _stray(self, subscripts: tuple[int, ...], address: int) -> tuple[Common, int]:
        log, reached = self.block.log, self.block.reached_by(address)
        if reached is None:
            # What lay there is unknown, so nothing past this point can be emulated.
            raise JobEnded(
                "undefined", left_block(log.locate(), self.name, subscripts, self.block.name)
            )
        block, address = reached
        detail = f"{element(self.name, subscripts)} is really {block.element_at(address)}"
        log.note(
            "out-of-array" if block is self.block else "out-of-block", detail, self.name, subscripts
        )
        return reached

    def _unwritten(self, subscripts: tuple[int, ...]) -> int:
        detail = f"{element(self.name, subscripts)} is read but was never written"
        self.block.log.note("unwritten-read", detail, self.name, subscripts)
        return 0


def _as_tuple(subscripts: int | tuple[int, int]) -> tuple[int, ...]:
    return (subscripts,) if isinstance(subscripts, int) else subscripts

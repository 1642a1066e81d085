"""The bulky parts of the page's data, compressed, and each stored only once."""

import base64
import json
import zlib


class Store:
    """Most stages are the same whichever causes are repaired, so the variants share them."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self.size = 0

    def add(self, value: object) -> int:
        """The number by which the script asks for it."""
        text = json.dumps(value, separators=(",", ":"))
        packed = base64.b64encode(zlib.compress(text.encode())).decode()
        if packed not in self._numbers:
            self._numbers[packed] = len(self._numbers)
            self.size += len(packed)
        return self._numbers[packed]

    def cut_back_to(self, size: int) -> None:
        """Drops what was added since the store had that size."""
        while self.size > size:
            self.size -= len(self._numbers.popitem()[0])

    @property
    def parts(self) -> list[str]:
        return list(self._numbers)

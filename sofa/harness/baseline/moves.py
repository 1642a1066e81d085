"""A file that was moved or renamed keeps the options that it was read with."""

import hashlib
import posixpath
from functools import cached_property

from sofa.errors import InputError
from sofa.formats.reading import read_bytes
from sofa.harness.baseline.names import STANDARD_INPUT, is_gone, path_of
from sofa.harness.baseline.snapshots import source_hash
from sofa.harness.baseline.stored import Baseline
from sofa.options import ReadOptions


class Moves:
    """Finds the files that have moved: new ones with the very bytes of one that is missing."""

    def __init__(self, baseline: Baseline) -> None:
        self._baseline = baseline

    def options_of(self, name: str) -> ReadOptions | None:
        """The options that a file had before it moved, or None. Copies are told apart by name."""
        if name in self._baseline.files or name == STANDARD_INPUT or not self._missing:
            return None
        try:
            sha256 = hashlib.sha256(read_bytes(path_of(self._baseline.anchor, name))).hexdigest()
        except InputError:
            return None  # reading it as a problem will say why
        earlier = {
            old: options
            for options, by_hash in self._missing.items()
            for old in by_hash.get(source_hash(sha256, options), ())
        }
        namesakes = [old for old in earlier if posixpath.basename(old) == posixpath.basename(name)]
        choices = {earlier[old] for old in namesakes or earlier}
        return choices.pop() if len(choices) == 1 else None

    @cached_property
    def _missing(self) -> dict[ReadOptions, dict[str, list[str]]]:
        """The names of the missing files, by their options and then by their source hashes."""
        found: dict[ReadOptions, dict[str, list[str]]] = {}
        for name, entry in self._baseline.files.items():
            if name != STANDARD_INPUT and is_gone(path_of(self._baseline.anchor, name)):
                its_hash = str(entry.parts["input"].get("source_hash"))
                found.setdefault(entry.options, {}).setdefault(its_hash, []).append(name)
        return found

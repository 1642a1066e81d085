"""Problem files (decks, tables, workbooks, documents), and writing any file safely."""

from typing import TYPE_CHECKING

from sofa.formats.doubts import Doubt

__all__ = ["Doubt", "read_problem"]

if TYPE_CHECKING:
    from sofa.formats.public import read_problem
else:

    def __getattr__(name: str) -> object:
        """The readers are slow to import, so a command that only writes files goes without."""
        if name != "read_problem":
            raise AttributeError(f"module 'sofa.formats' has no attribute {name!r}")
        from sofa.formats.public import read_problem

        return read_problem

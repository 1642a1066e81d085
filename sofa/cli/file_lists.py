"""For the commands that take many files, and folders of them."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from sofa.cli.output import note

if TYPE_CHECKING:
    from sofa.harness.folders import FileList

MOST_NAMES = 6


def listed_files(arguments: Sequence[str], baseline: Path | None = None) -> "FileList":
    """Find the files, and tell the user which were not taken for problems."""
    from sofa.formats.draft import listing
    from sofa.formats.files import portable
    from sofa.harness.folders import list_files

    listed = list_files(arguments, baseline)
    if listed.passed_over:
        names = listing(map(portable, listed.passed_over), MOST_NAMES)
        note(f"not taken for problems, unless you name them: {names}")
    return listed


def note_failure(file: str, reason: str) -> None:
    from sofa.formats.origin import display_name

    note(f"error: {display_name(file)}: {reason}")

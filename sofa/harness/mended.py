"""The transcription with every patch applied, as a file to read and to run."""

import re
import textwrap
from collections.abc import Iterator
from dataclasses import replace

from emulator.patching import Edit, patched_source
from sofa.harness.catalogue import CatalogueEntry, load_catalogue
from sofa.original.patches import PATCHES

_HEAD = '''\
"""RAMS-SOFA-1 with every patch applied. `make reports` generates this file; do not edit it.

It is emulator/program.py, whose head explains the labels, with the patches for {patched} quirks.
A MENDED mark stands at each change, and docs/quirks.md gives the reasons. To run it on a deck:

    python reports/mended_program.py < legacy/example.deck

No patch can mend the other {unpatched} quirks. They are limits of the machine or of the declared
storage, and no statement is to blame:

{limits}

The patch for unit-truncation counts in a finer UNIT but cannot enlarge the tables, so a deck in odd
dollars usually meets table-limits instead. sofa/solvers/textbook.py has none of these limits.
"""
'''
_FOOT = """

if __name__ == "__main__":
    import sys

    from emulator.job import run_program

    job = run_program(sys.modules[__name__], sys.stdin.read().splitlines())
    if job.stop:
        sys.exit(f"The run is {job.status}: {job.stop}")
    print(job.page)
"""


def mended_program() -> str:
    limits = [_limit(entry) for entry in load_catalogue() if entry.name not in PATCHES]
    head = _HEAD.format(patched=len(PATCHES), unpatched=len(limits), limits="\n".join(limits))
    _, _, body = patched_source(_marked_edits()).split('"""', 2)
    marks_that_no_longer_hold = rf"(?m)^ *# QUIRK ({'|'.join(PATCHES)}):.*\n"
    return head + re.sub(marks_that_no_longer_hold, "", body[1:]) + _FOOT


def _limit(entry: CatalogueEntry) -> str:
    text = f"- {entry.name}: {entry.cause} The repair: {entry.fix}"
    return textwrap.fill(text, 100, subsequent_indent="  ")


def _marked_edits() -> Iterator[Edit]:
    """Every patch, with a mark at each change. A statement that is taken out leaves its label."""
    removals = (edit for edits in PATCHES.values() for edit in edits if edit.action == "remove")
    gone = {(edit.routine, label) for edit in removals for label in edit.labels}
    for quirk, edits in PATCHES.items():
        mark = f"# MENDED {quirk}"
        for edit in edits:
            if edit.action == "remove":
                yield replace(edit, action="replace", code=f"{mark}: taken out")
            elif edit.action != "replace":
                yield replace(edit, code=f"{mark}\n{edit.code}")
            elif (edit.routine, edit.labels[0]) not in gone:
                yield from (replace(edit, action="before", code=mark), edit)

"""Holding committed reports to what the code makes now."""

import re
from importlib.metadata import version

from tests.recordings import ROOT


def assert_current(directory, files):
    """Byte for byte. Under another Matplotlib than `make` installs, the drawings are let off."""
    pinned = f"matplotlib=={version('matplotlib')}\n" in (ROOT / "constraints.txt").read_text()

    def comparable(text):
        return text if pinned else re.sub(r"<svg.*?</svg>", "", text, flags=re.DOTALL)

    committed = {p.name for p in directory.iterdir() if p.is_file() and p.suffix != ".jsonl"}
    assert committed == set(files)
    stale = [
        name
        for name, text in files.items()
        if comparable((directory / name).read_bytes().decode()) != comparable(text)
    ]
    assert not stale, "see 'Generated files' in CONTRIBUTING.md"

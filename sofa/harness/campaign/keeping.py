"""Not losing what earlier campaigns left in an output directory."""

import json
from contextlib import suppress
from pathlib import Path

from sofa.errors import InputError


def check_is_log(path: Path) -> None:
    """A log may replace another log, and nothing else."""
    with suppress(OSError):  # whatever is wrong with the place is reported on writing
        if path.is_file():
            with path.open("rb") as file:
                if file.read(17) not in (b"", b'{"schema_version"'):
                    raise InputError(f"{path}: found a file that is not a log, and left it alone")


def other_range_in(directory: Path, start: int) -> dict[str, str]:
    """The report of a campaign with another --start, by the names to keep its files under."""
    try:
        earlier = json.loads((directory / "report.json").read_bytes())["settings"]["start"]
        paths = [*directory.glob("report.*"), *directory.glob("*.svg")]
        contents = {path.name: path.read_text(encoding="utf-8") for path in paths}
    except (OSError, ValueError, KeyError, TypeError):
        return {}
    if earlier == start or not isinstance(earlier, int):
        return {}
    return {f"from-{earlier}/{name}": text for name, text in contents.items()}

"""Not losing what earlier campaigns left in an output directory."""

import json
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from sofa.errors import InputError
from sofa.harness.campaign.cases import Settings


def check_is_log(path: Path, settings: Settings | None = None) -> None:
    """Raise InputError if a log would replace anything but a log.

    With `settings`, the old log must be one that this campaign will write again in full.
    """
    for entry in _entries_in(path):
        if entry is None:
            raise InputError(f"{path}: found a file that is not a log, and left it alone")
        if settings is None:
            return
        index, replay = entry
        is_in_range = settings.start <= index < settings.start + settings.count
        if not (is_in_range and replay == settings.replay(index)):
            raise InputError(
                f"{path}: found the log of another campaign or range, and left it alone; "
                "give --log another name, or remove that file"
            )


def _entries_in(path: Path) -> Iterator[tuple[int, str] | None]:
    """Each line's problem: its number, and the command that replays it. None for any other line."""
    with suppress(OSError):  # whatever is wrong with the place is reported on writing
        if path.is_file():
            with path.open("rb") as file:
                for line in file:
                    try:
                        entry = json.loads(line)
                        yield int(entry["index"]), entry["replay"]
                    except (ValueError, KeyError, TypeError, RecursionError):
                        yield None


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

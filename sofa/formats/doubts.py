"""A guess that a reader is not sure of, which every report shows beside its result."""

from dataclasses import dataclass
from typing import NamedTuple


class Remedy(NamedTuple):
    """An option that settles a guess, and when it is the right one."""

    option: str
    when: str = ""

    def __str__(self) -> str:
        return f"{self.option} {self.when}".strip()


@dataclass(frozen=True)
class OpenQuestion:
    place: str
    seen: str  # what was found there, and what was done
    remedies: tuple[Remedy, ...]  # the likeliest first

    @property
    def message(self) -> str:
        advice = ", or ".join(map(str, self.remedies))
        return f"{self.seen}; give {advice}" if advice else self.seen

    @property
    def settled_by(self) -> str | None:
        """The likeliest remedy, as words to add to the command."""
        return self.remedies[0].option if self.remedies else None

    def as_data(self) -> dict[str, str | None]:
        return {"place": self.place, "message": self.message, "settled_by": self.settled_by}

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


class Doubt(OpenQuestion):
    """A table was read as written, but something suggests otherwise. You receive it.

    - place: where in the file
    - message: what was `seen` there, and the `remedies` for it
    - settled_by: the likeliest remedy, as an option for the command line, or None
    """

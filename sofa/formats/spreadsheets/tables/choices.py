"""What --columns says, and which columns it means."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from sofa.error_wording import shown
from sofa.errors import InputError
from sofa.formats.draft import MAX_COLUMNS
from sofa.formats.spreadsheets.tables.account import FIGURES, LABELS, Role
from sofa.formats.spreadsheets.tables.units import normalised

EVERY = "*"
IGNORE = "ignore"

_ROLES = {role.value: role for role in Role if role is not Role.DISTRICT_ID}
_SHORT_NAMES = {
    "min": Role.MINIMUM,
    "max": Role.MAXIMUM,
    "budget": Role.STATE_BUDGET,
    "unit": Role.MONEY_UNIT,
}
_POSITION = re.compile(r"#([1-9][0-9]{0,3})")


@dataclass(frozen=True)
class Choices:
    """What follows the `=` for each role that was given. An empty value switches the role off."""

    given: dict[Role, str] = field(default_factory=dict)
    ignored: tuple[str, ...] = ()  # what follows each `ignore=`

    @classmethod
    def of(cls, option: str | None) -> "Choices":
        given: dict[Role, str] = {}
        ignored = []
        # A heading may have commas in it, so only a comma before another `word=` ends it.
        for pair in re.split(r",(?=\s*\w+\s*=)", option) if option else ():
            word, equals, heading = (part.strip() for part in pair.partition("="))
            if word.lower() == IGNORE and heading:
                ignored.append(heading)
                continue
            role = (_ROLES | _SHORT_NAMES).get(word.lower())
            if not role or not equals:
                raise InputError(
                    f"found --columns {shown(pair)}, expected ROLE=HEADING for any of "
                    f"{', '.join(_ROLES)} or {IGNORE}"
                )
            if role in FIGURES and not heading:
                raise InputError(f"found --columns {role}=, expected a heading: a plan needs one")
            given[role] = heading  # the later stands, so a suggested option can simply be added
        return cls(given, tuple(ignored))

    def is_every(self, role: Role, headings: Sequence[str]) -> bool:
        """Whether the role was given as `*`, which no heading is."""
        return self.given.get(role) == EVERY and EVERY not in headings

    def position(self, role: Role) -> int | None:
        """The column, from 0, of a role that was given as `#3`."""
        return _position(self.given.get(role, ""))

    def matches(self, headings: Sequence[str]) -> dict[Role, list[int]]:
        """The columns that are named, by role. Those of a joined label come in the order given."""
        found = {}
        for role, name in self.given.items():
            indices = (_called_or_joined if role in LABELS else _called)(name, headings)
            if indices:
                found[role] = indices
        return found

    def ignored_columns(self, headings: Sequence[str]) -> set[int]:
        return {index for name in self.ignored for index in _called_or_joined(name, headings)}

    def without_ignored(self, headings: Sequence[str]) -> list[str]:
        """A column with no heading plays no role."""
        ignored = self.ignored_columns(headings)
        return ["" if index in ignored else heading for index, heading in enumerate(headings)]


def _called_or_joined(name: str, headings: Sequence[str]) -> list[int]:
    if indices := _called(name, headings):
        return indices
    parts = [_called(part.strip(), headings) for part in name.split("+")]
    return [index for part in parts for index in part] if all(parts) else []


def _position(name: str) -> int | None:
    match = _POSITION.fullmatch(name)
    return int(match[1]) - 1 if match and int(match[1]) <= MAX_COLUMNS else None


def _called(name: str, headings: Sequence[str]) -> list[int]:
    """A heading that matches whole comes first, then a position, then looser matches."""
    if not name:
        return []
    if name in headings:
        return [index for index, heading in enumerate(headings) if heading == name]
    position = _position(name)
    if position is not None:
        return [position] if position < len(headings) else []
    wanted = normalised(name)
    if not wanted:
        return []
    texts = [normalised(heading) for heading in headings]
    if wanted not in texts:
        texts = [re.split(r" ?[(\[]", text)[0] for text in texts]  # without a unit
    return [index for index, text in enumerate(texts) if text == wanted]

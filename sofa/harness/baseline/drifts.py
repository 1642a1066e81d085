"""How what is stored of a file differs from what it gives today."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from enum import StrEnum

from sofa.formats.documents.trees import Tree, parse_yaml
from sofa.formats.serialise import to_yaml
from sofa.harness.baseline.snapshots import SHORT_HASH, Snapshot
from sofa.harness.baseline.stored import PARTS

PLANS_HASH = "plans_sha256"
NOTHING = "none"

_ONLY_EXPLAIN = ("source_hash", "by_district")


@dataclass(frozen=True)
class Drift:
    file: str
    part: str  # one of PARTS; or, for a whole file, `missing`, `new`, `unreadable` or `unsolved`
    field: str = ""
    recorded: str = ""
    current: str = ""  # for a file that gave no result, the reason
    district: str = ""  # for an edit inside one


class FileStatus(StrEnum):
    """What became of a file that drifted. The gravest is first."""

    MOVED = "moved"  # the same problem gives another result
    REREAD = "reread"  # the same bytes and options give another problem
    UNREADABLE = "unreadable"
    UNSOLVED = "unsolved"  # the optimum is out of reach
    EDITED = "edited"
    MISSING = "missing"
    NEW = "new"


WITHOUT_RESULT = (FileStatus.UNREADABLE, FileStatus.UNSOLVED)


def differences(file: str, recorded: Tree, snapshot: Snapshot) -> Iterator[Drift]:
    """Each field that is not as it was recorded. Both sides are compared as text from YAML."""
    compared = {key: value for key, value in snapshot["input"].items() if key not in _ONLY_EXPLAIN}
    current = parse_yaml(to_yaml({**snapshot, "input": compared}))
    for part in PARTS:
        old, new = recorded[part], current[part]
        if not (isinstance(old, dict) and isinstance(new, dict)):
            old, new = {"": old}, {"": new}
        for key in new:
            if _comparable(old.get(key)) != _comparable(new[key]):
                spell = _start_of_hash if key == PLANS_HASH else _brief
                yield Drift(file, part, key, spell(old.get(key)), spell(new[key]))


def _is_null(value: Tree) -> bool:
    return value in (None, "", "~", "null")


def _comparable(value: Tree) -> object:
    """A value in a form in which 17.5 and 17.500 are the same."""
    if isinstance(value, list):
        return list(map(_comparable, value))
    if _is_null(value):
        return None
    try:
        number = Decimal(str(value))
    except InvalidOperation:
        return value
    return number if number.is_finite() else value


def _brief(value: Tree) -> str:
    if isinstance(value, list):
        return ", ".join(map(_brief, value)) or NOTHING
    return NOTHING if _is_null(value) else str(value)


def _start_of_hash(value: Tree) -> str:
    return NOTHING if _is_null(value) else f"{str(value)[:SHORT_HASH]}..."

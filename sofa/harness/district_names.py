"""Which names, in different files, stand for the same district."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from sofa.formats.draft import as_seen, loosely

# Not after a decimal mark, since District 1.01 is not District 1.1.
_LEADING_ZEROS = re.compile(r"(?<![0-9])(?<![0-9][.,])0+(?=[0-9])")


def usual_names(names_by_file: Iterable[Sequence[str]]) -> dict[str, str]:
    """For each name, the first spelling of its district.

    Spellings match if they differ only in case, spacing, a final stop, leading zeros or the way an
    accent is stored. But a file that has two such spellings means two districts. Those spellings
    then match only where they look the same.
    """
    keys: dict[str, str] = {}
    told_apart = set()
    for names in names_by_file:
        spellings = defaultdict(set)
        for name in names:
            keys[name] = _LEADING_ZEROS.sub("", loosely(name))
            spellings[keys[name]].add(as_seen(name))
        told_apart |= {key for key, found in spellings.items() if len(found) > 1}
    first: dict[str, str] = {}
    return {
        name: first.setdefault(as_seen(name) if key in told_apart else key, name)
        for name, key in keys.items()
    }

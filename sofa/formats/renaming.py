"""--rename, for decks, YAML and JSON. A table's reader renames as it goes."""

from collections import Counter
from dataclasses import replace

from sofa.error_wording import shown
from sofa.errors import InputError
from sofa.formats.draft import Draft, clean_name
from sofa.formats.option_values import renamings


def with_new_names(draft: Draft, option: str | None) -> Draft:
    """The draft under the names that the option gives. A deck's districts are 1, 2 and so on."""
    new_names = renamings(option)
    if not new_names:
        return draft
    old_names = [district.name for district in draft.districts]
    names = [clean_name(new_names.get(name, name)) for name in old_names]
    for name, count in Counter(names).items():
        if count > 1 and name in new_names.values():
            raise InputError(
                f"--rename: found {count} districts called {shown(name)}, expected a name for each"
            )
    # Not an error, since one command may read several files with the same options.
    absent = [old for old in new_names if old not in old_names]
    notes = [f"--rename found no district called {shown(old)}" for old in absent]
    districts = [replace(d, name=name) for d, name in zip(draft.districts, names, strict=True)]
    return replace(draft, districts=districts, notes=[*draft.notes, *notes])

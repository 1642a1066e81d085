"""One problem from several tables: a sheet, or a pair of columns, for each district."""

from collections.abc import Sequence

from sofa.errors import InputError
from sofa.formats.draft import Draft, Extent, loosely, shown
from sofa.formats.tables.splits import Stretch, splits
from sofa.problem.exact import plain


def joined(drafts: Sequence[Draft]) -> Draft:
    whole, homes = Draft([], from_table=True), dict[str, Extent]()
    for draft in drafts:
        here = draft.extents[0]
        for district in draft.districts:
            home = homes.setdefault(loosely(district.name), here)
            if home is not here:
                sheets = f" on the sheets {shown(home.sheet)} and {shown(here.sheet)}"
                where = sheets if home.sheet != here.sheet else " twice"
                raise InputError(
                    f"found the district {shown(district.name)}{where}, expected it once"
                )
        for name in ("budget", "unit"):
            known, stated = getattr(whole, name), getattr(draft, name)
            if None not in (known, stated) and known != stated:
                raise InputError(
                    f"found a {name} of {plain(stated)} for {shown(draft.districts[0].name)} and "
                    f"of {plain(known)} before that, expected the state to have only one"
                )
            setattr(whole, name, stated if known is None else known)
        whole.districts += draft.districts
        whole.extents += draft.extents
        whole.flagged += draft.flagged
    # Names within one part have been looked at already, and a label in common exempts them.
    named = ((at, district.name) for at, draft in enumerate(drafts) for district in draft.districts)
    doubts = list(
        splits([Stretch(name, at, 0, str(at), "") for at, name in named], by_position=False)
    )
    for doubt in filter(lambda doubt: doubt.is_certain, doubts):
        raise InputError(doubt.message)
    whole.notes = list(dict.fromkeys(note for draft in drafts for note in draft.notes))
    whole.notes += [doubt.message for doubt in doubts]
    return whole

"""What the code knows of each quirk, apart from its repair in the model: a module for each."""

from importlib import import_module

from sofa.original.dossiers.dossier import Dossier
from sofa.original.quirks import Quirk

# A quirk with no module fails here, on import.
DOSSIERS: dict[Quirk, Dossier] = {
    quirk: import_module(f"{__name__}.{quirk.name.lower()}").DOSSIER for quirk in Quirk
}

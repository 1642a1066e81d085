"""Release 1.0.0's modules and names still work, and so do the public names of later releases.

Each interface-VERSION.json was listed from that release's commit. In it, `x=` is an argument with
a default, `.x` is keyword-only, and null is a name that is not called, or whose arguments are
not ours.
"""

import inspect
import json
import subprocess
import sys
from functools import reduce
from importlib import import_module

import pytest

from sofa._moved import MOVED
from tests.recordings import ROOT

INTERFACES = {
    release: json.loads((ROOT / "tests" / "data" / f"interface-{release}.json").read_text())
    for release in ("1.0.0", "1.1.0", "1.2.0", "1.3.0", "1.4.0")
}
RELEASED = INTERFACES["1.0.0"]


def assert_takes(function, released):
    """Arguments may be added, with defaults, where they displace none."""
    signature = inspect.signature(function)
    words = [word for word in released.split() if not word.startswith("*")]
    positional = [word.rstrip("=") for word in words if not word.startswith(".")]
    assert list(signature.parameters)[: len(positional)] == positional
    signature.bind(*positional, **{word.strip(".="): 0 for word in words[len(positional) :]})
    signature.bind(**{word.lstrip("."): 0 for word in words if not word.endswith("=")})


@pytest.mark.parametrize(
    ("release", "path"), [(release, path) for release in INTERFACES for path in INTERFACES[release]]
)
def test_every_released_name_is_there_with_its_arguments(release, path):
    module = import_module(path)
    for name, arguments in INTERFACES[release][path].items():
        found = reduce(getattr, name.split("."), module)
        if (release, name) == ("1.2.0", "Verification"):  # no one signature has both orders
            names = [word.rstrip("=") for word in arguments.split()]
            built = found(*names)
            assert [getattr(built, each) for each in names] == names
        elif arguments is not None:
            assert_takes(found, arguments)


@pytest.mark.parametrize("old", MOVED)
def test_an_old_path_gives_the_same_objects_as_the_new(old):
    words = MOVED[old].split()
    homes = [import_module(f"sofa.{word}") for word in words if "=" not in word]
    renamed = dict(word.split("=") for word in words if "=" in word)
    module = import_module(f"sofa.{old}")
    for name in (name for name in RELEASED[f"sofa.{old}"] if "." not in name):
        new_name = renamed.get(name, name)
        assert any(getattr(module, name) is vars(home).get(new_name) for home in homes), name
    assert all(home.__spec__.name == home.__name__ for home in homes)


@pytest.mark.slow
def test_old_paths_in_every_spelling_from_a_fresh_start():
    program = """
import pickle, sofa
assert sofa.deck.Deck is sofa.original.deck.Deck
import sofa.audit.checks, sofa.model.forward as forward
from sofa import attribution
from sofa.formats import workbook
from sofa.campaign import *
assert sofa.audit.checks.CHECKS is sofa.harness.audit.checks.CHECKS
assert forward is sofa.original.model.forward and Settings is sofa.harness.campaign.Settings
assert pickle.loads(b"csofa.legacy_run\\nRun\\n.") is sofa.Run
print(attribution.__name__, workbook.read_workbook.__name__)
"""
    result = subprocess.run(
        [sys.executable, "-W", "error", "-c", program], capture_output=True, text=True
    )
    assert (result.stderr, result.stdout) == ("", "sofa.comparison.causes read_workbook\n")

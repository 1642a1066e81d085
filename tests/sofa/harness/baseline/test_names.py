"""Links, and many folders."""

import os
import re
from pathlib import Path
from unittest.mock import patch

import pytest

from sofa.harness.baseline import names
from tests.baselines import DECK, edit, entries, stored, write

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs links")
EDITED = DECK.replace("6.5", "7.5")


def as_if_recorded_by_1_3(path):
    edit(path, "recorded_with: .*", "recorded_with: 1.3.0")


@pytest.mark.parametrize("argument", ["current", "current/a.deck"])
def test_a_link_that_is_pointed_elsewhere_is_followed_there(sofa, statuses, argument):
    write("v1/a.deck")
    write("v2/a.deck", EDITED)
    Path("current").symlink_to("v1")
    sofa(f"baseline record base.yaml {argument}")
    Path("current").unlink()
    Path("current").symlink_to("v2")
    assert statuses() == {"current/a.deck": "edited"}


@pytest.mark.parametrize("is_old", [False, True])
def test_a_linked_baseline_checks_the_files_beside_the_link(sofa, statuses, is_old):
    sofa(f"baseline record store/base.yaml {write('store/a.deck')} {write('store/b.deck')}")
    if is_old:
        as_if_recorded_by_1_3("store/base.yaml")
    Path("base.yaml").symlink_to("store/base.yaml")
    write("a.deck", EDITED)
    assert statuses() == {"a.deck": "edited", "b.deck": "missing"}
    sofa("baseline accept base.yaml")
    assert Path("base.yaml").is_symlink()


def test_only_an_old_baseline_falls_back_on_the_files_beside_its_target(sofa, statuses):
    sofa(f"baseline record store/base.yaml {write('decks/a.deck').parent}")
    Path("base.yaml").symlink_to("store/base.yaml")
    assert statuses() == {"../decks/a.deck": "missing"}
    as_if_recorded_by_1_3("store/base.yaml")
    assert statuses("decks/a.deck", status=0) == {}
    write("decks/a.deck", EDITED)
    assert "accept base.yaml decks/a.deck" in sofa("baseline check base.yaml", status=1).stdout


@pytest.mark.parametrize("argument", ["current", "current/a.deck"])
def test_an_old_baseline_knows_its_files_through_a_link(sofa, statuses, argument):
    sofa(f"baseline record base.yaml {write('v1/a.deck').parent}")
    as_if_recorded_by_1_3("base.yaml")
    Path("current").symlink_to("v1")
    assert statuses(argument, status=0) == {}


def test_a_name_leads_to_the_file_that_was_read(sofa, tmp_path, monkeypatch):
    write("deep/er/a.deck")
    write("deep/b.deck")
    Path("link").symlink_to("deep/er")
    Path("here").symlink_to(".")
    monkeypatch.setenv("PWD", str(tmp_path / "here"))
    sofa(f"baseline record base.yaml link/../b.deck {tmp_path}/here/link/a.deck")
    assert list(entries()) == ["deep/b.deck", "link/a.deck"]


@pytest.mark.parametrize("name", [r"a\0.deck", r"a\ud800.deck"])
def test_a_name_that_no_file_can_have_is_bad_input(sofa, recorded, name):
    write("base.yaml", stored().replace("decks/a.deck", f'"{name}"'))
    for command in ("check", "accept"):
        assert re.search(r"line \d+", sofa(f"baseline {command} base.yaml", status=2).stderr)


def test_the_work_on_folders_grows_with_their_number_and_no_faster(sofa):
    def paths_worked_out(count):
        folders = " ".join(str(write(f"in/{n}/a.deck").parent) for n in range(count))
        sofa(f"baseline record base.yaml {folders}")
        for number in range(count):
            write(f"in/{number}/new-{count}.deck")
        with patch.object(names, "absolute", wraps=names.absolute) as absolute:
            sofa(f"baseline check base.yaml {folders}", status=1)
        return absolute.call_count

    assert paths_worked_out(8) * 6 > paths_worked_out(32)

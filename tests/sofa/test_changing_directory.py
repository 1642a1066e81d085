"""A callback or another thread may change directory. Long work keeps to the files it was given."""

import os
import shutil
import sys
from unittest.mock import patch

import pytest

import sofa as library
from sofa.harness.baseline import locking
from tests import small_port
from tests.baselines import DECK, edit, write


@pytest.fixture
def wander(sofa, tmp_path, monkeypatch):
    """Moves from `home` to `away`, which has other files of the same names that must not change."""
    for place, deck in (("away", DECK.replace("A 2 5", "A 2 4")), ("home", DECK)):
        monkeypatch.chdir(write(tmp_path / place / "decks/a.deck", deck).parents[1])
        write("decks/b.deck", deck)
        write("pages/b.lst", sofa("run decks/b.deck").stdout)
        write("decks/notes.md", "Passed over, with a note.")
        library.record_baseline("base.yaml", "decks")

    def contents():
        return {path: path.read_bytes() for path in (tmp_path / "away").rglob("*.*")}

    before = contents()
    yield lambda *_: os.chdir(tmp_path / "away")
    assert contents() == before


@pytest.mark.parametrize("callback", ["on_note", "on_progress"])
@pytest.mark.parametrize("work", [library.accept_baseline, library.record_baseline])
def test_a_baseline_is_written_where_it_was(wander, work, callback, tmp_path):
    edit("decks/b.deck", "6.5", "7.5")
    work("base.yaml", "decks", **{callback: wander})
    check = library.check_baseline(tmp_path / "home/base.yaml")
    assert (check.names, check.drifted) == (("decks/a.deck", "decks/b.deck"), False)


@pytest.mark.parametrize("work", [library.accept_baseline, library.record_baseline])
def test_so_it_is_after_a_wait_for_the_lock(wander, work, tmp_path):
    edit("decks/b.deck", "6.5", "7.5")
    with patch.object(locking, "_try_to_lock", lambda _: wander() or True):
        work("base.yaml", ["decks/a.deck", "decks/b.deck"])
    check = library.check_baseline(tmp_path / "home/base.yaml")
    assert (check.files, check.drifted) == (2, False)


def test_a_check_and_its_command(wander):
    edit("decks/b.deck", "6.5", "7.5")
    check = library.check_baseline("base.yaml", "decks", on_note=wander)
    assert check.statuses == {"decks/b.deck": "edited"}
    assert check.accept_command == "sofa baseline accept base.yaml decks/b.deck"


def test_an_archive(wander):
    expected = library.compare_files("decks", printouts="pages")
    assert library.compare_files("decks", printouts="pages", on_note=wander) == expected


@pytest.mark.slow
def test_a_campaigns_log(wander, tmp_path):
    library.run_campaign(2, log="log.jsonl", on_note=wander)  # the first note gives the seed
    assert [path.name for path in (tmp_path / "home").glob("log*")] == ["log.jsonl"]


def test_a_report(wander, tmp_path):
    report = library.make_report(library.run(library.example()))
    with patch("sofa.reports.renderers.rendering._drawn", lambda _: wander() or {}):
        report.save("out")
    assert (tmp_path / "home/out/report.html").exists()


@pytest.mark.slow
def test_a_port(wander):
    shutil.copy(small_port.__file__, "port.py")
    decks = ["decks/a.deck", "decks/b.deck"]
    assert library.verify([sys.executable, "-S", "port.py"], decks=decks, on_progress=wander).passed


def test_full_paths_need_no_current_directory(sofa, tmp_path):
    os.chdir(write("gone/a").parent)
    shutil.rmtree(tmp_path / "gone")
    assert library.compare_files(tmp_path / "example.deck").items

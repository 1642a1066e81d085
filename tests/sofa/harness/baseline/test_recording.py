import os
from pathlib import Path

import pytest

from tests.baselines import DECK, TABLE, entries, stored, write


def test_names_are_relative_to_the_baseline_and_in_order(sofa):
    for name in ("decks/b.deck", "decks/a/z.deck", "checks/y.deck"):
        write(name)
    write("checks/base.yaml", "")
    result = sofa("baseline record checks/base.yaml checks decks/ ./decks/b.deck checks/base.yaml")
    assert result.stderr == f"sofa: recorded 3 files in {Path('checks/base.yaml')}\n"
    os.chdir("checks")
    assert list(entries()) == ["../decks/a/z.deck", "../decks/b.deck", "y.deck"]
    assert sofa("baseline check base.yaml . ../decks").stdout == "No drift in 3 files.\n"


def test_what_is_dropped_is_named(sofa, recorded):
    assert "accept" not in sofa("baseline record base.yaml decks").stderr
    told = sofa("baseline record base.yaml decks/c.deck").stderr
    assert "dropped 2 files that it had before: decks/a.deck, decks/sub/e.deck" in told
    assert "sofa baseline accept base.yaml" in told
    assert list(entries()) == ["decks/c.deck"]


def test_options_that_are_lost_are_named(sofa, recorded):
    sofa("baseline accept base.yaml decks/a.deck --budget 4")
    assert "options of decks/a.deck\n" in sofa("baseline record base.yaml decks").stderr


def test_a_bad_file_in_a_folder_is_left_out_until_it_is_given_its_options(sofa, statuses):
    write("decks/a.deck")
    write("decks/x.csv", TABLE)
    told = sofa("baseline record base.yaml decks", status=2).stderr
    assert "x.csv: found no budget" in told
    assert "left out 1 file" in told
    assert statuses(status=2) == {"decks/x.csv": "unreadable"}
    sofa("baseline accept base.yaml decks/x.csv --budget 3")
    assert statuses(status=0) == {}


@pytest.mark.parametrize(
    "files", ["decks", "decks/c.deck bad/x.deck", "bad", "decks/sub empty", "base.yaml"]
)
def test_a_failure_never_costs_an_entry(sofa, recorded, files):
    before = stored()
    write("decks/a.deck", "junk")
    write("bad/x.deck", "junk")
    Path("empty").mkdir()
    assert "error: " in sofa(f"baseline record base.yaml {files}", status=2).stderr
    assert stored() == before


def test_a_forgotten_argument_does_not_destroy_a_deck(sofa, recorded):
    assert "left it alone" in sofa("baseline record decks/a.deck decks/c.deck", status=2).stderr
    assert Path("decks/a.deck").read_text() == DECK
    assert "comes first" in sofa("baseline record decks decks/c.deck", status=2).stderr

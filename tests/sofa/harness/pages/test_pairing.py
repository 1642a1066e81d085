"""Which page goes with which deck."""

import os
import unicodedata
from unittest.mock import patch

import pytest

import sofa as library
from sofa.harness.pages import pairing
from tests.baselines import DECK, unwrapped, write
from tests.problems import parsed

PAGE = library.run(parsed(DECK)).page
DECOMPOSED = unicodedata.normalize("NFD", "é")


def compared(decks, pages, arguments="d"):
    for deck in decks.split():
        write(deck)
    for page in pages.split():
        write(f"p/{page}", PAGE)
    return library.compare_files(arguments.split(), printouts="p")


def pairs(batch):
    return {item.origin.file: item.printout.file[2:] for item in batch.items if item.printout}


@pytest.mark.parametrize(
    ("decks", "pages", "expected"),
    [
        ("ROADS.FY79 ROADS.FY80", "ROADS.FY79", ["ROADS.FY79", None]),
        ("ROADS.FY79 ROADS.FY80", "ROADS.FY79.lst ROADS.FY80", ["ROADS.FY79.lst", "ROADS.FY80"]),
        ("run.001 run.002", "run.002.lst", [None, "run.002.lst"]),
        ("run.001", "run.002", [None]),
        ("east.deck", "east.deck.out", ["east.deck.out"]),
        ("east.deck", "east.lst east.deck.lst", ["east.deck.lst"]),
        ("west.deck", "WEST.LST", ["WEST.LST"]),
        ("west.deck WEST.deck", "WEST.lst west.lst", ["west.lst", "WEST.lst"]),
        ("é.deck", f"{DECOMPOSED}.lst", [f"{DECOMPOSED}.lst"]),
        ("a.deck", "a.lst a.lst~ a.bak", ["a.lst"]),
        ("a.deck a.dat", "a.dat.lst", [None, "a.dat.lst"]),
        ("a.deck", "ab.lst old/a.lst", [None]),
    ],
)
def test_a_page_goes_to_the_deck_whose_name_fits_best(sofa, decks, pages, expected):
    batch = compared(decks, pages, decks)
    assert [pairs(batch).get(deck) for deck in decks.split()] == expected
    assert not batch.failures


def test_each_folder_is_looked_for_under_its_own_name(sofa):
    batch = compared(
        "north/1979.deck south/1979.deck", "north/1979.lst south/1979.lst", "north south"
    )
    assert pairs(batch) == {
        "north/1979.deck": "north/1979.lst",
        "south/1979.deck": "south/1979.lst",
    }


@pytest.mark.parametrize("folders", ["d d/old", "d/old d"])
def test_a_folder_inside_another_changes_no_pair(sofa, folders):
    batch = compared("d/a.deck d/old/a.deck", "a.lst old/a.lst", folders)
    assert pairs(batch) == {"d/a.deck": "a.lst", "d/old/a.deck": "old/a.lst"}


def test_a_page_that_two_decks_may_claim_goes_to_neither(sofa, sofa_json):
    batch = compared("north/1979.deck south/1979.deck", "1979.lst", "north south")
    assert (pairs(batch), len(batch.decks_without_page)) == ({}, 2)
    assert batch.contested_pages == {"p/1979.lst": ("north/1979.deck", "south/1979.deck")}
    text = unwrapped(sofa("compare north south --printouts p", status=1).stdout)
    assert "have an equal right to p/1979.lst" in text


def test_two_pages_that_fit_equally_are_an_error(sofa):
    assert "several pages for d/a.deck" in str(compared("d/a.deck", "a.lst a.out").failures)


def test_only_a_file_with_a_table_is_a_page_with_no_deck(sofa):
    write("p/Thumbs.db", b"\xd0\xcf\x11\xe0")
    write("p/README", "Scanned in 2019, boxes 1 to 4.")
    write("p/a.png", b"\x89PNG")
    write("p/damaged.lst", PAGE.replace("TOTAL", "T0TAL"))
    batch = compared("d/a.deck", "a.lst stray.lst")
    assert pairs(batch) == {"d/a.deck": "a.lst"}
    assert batch.pages_without_deck == ("p/damaged.lst", "p/stray.lst")


@pytest.mark.timeout(20)
def test_a_named_pipe_is_not_read(sofa):
    write("p/b.lst", PAGE)
    os.mkfifo("p/a.lst")
    os.mkfifo("p/c")
    assert pairs(compared("d/a.deck d/b.deck", "")) == {"d/b.deck": "b.lst"}


@pytest.mark.slow
def test_the_work_of_pairing_grows_with_the_number_of_folders(sofa):
    def names_compared(count):
        folders = [f"f{count}-{at}" for at in range(count)]
        decks, pages = (" ".join(f"{each}/a.{end}" for each in folders) for end in ("deck", "lst"))
        with patch.object(pairing, "_folded", wraps=pairing._folded) as folding:
            assert len(pairs(compared(decks, pages, " ".join(folders)))) == count
        return folding.call_count

    assert names_compared(40) < 6 * names_compared(10)


def test_a_page_in_the_nearest_folder_of_its_name_is_taken(sofa):
    decks = "1979/north/a.deck 1979/south/b.deck"
    batch = compared(
        decks, "a.lst north/a.lst 1979/north/a.lst south/b.lst", "1979/north 1979/south"
    )
    assert list(pairs(batch).values()) == ["1979/north/a.lst", "south/b.lst"]


def test_one_folder_of_decks_has_its_pages_at_the_top_and_in_the_same_folders(sofa):
    batch = compared("d/a.deck d/sub/b.deck", "d/a.lst b.lst sub/b.lst")
    assert pairs(batch) == {"d/sub/b.deck": "sub/b.lst"}


def test_a_whole_name_beats_a_stem_and_its_own_spelling_beats_another(sofa):
    batch = compared("d/a.deck d/B.deck d/b.deck", "a a.lst B.deck.out")
    assert pairs(batch) == {"d/a.deck": "a", "d/B.deck": "B.deck.out"}


def test_every_contested_page_is_named_unless_it_is_no_page(sofa):
    write("p/c.lst", "A note.")
    write("p/d.lst", b"\x00\x01" * 50)
    decks = " ".join(f"d/{name}.{kind}" for name in "abc" for kind in ("deck", "dat"))
    batch = compared(decks, "a.lst b.lst")
    assert (list(batch.contested_pages), batch.pages_without_deck) == (
        ["p/a.lst", "p/b.lst"],
        ("p/a.lst", "p/b.lst"),
    )


def test_two_pages_for_one_deck_are_both_named(sofa):
    batch = compared("d/a.deck", "a.lst a.out")
    assert batch.failures == {
        "p/a.lst": "found several pages for d/a.deck, p/a.lst, p/a.out; keep one"
    }


def test_a_page_is_no_problem_if_it_lies_among_the_pages_and_was_not_named(sofa):
    write("d/a.deck")
    write("d/a.deck.csv", " 1 1 2 1 1.5\n TOTAL 1 1.5\n")
    write("p/readme")
    assert not library.compare_files("d", printouts="d").failures
    assert [*library.compare_files("d", printouts="p").failures] == ["d/a.deck.csv"]
    assert [*library.compare_files(["d/a.deck", "d/a.deck.csv"], printouts="d").failures] == [
        "d/a.deck.csv"
    ]


def test_a_file_that_cannot_be_opened_is_not_taken_for_a_page(sofa):
    write("d/a.deck")
    write("d/b.lst", PAGE)
    with patch.object(pairing, "read_bytes", side_effect=library.InputError("no")):
        batch = library.compare_files("d", printouts="d")
    assert (len(batch.items), batch.pages_without_deck) == (1, ())


def test_a_folder_of_pages_that_cannot_be_listed_is_named(sofa):
    write("p/old/a.lst", PAGE)
    scandir = os.scandir

    def unless_old(path):
        if str(path).endswith("old"):
            raise PermissionError(13, "Permission denied", path)
        return scandir(path)

    with patch("os.scandir", unless_old):
        assert compared("d/a.deck", "").failures == {"p/old": "cannot list it: Permission denied"}


@pytest.mark.parametrize(("at", "is_a_page"), [(0, True), (1, False)])
def test_a_damaged_first_row_makes_a_page_only_where_a_first_row_stands(sofa, at, is_a_page):
    lines = [" 2 1 2 1 1.5", " TOTAL 2 3.0"]
    lines.insert(at, " l 1 2 1 1.5")
    write("d/a.deck")
    write("d/b.deck", "\n".join(lines))
    assert ("d/b.deck" not in library.compare_files("d", printouts="d").failures) == is_a_page

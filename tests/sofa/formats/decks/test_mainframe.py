"""Decks and pages as they come from a mainframe, and cards read as its library read them."""

from pathlib import Path

import pytest

import sofa as package
from tests.problems import PUBLISHED, parsed, source_of
from tests.recordings import EXAMPLE, ROOT

DECK = EXAMPLE.read_text()
PAGE = package.run(PUBLISHED).page + "\n"
ENCODINGS = ["cp037", "cp500", "utf-8", "latin-1"]


def stored(text, encoding, form):
    """`form` is a line end, or the length of a record."""
    lines = text.splitlines()
    records = [line + form if isinstance(form, str) else line.ljust(form) for line in lines]
    return "".join(records).encode(encoding)


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("form", ["\n", "\r\n", "\x85", "\r\x85", 80])
def test_a_deck_reads_alike(encoding, form):
    data = stored(DECK, encoding, form)
    assert parsed(data) == parsed(data, strict_cards=True) == PUBLISHED


@pytest.mark.slow
@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("form", ["\n", "\x85", 80, 100, 120, 121, 132, 133])
def test_a_page_reads_alike(sofa_json, encoding, form):
    Path("page").write_bytes(stored("1A TITLE WITH NO FIGURE IN IT\n" + PAGE, encoding, form))
    (found,) = sofa_json("compare example.deck --printout page --expect 1981")["comparisons"]
    assert found["printout"]["matches_emulator"]


def test_the_page_that_was_reported(sofa):
    page = ROOT / "tests" / "data" / "ordinary" / "ebcdic.lst"
    assert "matches the" in sofa(f"compare example.deck --printout {page} --expect 1981").stdout


def test_text_that_only_looks_like_a_mainframes():
    assert parsed(f"# wait\u2026 more\n{DECK}".encode("cp1252")) == PUBLISHED
    names = ["@" * 400, "a\x85b"]
    table = "district,cost,benefit\n" + "".join(
        f"{name},{n},1\n" for n in range(9) for name in names
    )
    assert [each.name for each in parsed(table, budget=9).districts] == names


@pytest.mark.parametrize(
    ("old", "new", "note"),
    [
        ("    15.600", "    l5.600", "line 21: a character that is no digit was read as 0"),
        ("4  11000000    15.6", "4 11000000     15.6", "line 21: a blank after a digit"),
        ("    15.600", "     15600", "line 21: a benefit with no point"),
        (DECK, DECK + DECK, "line 76: the deck has ended"),
        (DECK, f"{DECK}/*\n{DECK}", "line 76: the deck has ended"),
    ],
)
def test_strict_reading_says_where_it_differs_from_a_persons(sofa, old, new, note):
    Path("odd.deck").write_text(DECK.replace(old, new))
    assert note in sofa("solve odd.deck --strict-cards").stderr
    assert note in sofa("run odd.deck --strict-cards").stderr


@pytest.mark.parametrize("ending", ["", "\n   \n", "/*\n//\n"])
def test_strict_reading_of_clean_cards_says_nothing(ending):
    deck = DECK.replace("    15.600", "15.6      ") + ending
    assert source_of(deck, strict_cards=True).notes == ()

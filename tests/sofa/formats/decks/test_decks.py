from decimal import Decimal

import pytest

from sofa import InputError
from sofa.original.deck import Deck
from tests.problems import PUBLISHED, parsed
from tests.recordings import EXAMPLE

TEXT = EXAMPLE.read_text()
CARDS = TEXT.splitlines()
RULER = "0000000001111111112222222223333333334444444445\n" + "1234567890" * 5 + "\n\n"
TABBED = ["\t".join(card.split()) for card in CARDS]

SAVED = {
    "tabs": "\n".join(TABBED),
    "spaces": "\n".join(" ".join(card.split()) for card in CARDS),
    "indented": "\n".join(f"    {card}" for card in CARDS),
    "pasted": RULER
    + "\n".join(TABBED[:50])
    + f"\n\nA.3: INPUT\n\n{RULER}"
    + "\n".join(TABBED[50:]),
    "lower case": TEXT.lower(),
    "blank lines": "\n" + TEXT.replace("\n", "\n  \n"),
    "dos": TEXT.replace("\n", "\r\n") + "\x1a",
    "old mac": TEXT.replace("\n", "\r"),
    "sequenced": "\n".join(f"{card:72}SOFA{n:04}" for n, card in enumerate(CARDS)),
    "ebcdic": "".join(f"{card:72}{n:08}" for n, card in enumerate(CARDS)).encode("cp037"),
    "ebcdic lines": TEXT.replace("\n", "\x85").encode("cp037"),
    "ascii records": "".join(f"{card:80}" for card in CARDS),
    "job control": "//J JOB\n//FORT.SYSIN DD *\n      END\n/*\n//GO.SYSIN DD *\n"
    + TEXT
    + "/*\n//\n",
    "watfiv": "$JOB\nC     A PROGRAM\n      END\n$ENTRY\n" + TEXT + "$STOP\n",
    "end of data": TEXT + "/*\n",
    "utf-16": TEXT.encode("utf-16"),
}


@pytest.mark.parametrize("name", ["x.deck", "x.txt"])
@pytest.mark.parametrize("form", SAVED)
def test_however_it_was_saved_it_punches_the_same_cards(form, name):
    assert Deck.of(parsed(SAVED[form], name)).text() == TEXT


@pytest.mark.parametrize("form", ["dos", "sequenced", "ebcdic", "job control"])
def test_strict_cards_reads_true_card_images(form):
    assert parsed(SAVED[form], strict_cards=True) == PUBLISHED


def replaced(index, *cards):
    return "\n".join([*CARDS[:index], *cards, *CARDS[index + 1 :]])


@pytest.mark.parametrize(
    ("card", "by_eye", "by_columns"),
    [
        ("C        1   4000000      6800", "6800", "6.800"),
        ("C        1   4000000       6800", "6800", "0.680"),
        ("C        1 4000000       6.800", "4000000", "400000000"),
    ],
)
def test_a_card_with_two_readings_gives_both(card, by_eye, by_columns):
    with pytest.raises(InputError, match=rf"line 7.* {by_eye} by eye but {by_columns} .*--strict"):
        parsed(replaced(6, card))
    plan = parsed(replaced(6, card), strict_cards=True).districts[0].plans[0]
    assert Decimal(by_columns) in (plan.cost, plan.benefit)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (replaced(7), "line 8: found plan 3, expected card C for plan 2 of district 1"),
        (replaced(5), "line 6: found a card C, expected card B of district 5"),
        (replaced(0, CARDS[1]), "line 1: found a card B, expected card A"),
        (replaced(74), "line 74: the deck ends here, expected card C for plan 15 of district 5"),
        (TEXT + CARDS[-1], "line 76: found another card C"),
        (TEXT[:-4], "line 75: found the file cut short"),
        (TEXT[:-12], "line 75: found 2 values"),
        (replaced(1, "B 11 9 8"), "line 2: .*minimum of 9, expected no more than its maximum of 8"),
        (replaced(6, "C 1 4000000 NaN"), "line 7: card C, benefit: found 'NaN'"),
        (replaced(6, "X" + CARDS[6][1:]), "line 7: .*starts with A, B or C"),
        (f"//J JOB\n{TEXT}/*\n{TEXT}", "expected one deck within it .*line 2, line 78"),
        (f"//J JOB\n{replaced(7)}", "line 9: found plan 3"),
        (replaced(0, "A 0 5 1"), "line 1: found 0 as the number of districts"),
        (replaced(0, "A 5 52000000 0"), "unit of 0"),
    ],
)
def test_faults_are_named(text, message):
    with pytest.raises(InputError, match=f"x.deck: .*{message}"):
        parsed(text, "x.deck")


def test_full_fields_that_touch():
    deck = (
        "A        110000000001000000000\n"
        "B        110000000001000000000\n"
        "C        11000000000123456.789"
    )
    assert Deck.of(parsed(deck)).text() == deck + "\n"

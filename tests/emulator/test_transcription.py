"""The transcription's labels."""

import re

from tests.recordings import ROOT

SOURCE = (ROOT / "emulator" / "program.py").read_text()

# Each routine's executable statements in the listing: how many, and where the labels fall.
LISTING = {
    "MAIN": (
        48,
        {1100: 4, 1200: 9, 1300: 10, 1400: 17, 1500: 19, 1600: 23, 1700: 41, 1800: 42, 2000: 44},
    ),
    "RETRNS": (
        67,
        {1100: 8, 1200: 13, 1300: 17, 1400: 31, 1500: 39, 1600: 40, 1650: 41, 1700: 42}
        | {1750: 44, 1900: 54, 2000: 62, 2100: 63, 2150: 64, 2200: 65},
    ),
    "SEARCH": (16, {1200: 15}),
}


def test_labels_tick_off_every_statement_once_and_in_order():
    for body in SOURCE.split("\ndef ")[1:]:
        count, positions = LISTING[body.partition("(")[0]]
        comments = " ".join(re.findall(r"  # (\d{4}[\d+, -]*)$", body, re.MULTILINE))
        places = [
            positions[int(label)] + int(offset or 0)
            for label, offset in re.findall(r"(\d{4})([+-]\d+)?", comments)
        ]
        assert places == list(range(1, count + 1))

"""legacy/first_page.f says in FORTRAN what emulator/lost_page.py assumes."""

import os
import shutil
import subprocess

import pytest

from emulator import ASSUMED_INFN
from emulator.devices import LinePrinter
from emulator.lost_page import FORMAT
from tests.recordings import ROOT

# In place of the 1981 listing: two cards are read, stored at the arrays' far ends, and printed.
REST_OF_THE_PROGRAM = """\
      READ (5,500) NDIS, CAPT, UNIT
      READ (5,510) KALT, C(30,30), B(30,30)
      D(30,600) = C(30,30)
      F(30,600) = B(30,30)
      WRITE (6,666)
      WRITE (6,600)
      WRITE (6,610)
      WRITE (6,620) NDIS, CAPT, UNIT, D(30,600), F(30,600)
      TOTC = INFN
      WRITE (6,630) TOTC, F(30,600)
      END
"""
CARDS = "A        520000000001000000000\nC        11999999999      6500\n"


@pytest.mark.skipif(
    not shutil.which("gfortran") and not os.environ.get("CI"), reason="needs gfortran"
)
def test_it_reads_and_prints_as_the_emulator_does(tmp_path):
    source = tmp_path / "program.f"
    source.write_text((ROOT / "legacy/first_page.f").read_text() + REST_OF_THE_PROGRAM)
    subprocess.run(["gfortran", "-std=legacy", "-fcheck=bounds", source], cwd=tmp_path, check=True)
    done = subprocess.run(
        [tmp_path / "a.out"], input=CARDS, capture_output=True, text=True, check=True
    )

    printer, benefit = LinePrinter(), 0x41680000  # 6.5
    for label in (666, 600, 610):
        printer.write(FORMAT[label])
    printer.write(FORMAT[620], 5, 2_000_000_000, 1_000_000_000, 1_999_999_999, benefit)
    printer.write(FORMAT[630], ASSUMED_INFN, benefit)
    printed = [line[1:] for line in done.stdout.splitlines() if line[1:]]
    assert printed == [line for line in printer.page().splitlines() if line]

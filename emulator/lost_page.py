"""What stood on the listing's first page, which is lost. All of it is assumption.

The COMMON blocks follow RETRNS and SEARCH, the input formats follow the card description in
Appendix A.2, and the wording of the page follows Appendix A.4. Column widths on the page, the
three implied decimals of a benefit and the value of INFN are our choice.
"""

from itertools import pairwise
from typing import Literal

from emulator.devices import Field, Format
from emulator.events import EventLog
from emulator.storage import Common

ASSUMED_INFN = -999999

Layout = Literal["editor", "loader"]  # which of IBM's two programs put the blocks in storage

DISTRICTS = 30
PLANS = 30
STATES = 600

MONEY = Field(14)
BENEFIT = Field(14, 3)

_TITLE = (
    "REHABILITATION AND MAINTENANCE SYSTEM",
    "",
    "(STATE OPTIMAL FUND ALLOCATION)",
    "",
    "TEXAS TRANSPORTATION INSTITUTE",
    "TEXAS A&M UNIVERSITY",
    "COLLEGE STATION, TEXAS 77843",
)

FORMAT: dict[int, Format] = {
    500: (" " * 5, Field(5), Field(10), Field(10)),
    510: (" " * 5, Field(5), Field(10), Field(10, 3)),
    600: ("\n".join(f" {line:^64}" for line in _TITLE),),
    610: (
        f"0DISTRICT{'BUDGET LEVELS':>31}{'BENEFIT':>25}\n",
        f" {'MINIMUM':>22}{'MAXIMUM':>14}{'OPTIMUM':>14}",
    ),
    620: (" ", Field(8), MONEY, MONEY, MONEY, BENEFIT),
    630: (f" {'TOTAL':>8}{'':28}", MONEY, BENEFIT),
    666: ("1",),
}


class Commons:
    """The program's shared storage. /AA/ has only scalars, which no subscript can reach."""

    def __init__(self, log: EventLog, infn: int) -> None:
        self.NDIS = self.CAPT = self.KK = self.LL = 0
        self.INFN = infn
        column, plans, states = (DISTRICTS,), (DISTRICTS, PLANS), (DISTRICTS, STATES)
        self.BB = Common("BB", log, MIN=column, ILOW=column, NALT=column)
        self.CC = Common("CC", log, MAX=column, IHIG=column, ID=column, FS=column)
        self.DD = Common("DD", log, C=plans, B=plans, BI=plans)
        self.EE = Common("EE", log, D=states, F=states)
        self.blocks = self.BB, self.CC, self.DD, self.EE

    def lay_out(self, layout: Layout) -> None:
        """Put the blocks end to end: as declared, or as the loader has them, the other way round.

        /AA/ would lie beyond /BB/. No recorded run reaches it, so it counts as outside.
        """
        order = self.blocks if layout == "editor" else self.blocks[::-1]
        for lower, higher in pairwise(order):
            lower.above, higher.below = higher, lower

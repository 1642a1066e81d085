"""The summaries that people put under a table: their names, and whether a row's figures are one."""

import re
import statistics
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext
from enum import Enum
from functools import lru_cache
from typing import Any

from sofa.formats.tables.account import FIGURES, Entry, Role
from sofa.problem.exact import EXACT, places, total


class Summary(Enum):
    SUM = "sum"
    MEAN = "mean"
    MEDIAN = "median"
    LEAST = "least"
    MOST = "most"
    COUNT = "count"
    SPREAD = "spread"  # known by name, but never checked


_WORDS = {
    Summary.SUM: "total totals subtotal subtotals sum summe suma gesamt totale totaal",
    Summary.MEAN: "average avg mean mittelwert moyenne promedio",
    Summary.MEDIAN: "median",
    Summary.LEAST: "min minimum least lowest smallest",
    Summary.MOST: "max maximum most highest largest",
    Summary.COUNT: "count",
    Summary.SPREAD: "stdev stddev std deviation variance",
}
_SUMMARY_BY_WORD = {word: summary for summary, words in _WORDS.items() for word in words.split()}
# These name a sum when they stand for a district. A plan called All may be every treatment at once.
_WHOLE_STATE = frozenset({"all", "state", "statewide", "overall", "combined", "national"})
_FILLER = _WHOLE_STATE | set(
    "grand sub for of the and above district districts plan plans options rows cost costs "  # noqa: SIM905
    "budget benefit benefits standard dev".split()
)
_PATTERN_BY_WORD = {word: re.compile(rf"{word}\b") for word in (*_SUMMARY_BY_WORD, *_WHOLE_STATE)}

FLOAT_ERROR = Decimal("1e-9")  # a spreadsheet adds in binary
MOST_ROUNDING = Decimal("0.02")  # a larger share is a difference, however few digits are shown

Scales = Mapping[Role, Decimal]


def may_name_summary(texts: Iterable[str]) -> bool:
    """A quick look, which most tables fail."""
    text = "\n".join(texts).casefold()
    return any(word in text and pattern.search(text) for word, pattern in _PATTERN_BY_WORD.items())


@lru_cache(maxsize=4096)
def words_of(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"[^\W_]+", text.casefold().replace("all districts", "total")))


def summaries_mentioned(text: str) -> set[Summary]:
    """Anywhere in the text, as in "Total replacement"."""
    return {_SUMMARY_BY_WORD[word] for word in words_of(text) if word in _SUMMARY_BY_WORD}


def summaries_named(label: str, *districts: str, as_district: bool = False) -> set[Summary]:
    """Those that a label names as a whole: "Grand total", or "Austin mean" beside Austin."""
    own_words = words_of(label) - _FILLER - _SUMMARY_BY_WORD.keys()
    if own_words and not any(own_words <= words_of(district) for district in districts):
        return set()
    named = summaries_mentioned(label)
    if not named and as_district and not own_words and words_of(label) & _WHOLE_STATE:
        return {Summary.SUM}
    return named


@dataclass(frozen=True)
class Cover:
    """The plans that a summary may be of: those of `plans` from `start` on."""

    plans: Sequence[Entry]
    start: int
    sums: dict[Role, Decimal]

    @classmethod
    def of(cls, plans: Sequence[Entry]) -> "Cover":
        sums = {role: total(getattr(plan, role) for plan in plans) for role in FIGURES}
        return cls(plans, 0, sums)

    @property
    def count(self) -> int:
        return len(self.plans) - self.start

    def figure(self, summary: Summary, role: Role, scale: Decimal) -> Decimal | None:
        if not self.count or summary is Summary.SPREAD:
            return None
        if summary is Summary.SUM:
            return self.sums[role]
        if summary is Summary.MEAN:
            return self.sums[role] / self.count
        if summary is Summary.COUNT:
            return self.count * scale  # the count was scaled along with the rest of its column
        values: list[Any] = [getattr(plan, role) for plan in self.plans[self.start :]]
        pick = {Summary.MEDIAN: statistics.median, Summary.LEAST: min, Summary.MOST: max}[summary]
        return Decimal(pick(values))  # type: ignore[operator]

    def figures_that_are(
        self, summaries: Iterable[Summary], entry: Entry, scales: Scales, *, leniently: bool
    ) -> set[Role]:
        """Which of the entry's figures are one of these summaries, to the digits that they show.

        A sheet adds up unrounded values and shows rounded ones. `leniently` allows for each term of
        a sum having been rounded too.
        """
        found = set()
        with localcontext(EXACT):
            for summary in summaries:
                terms = self.count if summary is Summary.SUM else 0
                for role in FIGURES:
                    written, true = getattr(entry, role), self.figure(summary, role, scales[role])
                    if written is None or true is None:
                        continue
                    rounding = _last_place(written, scales[role]) / 2
                    if leniently:
                        allowed = rounding + min(terms * rounding, MOST_ROUNDING * abs(true))
                    else:
                        allowed = min(rounding, MOST_ROUNDING * abs(true))
                    if abs(written - true) <= max(allowed, FLOAT_ERROR * abs(true)):
                        found.add(role)
        return found


def _last_place(value: Decimal, scale: Decimal) -> Decimal:
    """What a 1 in the last digit is worth, as the value stood in its cell."""
    as_written = value if scale == 1 else (value / scale).normalize()
    return scale.scaleb(-places(as_written))


def figures_of(entry: Entry) -> set[Role]:
    return {role for role in FIGURES if getattr(entry, role) is not None}

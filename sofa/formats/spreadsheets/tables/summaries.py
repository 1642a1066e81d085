"""The summaries that people put under a table: their names."""

import re
from collections.abc import Iterable
from enum import Enum
from functools import lru_cache


class Summary(Enum):
    SUM = "sum"
    MEAN = "mean"
    MEDIAN = "median"
    LEAST = "least"
    MOST = "most"
    COUNT = "count"
    SPREAD = "spread"  # known by name, but never checked


_WORDS = {
    Summary.SUM: "total totals subtotal subtotals subtot tot ttl sum summary \u03c3 "
    "summe suma gesamt totale totaal",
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
    "budget per program programme benefit benefits standard dev".split()
)
_ALL_WORDS = _WHOLE_STATE.union(_SUMMARY_BY_WORD)
_ANY_WORD = re.compile(rf"({'|'.join(_ALL_WORDS)})\b")


def may_name_summary(texts: Iterable[str]) -> bool:
    """Whether any text has a summary's word. Most have none, and skip the slow checks."""
    return bool(_ANY_WORD.search("\n".join(texts).casefold()))


@lru_cache(maxsize=4096)
def words_of(text: str) -> frozenset[str]:
    words = frozenset(re.findall(r"[^\W_]+", text.casefold()))
    # "All districts" is a total, but "Average of all districts" is not.
    if re.search(r"(?i)\ball districts\b", text) and words.isdisjoint(_SUMMARY_BY_WORD):
        return words - {"all", "districts"} | {"total"}
    return words


def own_words(text: str) -> frozenset[str]:
    """Those that neither name a summary nor are filler, such as Austin in "Total for Austin"."""
    return words_of(text).difference(_FILLER, _SUMMARY_BY_WORD)


def summaries_mentioned(text: str) -> set[Summary]:
    """Anywhere in the text, as in "Total replacement"."""
    return {_SUMMARY_BY_WORD[word] for word in words_of(text) if word in _SUMMARY_BY_WORD}


def says_total(text: str) -> bool:
    return Summary.SUM in summaries_mentioned(text)


def summaries_named(label: str, *districts: str, as_district: bool = False) -> set[Summary]:
    """Those that a label names as a whole: "Grand total", or "Austin mean" beside Austin."""
    if words_of(label).isdisjoint(_ALL_WORDS):
        return set()
    rest = own_words(label)
    if says_total(label):  # as in "Total FY26" and "Total (2 plans)"
        rest = frozenset(word for word in rest if not word.removeprefix("fy").isdecimal())
    if rest and not any(rest <= words_of(district) for district in districts):
        return set()
    return summaries_mentioned(label) or ({Summary.SUM} if as_district and not rest else set())

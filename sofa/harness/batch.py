"""What `sofa compare` was asked for, and what came of it. compare_files.py does the work."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from emulator import ASSUMED_INFN
from sofa.comparison import Comparison
from sofa.formats.origin import Origin
from sofa.harness.pages.check import PrintoutCheck
from sofa.harness.totals import DistrictTotal, Totals, by_district, names_across, totals_of
from sofa.original.quirks import Quirk
from sofa.phrases import counted, in_angles


@dataclass(frozen=True)
class Request:
    """The options of `sofa compare`, apart from those for reading a file."""

    infn: int = ASSUMED_INFN
    repairs: tuple[Quirk, ...] = ()
    shrink: bool = False
    printout: str | None = None
    printouts: str | None = None
    expect: str | None = None
    exact: bool = False


@dataclass(frozen=True)
class Compared:
    origin: Origin
    comparison: Comparison
    shrunk: Comparison | None = None
    printout: PrintoutCheck | None = None
    expect: str | None = None  # of the printout
    number: int = 1  # among the files that were asked for
    same_problem_as: str | None = None  # the first earlier file that holds the same figures

    @property
    def is_excused(self) -> bool:
        """Whether the page passes only because this deck's 1981 run depends on the machine."""
        page = self.printout
        if page is None or self.expect != "1981":
            return False
        return bool(page.excuse) and not (page.matches_emulator or self.fails)

    @property
    def fails(self) -> bool:
        """Whether this file is bad news. The exit status and the JUnit test case both go by it."""
        if self.expect:
            return self.printout is None or not self.printout.meets(self.expect)
        is_other_page = self.printout is not None and not self.printout.same_as_emulator
        return self.comparison.diverges or is_other_page or not self.comparison.is_proven


@dataclass(frozen=True)
class Batch:
    """The comparisons of some files. You receive it from `sofa.compare_files`.

    - comparisons: each file's `Comparison`, by the file's name
    - items: the same in order, each with its `origin`, `comparison`, `shrunk`, `printout` and
      `same_problem_as`
    - totals, by_district: the money, added up over the files
    - matched_names: the spellings that `by_district` takes for one district
    - currencies: those that the files state. With more than one, nothing is added up
    - failures: each file that gave no result, with the reason; `bad_pages` names those of them
      that are printed pages, whose decks still count
    - errors: the failures, and each page that a damaged line keeps us from judging
    - decks_without_page, pages_without_deck: those left unpaired in the folder `printouts`
    - contested_pages: each page that several decks have an equal right to, with those decks
    - not_reached, stopped_because: the files left when a limit was met, and which limit
    - repairs: the quirks that were mended in every run
    - fails: whether the command would exit with a status other than 0
    - arguments, request: the files and the options that were asked for
    - files, pages: the problems and printouts found
    - passed_over: the tables in a folder that were taken for our own reports, and not read
    - paths: the files and pages in full, which a saved report must not replace
    """

    items: Sequence[Compared]
    arguments: Sequence[Origin]
    failures: Mapping[str, str]
    not_reached: Sequence[str] = ()
    stopped_because: str | None = None
    files: Sequence[str] = ()
    pages: Sequence[str] = ()
    printouts: str | None = None
    decks_without_page: Sequence[str] = ()
    pages_without_deck: Sequence[str] = ()
    repairs: tuple[Quirk, ...] = ()
    bad_pages: Sequence[str] = ()
    passed_over: Sequence[str] = ()
    paths: Sequence[str] = field(default=(), compare=False)
    request: Request = field(default_factory=Request)
    contested_pages: Mapping[str, Sequence[str]] = field(default_factory=dict)

    def __repr__(self) -> str:
        totals, loss = self.totals, self.totals.loss_percent
        losses = f"the median loss is {loss.median}%, and the worst {loss.most}%"
        return in_angles(
            "Batch",
            f"the two programs diverge on {totals.diverging:,} of {counted(totals.files, 'file')}",
            None if loss.most is None else losses,
            f"{counted(len(self.failures), 'file')} gave no result" if self.failures else None,
            self.stopped_because and f"stopped because {self.stopped_because}",
        )

    @property
    def comparisons(self) -> dict[str, Comparison]:
        return {item.origin.file: item.comparison for item in self.items}

    @cached_property
    def currencies(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for item in self.items for name in item.origin.currencies))

    @property
    def is_in_one_currency(self) -> bool:
        return len(self.currencies) <= 1

    @cached_property
    def totals(self) -> Totals:
        comparisons = [item.comparison for item in self.items]
        return totals_of(comparisons, in_one_currency=self.is_in_one_currency)

    @cached_property
    def by_district(self) -> tuple[DistrictTotal, ...]:
        comparisons = [item.comparison for item in self.items]
        return by_district(comparisons) if self.is_in_one_currency else ()

    @property
    def matched_names(self) -> list[list[str]]:
        spellings = defaultdict(list)
        for name, usual in names_across([item.comparison for item in self.items]).items():
            spellings[usual].append(name)
        return [names for names in spellings.values() if len(names) > 1 and self.by_district]

    @property
    def errors(self) -> dict[str, str]:
        pages = (item.printout for item in self.items if item.printout)
        damaged = {page.file: str(page.reason) for page in pages if page.needs_rereading}
        return {**self.failures, **damaged}

    @property
    def fails(self) -> bool:
        return bool(self.stopped_because or self.errors) or any(item.fails for item in self.items)

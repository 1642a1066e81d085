"""A report's anchors, and the links from a term or a file's name to where it is explained."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from sofa.reports.report import Block, Heading, Table, visible

Piece = tuple[str, str | None]  # some text, and the anchor that it links to

# In a sentence, only a word with an extension is taken for a file: 1979 may be a name, or a year.
_LAST_WORD = re.compile(r"(?<!\S)(?=\S*[A-Za-z])\S*\.\w+")


class Outline:
    """Blocks are known by their positions. Anchors are GitHub's, so they serve for Markdown too."""

    def __init__(self, title: str, blocks: Sequence[Block], *, links_to_rows: bool) -> None:
        self.anchors: dict[int, str] = {}
        self.row_anchors: dict[int, list[str]] = {}
        self.contents: list[Piece] = []
        self._terms: dict[str, str] = {}
        self._files: dict[str, str] = {}
        self._lengths: dict[str, set[int]] = defaultdict(set)  # of the names with each last word
        self._used: Counter[str] = Counter()
        self._new_anchor(title)
        for at, block in enumerate(blocks):
            if isinstance(block, Heading):
                self._add_heading(at, block)
            elif isinstance(block, Table) and block.explains and links_to_rows:
                self.row_anchors[at] = list(map(self._new_anchor, block.explains))
                self._terms.update(zip(block.explains, self.row_anchors[at], strict=True))
        terms = "|".join(map(re.escape, self._terms))
        # Not inside a longer word, or inside a file's name such as decks/early-exit.deck.
        self._pattern = re.compile(rf"(?<![\w/\\-])({terms})(?![\w/-]|\.\w)") if terms else None

    def _add_heading(self, at: int, heading: Heading) -> None:
        anchor = self.anchors[at] = self._new_anchor(heading.text)
        if heading.level == 2:
            self.contents.append((visible(heading.text), anchor))
        if heading.file:
            name = visible(heading.file)
            self._files.setdefault(name, anchor)
            self._lengths[name.rpartition(" ")[2]].add(len(name))
        if heading.explains:
            self._terms[heading.explains] = anchor

    def _new_anchor(self, text: str) -> str:
        slug = re.sub(r"[^\w -]", "", visible(text).lower()).replace(" ", "-") or "section"
        anchor = slug
        while anchor in self._used:
            self._used[slug] += 1
            anchor = f"{slug}-{self._used[slug]}"
        self._used[anchor] = 0
        return anchor

    def pieces(self, text: str, here: str | None = None) -> Iterator[Piece]:
        """The text, cut where a link starts or ends. Nothing links to the anchor `here`."""
        text = visible(text)
        done = 0
        for start, end in self._file_names_in(text):
            yield from self._with_terms_linked(text[done:start], here)
            yield text[start:end], self._files[text[start:end]]
            done = end
        yield from self._with_terms_linked(text[done:], here)

    def _file_names_in(self, text: str) -> Iterator[tuple[int, int]]:
        """Where each starts and ends. A name may have spaces, so it is found by its last word."""
        if text in self._files:
            yield 0, len(text)
            return
        done = 0
        for word in _LAST_WORD.finditer(text) if self._files else ():
            for length in sorted(self._lengths.get(word[0], ()), reverse=True):
                start = word.end() - length
                starts_a_word = start == 0 or text[start - 1] == " "
                if start >= done and starts_a_word and text[start : word.end()] in self._files:
                    done = word.end()
                    yield start, done
                    break

    def _with_terms_linked(self, text: str, here: str | None) -> Iterator[Piece]:
        for number, part in enumerate(self._pattern.split(text) if self._pattern else [text]):
            anchor = self._terms[part] if number % 2 else None
            yield part, None if anchor == here else anchor

"""A report's anchors, and the links from a term or a file's name to where it is explained."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from sofa.reports.report import Block, Heading, Table, visible

Piece = tuple[str, str | None]  # some text, and the anchor that it links to

# In a sentence, only a word with an extension is taken for a file: 1979 may be a name, or a year.
_FILE_NAME = re.compile(r"(?<!\S)\S+\.[A-Za-z]\w*")


class Outline:
    """Blocks are known by their positions. Anchors are GitHub's, so they serve for Markdown too."""

    def __init__(self, title: str, blocks: Sequence[Block], *, links_to_rows: bool) -> None:
        self.anchors: dict[int, str] = {}
        self.row_anchors: dict[int, list[str]] = {}
        self.contents: list[Piece] = []
        self._terms: dict[str, str] = {}
        self._files: dict[str, str] = {}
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
            self._files.setdefault(heading.file, anchor)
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
        if text in self._files:
            yield visible(text), self._files[text]
            return
        parts = self._pattern.split(visible(text)) if self._pattern else [visible(text)]
        for number, part in enumerate(parts):
            if number % 2:
                yield part, None if self._terms[part] == here else self._terms[part]
            else:
                yield from self._with_files_linked(part)

    def _with_files_linked(self, text: str) -> Iterator[Piece]:
        done = 0
        for name in _FILE_NAME.finditer(text) if self._files else ():
            if anchor := self._files.get(name[0]):
                yield text[done : name.start()], None
                yield name[0], anchor
                done = name.end()
        yield text[done:], None

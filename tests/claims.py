"""Reading a report's sentences back, so that a test can check what each one asserts."""

import re
from collections import Counter
from decimal import Decimal
from fractions import Fraction

# What may stand in a pattern, as in "It loses {money}."
_FIELDS = {
    "n": (r"[0-9][0-9,]*", lambda text: int(text.replace(",", ""))),
    "money": (r"-?\$[0-9,]*[0-9](?:\.[0-9]+)?", lambda text: Decimal(re.sub("[$,]", "", text))),
    "figure": (r"-?[0-9,]*[0-9](?:\.[0-9]+)?", lambda text: Decimal(text.replace(",", ""))),
    "percent": (r"(?:under |over )?-?[0-9,.]+%", str),
    "text": (r".+?", str),
}
_FIELD = re.compile(r"\{(\w+)\}")


def sentences(paragraphs):
    return [each for text in paragraphs for each in re.split(r"(?<=[.]) (?=[A-Z0-9])", text)]


def amounts_in(text):
    pattern, read = _FIELDS["money"]
    return list(map(read, re.findall(pattern, text)))


def is_about(percent, share):
    """Whether a printed percentage stands for this share. Only none may be 0, and only all 100."""
    *words, digits = percent.rstrip("%").replace(",", "").split()
    printed, true = Fraction(digits), 100 * Fraction(share)
    if words:
        return true < printed if words == ["under"] else true > printed
    last_place = Fraction(1, 10 ** len(digits.partition(".")[2]))
    is_close = abs(printed - true) <= last_place / 2 + Fraction(1, 10**4)
    return is_close and (printed == 0) == (true == 0) and (printed == 100) == (true == 100)


class Claims:
    """The sentences that a report may say, each with a function that tells whether it is true.

    The function gets the facts, and then the sentence's fields. A sentence that fits no pattern
    fails, so a report cannot gain one that goes unchecked.
    """

    def __init__(self):
        self._claims, self.seen = {}, Counter()

    def __call__(self, pattern):
        def register(is_true):
            readers = [_FIELDS[name][1] for name in _FIELD.findall(pattern)]
            regex = _FIELD.sub(lambda field: f"({_FIELDS[field[1]][0]})", pattern)
            self._claims[pattern] = re.compile(regex), readers, is_true
            return is_true

        return register

    def check(self, paragraphs, facts):
        """Gives the patterns that were said."""
        said = []
        for sentence in sentences(paragraphs):
            for pattern, (regex, readers, is_true) in self._claims.items():
                if match := regex.fullmatch(sentence):
                    pairs = zip(readers, match.groups(), strict=True)
                    fields = [text and read(text) for read, text in pairs]
                    assert is_true(facts, *fields), sentence
                    said.append(pattern)
                    break
            else:
                raise AssertionError(f"no test knows this sentence: {sentence}")
        self.seen.update(said)
        return said

    @property
    def never_said(self):
        return [pattern for pattern in self._claims if not self.seen[pattern]]

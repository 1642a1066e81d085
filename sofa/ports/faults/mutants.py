"""Mutants of the transcription: each has a slip in one statement, on top of some repairs."""

import difflib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from textwrap import dedent, indent

from emulator.patching import LABEL_COLUMN, PATH, patched_source
from emulator.sites import depth_of, statements_in
from sofa.original.patches import edits_for
from sofa.original.quirks import Repairs
from sofa.ports.faults.plain_machine import Routines
from sofa.ports.faults.slips import LOCALS, Slip, SlipKind, roundings, slips_in

# The transcription has no GO TO, so a jump to another label is written out as what happens there.
_SURPLUS = "F[I, K] = m.add(B[I, J], F[I1, MAXCH])\nD[I, K] = J\ncontinue"
_DECISION = "D[I, K] = J\ncontinue"
_LEAVE = "ILOW[I], IHIG[I] = AA.LL, AA.KK\nreturn"
_IN_MIDDLE_STAGE = {
    "1500": _SURPLUS,
    "1600": _DECISION,
    "1650": "continue",
    "1700": "break",
    "2200": _LEAVE,
}
_IN_LAST_STAGE = {"2000": _SURPLUS, "2100": _DECISION, "2150": "continue", "2200": _LEAVE}
# Each jump: when it is taken, where it goes, and where else it could.
_JUMPS_OF_RETRNS = {
    "1400+2": ("IK < MINCH", "1700", _IN_MIDDLE_STAGE),
    "1400+3": ("IK > MAXCH", "1500", _IN_MIDDLE_STAGE),
    "1400+5": ("m.less(FSTR, F[I, K])", "1600", _IN_MIDDLE_STAGE),
    "1400+7": ("IK <= MAXCH and not m.less(FSTR, F[I, K])", "1600", _IN_MIDDLE_STAGE),
    "1900+2": ("IK < MINCH", "2100", _IN_LAST_STAGE),
    "1900+3": ("IK > MAXCH", "2000", _IN_LAST_STAGE),
    "1900+5": ("m.less(FSTR, F[I, K])", "2100", _IN_LAST_STAGE),
    "1900+7": ("IK <= MAXCH and not m.less(FSTR, F[I, K])", "2100", _IN_LAST_STAGE),
    "1100": ("K >= C[I, J + 1]", "1200", {"2200": _LEAVE}),
}
_JUMPS_OF_MAIN = {"1700-1": ("I != 1", "1800", {"2000": "continue"})}
_JUMPS = {"RETRNS": _JUMPS_OF_RETRNS, "MAIN": _JUMPS_OF_MAIN, "SEARCH": {}}


@dataclass(frozen=True)
class Statement:
    routine: str
    label: str
    start: int  # its lines in the source
    end: int
    code: str  # with no comment and no indent


@dataclass(frozen=True)
class Mutant:
    routine: str
    label: str
    kind: SlipKind
    change: str  # completes "as if RETRNS 1400+3 ..."
    replacements: tuple[tuple[int, int, str], ...]  # lines from, lines to, and their new code


def _bare(line: str) -> str:
    return line.partition("#")[0].rstrip()


class Mutator:
    def __init__(self, repairs: Repairs) -> None:
        self._lines = patched_source(edits_for(repairs)).splitlines()
        starts = [at for at, line in enumerate(self._lines) if line.startswith("def ")]
        ends = [*starts[1:], len(self._lines)]
        self._routines = {
            self._lines[start][4:].partition("(")[0]: range(start, end)
            for start, end in zip(starts, ends, strict=True)
        }
        self._bare = [re.sub(r": (Machine|Commons|int)\b", "", _bare(line)) for line in self._lines]
        self._locals = {routine: self._locals_in(span) for routine, span in self._routines.items()}
        self._globals: Routines = {}
        for routine in self._routines:
            exec(self._source(routine, ()), self._globals)
        self._unchanged = {routine: self._globals[routine] for routine in self._routines}

    def compiled(self, mutant: Mutant | None) -> Routines:
        """Good until the next call. Only the changed routine is compiled again."""
        self._globals.update(self._unchanged)
        if mutant:
            exec(self._source(mutant.routine, mutant.replacements), self._globals)
        return self._globals

    def diff(self, mutant: Mutant) -> str:
        lines = list(self._lines)
        for start, end, code in sorted(mutant.replacements, reverse=True):
            first, *rest = self._indented(start, code)
            comment = self._lines[start][len(_bare(self._lines[start])) :].strip()
            lines[start:end] = [f"{first:{LABEL_COLUMN - 2}}  {comment}".rstrip(), *rest]
        changes = difflib.unified_diff(
            self._lines, lines, f"a/{PATH}", f"b/{PATH}", n=1, lineterm=""
        )
        return "".join(
            f"{line} {mutant.routine}\n" if line[:2] == "@@" else f"{line}\n" for line in changes
        )

    def mutants(self) -> Iterator[Mutant]:
        statements = list(self._statements())
        for each in statements:
            slips = [
                *slips_in(each.code, set(LOCALS) - set(self._locals[each.routine])),
                *_left_out(each),
                *self._jumps(each),
            ]
            for code, slip in {slip.code: slip for slip in reversed(slips)}.items():
                replacement = each.start, each.end, code
                yield Mutant(each.routine, each.label, slip.kind, slip.change, (replacement,))
        yield from self._in_every_division(statements)
        yield from self._falling_into_the_last_stage(statements)

    def _indented(self, at: int, code: str) -> list[str]:
        return indent(code, " " * depth_of(self._lines[at])).splitlines()

    def _source(self, routine: str, replacements: tuple[tuple[int, int, str], ...]) -> str:
        lines = list(self._bare)
        for start, end, code in replacements:
            lines[start:end] = ["\n".join(self._indented(start, code)), *[""] * (end - start - 1)]
        span = self._routines[routine]
        heading, *body = filter(None, lines[span.start : span.stop])
        # A variable that a slip leaves unset reads as zero, as an array does.
        unset = [name for name in self._locals[routine] if f" {name})" not in heading]
        return "\n".join([heading, f"    {' = '.join(unset)} = 0", *body])

    def _locals_in(self, span: range) -> list[str]:
        words = re.findall(r"\w+", "\n".join(self._bare[span.start : span.stop]))
        return [name for name in LOCALS if name in words]

    def _statements(self) -> Iterator[Statement]:
        for site, start, end in statements_in(self._lines):
            if self._bare[start]:  # or else it is only a comment, which marks a CONTINUE
                yield Statement(*site, start, end, dedent("\n".join(self._bare[start:end])))

    def _jumps(self, statement: Statement) -> Iterator[Slip]:
        if statement.label not in _JUMPS[statement.routine]:
            return
        condition, usual, targets = _JUMPS[statement.routine][statement.label]
        for target, code in targets.items():
            if target == usual:
                continue
            change = f"jumped to {target} where the listing jumps to {usual}"
            jump = f"if {condition}:\n{indent(code, '    ')}\n"
            if statement.label == "1100":  # its test is made on every trip
                yield Slip(SlipKind.JUMP, change, f"while True:\n{indent(jump, '    ')}")
            elif statement.code == "else:":  # the jump ends the branch above, so that is reopened
                otherwise = "I == 1" if statement.routine == "MAIN" else "IK > MAXCH"
                yield Slip(SlipKind.JUMP, change, f"{jump}elif {otherwise}:")
            else:
                yield Slip(SlipKind.JUMP, change, jump + statement.code)

    def _in_every_division(self, statements: list[Statement]) -> Iterator[Mutant]:
        """In another language, all four divisions may round in the same wrong way."""
        divisions = [each for each in statements if "m.divide" in each.code]
        for slips in zip(*(roundings(each.code) for each in divisions), strict=True):
            replacements = tuple(
                (s.start, s.end, slip.code) for s, slip in zip(divisions, slips, strict=True)
            )
            change = f"and every other division {slips[0].change}"
            yield Mutant("MAIN", "1400-1", SlipKind.ROUNDING, change, replacements)

    def _falling_into_the_last_stage(self, statements: list[Statement]) -> Iterator[Mutant]:
        """Without the jump after 1700, a middle stage goes on into the last stage's statements."""
        last_stage = next(each.start for each in statements if each.label == "1750")
        at = next(at for at in range(last_stage, 0, -1) if self._bare[at] == "    else:")
        yield Mutant(
            "RETRNS", "1700+1", SlipKind.LEFT_OUT, "were left out", ((at, at + 1, "if I > 1:"),)
        )


def _left_out(statement: Statement) -> Iterator[Slip]:
    code = statement.code
    if code.startswith("while") and "\n" not in code:
        yield Slip(
            SlipKind.LEFT_OUT, "ran once, with no jump back to it", code.replace("while", "if")
        )
    elif code == "else:" and statement.routine == "MAIN":
        yield Slip(SlipKind.LEFT_OUT, "were left out", "if True:")
    elif test := re.fullmatch(r"(if|elif) .*:", code):
        # The listing jumps past such a block, so with no jump the block always runs.
        yield Slip(SlipKind.LEFT_OUT, "were left out", f"{test[1]} True:")
        yield Slip(SlipKind.JUMP, "always jumped", f"{test[1]} False:")
    elif not code.endswith(":") and not code.startswith("WRITE") and code != "return":
        yield Slip(SlipKind.LEFT_OUT, "were left out", "pass")

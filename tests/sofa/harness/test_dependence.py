"""The analysis must find every way in which B can reach D, or say that it cannot tell."""

import random
from collections import defaultdict
from textwrap import indent
from types import SimpleNamespace

import pytest

from emulator.integers import do
from emulator.patching import patched_source
from sofa.harness.audit.dependence import dependence_on_benefits
from sofa.harness.audit.listings import ONE_DIGIT
from sofa.harness.mended import mended_program


def analysed(body, more=""):
    return dependence_on_benefits(f"def MAIN(m, AA):\n{indent(body, '    ')}\n{more}")


def test_no_benefit_reaches_a_plan_in_the_transcription():
    result = dependence_on_benefits(patched_source(()))
    assert (result.is_ruled_out, result.path) == (True, ())
    assert set(result.affected) == {"F", "FSTR", "FS", "BI", "RIGH", "TOTR"}


@pytest.mark.parametrize(
    "source", [mended_program(), patched_source(ONE_DIGIT)], ids=["all", "1650"]
)
def test_one_does_in_a_mended_program(source):
    result = dependence_on_benefits(source)
    assert (result.path[0], result.path[-1], result.is_ruled_out) == ("B", "D", False)


@pytest.mark.parametrize(
    ("body", "more"),
    [
        ("D[1] = B[1]", ""),
        ("ID[1] = -m.add(1, B[1]) + 2", ""),
        ("X, Y = 1, B[1]\nD[1] = Y", ""),
        ("X = Y = B[1]\nD[1] = Y", ""),
        ("D[B[1]] = 1", ""),
        ("D[1] = C[1, B[1]]", ""),
        ("C[B[1]] = 1\nD[1] = C[1]", ""),
        ("if B[1] > 0:\n  X = 1\nD[1] = X", ""),
        ("if B[1] > 0:\n  X = 1\nelse:\n  if Y:\n    D[1] = 1", ""),
        ("for J in do(1, 2):\n  D[1] = X\n  X = B[1]", ""),
        ("for J in do(1, B[1]):\n  X = 1\nD[1] = J", ""),
        ("while X < B[1]:\n  X = X + 1\n  D[1] = 1", ""),
        ("for J in do(1, 9):\n  if B[J] > 0:\n    break\nD[1] = J", ""),
        ("while X:\n  if B[1]:\n    continue\n  for J in do(1, 2):\n    D[1] = 1", ""),
        ("for J in do(1, B[1]):\n  return\nD[1] = 1", ""),
        ("if B[1]:\n  SUB(m, AA)", "def SUB(m, AA):\n  D[1] = 1"),
        ("SUB(B[1])", "def SUB(Z):\n  D[1] = Z"),
        ("AA.KK = B[1]\nSUB(AA)", "def SUB(AA):\n  D[1] = AA.KK"),
        ("if B[1]:\n  X = READ(FORMAT[500])\nD[1] = READ(FORMAT[500])", ""),
        ("while B[1]:\n  return\nD[1] = 1", ""),
        ("X = READ(FORMAT[B[1]])\nD[1] = READ(1)", ""),
    ],
)
def test_a_hidden_dependence_is_found(body, more):
    result = analysed(body, more)
    assert (result.path[0], result.path[-1] in ("D", "ID"), result.unknown_forms) == ("B", True, ())


@pytest.mark.parametrize(
    ("body", "more"),
    [
        ("Q = D\nQ[1] = B[1]", ""),
        ("F, D = AA.EE.arrays\nF[1] = B[1]", ""),
        ("_, C, _ = AA.DD.arrays\nD[1] = C[1]", ""),
        ("AA.EE.words[0] = B[1]", ""),
        ("SUB(D)", "def SUB(F):\n  F[1] = B[1]"),
        ("SUB(AA)", "def SUB(Q):\n  Q.KK = B[1]"),
        ("D[1] = SUB()", "def SUB():\n  return B[1]"),
        ("SUB()", "def SUB(X=B[1]):\n  D[1] = X"),
        ("X = B[1] and (Y := 1)\nD[1] = Y", ""),
        ("X = 0 < B[1] < READ(1)\nD[1] = READ(1)", ""),
        ("try:\n  X = 1 // B[1]\nexcept Exception:\n  D[1] = 1", ""),
        ("for J in do(1, 2):\n  if B[1]:\n    break\nelse:\n  D[1] = 1", ""),
        ("G = do(1, 9)\nfor J in G:\n  X = 1", ""),
        ("if B[1]:\n  X = wrap(READ(1))\nD[1] = READ(1)", ""),
        ("SUB(1)", "def SUB(X=1):\n  X = 1"),
        ("SUB(1)", "def SUB(*X):\n  Y = 1"),
        ("wrap = READ", ""),
        ("X = 1", "from elsewhere import wrap"),
        ("X = 1", "from emulator.integers import quotient as wrap"),
        ("X = WRITE(FORMAT[600])", ""),
        ("X = 1", "def wrap(X):\n  D[1] = X"),
        ("X = 1", "D[1] = B[1]"),
        ("_ = B[1]\nD[1] = _", ""),
    ],
)
def test_nothing_is_proved_of_a_form_that_the_rules_do_not_cover(body, more):
    assert analysed(body, more).unknown_forms[0].strip()
    assert not analysed(body, more).is_ruled_out


@pytest.mark.parametrize(
    "body",
    [
        "if B[1] > 0:\n  F[1] = 1\nD[1] = 2",
        "F[D[1]] = B[1]\nWRITE(FORMAT[630], D[1], F[1])",
        "X, C[1], BI[1] = READ(FORMAT[510])\nX, Y, D[1] = READ(FORMAT[500])\nD[2] = C[1]",
        "for J in do(1, 2):\n  for L in do(1, 2):\n    if B[L]:\n      break\n  D[J] = 1",
    ],
)
def test_a_program_that_only_looks_dependent_is_cleared(body):
    assert analysed(body).is_ruled_out


@pytest.mark.parametrize(
    ("changes", "end"),
    [
        ({"B[I, J] = READ": "BI[I, J] = READ", "D[I, K] = J      ": "D[I, K] = BI[I, J]"}, "D"),
        ({"C[I, J], BI[I, J])": "C[I, J - m.less(FS[I], 0)], BI[I, J])"}, "WRITE"),
        ({"C[I, J], BI[I, J])": "BI[I, J], C[I, J])"}, "WRITE"),
        ({"    TOTR = FS": "    if FS[1]: WRITE(FORMAT[666])\n    TOTR = FS"}, "WRITE"),
    ],
)
def test_a_transcription_that_heeds_the_benefits_in_another_way_is_not_cleared(changes, end):
    source = patched_source(())
    for old, new in changes.items():
        assert old in source
        source = source.replace(old, new)
    assert dependence_on_benefits(source).path[-1] == end


def random_block(draw, depth, in_loop):
    def value():
        return draw.choice(["0", "1", "X", "Y", "X + 1", "F[Y]", "C[1]", "D[1]", "B[1]"])

    lines = []
    for _ in range(draw.randint(1, 3)):
        kind = draw.choice(["store", "store", "jump", *["if", "for"] * (depth < 2)])
        if kind == "store":
            lines.append(f"{draw.choice(['X', 'Y', 'F[X]', 'C[1]', 'D[1]'])} = {value()}")
        elif kind == "jump" and depth:
            lines.append(draw.choice(["return", *["break", "continue"] * in_loop]))
        elif kind in ("if", "for"):
            head = f"if {value()}:" if kind == "if" else f"for Y in do(1, {value()}):"
            lines += [head, indent(random_block(draw, depth + 1, in_loop or kind == "for"), " ")]
    return "\n".join(lines or ["X = X"])


@pytest.mark.slow
def test_no_random_program_that_is_cleared_lets_a_benefit_change_d():
    draw, cleared, changed = random.Random(1), 0, 0
    for _ in range(1500):
        body = "X = Y = 0\n" + random_block(draw, 0, False)
        results = set()
        for benefit in range(3):
            names = {array: defaultdict(int) for array in "CDF"} | {"B": {1: benefit}, "do": do}
            exec(f"def MAIN(m, AA):\n{indent(body, ' ')}", names)
            names["MAIN"](None, SimpleNamespace())
            results.add(names["D"][1])
        is_cleared = analysed(body).is_ruled_out
        assert not (is_cleared and len(results) > 1), body
        cleared, changed = cleared + is_cleared, changed + (len(results) > 1)
    assert min(cleared, changed) > 50


def test_a_call_whose_value_is_dropped_must_still_be_one_that_we_know():
    assert analysed("m.less(B[1], 0)").is_ruled_out
    assert not analysed("choose_by(B[1])").is_ruled_out

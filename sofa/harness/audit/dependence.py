"""A machine's check that the benefits take no part in the choice of plans.

The benefits are read into the array B, and the plans chosen are in the arrays D and ID. This
follows every way in which one name can affect another. It looks for a path from B to either array,
or to any figure on the page other than a benefit:

    FSTR = m.add(B[I, J], F[I1, IK])    # B, I, J, F, I1 and IK affect FSTR
    if not m.less(FSTR, F[I, K]):
        F[I, K] = FSTR                  # so do the names in the test, since they guard the store

A loop counts as a name too, and guards all that is inside it. A `break` or `continue` is a store to
its loop. In the same way a routine guards its statements, and a call or a `return` is a store to
it. The card reader remembers its place, so reading a card is a store to READ. The last field of a
card C is a benefit, so B affects whatever it is read into. Printing is a store to WRITE.

The order of the statements is ignored, an array is one name, and a name means the same in every
routine. Each of these can only add paths. So where there is no path, two decks that differ only in
their benefits get the same plans and costs. That assumes three things about both runs:

- Each card C is read with format 510, and not as if it were a card A or B.
- Every subscript stays within its array. Otherwise one array can stand for another.
- Neither run ends early, as it does when a REAL overflows for the tenth time.

The rules are right only for a program with no aliases and no hidden state. So the check knows just
the few forms that the transcription uses, and proves nothing about a program that has any other.
It reads that one file. It takes on trust that FUNCTIONS and FORMAT, which the emulator supplies,
depend on their arguments alone.
"""

import ast
from collections import defaultdict
from dataclasses import dataclass

ARRAYS_OF = {
    "AA.BB.arrays": ("MIN", "ILOW", "NALT"),
    "AA.CC.arrays": ("MAX", "IHIG", "ID", "FS"),
    "AA.DD.arrays": ("C", "B", "BI"),
    "AA.EE.arrays": ("D", "F"),
}
ARRAYS = {"FORMAT"}.union(*ARRAYS_OF.values())
SCALARS = {"AA.NDIS", "AA.CAPT", "AA.KK", "AA.LL", "AA.INFN"}
FUNCTIONS = {"wrap", "m.add", "m.subtract", "m.less", "m.real", "m.divide"}
BUILT_IN = {"m", "AA", "do", "READ", "WRITE", *ARRAYS, *FUNCTIONS}
DEVICES = "READ, WRITE = (m.reader.read, m.printer.write)"
IMPORTS = {
    "from emulator.integers import do, wrap",
    "from emulator.lost_page import FORMAT, Commons",
    "from emulator.machine import Machine",
}
CARD_WITH_NO_BENEFIT = "FORMAT[500]"
BENEFIT_COLUMN = {"FORMAT[620]": 5, "FORMAT[630]": 2}  # which of WRITE's arguments prints one


@dataclass(frozen=True)
class BenefitReach:
    affected: tuple[str, ...]  # every name that B can affect
    path: tuple[str, ...]  # a shortest one from B to D, ID or WRITE; empty if there is none
    unknown_forms: tuple[str, ...]

    @property
    def is_ruled_out(self) -> bool:
        return not self.path and not self.unknown_forms


def dependence_on_benefits(source: str) -> BenefitReach:
    flows = _Flows(ast.parse(source))
    paths: dict[str, tuple[str, ...]] = {"B": ("B",)}
    queue = ["B"]
    for name in queue:
        for target in sorted(flows.affects[name] - paths.keys()):
            paths[target] = (*paths[name], target)
            queue.append(target)
    path = next((paths[name] for name in queue if name in ("D", "ID", "WRITE")), ())
    return BenefitReach(tuple(queue[1:]), path, tuple(flows.unknown_forms))


class _Flows:
    def __init__(self, program: ast.Module) -> None:
        self.affects: dict[str, set[str]] = defaultdict(set)
        self.unknown_forms: list[str] = []
        self._routines = {n.name: n for n in program.body if isinstance(n, ast.FunctionDef)}
        self._reserved = {*BUILT_IN, *self._routines}
        for node in program.body:
            match node:
                case ast.FunctionDef(name, body=body, decorator_list=[]) if name not in BUILT_IN:
                    self._block(body, {name}, routine=name, loop=name)
                case ast.Expr(ast.Constant()):
                    pass
                case ast.ImportFrom() if ast.unparse(node) in IMPORTS:
                    pass
                case _:
                    self._unknown(node)

    def _block(self, body: list[ast.stmt], guards: set[str], routine: str, loop: str) -> None:
        for node in body:
            this_loop = f"the loop at line {node.lineno}"
            match node:
                case ast.Assign([ast.Tuple(names)], value) if ast.unparse(value) in ARRAYS_OF:
                    declared = ARRAYS_OF[ast.unparse(value)]
                    pairs = zip(map(ast.unparse, names), declared, strict=False)
                    if any(name not in ("_", right) for name, right in pairs):
                        self._unknown(node)
                case ast.Assign() if ast.unparse(node) == DEVICES:
                    pass
                case ast.Assign([target], ast.Call(ast.Name("READ"), [card_format], [])):
                    self._flow(guards | self._reads(card_format), "READ")
                    self._store(target, {"READ"})
                    if ast.unparse(card_format) != CARD_WITH_NO_BENEFIT:
                        last = target.elts[-1] if isinstance(target, ast.Tuple) else target
                        self._store(last, {"B"})
                case ast.Expr(ast.Call(ast.Name("WRITE"), [line_format, *_] as printed, [])):
                    for column, value in enumerate(printed):
                        sources = guards | self._reads(value)
                        if column != BENEFIT_COLUMN.get(ast.unparse(line_format)):
                            self._flow(sources, "WRITE")
                case ast.Assign(targets, value):
                    for target in targets:
                        self._store(target, guards | self._reads(value))
                case ast.If(test, then, otherwise):
                    inner = guards | self._reads(test)
                    self._block(then + otherwise, inner, routine, loop)
                case ast.For(target, ast.Call(ast.Name("do"), limits, []), inside, []):
                    self._flow(guards | self._reads(ast.Tuple(limits)), this_loop)
                    self._store(target, {this_loop})
                    self._block(inside, {this_loop}, routine, this_loop)
                case ast.While(test, inside, []):
                    self._flow(guards | self._reads(test), this_loop)
                    self._block(inside, {this_loop}, routine, this_loop)
                case ast.Break() | ast.Continue():
                    self._flow(guards, loop)
                case ast.Return(None):
                    self._flow(guards, routine)
                case ast.Expr(ast.Call(ast.Name(name), arguments, [])) if name in self._routines:
                    self._call(self._routines[name], arguments, guards)
                case ast.Expr(value):
                    self._reads(value)
                case _:
                    self._unknown(node)

    def _call(self, routine: ast.FunctionDef, arguments: list[ast.expr], guards: set[str]) -> None:
        self._flow(guards, routine.name)
        if routine.args.defaults or len(arguments) != len(routine.args.args):
            self._unknown(routine.args)
        for parameter, argument in zip(routine.args.args, arguments, strict=False):
            is_machine_or_commons = parameter.arg == ast.unparse(argument) in ("m", "AA")
            if not is_machine_or_commons:
                self._store(ast.Name(parameter.arg), guards | self._reads(argument))

    def _store(self, target: ast.expr, sources: set[str]) -> None:
        match target:
            case ast.Tuple(targets):
                for each in targets:
                    self._store(each, sources)
            case ast.Subscript(ast.Name(array), subscripts) if array in ARRAYS:
                self._flow(sources | self._reads(subscripts), array)
            case _:
                for name in self._scalar(target):
                    self._flow(sources, name)

    def _reads(self, node: ast.expr) -> set[str]:
        """The names that an expression's value depends on."""
        match node:
            case ast.Constant():
                return set()
            case ast.Subscript(ast.Name(array), subscripts) if array in ARRAYS:
                return {array} | self._reads(subscripts)
            case ast.Call(function, arguments, []) if ast.unparse(function) in FUNCTIONS:
                return self._reads(ast.Tuple(arguments))
            case ast.Tuple() | ast.BinOp() | ast.UnaryOp() | ast.Compare():
                parts = [part for part in ast.iter_child_nodes(node) if isinstance(part, ast.expr)]
                return set().union(*(self._reads(part) for part in parts))
        return self._scalar(node)

    def _scalar(self, node: ast.expr) -> set[str]:
        name = ast.unparse(node)
        is_variable = isinstance(node, ast.Name) and name not in {"_", *self._reserved}
        if is_variable or name in SCALARS:
            return {name}
        self._unknown(node)
        # Nothing can be proved now, but these names may still show a path.
        return {part.id for part in ast.walk(node) if isinstance(part, ast.Name)}

    def _flow(self, sources: set[str], target: str) -> None:
        for source in sources:
            self.affects[source].add(target)

    def _unknown(self, node: ast.AST) -> None:
        self.unknown_forms.append(ast.unparse(node).partition("\n")[0])

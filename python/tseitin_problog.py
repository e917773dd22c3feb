"""ProbLog with Tseitin Pruner as its compiler.

Import this module before you compile a program, or run it with ProbLog's own command line:

    python3 -m tseitin_problog model.pl
"""

import sys
import tempfile
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

from problog import tasks
from problog.cnf_formula import CNF
from problog.core import ProbLog
from problog.ddnnf_formula import DDNNF, SimpleDDNNFEvaluator, _compile_with_dsharp, _load_nnf
from problog.errors import CompilationError, ProbLogError
from problog.util import Timer

import tseitin
from tseitin._node import server

# Learning and subqueries compile many small formulas, often the same ones under other weights. Their circuits are
# too small to repay any shrinking.
_SMALL_CHARACTERS = 4000
_MOST_REMEMBERED = 1024


class ForgottenAtomError(ProbLogError, KeyError):
    """The circuit has no node for an atom that was neither a query nor evidence."""


def _needed(cnf: CNF) -> set[int]:
    """The variables that ProbLog weighs or asks about. Clark's completion defines all others from these."""
    nodes = list(cnf.get_weights())
    nodes += [node for _, node, label in cnf.get_names_with_label() if label != cnf.LABEL_NAMED]
    nodes += [node for constraint in cnf.constraints() for clause in constraint.as_clauses() for node in clause]
    # ProbLog cannot load a circuit without a variable.
    return {abs(node) for node in nodes if node} or {1}


def _prune(dimacs: str, effort: str = "normal") -> tuple[str, frozenset[int]]:
    """Gives the circuit's text, and the variables that it lacks."""
    try:
        circuit = tseitin.compile(text=dimacs, for_="problog", effort=effort, on_warning=lambda _: None)
        return circuit.text(), frozenset(circuit.forgotten)
    except (tseitin.Refusal, tseitin.NodeError) as error:
        raise CompilationError(f"Tseitin Pruner: {str(error).replace('<text>: ', '')}") from None


@lru_cache(_MOST_REMEMBERED)
def _prune_small(dimacs: str) -> tuple[str, frozenset[int]]:
    return _prune(dimacs, "low")


def _compile(cnf: CNF, nnf: Any = None, **options: Any) -> DDNNF:
    if cnf.is_trivial():
        # For this ProbLog starts no compiler.
        return _compile_with_dsharp(cnf, nnf, **options)
    shown = " ".join(map(str, sorted(_needed(cnf))))
    dimacs = f"{cnf.to_dimacs()}\nc p show {shown} 0\n"
    with Timer("Tseitin Pruner"), tempfile.TemporaryDirectory(prefix="tseitin-") as folder:
        text, forgotten = (_prune_small if len(dimacs) <= _SMALL_CHARACTERS else _prune)(dimacs)
        path = Path(folder) / "circuit.nnf"
        path.write_text(text, encoding="ascii")
        circuit = _load_nnf(str(path), cnf)
    # ProbLog would take a forgotten atom to be false. Without its name, asking for it is an error.
    circuit.forgotten_names = {name for name, node in cnf.get_names(cnf.LABEL_NAMED) if node and abs(node) in forgotten}
    for name in circuit.forgotten_names:
        del circuit._names[cnf.LABEL_NAMED][name]
    return circuit


def _node_by_name(circuit: DDNNF, name: Any) -> Any:
    try:
        return super(DDNNF, circuit).get_node_by_name(name)
    except KeyError:
        if name in getattr(circuit, "forgotten_names", ()):
            raise ForgottenAtomError(
                f"Tseitin Pruner has left '{name}' out of the circuit, since it is neither a query nor evidence: "
                "make it a query before compiling, with query/1 or add_query(name, node)"
            ) from None
        raise


class _Evaluator(SimpleDDNNFEvaluator):
    """ProbLog's evaluator recurses from the root. One loop, children before parents, is quicker and needs no stack."""

    def __init__(self, circuit: DDNNF, *others: Any) -> None:
        super().__init__(circuit, *others)
        self._nodes = [(key, kind, () if kind == "atom" else node.children) for key, node, kind in circuit]
        self._before_query: dict[int, Any] = {}

    def evaluate(self, node: Any) -> Any:
        self._before_query = dict(self.cache_intermediate)
        return super().evaluate(node)

    def _reset_value(self, *weights: Any) -> None:
        """A query ends by putting its atom's weights back, so the total from before holds again."""
        super()._reset_value(*weights)
        self.cache_intermediate.update(self._before_query)

    def get_root_weight(self) -> Any:
        root = len(self.formula)
        if root > 0 and root not in self.cache_intermediate:
            weight = self._weigh_nodes()[root]
            self.cache_intermediate[root] = weight, weight
        return super().get_root_weight()

    def _weigh_nodes(self) -> dict[Any, Any]:
        one, zero, times, plus = self.semiring.one, self.semiring.zero, self.semiring.times, self.semiring.plus
        given, weights = self.weights, {0: one(), None: zero()}
        for key, kind, children in self._nodes:
            if key in given:
                weights[key], weights[-key] = given[key]
                continue
            weight, join = (zero(), plus) if kind == "disj" else (one(), times)
            for child in children:
                weight = join(weight, weights[child])
            weights[key] = weights[-key] = weight
        return weights


ProbLog.transformations[DDNNF].insert(0, (CNF, _compile))
DDNNF._create_evaluator = lambda self, semiring, weights, **_: _Evaluator(self, semiring, weights)
DDNNF.get_node_by_name = _node_by_name
# Otherwise ProbLog prefers SDDs wherever PySDD is installed.
DDNNF.transform_preference = 0
# Node starts while ProbLog grounds the program. If it cannot, the first compilation says why.
with suppress(tseitin.NodeError):
    server()

if __name__ == "__main__":
    status = tasks.main(sys.argv[1:])
    # Some tasks give their result in place of a status.
    sys.exit(status if type(status) is int else 0)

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

# Learning and subqueries compile the same few small formulas again and again, under other weights.
_MOST_REMEMBERED = 1024
_LONGEST_REMEMBERED = 10_000


class ForgottenAtomError(ProbLogError, KeyError):
    """The circuit has no node for an atom that was neither a query nor evidence."""


def _needed(cnf: CNF) -> set[int]:
    """The variables that ProbLog weighs or asks about. Clark's completion defines all others from these."""
    nodes = list(cnf.get_weights())
    nodes += [node for _, node, label in cnf.get_names_with_label() if label != cnf.LABEL_NAMED]
    nodes += [node for constraint in cnf.constraints() for clause in constraint.as_clauses() for node in clause]
    # ProbLog cannot load a circuit without a variable.
    return {abs(node) for node in nodes if node} or {1}


def _prune(dimacs: str) -> tuple[str, frozenset[int]]:
    """Gives the circuit's text, and the variables that it lacks."""
    try:
        circuit = tseitin.compile(text=dimacs, for_="problog", on_warning=lambda _: None)
        return circuit.text(), frozenset(circuit.forgotten)
    except (tseitin.Refusal, tseitin.NodeError) as error:
        raise CompilationError(f"Tseitin Pruner: {str(error).replace('<text>: ', '')}") from None


_prune_small = lru_cache(_MOST_REMEMBERED)(_prune)


def _compile(cnf: CNF, nnf: Any = None, **options: Any) -> DDNNF:
    if cnf.is_trivial():
        # For this ProbLog starts no compiler.
        return _compile_with_dsharp(cnf, nnf, **options)
    shown = " ".join(map(str, sorted(_needed(cnf))))
    dimacs = f"{cnf.to_dimacs()}\nc p show {shown} 0\n"
    with Timer("Tseitin Pruner"), tempfile.TemporaryDirectory(prefix="tseitin-") as folder:
        text, forgotten = (_prune_small if len(dimacs) <= _LONGEST_REMEMBERED else _prune)(dimacs)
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
    """ProbLog's evaluator recurses from the root. With children before parents, it never goes deeper than one node."""

    def get_root_weight(self) -> Any:
        if len(self.formula) not in self.cache_intermediate:
            for node in range(1, len(self.formula)):
                self._get_weight(node)
        return super().get_root_weight()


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

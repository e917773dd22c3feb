"""ProbLog with Tseitin Pruner as its compiler.

Import this module before you compile a program, or run it with ProbLog's own command line:

    python3 -m tseitin_problog model.pl
"""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, List, Set

from problog import tasks
from problog.cnf_formula import CNF
from problog.core import ProbLog
from problog.ddnnf_formula import DDNNF, SimpleDDNNFEvaluator, _compile_with_dsharp, _load_nnf
from problog.errors import CompilationError
from problog.util import Timer


def _command() -> List[str]:
    """The command line of the package that holds this file, else the one on PATH."""
    cli = Path(__file__).resolve().parent.parent / "dist" / "cli.js"
    node, tseitin = shutil.which("node"), shutil.which("tseitin")
    if node and cli.is_file():
        return [node, str(cli)]
    if tseitin:
        return [tseitin]
    raise CompilationError("Tseitin Pruner cannot be run: '%s' is not on PATH" % ("node" if cli.is_file() else "tseitin"))


def _needed(cnf: CNF) -> Set[int]:
    """The variables that ProbLog weighs or asks about. Clark's completion defines all others from these."""
    nodes = list(cnf.get_weights())
    nodes += [node for _, node, label in cnf.get_names_with_label() if label != cnf.LABEL_NAMED]
    nodes += [node for constraint in cnf.constraints() for clause in constraint.as_clauses() for node in clause]
    # ProbLog cannot load a circuit without a variable.
    return {abs(node) for node in nodes if node} or {1}


def _prune(dimacs: str, output: Path) -> Set[int]:
    """Writes the circuit, and gives the variables that it lacks."""
    command = _command() + ["prune", "-", "--for", "problog", "--json", "--output", str(output)]
    try:
        run = subprocess.run(command, input=dimacs, capture_output=True, encoding="utf-8", errors="replace")
    except OSError as error:
        raise CompilationError("Tseitin Pruner cannot be run: %s" % error) from None
    if run.returncode != 0:
        lines = [line for line in run.stderr.splitlines() if not line.endswith(" s)") and ": warning: " not in line]
        cause = "\n".join(lines).replace("<stdin>: ", "") or "it ended with status %d" % run.returncode
        raise CompilationError("Tseitin Pruner: %s" % cause)
    return set(json.loads(run.stdout)["forgotten"])


def _compile(cnf: CNF, nnf: Any = None, **options: Any) -> DDNNF:
    if cnf.is_trivial():
        # For this ProbLog starts no compiler.
        return _compile_with_dsharp(cnf, nnf, **options)
    shown = " ".join(map(str, sorted(_needed(cnf))))
    with Timer("Tseitin Pruner"), tempfile.TemporaryDirectory(prefix="tseitin-") as folder:
        path = Path(folder) / "circuit.nnf"
        forgotten = _prune("%s\nc p show %s 0\n" % (cnf.to_dimacs(), shown), path)
        circuit = _load_nnf(str(path), cnf)
    # ProbLog would take a forgotten atom to be false. Without its name, asking for it is an error.
    for name, node in cnf.get_names(cnf.LABEL_NAMED):
        if node and abs(node) in forgotten:
            del circuit._names[cnf.LABEL_NAMED][name]
    return circuit


class _Evaluator(SimpleDDNNFEvaluator):
    """ProbLog's evaluator recurses from the root. With children before parents, it never goes deeper than one node."""

    def get_root_weight(self) -> Any:
        if len(self.formula) not in self.cache_intermediate:
            for node in range(1, len(self.formula)):
                self._get_weight(node)
        return super().get_root_weight()


ProbLog.transformations[DDNNF].insert(0, (CNF, _compile))
DDNNF._create_evaluator = lambda self, semiring, weights, **_: _Evaluator(self, semiring, weights)
# Otherwise ProbLog prefers SDDs wherever PySDD is installed.
DDNNF.transform_preference = 0

if __name__ == "__main__":
    status = tasks.main(sys.argv[1:])
    # Some tasks give their result in place of a status.
    sys.exit(status if type(status) is int else 0)

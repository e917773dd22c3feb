import itertools
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "test" / "cases"


def random_clauses(random, variables, count, width=3):
    def clause():
        chosen = random.sample(range(1, variables + 1), min(variables, random.randint(width - 1, width)))
        return [variable * random.choice([1, -1]) for variable in chosen]

    return [clause() for _ in range(count)]


def dimacs(variables, clauses, *comments):
    lines = [" ".join(map(str, [*clause, 0])) for clause in clauses]
    return "\n".join([f"p cnf {variables} {len(clauses)}", *comments, *lines, ""])


def models_of(variables, clauses):
    """By brute force, as rows of truth values."""
    rows = itertools.product([False, True], repeat=variables)
    return [row for row in rows if all(any(row[abs(one) - 1] == (one > 0) for one in clause) for clause in clauses)]


def start_python(*arguments, cwd=None, **environment):
    return subprocess.Popen(
        [sys.executable, *arguments],
        env={**os.environ, "PYTHONPATH": str(ROOT / "python"), **environment},
        cwd=cwd,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    )


def run_python(*arguments, **options):
    process = start_python(*arguments, **options)
    output, errors = process.communicate(timeout=120)
    assert (process.returncode, errors) == (0, "")
    return output

"""The paper's claim as its users feel it: a training step on D4's circuit, on the paper's, and on ours.

D4=path/to/d4 PYTHONPATH=python python3 test/bench/training.py FORMULA...
"""

import os
import statistics
import sys
import time
from pathlib import Path
from typing import Callable

import torch
from torch.nn.functional import logsigmoid

import tseitin

BATCH, FEATURES, ROUNDS = 128, 64, 9


def trainer(circuit: tseitin.Circuit, outputs: list[int]) -> Callable[[], float]:
    """Each call trains the same network for a step, and gives the loss. Helpers weigh 1 with either sign."""
    torch.manual_seed(0)
    layer, network = circuit.to_torch(), torch.nn.Linear(FEATURES, len(outputs))
    optimizer, features = torch.optim.SGD(network.parameters(), lr=0.01), torch.randn(BATCH, FEATURES)
    column_of = {variable: column for column, variable in enumerate(circuit.variables)}
    columns, ones = torch.tensor([column_of[variable] for variable in outputs]), torch.zeros(BATCH, len(column_of))

    def step() -> float:
        logits = network(features)
        loss = -layer(*(ones.index_copy(1, columns, logsigmoid(sign * logits)) for sign in (1, -1))).mean()
        optimizer.zero_grad()
        loss.backward()
        optimizer.step()
        return float(loss.item())

    return step


def compare(formula: Path, d4: dict[str, str]) -> str:
    circuits = [
        tseitin.compile(formula, compiler=d4, forget="none", until="forget"),
        tseitin.compile(formula, compiler=d4, forget="auto", until="artifacts"),
        tseitin.compile(formula, forget="auto"),
    ]
    steps = [trainer(circuit, circuits[-1].variables) for circuit in circuits]
    seconds: list[list[float]] = [[] for _ in steps]
    for _ in range(ROUNDS):
        losses = []
        for step, own in zip(steps, seconds):
            start = time.perf_counter()
            losses.append(step())
            own.append(time.perf_counter() - start)
        torch.testing.assert_close(losses, [losses[0]] * len(losses), rtol=1e-3, atol=1e-3)
    medians = [statistics.median(own) for own in seconds]
    cells = [
        f"{circuit.size:,} | {1000 * median:.1f} ms (x{median / medians[0]:.2f})"
        for circuit, median in zip(circuits, medians)
    ]
    return f"| {formula.name} | {' | '.join(cells)} |"


if len(sys.argv) < 2 or "D4" not in os.environ:
    sys.exit(__doc__)
print("| Formula | D4's operations | Step | The paper's | Step | Ours | Step |\n|---|" + "--:|" * 6)
for name in sys.argv[1:]:
    print(compare(Path(name), {"kind": "d4", "binary": os.environ["D4"]}), flush=True)

"""Usage: npm run bench -- training FILE...

A formula gives a training step on D4's circuit, on the paper's, and on ours. The variable D4 must name that compiler.
An SDD gives our layer beside KLay's, which must be installed.
"""

import os
import statistics
import sys
import time
from pathlib import Path
from typing import Callable

import torch
from torch import Tensor
from torch.nn.functional import logsigmoid

import tseitin

BATCH, FEATURES, ROUNDS = 128, 64, 15

Step = Callable[[], Tensor]


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def print_head(*cells: str) -> None:
    print()
    print_row(*cells)
    print_row("---", *["--:"] * (len(cells) - 1))


def median_milliseconds(steps: list[Step]) -> list[float]:
    """The steps take turns, and must give the same numbers."""
    seconds: list[list[float]] = [[] for _ in steps]
    for _ in range(ROUNDS):
        results = []
        for step, own in zip(steps, seconds):
            start = time.perf_counter()
            results.append(step())
            own.append(time.perf_counter() - start)
        torch.testing.assert_close(results, [results[0]] * len(results), rtol=1e-3, atol=1e-3)
    return [1000 * statistics.median(own) for own in seconds]


def trainer(circuit: tseitin.Circuit, outputs: list[int]) -> Step:
    """Each call trains the same network for a step, and gives the loss. Helpers weigh 1 with either sign."""
    torch.manual_seed(0)
    layer, network = circuit.to_torch(), torch.nn.Linear(FEATURES, len(outputs))
    optimizer, features = torch.optim.SGD(network.parameters(), lr=0.01), torch.randn(BATCH, FEATURES)
    column_of = {variable: column for column, variable in enumerate(circuit.variables)}
    columns, ones = torch.tensor([column_of[variable] for variable in outputs]), torch.zeros(BATCH, len(column_of))

    def step() -> Tensor:
        logits = network(features)
        loss = -layer(*(ones.index_copy(1, columns, logsigmoid(sign * logits)) for sign in (1, -1))).mean()
        optimizer.zero_grad()
        loss.backward()
        optimizer.step()
        return loss.detach()

    return step


def compare_circuits(formulas: list[Path]) -> None:
    d4 = {"kind": "d4", "binary": os.environ["D4"]}
    print_head("Formula", "D4's size", "ms", "The paper's size", "ms", "Our size", "ms")
    for formula in formulas:
        circuits = [
            tseitin.compile(formula, compiler=d4, forget="none", until="forget"),
            tseitin.compile(formula, compiler=d4, forget="auto", until="artifacts"),
            tseitin.compile(formula, forget="auto"),
        ]
        times = median_milliseconds([trainer(circuit, circuits[-1].variables) for circuit in circuits])
        cells = [cell for circuit, own in zip(circuits, times) for cell in (f"{circuit.size:,}", f"{own:.1f}")]
        print_row(f"`{formula.name.split('.')[0]}`", *cells)


def forward_and_backward(layer: Callable[[Tensor, Tensor], Tensor], logits: Tensor) -> Step:
    def step() -> Tensor:
        counts = layer(logsigmoid(logits), logsigmoid(-logits)).reshape(BATCH, 1)
        return torch.cat([counts.detach(), *torch.autograd.grad(counts.sum(), logits)], 1)

    return step


def compare_layers(sdds: list[Path]) -> None:
    import klay

    torch.manual_seed(0)
    print_head("SDD", "KLay's ms", "Our ms", "Our time / KLay's")
    ratios = []
    for sdd in sdds:
        theirs, ours = klay.Circuit(), tseitin.compile(sdd, on_warning=lambda _: None)
        theirs.add_sdd_from_file(str(sdd))
        layers = [torch.vmap(theirs.to_torch_module("log")), ours.to_torch()]
        logits = torch.randn(BATCH, len(ours.variables), requires_grad=True)
        their_time, our_time = median_milliseconds([forward_and_backward(layer, logits) for layer in layers])
        ratios.append(our_time / their_time)
        print_row(f"`{sdd.stem}`", f"{their_time:.1f}", f"{our_time:.1f}", f"{ratios[-1]:.2f}")
    mean = f"{statistics.geometric_mean(ratios):.2f}"
    print_row("geometric mean", "", "", mean)
    print(f"figure klay: {mean}")


def main(files: list[Path]) -> None:
    sdds = [file for file in files if file.suffix == ".sdd"]
    formulas = [file for file in files if file not in sdds]
    if not files or (formulas and "D4" not in os.environ):
        sys.exit(__doc__)
    if formulas:
        compare_circuits(formulas)
    if sdds:
        compare_layers(sdds)


main([Path(name) for name in sys.argv[1:]])

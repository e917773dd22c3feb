"""Teaches a network to read digits from nothing but the sums of pairs. No digit ever has a label.

From a clone: pip install ./python torch && python3 examples/semantic_loss.py
"""

import torch

import tseitin

DIGITS, PIXELS, BATCH, STEPS = range(5), 32, 128, 200
SUMS = range(2 * len(DIGITS) - 1)

# Each picture shows one digit, and each sum is true when a pair of digits adds up to it.
rules = [f"exactly(1, {', '.join(f'{side}{digit}' for digit in DIGITS)})" for side in "ab"]
rules += [f"sum{s} <-> {' | '.join(f'a{a} & b{s - a}' for a in DIGITS if s - a in DIGITS)}" for s in SUMS]
layer = tseitin.compile(text=";".join(rules), format="boole").to_torch()
sum_columns = [layer.names.index(f"sum{s}") for s in SUMS]

torch.manual_seed(0)
shapes = torch.randn(len(DIGITS), PIXELS)
network = torch.nn.Sequential(torch.nn.Linear(PIXELS, len(DIGITS)), torch.nn.LogSoftmax(-1))
optimizer = torch.optim.Adam(network.parameters(), lr=0.01)

for step in range(STEPS + 1):
    digits = torch.randint(len(DIGITS), (BATCH, 2))
    guesses = network(shapes[digits] + torch.randn(BATCH, 2, PIXELS))

    # The columns are a0.., b0.., sum0... A digit that is chosen weighs its probability, and all else weighs 1.
    log_true = torch.cat([guesses.flatten(1), torch.zeros(BATCH, len(SUMS))], 1)
    sums = layer.marginals(log_true, torch.zeros_like(log_true))[:, sum_columns]
    loss = torch.nn.functional.nll_loss(sums.log(), digits.sum(1))

    optimizer.zero_grad()
    loss.backward()
    optimizer.step()
    if step % 50 == 0:
        print(f"step {step}: loss {loss:.3f}, digits read rightly {(guesses.argmax(-1) == digits).float().mean():.0%}")

"""Runs the steps that server/src/circuit/queries/layout.ts lays out, with derivatives written by hand.

Every matrix has a row for each literal, sum or term, and a column for each member of the batch. The *share* of a term
is its part of its sum. The *flow* of a term or a literal is its part of the whole count, which is the derivative of the
count's logarithm by its own. Autograd would copy the matrix of values in each step.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any

import torch
from torch import Tensor

Bags = tuple[Tensor, Tensor]


def _add_up(matrix: Tensor, bags: Bags) -> Tensor:
    return torch.embedding_bag(matrix, *bags)[0]


class Steps:
    """`pieces` has rows and starts in turn: the literals' uses, and then the factors and the uses of each step."""

    def __init__(self, pieces: Sequence[Tensor]) -> None:
        bags = list(zip(pieces[::2], pieces[1::2]))
        self.literal_uses, self.factors, self.uses = bags[0], bags[1::2], bags[2::2]
        self.sizes = [starts.numel() for _, starts in self.uses]
        self.sum_count = sum(self.sizes)

    def count(self, literals: Tensor, gaps: Tensor | None = None) -> Tensor:
        """The log of the count. `gaps` gets the first term of each sum less the second."""
        for first, second, sums in self._upwards(literals, -math.inf, gaps):
            torch.logaddexp(first, second, out=sums)
        return sums[0].clone()

    def count_and_flows(self, literals: Tensor) -> tuple[Tensor, Tensor, Tensor, Tensor]:
        """Also gives the flows of the literals, and the shares and the flows of the terms."""
        shares = literals.new_empty(2, self.sum_count, literals.shape[1])
        count = self.count(literals, shares[0])
        # Two terms of weight 0 have no gap. Nothing flows into their sum, so any share will do.
        torch.neg(shares[0].nan_to_num_(), out=shares[1])
        shares.sigmoid_()
        flows = literals.new_empty(2 * self.sum_count + 1, literals.shape[1])
        flows[-1] = (count * 0 + 1).masked_fill_(count == -math.inf, 0)
        for own_shares, inflow, terms in self._downwards(shares, flows):
            torch.mul(own_shares, inflow, out=terms)
        return count, _add_up(flows, self.literal_uses), shares, flows

    def change_of_flows(self, direction: Tensor, shares: Tensor, flows: Tensor) -> Tensor:
        """The derivative of the literals' flows as their logarithms move in a direction."""
        changes = torch.zeros_like(flows)
        firsts, seconds = changes[:-1].view_as(shares)
        upwards = self._upwards(direction, 0, firsts)
        for (first, second, sums), share in zip(upwards, shares[0].split_with_sizes(self.sizes)):
            torch.lerp(second, first, share, out=sums)
        # As a gap grows, flow moves from the second term to the first.
        torch.neg(firsts.mul_(flows[: self.sum_count]).mul_(shares[1]), out=seconds)
        for own_shares, inflow, terms in self._downwards(shares, changes):
            terms.addcmul_(own_shares, inflow)
        return _add_up(changes, self.literal_uses)

    def _upwards(self, literals: Tensor, false: float, gaps: Tensor | None) -> Iterator[tuple[Tensor, Tensor, Tensor]]:
        """For each step: its first terms, its second terms, and the rows that the caller fills with their sums."""
        leaves = len(literals)
        values = literals.new_empty(leaves + 1 + self.sum_count, literals.shape[1])
        values[:leaves] = literals
        values[leaves] = false
        own_gaps = () if gaps is None else gaps.split_with_sizes(self.sizes)
        for step, sums in enumerate(values[leaves + 1 :].split_with_sizes(self.sizes)):
            first, second = _add_up(values, self.factors[step]).chunk(2)
            if own_gaps:
                torch.sub(first, second, out=own_gaps[step])
            yield first, second, sums

    def _downwards(self, shares: Tensor, flows: Tensor) -> Iterator[tuple[Tensor, Tensor, Tensor]]:
        """For each step from the root: its shares, the flow into its sums, and the terms that the caller fills."""
        own_shares = shares.split_with_sizes(self.sizes, 1)
        terms = flows[:-1].view_as(shares).split_with_sizes(self.sizes, 1)
        for step in reversed(range(len(self.sizes))):
            yield own_shares[step], _add_up(flows, self.uses[step]), terms[step]


class CountAndFlows(torch.autograd.Function):
    """From the literals' log weights to the log of the count and the literals' flows."""

    @staticmethod
    def forward(context: Any, literals: Tensor, steps: Steps) -> tuple[Tensor, Tensor]:
        count, literal_flows, shares, flows = steps.count_and_flows(literals.detach())
        context.steps = steps
        context.set_materialize_grads(False)
        context.save_for_backward(literal_flows, shares, flows)
        return count, literal_flows

    @staticmethod
    def backward(context: Any, by_count: Tensor | None, by_flows: Tensor | None) -> tuple[Tensor | None, None]:
        literal_flows, shares, flows = context.saved_tensors
        gradient = None if by_count is None else by_count * literal_flows
        if by_flows is not None:
            curved = _Curvature.apply(by_flows, literal_flows, shares, flows, context.steps)
            gradient = curved if gradient is None else gradient + curved
        return gradient, None


class _Curvature(torch.autograd.Function):
    """The flows are a gradient, so their Jacobian is symmetric, and a backward pass is a directional derivative."""

    @staticmethod
    def forward(_: Any, by_flows: Tensor, literal_flows: Tensor, shares: Tensor, flows: Tensor, steps: Steps) -> Tensor:
        # A literal with no flow changes nothing, but the logarithm of its marginal sends back an infinity or NaN.
        return steps.change_of_flows(by_flows.detach().masked_fill(literal_flows == 0, 0), shares, flows)

    @staticmethod
    def backward(*_: Any) -> Any:
        raise NotImplementedError("the count has two derivatives and the marginals one, but no more")

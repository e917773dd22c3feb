"""A circuit as a PyTorch module. This file and `_passes.py` alone need PyTorch, and neither needs Node."""

from __future__ import annotations

import math
from array import array
from typing import Any, Callable

try:
    import torch
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("a layer needs PyTorch: run 'pip install torch'", name=error.name) from error
from torch import Tensor

from ._passes import CountAndFlows, Steps

# A log probability that was summed from others may pass 0 by so many roundings.
_ROUNDINGS = 16


def _complement(log_true: Tensor, floor: float = 0) -> Tensor:
    """log(1 - p), with `floor` added where that is 0 or subnormal. Each branch gets only values that suit it."""
    is_likely = log_true > -math.log(2)
    likely = (log_true - log_true.detach().clamp(min=0)).masked_fill(~is_likely, -1)
    unlikely = log_true.masked_fill(is_likely, -1)
    rest = torch.zeros_like(likely).masked_fill_(likely > -torch.finfo(likely.dtype).tiny, floor) - likely.expm1()
    return torch.where(is_likely, rest.log(), (-unlikely.exp()).log1p())


class Layer(torch.nn.Module):
    """The weighted count of a circuit, in logarithms. `Circuit.to_torch` makes one.

    `log_true` and `log_false` have the log weight of each variable's two values, in the shape `[..., variables]`.
    A weight of 0 is `-inf`. Without `log_false`, the two weights of each variable sum to 1.
    """

    indices: Tensor

    def __init__(self, layout: dict[str, Any], variables: list[int], names: list[str | None]) -> None:
        super().__init__()
        self.variables, self.names = list(variables), list(names)
        bags = [layout["literalUses"], *(step[part] for step in layout["steps"] for part in ("factors", "uses"))]
        pieces = [own[part] for own in bags for part in ("rows", "starts")]
        self._lengths = [len(piece) for piece in pieces]
        indices = torch.frombuffer(array("i", b"".join(pieces)), dtype=torch.int32).clone()
        # The indices mean nothing beside another compilation's lengths, so a state dict must not bring any.
        self.register_buffer("indices", indices, persistent=False)

    def forward(self, log_true: Tensor, log_false: Tensor | None = None) -> Tensor:
        """The log of the weighted count, in the shape `[...]`."""
        return self._answer(self._count, log_true, log_false)

    def marginals(self, log_true: Tensor, log_false: Tensor | None = None) -> Tensor:
        """The probability of each variable among the models, in the shape `[..., variables]`. NaN if they weigh 0."""
        return self._answer(self._marginals, log_true, log_false)

    def extra_repr(self) -> str:
        return f"variables={len(self.variables)}, steps={len(self._lengths) // 4}"

    def _steps(self) -> Steps:
        return Steps(self.indices.split_with_sizes(self._lengths))

    def _count(self, literals: Tensor) -> Tensor:
        if not literals.requires_grad:
            return self._steps().count(literals)
        count: Tensor = CountAndFlows.apply(literals, self._steps())[0]
        return count

    def _marginals(self, literals: Tensor) -> Tensor:
        count, flows = CountAndFlows.apply(literals, self._steps())
        true, false = flows.view(2, len(self.variables), len(count))
        # The two sum to 1, but for a rounding that must not lift a probability above 1.
        marginals: Tensor = true / (true + false).detach()
        return marginals.T

    def _answer(self, question: Callable[[Tensor], Tensor], log_true: Tensor, log_false: Tensor | None) -> Tensor:
        log_true = self._checked("log_true", log_true)
        if log_false is not None:
            return self._on_batch(question, log_true, self._checked("log_false", log_false))
        limits = torch.finfo(log_true.dtype)
        if not (log_true > -limits.tiny).any():
            return self._on_batch(question, log_true, _complement(log_true))
        if (log_true > _ROUNDINGS * limits.eps).any():
            raise ValueError("log_true is above 0, so it is no log probability: take the logarithm, or give log_false")
        exact = self._on_batch(question, log_true.detach(), _complement(log_true.detach()))
        if not (log_true.requires_grad and torch.is_grad_enabled()):
            return exact
        # At a probability of 1, the chain rule through the complement is 0 times infinity. Its limit is the gradient
        # at a complement that is all but 0.
        near = self._on_batch(question, log_true, _complement(log_true, math.sqrt(limits.tiny)))
        return exact + torch.where(exact.isfinite(), near - near.detach(), 0)

    def _checked(self, name: str, weights: Tensor) -> Tensor:
        if not isinstance(weights, Tensor):
            raise TypeError(f"{name} must be a tensor, but is a {type(weights).__name__}")
        if weights.shape[-1:] != (len(self.variables),):
            raise ValueError(
                f"{name} has the shape {list(weights.shape)}, but its last dimension must be {len(self.variables)}: "
                "one column for each of the layer's variables"
            )
        return weights.to(torch.promote_types(weights.dtype, torch.float32))

    def _on_batch(self, question: Callable[[Tensor], Tensor], log_true: Tensor, log_false: Tensor) -> Tensor:
        weights = torch.cat(torch.broadcast_tensors(log_true, log_false), -1)
        batch = weights.shape[:-1]
        answer = question(weights.reshape(batch.numel(), weights.shape[-1]).T)
        return answer.reshape(batch + answer.shape[1:])


# Once this module is imported, `torch.load` takes a layer with its default of `weights_only=True`.
if hasattr(torch.serialization, "add_safe_globals"):
    torch.serialization.add_safe_globals([Layer])

from __future__ import annotations

from collections.abc import Sequence
from typing import Any


class Refusal(Exception):
    """The input or the question cannot be answered, for reasons that you can act on."""

    def __init__(self, message: str, problems: Sequence[dict[str, Any]] = ()) -> None:
        super().__init__(message)
        self.problems = list(problems)


class NodeError(RuntimeError):
    """The Node process cannot be started, has ended, or has met a fault of ours."""


class InputWarning(UserWarning):
    """Something about the input is only assumed or unproved."""

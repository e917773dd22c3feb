"""Compiles logic into small circuits, answers questions about them, and makes PyTorch layers of them.

layer = tseitin.compile("sudoku.cnf").to_torch()
loss = -layer(log_probabilities).mean()
"""

from ._circuit import Circuit, compile
from ._errors import InputWarning, NodeError, Refusal

__all__ = ["Circuit", "InputWarning", "NodeError", "Refusal", "compile"]

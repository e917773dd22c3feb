"""Values as lines of JSON. The other end is server/src/python/channel.ts."""

from __future__ import annotations

import json
import os
from array import array
from base64 import b64decode, b64encode
from collections.abc import Iterable, Mapping
from typing import Any


def _plain(value: Any) -> Any:
    if isinstance(value, (bytes, bytearray, memoryview)):
        return {"$bytes": b64encode(value).decode()}
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    # The arrays and numbers of NumPy and PyTorch.
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Iterable) and not isinstance(value, Mapping):
        return list(value)
    raise TypeError(f"an argument cannot be of the type {type(value).__name__}")


def _rich(fields: dict[str, Any]) -> Any:
    if "$integer" in fields:
        return int(fields["$integer"], 16)
    if "$int32" in fields:
        return array("i", b64decode(fields["$int32"]))
    return fields


def encode(message: dict[str, Any]) -> bytes:
    return json.dumps(message, default=_plain, allow_nan=False).encode() + b"\n"


def decode(line: bytes) -> Any:
    return json.loads(line, object_hook=_rich)

"""The library's calls, with Python's spelling. Every answer comes from the Node process."""

from __future__ import annotations

import os
import re
import warnings
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, NoReturn

from ._errors import InputWarning
from ._node import server

if TYPE_CHECKING:
    from .layer import Layer

Model = list[int]


def _camel_case(name: str) -> str:
    """`default_weight` is the library's `defaultWeight`, and `for_` its `for`."""
    return re.sub("_(.?)", lambda found: found[1].upper(), name)


class _Listing:
    """The server keeps the rest of a listing for as long as this lives."""


class Circuit:
    """A compiled input, as `compile` gives it. Each question takes the options of its namesake in the library."""

    def __init__(self, source: dict[str, Any], options: dict[str, Any]) -> None:
        self._server = server()
        self._number = self._server.number_for(self)
        self._name = source.get("path", "<text>")
        facts = self._ask("compile", options, source, result=self._number, stack_level=4)
        self.variables: list[int] = facts["variables"]
        """The variable of each column of the layer, ascending."""
        self.names: list[str | None] = facts["names"]
        """The name of each column, if it has one."""
        self.size: int = facts["size"]
        """Binary operations."""
        self.forgotten: list[int] = facts["forgotten"]
        self.steps: list[dict[str, Any]] = facts["steps"]
        self.plain_steps: list[dict[str, Any]] | None = facts.get("plainSteps")
        self.weightings: list[str] = facts["weightings"]
        self.verified: str | None = facts.get("verified")

    def to_torch(self) -> Layer:
        """A `torch.nn.Module` that gives the log of the weighted count. It needs neither this circuit nor Node."""
        from .layer import Layer

        return Layer(self._ask("layout", {}), self.variables, self.names)

    def count(self, **options: Any) -> int:
        """The exact number of models, for example with `assume=["-rain"]`."""
        return int(self._ask("count", options))

    def counts(self, **options: Any) -> dict[str, Any]:
        """What `tseitin count` prints, with the weighted count under the input's own weights."""
        return dict(self._ask("counts", options))

    def marginals(self, **options: Any) -> dict[str, Any]:
        """For each variable, the number of models in which it is true, and its probability."""
        return dict(self._ask("marginals", options))

    def brief_marginals(self, **options: Any) -> dict[str, Any]:
        """The same with long counts rounded."""
        return dict(self._ask("briefMarginals", options))

    def models(self, **options: Any) -> Iterator[Model]:
        """Each model as a list of literals, in constant memory."""
        return self._list("models", options)

    def sample(self, count: int, **options: Any) -> list[Model]:
        """Independent draws, by the input's own weights. Without a `seed`, each call gives others."""
        return list(self._list("sample", options, count))

    def best(self, **options: Any) -> Model:
        """A model of the greatest weight."""
        return list(self._ask("best", options))

    def named(self, model: Sequence[int]) -> list[str]:
        """The literals by name, as `assume` reads them."""
        return list(self._ask("named", {}, model))

    def weight_of(self, model: Sequence[int], **options: Any) -> str:
        """The weight of a model, written like a weighted count."""
        return str(self._ask("weightOf", options, model))

    def explain(self, **options: Any) -> dict[str, Any]:
        """Why there is no model with the evidence."""
        return dict(self._ask("explain", options))

    def text(self, format: str | None = None) -> str:
        """The circuit in `c2d` or `d4` syntax."""
        return str(self._ask("text", {}, format))

    @property
    def sidecar(self) -> str:
        """The text of the sidecar, without which the circuit's own text cannot be counted."""
        return str(self._ask("sidecar", {}))

    def write(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Writes the circuit and its sidecar, or neither."""
        self._ask("write", {"format": format}, os.path.abspath(path))

    def __repr__(self) -> str:
        return f"<Circuit of {self._name}: {len(self.variables)} variables, {self.size} operations>"

    def __copy__(self) -> Circuit:
        return self

    def __deepcopy__(self, _: object) -> Circuit:
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError("a circuit lives in the Node process: save it with write(), or save the layer of to_torch()")

    def _ask(
        self, name: str, options: dict[str, Any], argument: Any = None, stack_level: int = 3, **numbers: int
    ) -> Any:
        given = {_camel_case(option): value for option, value in options.items() if value is not None}
        on_progress, on_warning = given.pop("onProgress", None), given.pop("onWarning", None)
        request = {"name": name, "subject": self._number, "argument": argument, "options": given, **numbers}
        answer, messages = self._server.call({**request, "inputName": self._name}, on_progress)
        for message in messages:
            if on_warning:
                on_warning(message)
            else:
                warnings.warn(message, InputWarning, stacklevel=stack_level)
        return answer

    def _list(self, name: str, options: dict[str, Any], count: int | None = None) -> Iterator[Model]:
        listing = _Listing()
        number = self._server.number_for(listing)
        self._ask(name, options, count, result=number, stack_level=4)

        def pages(_held: _Listing) -> Iterator[Model]:
            while page := self._ask("page", {}, subject=number):
                yield from page

        return pages(listing)


def compile(path: str | os.PathLike[str] | None = None, *, text: str | bytes | None = None, **options: Any) -> Circuit:
    """Compiles a formula or reads a circuit, from a file or from `text`, and prunes it.

    The options are those of the library's `load`, `parse` and `prune`, such as `format`, `show`, `effort` and
    `timeout`. Only the helpers that the input declares are forgotten, unless `forget` says otherwise.
    """
    if (path is None) == (text is None):
        raise TypeError("compile takes either a path or text=")
    if path is None:
        source: dict[str, Any] = {"content": text}
    else:
        source = {"path": os.path.abspath(path)}
        if options.get("cnf") is not None:
            options["cnf"] = os.path.abspath(options["cnf"])
    # The Node process does not follow ours from one folder to another.
    compiler = options.get("compiler")
    if isinstance(compiler, dict) and os.path.dirname(compiler.get("binary", "")):
        options["compiler"] = {**compiler, "binary": os.path.abspath(compiler["binary"])}
    return Circuit(source, options)

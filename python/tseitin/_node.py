"""The one Node process that serves all calls. server/src/python/main.ts describes the exchange."""

from __future__ import annotations

import atexit
import itertools
import os
import shutil
import subprocess
import threading
import weakref
from collections import deque
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, Callable, cast

from ._errors import NodeError, Refusal
from ._wire import decode, encode

Progress = Callable[[dict[str, Any]], object]

_HERE = Path(__file__).resolve().parent
# An installed package has its own copy. In a clone and in the npm package, the script is two folders up.
_SCRIPTS = [_HERE / "dist" / "python.js", _HERE.parent.parent / "dist" / "python.js"]
_GO_ON = b"\n"
# The first line ends the work or a request that was cut short. Only the second is echoed.
_STOP, _STOPPED = b"?\nstop\n", b'{"stopped":true}\n'
_SECONDS_TO_END = 1


def _command() -> list[str]:
    node = shutil.which("node")
    script = next((path for path in _SCRIPTS if path.is_file()), None)
    if node is None:
        raise NodeError(
            "Tseitin Pruner compiles with Node.js, but there is no 'node' on PATH. Install Node.js 20.19 or later, "
            "from https://nodejs.org or with 'conda install -c conda-forge nodejs'. A saved layer runs without it."
        )
    if script is None:
        raise NodeError(f"Tseitin Pruner is not built: run 'npm run build' in {_HERE.parent.parent}")
    return [node, str(script)]


class Server:
    def __init__(self) -> None:
        # Ctrl-C in a terminal or a notebook goes to the whole group of processes, and must not cost the other circuits.
        flags = getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0)
        try:
            self._process = subprocess.Popen(
                _command(), stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True, creationflags=flags
            )
        except OSError as error:
            raise NodeError(f"Node.js cannot be started: {error}") from None
        self._requests = cast(IO[bytes], self._process.stdin)
        self._replies = cast(IO[bytes], self._process.stdout)
        self._lock = threading.Lock()
        self._caller: int | None = None
        self._numbers = itertools.count(1)
        self._released: deque[int] = deque()
        self._is_stopping = False
        self._is_closed = False

    def number_for(self, holder: object) -> int:
        """A number under which the server may keep something for as long as `holder` lives."""
        number = next(self._numbers)
        weakref.finalize(holder, self._released.append, number)
        return number

    def call(self, request: dict[str, Any], on_progress: Progress | None = None) -> tuple[Any, list[str]]:
        """Gives the answer and the warnings."""
        if self._is_closed:
            raise NodeError("this circuit belongs to another process, or to one that has ended: compile it again")
        if self._caller == threading.get_ident():
            raise RuntimeError("on_progress cannot ask anything while its own call runs")
        with self._lock:
            self._finish_stopping()
            released = [self._released.popleft() for _ in range(len(self._released))]
            line = encode({**request, "released": released})
            try:
                self._caller = threading.get_ident()
                outcome, warnings = self._exchange(line, on_progress)
            except BaseException:
                self._is_stopping = True
                self._send(_STOP)
                raise
            finally:
                self._caller = None
        if "answer" in outcome:
            return outcome["answer"], warnings
        if outcome["failure"] == "refusal":
            raise Refusal(outcome["message"], outcome["problems"])
        raise (TypeError if outcome["failure"] == "argument" else NodeError)(outcome["message"])

    def is_alive(self) -> bool:
        if self._is_stopping:
            with suppress(NodeError), self._lock:
                self._finish_stopping()
        return not self._is_closed and self._process.poll() is None

    def close(self) -> None:
        self._process.terminate()
        try:
            self._process.wait(_SECONDS_TO_END)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        self._is_closed = True
        with suppress(OSError):
            self._requests.close()
        self._replies.close()

    def disown(self) -> None:
        """In a forked child. The pipes' objects may be locked by a thread that the child lacks, so they stay open."""
        self._is_closed = True
        with open(os.devnull, "r+b") as nothing:
            for pipe in (self._requests, self._replies):
                os.dup2(nothing.fileno(), pipe.fileno(), inheritable=False)
        self._process.poll()

    def _exchange(self, line: bytes, on_progress: Progress | None) -> tuple[dict[str, Any], list[str]]:
        warnings = []
        self._send(line)
        while True:
            reply = decode(self._receive())
            if "warning" in reply:
                warnings.append(reply["warning"])
            elif "progress" in reply:
                if on_progress:
                    on_progress(reply["progress"])
                self._send(_GO_ON)
            else:
                return reply, warnings

    def _finish_stopping(self) -> None:
        while self._is_stopping:
            self._is_stopping = not self._receive().endswith(_STOPPED)

    def _send(self, line: bytes) -> None:
        # If the process has ended, the next read says so.
        with suppress(OSError):
            self._requests.write(line)
            self._requests.flush()

    def _receive(self) -> bytes:
        line = self._replies.readline()
        if not line.endswith(b"\n"):
            raise NodeError(f"the Node process has ended with status {self._process.wait()}, and its circuits with it")
        return line


_current: Server | None = None
_starting = threading.Lock()


def server() -> Server:
    """Starts one if there is none, and does not wait for it."""
    global _current
    with _starting:
        if _current is None or not _current.is_alive():
            _close()
            _current = Server()
        return _current


@atexit.register
def _close() -> None:
    global _current
    if _current:
        _current.close()
    _current = None


def _after_fork() -> None:
    global _current, _starting
    if _current:
        _current.disown()
    _current, _starting = None, threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)

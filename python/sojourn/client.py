"""Commands as methods."""

from __future__ import annotations

import json
import os
import threading
from collections.abc import Iterator, Mapping
from typing import Any

from .errors import ComputationError, InputError
from .result import Result
from .runtime import Reply, Runtime, find_command

_INPUT_FAULT = 2


class Sojourn:
    """Keeps one runtime alive, from the first call until ``close`` or the end of a ``with``.

    Keyword arguments are the command's options, with ``_`` for ``-``. True gives a flag, a list
    repeats the option, and a dictionary gives one ``key=value`` for each entry.
    """

    def __init__(self, home: str | os.PathLike[str] | None = None) -> None:
        self._command = find_command(home)
        self._runtime: Runtime | None = None
        self._turn = threading.RLock()

    def solve(self, model: Mapping[str, Any] | str | os.PathLike[str], **options: Any) -> Result:
        """Solves a model file, or the keys of one. NumPy arrays may stand for lists."""
        if not isinstance(model, Mapping):
            return self.run("solve", os.path.abspath(model), **options)
        return self._call(["solve", "-", *_words(options)], _json(dict(model)).encode())

    def solve_rules(self, rules: str, **options: Any) -> Result:
        """Solves a model that is given as text in PRISM's language."""
        return self.solve({"kind": "rules", "rules": rules}, **options)

    def run(self, command: str, *arguments: str | os.PathLike[str], **options: Any) -> Result:
        """Runs a command that has one result, as in ``run("plan", "access.log", servers=4)``."""
        return self._call([command, *map(str, arguments), *_words(options)], b"")

    def _call(self, words: list[str], given: bytes) -> Result:
        reply = self._ask([*words, "--format", "json"], given)
        messages = [line.removeprefix("sojourn: ") for line in reply.messages.splitlines()]
        lines = reply.output.splitlines()
        if reply.status != 0 and not lines:
            fault = InputError if reply.status == _INPUT_FAULT else ComputationError
            raise fault("\n".join(messages).removeprefix("standard input: "))
        if len(lines) != 1:
            raise InputError(f"this gave {len(lines)} results. Ask for one at a time, as JSON.")
        found = json.loads(lines[0])
        warnings = found["warnings"] + messages
        return Result(found["measures"], found["summary"], warnings, reply.status, found)

    def _ask(self, words: list[str], given: bytes) -> Reply:
        with self._turn:
            # Relative names start at the folder in which the runtime started.
            if self._runtime and (
                self._runtime.folder != os.getcwd() or not self._runtime.is_alive()
            ):
                self.close()
            self._runtime = self._runtime or Runtime(self._command)
            try:
                return self._runtime.ask(words, given)
            except BaseException:
                # After an interrupt, the late reply would pass for that of the next call.
                self.close()
                raise

    def close(self) -> None:
        """Ends the runtime. A later call starts another."""
        with self._turn:
            if self._runtime:
                self._runtime.close()
                self._runtime = None

    def __enter__(self) -> Sojourn:
        return self

    def __exit__(self, *fault: object) -> None:
        self.close()


def _json(value: Any) -> str:
    try:
        return json.dumps(value, default=_plain, allow_nan=False, ensure_ascii=False)
    except (TypeError, ValueError) as cause:
        raise InputError(f"the model cannot be written as JSON: {cause}") from cause


def _plain(value: Any) -> Any:
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.path.abspath(value)
    raise TypeError(f"it holds a {type(value).__name__}. Give lists, numbers or text.")


def _words(options: Mapping[str, Any]) -> Iterator[str]:
    for key, given in options.items():
        name = "--" + key.replace("_", "-")
        value = given.tolist() if hasattr(given, "tolist") else given
        if isinstance(value, Mapping):
            # --set reads its value as YAML, where a list needs its brackets.
            show = _json if key == "set" else _text
            yield from (f"{name}={entry}={show(each)}" for entry, each in value.items())
        elif isinstance(value, (list, tuple)):
            yield from (f"{name}={_text(each)}" for each in value)
        elif value is True:
            yield name
        elif value is not False and value is not None:
            yield f"{name}={_text(value)}"


def _text(given: Any) -> str:
    value = given.tolist() if hasattr(given, "tolist") else given
    if isinstance(value, (list, tuple, range)):
        return ",".join(map(_text, value))
    return _json(value) if isinstance(value, (bool, Mapping)) else str(value)

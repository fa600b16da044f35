"""The Java process, and the protocol of ``sojourn --pipe``."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlparse
from urllib.request import url2pathname

from .errors import SojournError


class Reply(NamedTuple):
    status: int
    output: str
    messages: str


def find_command(home: str | os.PathLike[str] | None) -> str:
    """Looks in ``home`` or SOJOURN_HOME, or else beside this package's source, or on the PATH."""
    named = home or os.environ.get("SOJOURN_HOME")
    script = "bin/sojourn.cmd" if os.name == "nt" else "bin/sojourn"
    for folder in [Path(named)] if named else _source_homes():
        if (folder / script).is_file():
            return str((folder / script).resolve())
    found = None if named else shutil.which("sojourn")
    if found is None:
        where = f"in {named}" if named else "to be found"
        raise SojournError(
            f"{script} is not {where}. Give the folder that holds it, as home= or SOJOURN_HOME."
        )
    return found


def _source_homes() -> list[Path]:
    homes = [Path(__file__).resolve().parent.parent.parent]
    try:
        # pip records the folder that it installed from (PEP 610).
        origin = metadata.distribution("sojourn").read_text("direct_url.json")
    except metadata.PackageNotFoundError:
        origin = None
    if origin:
        homes.append(Path(url2pathname(urlparse(json.loads(origin)["url"]).path)).parent)
    return homes


class Runtime:
    """One process. It ends when its input closes, so it never outlives Python."""

    def __init__(self, command: str) -> None:
        self.folder = os.getcwd()
        # In a session of its own, so that Ctrl-C at an idle prompt does not end it.
        self._process = subprocess.Popen(
            [command, "--pipe"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
        )

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def ask(self, words: Sequence[str], given: bytes) -> Reply:
        requests, replies = self._process.stdin, self._process.stdout
        assert requests is not None and replies is not None
        parts = [given, *(word.encode() for word in words)]
        try:
            requests.write(" ".join(str(len(part)) for part in parts).encode() + b"\n")
            requests.writelines(parts)
            requests.flush()
            status, output, messages = map(int, replies.readline().split())
        except (OSError, ValueError) as cause:
            raise SojournError(
                "the runtime ended without an answer. Run bin/sojourn --version to see why."
            ) from cause
        return Reply(status, replies.read(output).decode(), replies.read(messages).decode())

    def close(self) -> None:
        self._process.terminate()
        self._process.communicate()

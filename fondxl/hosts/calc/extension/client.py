"""The line to the worker, which is started on the first call and again whenever it has died."""

from __future__ import annotations

import contextlib
import json
import os
import subprocess
from typing import Any

_REPLY = b"fondxl "


class WorkerError(Exception):
    """The worker cannot be started, or stops before it answers."""


def environment() -> dict[str, str]:
    """Ours, less what LibreOffice sets for its own Python and libraries."""
    foreign = ("PYTHONHOME", "PYTHONPATH", "PYTHONEXECUTABLE", "LD_LIBRARY_PATH")
    return {name: value for name, value in os.environ.items() if name not in foreign}


class Client:
    def __init__(self, command: list[str]) -> None:
        self.command = command
        self.process: Any = None

    def call(self, name: str, arguments: list[Any]) -> list[list[Any]]:
        request = json.dumps([name, arguments]).encode() + b"\n"
        try:
            return self._ask(request)
        except WorkerError:
            return self._ask(request)

    def stop(self) -> None:
        if self.process:
            self.process.kill()
            with contextlib.suppress(OSError):
                self.process.communicate()
            self.process = None

    def _ask(self, request: bytes) -> list[list[Any]]:
        try:
            self.process = self.process or self._start()
            self.process.stdin.write(request)
            self.process.stdin.flush()
            for line in self.process.stdout:
                if line.startswith(_REPLY) and line.endswith(b"\n"):
                    return json.loads(line[len(_REPLY) :])
            problem = "it stopped without an answer"
        except OSError as error:
            problem = error.strerror or str(error)
        self.stop()
        raise WorkerError(f"fondxl cannot run in {self.command[0]} ({problem}): run fondxl doctor")

    def _start(self) -> Any:
        return subprocess.Popen(
            self.command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,  # on Windows, LibreOffice has none to inherit
            env=environment(),
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )

"""Calculates for the extension: one line of JSON in, one out, until its input closes.

A request is `[name, arguments]` and its reply is rows of cells. An error value travels as
`{"error": code}`.
"""

import json
import sys
import traceback
from typing import Any

from fondxl.functions import CATALOGUE, CellError, call
from fondxl.functions.cells.values import as_grid


def answer(name: str, arguments: list[Any]) -> list[list[Any]]:
    try:
        result = call(name, *arguments) if name in CATALOGUE else CellError("#NAME?")
    except Exception:  # a fault of ours spoils one cell, not the session
        traceback.print_exc()
        result = CellError("#VALUE!")
    return as_grid(result)


def _encode(error: CellError) -> dict[str, str]:
    return {"error": error.code}


def _decode(error: dict[str, str]) -> CellError:
    return CellError(error["error"])


def serve() -> None:
    replies, sys.stdout = sys.stdout, sys.stderr
    for line in sys.stdin:
        reply = answer(*json.loads(line, object_hook=_decode))
        # The blank line ends anything that a start-up script may have printed.
        print(f"\nfondxl {json.dumps(reply, default=_encode)}", file=replies, flush=True)


if __name__ == "__main__":
    serve()

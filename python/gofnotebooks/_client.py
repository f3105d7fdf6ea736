"""Talks to `gof call`, in lines of JSON."""
from __future__ import annotations

import glob
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any, Callable, Dict

Message = Dict[str, Any]


def executable() -> str:
    return str(Path(__file__).parent / "tool" / ("gof.exe" if os.name == "nt" else "gof"))


def environment() -> dict[str, str]:
    """Without the ICU library, .NET starts only if it is told to do without."""
    variables = dict(os.environ)
    if sys.platform == "linux" and not glob.glob("/usr/lib*/libicuuc.so*") + glob.glob("/usr/lib/*/libicuuc.so*"):
        variables.setdefault("DOTNET_SYSTEM_GLOBALIZATION_INVARIANT", "1")
    return variables


def call(
    request: Message,
    variable: Callable[[str], object] = lambda name: None,
    show: Callable[[Message], None] | None = None,
) -> Message:
    """Returns the message with the result. Where outputs are shown, an interrupt gives the partial result."""
    pipe = subprocess.PIPE
    with subprocess.Popen(
        [executable(), "call"], stdin=pipe, stdout=pipe, encoding="utf-8", env=environment(), start_new_session=True
    ) as process:
        assert process.stdin is not None
        try:
            _send(process, request)
            try:
                return _converse(process, variable, show)
            except KeyboardInterrupt:
                # The end of its input stops the work, and cancels a cluster's job.
                process.stdin.close()
                partial = _converse(process, variable, show)
                if show is None:
                    raise
                return partial
        finally:
            process.kill()


def _send(process: subprocess.Popen[str], value: object) -> None:
    if process.stdin is not None and not process.stdin.closed:
        process.stdin.write(json.dumps(value) + "\n")
        process.stdin.flush()


def _converse(
    process: subprocess.Popen[str], variable: Callable[[str], object], show: Callable[[Message], None] | None
) -> Message:
    for line in process.stdout or []:
        message: Message = json.loads(line)
        if "result" in message:
            return message
        if "error" in message:
            raise (ValueError if message["input"] else RuntimeError)(message["error"])
        if "variable" in message:
            _send(process, variable(message["variable"]))
        elif show is not None:
            show(message)
    raise RuntimeError(f"gof ended with the code {process.wait()}, and gave no result.")

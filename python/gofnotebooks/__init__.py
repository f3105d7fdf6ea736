"""Goodness-of-fit and two-sample tests. Keywords are the options of the gof command, with _ for -.

Data is a list, an array, a Series, a DataFrame, a dictionary of counts, a file or an example data set's name.
"""
from __future__ import annotations

from typing import Any

from ._client import call
from ._magics import load_ipython_extension
from ._result import Result
from ._values import encoded

__all__ = ["Result", "load_ipython_extension", "peek", "power", "study", "test", "twosample"]


def test(data: object, null: str | None = None, **options: object) -> Result:
    """Does the data fit a distribution?"""
    return _run("test", {"data": data, "null": null, **options})


def twosample(x: object = None, y: object = None, **options: object) -> Result:
    """Do two samples differ, or the groups of data=..., by=...?"""
    return _run("twosample", {"x": x, "y": y, **options})


def power(**options: object) -> Result:
    """What can a test detect, and with how much data?"""
    return _run("power", options)


def study(id: str | None = None, **options: object) -> Result:
    """The case studies of Rolke's paper."""
    return _run("study", {"id": id, **options})


def peek(file: object, **options: object) -> Result:
    """How is this file read?"""
    return _run("peek", {"file": file, **options})


def _run(command: str, options: dict[str, object]) -> Result:
    given: dict[str, Any] = {name: encoded(value) for name, value in options.items() if value is not None}
    for name in given:
        if given[name] is None:
            raise ValueError(f"{name} is a {type(options[name]).__name__}, and not data, a number or text.")
    answer = call({"command": command, "options": given})
    return Result(answer["result"], answer["text"])

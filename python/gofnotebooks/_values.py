"""Python's values as JSON. NumPy and pandas are known by their shapes, so neither is needed."""
from __future__ import annotations

import math
import numbers
import os
from collections.abc import Collection, Mapping
from decimal import Decimal
from typing import Any


def encoded(value: Any) -> Any:
    """None for what is neither data, a number nor text."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, (str, numbers.Real)) or getattr(value, "shape", None) == ():
        return _cell(value)
    if isinstance(value, type) or not isinstance(value, Collection):
        return None
    if hasattr(value, "columns"):
        frame: Any = value
        return {str(name): _column(frame[name]) for name in frame.columns}
    if isinstance(value, Mapping):
        return {str(name): encoded(item) for name, item in value.items()}
    return _column(value)


def _column(values: Any) -> list[Any]:
    # The cells of a float32 array keep their type, so that 0.1 stays 0.1.
    if str(getattr(values, "dtype", "")) in ("float32", "float16") and hasattr(values, "__array__"):
        values = values.__array__()
    elif hasattr(values, "tolist"):
        values = values.tolist()
    return [_cell(item) for item in values]


def _cell(item: Any) -> Any:
    if item is None or isinstance(item, (str, bool, int)):
        return item
    if isinstance(item, (numbers.Real, Decimal)):
        number = float(item) if isinstance(item, (float, numbers.Rational)) else float(str(item))
        if math.isnan(number):
            return None
        return number if math.isfinite(number) else str(number)
    if getattr(item, "shape", None) == ():
        return _cell(item.item())
    if isinstance(item, Collection):
        raise ValueError("The data holds sequences, not numbers. Pick one of them.")
    return None if str(item) in ("<NA>", "NaT") else str(item)

"""A command's result."""
from __future__ import annotations

from typing import Any, Dict

_INFINITE = {"Infinity": float("inf"), "-Infinity": -float("inf")}


class Result(Dict[str, Any]):
    """The members of the JSON, as keys and as attributes. It prints as the gof command does."""

    def __init__(self, members: dict[str, Any], text: str | None = None) -> None:
        super().__init__({name: _restored(value) for name, value in members.items()})
        self._text = text

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(f"This result has no {name}. It has {', '.join(self)}.") from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __repr__(self) -> str:
        return self._text or super().__repr__()


def _restored(value: Any) -> Any:
    if isinstance(value, dict):
        return Result(value)
    if isinstance(value, list):
        return [_restored(item) for item in value]
    return _INFINITE.get(value, value) if isinstance(value, str) else value

"""The magics of a Python notebook."""
from __future__ import annotations

from typing import Any, Callable

from ._client import Message, call
from ._result import Result
from ._values import encoded

_COMMANDS = {"gof": "test", "twosample": "twosample", "power": "power", "study": "study", "peek": "peek"}


def load_ipython_extension(shell: Any) -> None:
    """What `%load_ext gofnotebooks` calls."""
    for name, command in _COMMANDS.items():
        shell.register_magic_function(_magic(shell, name, command), "line", name)


def _magic(shell: Any, name: str, command: str) -> Callable[[str], None]:
    def run(line: str) -> None:
        try:
            answer = call({"command": command, "line": line}, lambda wanted: encoded(shell.user_ns.get(wanted)), _show)
        except ValueError as error:
            # The message says all. IPython shows this in place of our frames.
            setattr(error, "_render_traceback_", lambda message=str(error): [f"ValueError: {message}"])
            raise
        if answer["as"]:
            shell.user_ns[answer["as"]] = Result(answer["result"], answer["text"])

    run.__doc__ = f"Takes the options of `gof {command}`. `%{name} --help` lists them."

    # A dollar sign or a brace may be part of a column's name.
    setattr(run, "_ipython_magic_no_var_expand", True)
    return run


def _show(message: Message) -> None:
    from IPython.display import display

    display(message["show"], raw=True, display_id=message["id"], update=message["update"])

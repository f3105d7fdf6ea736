"""The gof command."""
import os
import signal
import subprocess
import sys

from ._client import environment, executable


def main() -> None:
    command = [executable(), *sys.argv[1:]]
    if os.name == "posix":
        os.execve(command[0], command, environment())

    # Ctrl+C reaches the tool too, which ends by itself.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    sys.exit(subprocess.call(command, env=environment()))


if __name__ == "__main__":
    main()

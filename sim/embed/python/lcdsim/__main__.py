"""The `lcdsim` command. The program stays in the package, where it finds its own files."""

import os
import signal
import sys

from lcdsim.program import program_path


def main() -> None:
    # Python ignores these, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    os.execv(program_path(), ["lcdsim", *sys.argv[1:]])


if __name__ == "__main__":
    main()

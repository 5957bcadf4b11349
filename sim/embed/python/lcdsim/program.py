"""The program's commands as functions, and the places of the files that come with it."""

from __future__ import annotations

import os
import shlex
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from lcdsim import _core
from lcdsim.report import Report

PathName = str | os.PathLike[str]
Flags = str | Sequence[PathName]

_PREFIX = Path(_core.__file__).parent
_VERDICT_STATUSES = (0, 1, 3)


def program_path() -> Path:
    return _PREFIX / "bin" / "lcdsim"


def rtl_dir() -> Path:
    """The folder of lcd_text, lcd_master and their FuseSoC core."""
    return _PREFIX / "share" / "lcdsim" / "rtl"


def hdl_dir() -> Path:
    """The folder of lcdsim_lcd.sv and lcdsim_lcd.vhd."""
    return _PREFIX / "share" / "lcdsim" / "hdl"


def library_dir() -> Path:
    """The folder of liblcdsim.so, which those two call."""
    return _PREFIX / "lib"


def flag_words(flags: Flags) -> list[str]:
    return shlex.split(flags) if isinstance(flags, str) else [os.fspath(flag) for flag in flags]


def check(path: PathName, module: PathName | None = None, flags: Flags = ()) -> Report:
    """Judges a recorded waveform, as `lcdsim check` does. Raises Error if it cannot be judged."""
    return _report_of("check", [path], module, flags)


def run(*paths: PathName, module: PathName | None = None, flags: Flags = ()) -> Report:
    """Runs a design or scenarios, as `lcdsim run` does. Raises Error if they cannot be run."""
    return _report_of("run", paths, module, flags)


def _report_of(
    command: str, paths: Sequence[PathName], module: PathName | None, flags: Flags
) -> Report:
    words = flag_words(flags) + ([] if module is None else [f"--module={os.fspath(module)}"])
    # A name that begins with a dash must not be taken for a flag.
    operands = [f"./{name}" if name.startswith("-") else name for name in flag_words(paths)]
    with tempfile.TemporaryDirectory(prefix="lcdsim-") as folder:
        document = Path(folder, "report.json")
        done = subprocess.run(
            [os.fspath(program_path()), command, f"--json={document}", *operands, *words],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
        if done.returncode not in _VERDICT_STATUSES or not document.exists():
            silence = f"lcdsim {command} gave no report, and exit status {done.returncode}"
            raise _core.Error(done.stderr.strip() or silence)
        return Report.from_json(document.read_text(encoding="utf-8"), done.stdout)

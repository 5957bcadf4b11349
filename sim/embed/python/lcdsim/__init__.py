"""A model of HD44780-class character LCD modules, which checks the bus against their datasheets."""

from lcdsim import _core
from lcdsim._core import Error
from lcdsim.lcd import Lcd, Observer
from lcdsim.program import check, hdl_dir, library_dir, rtl_dir, run
from lcdsim.report import Finding, Report, Run, Screen, SourceLine, Timing, Verdict
from lcdsim.state import (
    MS,
    NS,
    US,
    Glass,
    Margin,
    Message,
    ModuleState,
    Picoseconds,
    Pins,
    Pulse,
    Registers,
    Transfer,
)

__version__ = _core.version
__all__ = [
    "MS",
    "NS",
    "US",
    "Error",
    "Finding",
    "Glass",
    "Lcd",
    "Margin",
    "Message",
    "ModuleState",
    "Observer",
    "Picoseconds",
    "Pins",
    "Pulse",
    "Registers",
    "Report",
    "Run",
    "Screen",
    "SourceLine",
    "Timing",
    "Transfer",
    "Verdict",
    "check",
    "hdl_dir",
    "library_dir",
    "rtl_dir",
    "run",
]

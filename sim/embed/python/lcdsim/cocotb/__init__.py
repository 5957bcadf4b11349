"""The LCD module for cocotb 2.0 and later."""

import cocotb

if int(cocotb.__version__.split(".")[0]) < 2:
    # Older ones end a test without telling its tasks, so a failed run could not fail the test.
    raise ImportError(f"lcdsim.cocotb needs cocotb 2.0 or later, not {cocotb.__version__}")

from lcdsim.cocotb.bus import LcdBus
from lcdsim.cocotb.module import LcdModule

__all__ = ["LcdBus", "LcdModule"]

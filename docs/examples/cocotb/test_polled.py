"""Tests a VHDL design that polls the busy flag, under GHDL. Run it with `python test_polled.py`."""

import sys
from pathlib import Path

import cocotb
from cocotb_tools.runner import get_results, get_runner
from lcdsim.cocotb import LcdModule


@cocotb.test()
async def says_hello(dut):
    lcd = LcdModule(dut, "jhd659", "--powered-for 0ms", answer=dut.answer)
    await lcd.wait_for_text("Hello", 100, "ms")


if __name__ == "__main__":
    here = Path(__file__).resolve().parent
    runner = get_runner("ghdl")
    runner.build(sources=[here.parent / "vhdl/hello.vhd", here / "board.vhd"], hdl_toplevel="board")
    tests, failures = get_results(runner.test(hdl_toplevel="board", test_module="test_polled"))
    sys.exit(failures > 0 or tests == 0)

"""Tests lcd_text. Run it with `python test_text.py`; SIM=verilator picks another simulator."""

import os
import sys

import cocotb
import lcdsim
from cocotb.clock import Clock
from cocotb.triggers import FallingEdge
from cocotb_tools.runner import get_results, get_runner
from lcdsim.cocotb import LcdModule


@cocotb.test()
async def shows_what_is_written(dut):
    dut.rst_ni.value = 1
    dut.init_i.value = 0
    Clock(dut.clk_i, 5, "us").start()
    lcd = LcdModule(dut, "jhd659", "--powered-for 0ms")

    for column, code in enumerate(b"Hi, cocotb"):
        await FallingEdge(dut.clk_i)
        dut.write_i.value = 1
        dut.row_i.value = 0
        dut.column_i.value = column
        dut.char_i.value = code
    await FallingEdge(dut.clk_i)
    dut.write_i.value = 0

    await lcd.wait_for_text("Hi, cocotb", 100, "ms")
    assert lcd.rows == ["Hi, cocotb", ""]


if __name__ == "__main__":
    runner = get_runner(os.environ.get("SIM", "icarus"))
    runner.build(
        sources=[*lcdsim.rtl_dir().glob("*.sv"), lcdsim.rtl_dir() / "text" / "lcd_text.sv"],
        hdl_toplevel="lcd_text",
        parameters={"ClkHz": 200_000},
        timescale=("1ns", "1ps"),
        always=True,
    )
    tests, failures = get_results(runner.test(hdl_toplevel="lcd_text", test_module="test_text"))
    sys.exit(failures > 0 or tests == 0)

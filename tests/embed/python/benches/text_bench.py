"""lcd_text on designs/noisy_text.sv, against a buffer kept here."""

import random

import cocotb
from cocotb.triggers import ClockCycles, with_timeout
from lcdsim.cocotb import LcdModule


class Host:
    def __init__(self, dut):
        self.dut = dut
        self.cells = [list(row.ljust(20)) for row in ("From power-up", "", "", "")]
        self.random = random.Random(1)

    @property
    def rows(self):
        return ["".join(row).rstrip() for row in self.cells]

    async def cycles(self, count):
        await ClockCycles(self.dut.clk, count, rising=False)

    async def pulse(self, signal, level=1):
        signal.value = level
        await self.cycles(1)
        signal.value = 1 - level

    async def scribble(self):
        """Writes at all phases of a pass, and to places off the glass too."""
        for _ in range(30):
            row, column = self.random.randrange(4), self.random.randrange(24)
            letter = self.random.choice("ABCDEFGHIJKLMNOPQRSTUVWXYZ")
            self.dut.row.value, self.dut.column.value = row, column
            self.dut.code.value = ord(letter)
            await self.pulse(self.dut.store)
            if column < 20:
                self.cells[row][column] = letter
            if self.random.random() < 0.5:
                await self.cycles(self.random.randrange(1, 120))

    async def synced(self):
        await self.cycles(1)
        if not self.dut.synced.value:
            await with_timeout(self.dut.synced.rising_edge, 200, "ms")
        await self.cycles(1)


@cocotb.test()
async def the_glass_follows_the_buffer_and_recovers(dut):
    host = Host(dut)
    dut.rst_n.value = 1
    for signal in (dut.store, dut.again, dut.noise, dut.row, dut.column, dut.code):
        signal.value = 0
    lcd = LcdModule(dut, "jhd629", "--powered-for 0ms --strict --margin 50ns --fosc 190kHz")
    for _ in range(3):
        await host.synced()
        assert lcd.rows == host.rows
        await host.scribble()

    await host.pulse(dut.again)  # In the middle of a pass.
    await host.scribble()
    await host.synced()
    assert lcd.rows == host.rows
    assert lcd.finish().findings == []

    # A stray pulse leaves the controller half a byte out of step.
    lcd = LcdModule(dut, "jhd629")
    await host.pulse(dut.rst_n, 0)
    await host.synced()
    assert lcd.rows == host.rows
    await host.cycles(200)
    await host.pulse(dut.noise)
    await host.cycles(200)
    await host.scribble()
    await host.synced()
    assert lcd.rows != host.rows
    await host.pulse(dut.again)
    await host.synced()
    assert lcd.rows == host.rows
    lcd.finish(must_pass=False)

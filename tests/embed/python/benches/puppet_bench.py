"""Plays a master on designs/puppet.*, by JHD659's sheet: tPW is 450 ns and tD 360 ns."""

import cocotb
import lcdsim
import pytest
from cocotb.simtime import get_sim_time
from cocotb.triggers import ReadOnly, SimTimeoutError, Timer
from lcdsim.cocotb import LcdBus, LcdModule

ICARUS = cocotb.SIM_NAME.startswith("Icarus")
VERILATOR = cocotb.SIM_NAME.startswith("Verilator")
PREFIXES = ["lcd", "pad"]


class Master:
    def __init__(self, dut, prefix="lcd", four_bit=False):
        self.dut = dut
        self.four_bit = four_bit
        self.got = dut.got_shared if prefix == "lcd" else dut.got_apart

    async def rest(self):
        for signal in (self.dut.pull_a, self.dut.pull_b, self.dut.pull_c, self.dut.pull_byte):
            signal.value = 0
        self.dut.pull_d.value = 1
        await Timer(1, "us")

    async def pulse(self, rs, rw, byte=0, high=500, drives=None):
        self.dut.pull_b.value = rs
        self.dut.pull_c.value = rw
        self.dut.pull_d.value = int(not rw if drives is None else drives)
        self.dut.pull_byte.value = byte
        await Timer(100, "ns")
        self.dut.pull_a.value = 1
        await Timer(high, "ns")
        got = self.got.value
        self.dut.pull_a.value = 0
        await Timer(500, "ns")
        return got

    async def write(self, rs, byte, wait=60, high=500):
        await self.pulse(rs, 0, byte, high)
        if self.four_bit:
            await self.pulse(rs, 0, byte << 4 & 0xFF, high)
        await Timer(wait, "us")

    async def initialise(self, display=0x0C):
        await Timer(15, "ms")
        for byte in [0x30, 0x30, 0x30] + [0x20] * self.four_bit:
            await self.pulse(0, 0, byte)
            await Timer(4200, "us")
        for byte in (0x28 if self.four_bit else 0x38, display, 0x01, 0x06):
            await self.write(0, byte, wait=2200)

    async def say(self, text):
        for byte in text.encode():
            await self.write(1, byte)


async def connect(dut, prefix="lcd", flags="--powered-for 0ms"):
    master = Master(dut, prefix)
    await master.rest()
    options = {}
    if prefix == "lcd" and not ICARUS:
        options = {"answer": dut.answer, "answering": dut.answering if VERILATOR else None}
    lcd = LcdModule(LcdBus.from_prefix(dut, prefix, **options), "jhd659", flags)
    return master, lcd


@cocotb.test()
@cocotb.parametrize(prefix=PREFIXES)
async def writes_reads_and_writes_again(dut, prefix):
    master, lcd = await connect(dut, prefix)
    await master.initialise()
    await master.say("Hi")
    await master.write(0, 0x81, wait=1)
    assert await master.pulse(0, 1) == 0x81  # Busy, at address 1.
    await Timer(60, "us")
    assert await master.pulse(0, 1) == 0x01
    assert await master.pulse(1, 1) == ord("i")
    await Timer(60, "us")
    await master.say("!")
    assert lcd.rows == ["Hi!", ""]
    run = lcd.finish()
    assert (run.reads, run.findings, run.timing["tPW"].worst_ns) == (3, [], 500)


@cocotb.test()
@cocotb.parametrize(prefix=PREFIXES)
async def an_answer_comes_no_sooner_than_the_sheet_says(dut, prefix):
    master, lcd = await connect(dut, prefix)
    await master.initialise()
    await master.say("abc")
    assert await master.pulse(0, 1, high=359) != 3
    assert await master.pulse(0, 1, high=361) == 3
    lcd.finish(must_pass=False)


@cocotb.test()
@cocotb.parametrize(prefix=PREFIXES)
async def a_master_that_drives_during_a_read_is_seen(dut, prefix):
    master, lcd = await connect(dut, prefix)
    await master.initialise()
    await master.say("a")
    await master.pulse(0, 1, 0x5A, drives=True)
    assert "contention" in [finding.rule for finding in lcd.finish(must_pass=False).findings]


@cocotb.test()
async def pins_can_be_named_as_bits_and_as_signals(dut):
    master = Master(dut, four_bit=True)
    await master.rest()
    lcd = LcdModule(dut, e="packed_pins[0]", rs=dut.pull_b, rw=None, db="packed_pins[2:5]")
    await master.initialise()
    await master.say("4 bits")
    assert lcd.rows[0] == "4 bits"


@cocotb.test()
async def pins_that_cannot_be_are_refused(dut):
    with pytest.raises(lcdsim.Error, match="takes 4 or 8"):
        LcdModule(dut, db="lcd_e")
    with pytest.raises(lcdsim.Error, match="found no LCD bus"):
        LcdBus.from_prefix(dut, "pull")
    with pytest.raises(lcdsim.Error, match="enabel"):
        LcdModule(dut, enabel="lcd_e")


@cocotb.test()
async def a_wait_ends_with_the_last_character(dut):
    master, lcd = await connect(dut)
    await master.initialise()
    start = get_sim_time("us")
    cocotb.start_soon(master.say("Ready now"))
    await lcd.wait_for_text("Ready", row=1)
    assert lcd.rows[0] == "Ready"
    assert 4 * 61.1 < get_sim_time("us") - start < 4 * 61.1 + 3
    with pytest.raises(SimTimeoutError, match="Ready now"):
        await lcd.wait_for_text("Ready", 1, "ms", row=2)


@cocotb.test()
async def text_on_a_display_that_is_off_is_not_shown(dut):
    master, lcd = await connect(dut)
    await master.initialise(display=0x08)
    await master.say("dark")
    assert lcd.rows == ["", ""]
    with pytest.raises(SimTimeoutError):
        await lcd.wait_for_text("dark", 1, "ms")
    await master.write(0, 0x0C)
    await lcd.wait_for_text("dark", 0, "ms")


@cocotb.test()
async def an_idle_bus_does_not_wake_the_model(dut):
    master, lcd = await connect(dut)
    await master.initialise()
    await master.say("a")
    samples = []
    sample = lcd.bus.sample
    lcd.bus.sample = lambda: samples.append(get_sim_time()) or sample()
    await Timer(1, "sec")
    assert samples == []
    await master.say("b")
    assert 0 < len(samples) < 20


@cocotb.test()
async def it_may_be_made_in_the_read_only_phase(dut):
    master = Master(dut, "pad")
    await master.rest()
    await ReadOnly()
    LcdModule(LcdBus.from_prefix(dut, "pad"))
    await master.initialise()
    await master.say("a")


@cocotb.test()
async def must_fail_on_a_short_pulse(dut):
    master, _ = await connect(dut)
    await master.initialise()
    await master.write(1, ord("a"), high=449)
    cocotb.log.warning("the test goes on")


@cocotb.test()
async def must_fail_on_a_fault_in_the_last_instant(dut):
    master, _ = await connect(dut)
    await master.initialise()
    await master.say("a")
    dut.pull_a.value = 1
    await Timer(100, "ns")
    dut.pull_a.value = 0
    await dut.lcd_e.falling_edge


@cocotb.test(expect_fail=True)
async def the_verdict_is_an_ordinary_assertion(dut):
    await connect(dut)


@cocotb.test()
async def must_fail_on_a_silent_bus(dut):
    await connect(dut)
    await Timer(1, "ms")


@cocotb.test()
async def must_fail_before_any_time_has_passed(dut):
    LcdModule(LcdBus.from_prefix(dut, "pad"))


@cocotb.test()
async def must_fail_on_the_wrong_row(dut):
    master, lcd = await connect(dut)
    await master.initialise()
    await master.say("a")
    lcd.expect_row(1, "b")


@cocotb.test()
async def must_fail_when_power_came_too_late(dut):
    master, _ = await connect(dut)
    await master.pulse(0, 0, 0x30)
    await master.initialise()
    await master.say("a")


@cocotb.test(expect_error=() if ICARUS else lcdsim.Error)
async def a_read_that_cannot_be_answered_is_an_error(dut):
    master = Master(dut)
    await master.rest()
    LcdModule(LcdBus.from_prefix(dut, "lcd"))
    await master.initialise()
    await master.say("a")
    await master.pulse(0, 1)

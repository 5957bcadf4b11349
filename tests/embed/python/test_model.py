"""The figures are those of JHD659's sheet."""

import json
import re
from pathlib import Path

import lcdsim
import pytest
from lcdsim import MS, NS, US, Lcd, Observer, Pins, Verdict
from tools import ROOT, run_example


class Master:
    def __init__(self, *arguments, observer=None):
        self.lcd = Lcd(*arguments)
        if observer:
            self.lcd.observe(observer)
        self.lcd.set_pins(0)
        self.time = 15 * MS
        for byte in (0x30, 0x30, 0x30, 0x38, 0x0C, 0x01, 0x06):
            self.write(0, byte, wait=5 * MS)

    def write(self, rs, byte, wait=60 * US, high=500 * NS):
        for e, lasts in ((0, 100 * NS), (1, high), (0, wait)):
            self.lcd.set_pins(self.time, e=e, rs=rs, db=byte)
            self.time += lasts
        self.lcd.advance(self.time)


def test_it_has_every_call_of_the_cpp_class():
    header = (ROOT / "sim/embed/library/include/lcdsim/lcd.h").read_text()
    code = re.sub(r"//.*|\{ return.*", "", header[header.index("class Lcd") :])
    calls = set(re.findall(r" ([a-z_]+)\(", code))
    assert len(calls) >= 18
    assert calls <= set(dir(Lcd))


def test_the_stub_names_what_the_extension_has():
    stub = Path(lcdsim.__file__).with_name("_core.pyi").read_text()
    public = {name for name in dir(lcdsim._core.Lcd) if not name.startswith("_")}
    assert set(re.findall(r"    def ([a-z]\w*)", stub)) == public


def test_a_sound_run_passes_and_writes_its_outputs():
    master = Master("jhd659", ["--powered-for=0ms", "--json", Path("my run.json")], "mine")
    master.write(1, ord("A"))
    master.write(1, 0xDF)
    lcd = master.lcd
    assert (lcd.row(1), lcd.row(2)) == ("Aﾟ", "")
    state = lcd.module()
    assert state.screen.codes[0][:3] == b"A\xdf "
    assert (state.registers[0].address, state.registers[0].ddram[0]) == (2, ord("A"))
    assert (state.margins["tPW"].limit, state.margins["tPW"].worst) == (450 * NS, 500 * NS)
    assert not lcd.verdict()
    assert lcd.finish() is Verdict.PASS
    assert lcd.finished()
    assert lcd.findings() == []
    assert "PASS mine" in lcd.report()
    assert json.loads(Path("my run.json").read_text()) == json.loads(lcd.json())


def test_a_short_pulse_is_told_once_and_fails():
    master = Master()
    master.write(1, ord("A"), high=449 * NS)
    master.write(1, ord("B"), high=440 * NS)
    assert [(m.rule, m.severity) for m in master.lcd.take_messages()] == [("tPW", "error")]
    assert master.lcd.take_messages() == []
    assert not master.lcd.finish()
    assert not master.lcd.result()
    (finding,) = master.lcd.findings()
    assert (finding.count, finding.measured_ns, finding.required_ns) == (2, 440, 450)


def test_an_expected_row_decides():
    master = Master()
    master.write(1, ord("A"))
    master.lcd.expect_row(1, "B")
    assert master.lcd.finish() is Verdict.FAIL


def test_a_read_is_answered_from_the_read_delay_on():
    master = Master()
    master.write(1, ord("A"))
    lcd, rise = master.lcd, master.time + 100 * NS
    lcd.apply(master.time, Pins(rw="1"))
    lcd.apply(rise, Pins(e="1", rw="1"))
    assert lcd.next_drive_change(rise + NS) == rise + 360 * NS
    assert (lcd.drive(rise + 359 * NS), lcd.db(rise + 359 * NS)) == ("ZZZZZZZZ", 0xFF)
    assert (lcd.drive(rise + 360 * NS), lcd.db(rise + 360 * NS)) == ("00000001", 1)


@pytest.mark.parametrize(("address", "acknowledged"), [(0x27, True), (0x50, False)])
def test_a_backpack_acknowledges_its_address(address, acknowledged):
    lcd = Lcd("jhd659", "--adapter pcf8574")
    levels = [(1, 1), (0, 1), (0, 0)]
    for bit in f"{address:07b}01":
        levels += [(int(bit), 0), (int(bit), 1), (int(bit), 0)]
    for step, (sda, scl) in enumerate(levels[:-1]):
        lcd.set_i2c_pins(step * 5 * US, sda=sda, scl=scl)
    assert lcd.sda(len(levels) * 5 * US) != acknowledged


def test_an_observer_hears_each_byte_and_may_call_the_model():
    heard = []

    class Listener(Observer):
        def on_transfer(self, transfer, registers):
            if transfer.access == "write-data":
                heard.append((transfer.data, transfer.dropped, master.lcd.row(1)))

        def on_finding(self, time, rule):
            heard.append(rule)

    master = Master(observer=Listener())
    master.write(1, ord("A"), wait=10 * US)
    master.write(1, ord("B"))
    assert set(heard) == {(ord("A"), False, "A"), (ord("B"), True, "A"), "busy"}


@pytest.mark.parametrize(
    ("misuse", "kind", "words"),
    [
        (lambda _: Lcd("jhd695"), lcdsim.Error, "jhd659"),
        (lambda _: Lcd("jhd659", "--stricter"), lcdsim.Error, "--stricter"),
        (lambda lcd: lcd.set_pins(5), lcdsim.Error, "backwards"),
        (lambda lcd: lcd.set_pins(1.5e3), TypeError, "set_pins"),
        (lambda lcd: lcd.set_pins(20, db=256), ValueError, "0 to 255"),
        (lambda lcd: lcd.apply(20, Pins(db="101")), ValueError, "4 or 8"),
        (lambda lcd: lcd.apply(20, Pins(e="?")), lcdsim.Error, "not a level"),
        (lambda lcd: lcd.apply(20, Pins(e="é")), lcdsim.Error, "not a level"),
        (lambda lcd: lcd.set_shift_pins(20, ser=0, sck=0, latch=0), lcdsim.Error, "74hc595"),
        (lambda lcd: lcd.row(3), lcdsim.Error, "rows 1 to 2"),
        (lambda lcd: lcd.findings(), lcdsim.Error, "not finished"),
    ],
)
def test_misuse_is_named(misuse, kind, words):
    lcd = Lcd()
    lcd.set_pins(10)
    with pytest.raises(kind, match=words):
        misuse(lcd)


def test_the_example():
    status, log = run_example("python/driver.py")
    assert status == 0, log
    assert "│Hello " in log

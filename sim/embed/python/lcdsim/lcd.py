"""lcdsim::Lcd of <lcdsim/lcd.h>, call for call."""

from __future__ import annotations

import os
from collections import deque
from typing import Any

from lcdsim import _core
from lcdsim.program import Flags, PathName, flag_words
from lcdsim.report import Finding, Report, Run, Verdict
from lcdsim.state import (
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


class Observer:
    """Hears what the module sees. Override the calls that you need."""

    def on_pins(self, time: Picoseconds, pins: Pins) -> None:
        """The inputs as they settled."""

    def on_drive(self, time: Picoseconds, db: str) -> None:
        """What the module drives has changed."""

    def on_pulse(self, pulse: Pulse) -> None:
        """E fell."""

    def on_transfer(self, transfer: Transfer, registers: Registers) -> None:
        """A byte ended, and left its controller with these registers."""

    def on_busy(self, time: Picoseconds, controller: int, busy: bool) -> None:
        """The busy flag rose or fell."""

    def on_finding(self, time: Picoseconds, rule: str) -> None:
        """One occurrence of a finding."""


def _tell(observer: Observer, kind: str, *values: Any) -> None:
    if kind == "pins":
        observer.on_pins(values[0], Pins.from_digits(values[1]))
    elif kind == "pulse":
        observer.on_pulse(Pulse(**values[0]))
    elif kind == "transfer":
        observer.on_transfer(Transfer(**values[0]), Registers(**values[1]))
    else:
        getattr(observer, f"on_{kind}")(*values)


class Lcd:
    """An LCD module inside your own testbench, judged and reported as the program would.

    It has no clock: give it the pins whenever they may have changed. Times are whole picoseconds
    and must not run backwards. `module` is a built-in name or a profile's file, and `flags` are the
    program's flags for judging and for outputs. Misuse raises lcdsim.Error.
    """

    def __init__(self, module: PathName = "jhd659", flags: Flags = (), name: str = "lcd") -> None:
        self._model = _core.Lcd(os.fspath(module), flag_words(flags), name)
        self._observers: list[Observer] = []
        self._events: deque[tuple[Any, ...]] = deque()

    def set_pins(
        self,
        time: Picoseconds,
        *,
        e: int = 0,
        rs: int = 0,
        rw: int = 0,
        db: int = 0,
        db_oe: int = 1,
        db_lines: int = 0xFF,
        e2: int = 0,
    ) -> None:
        """The pins in two states. Bit 7 is DB7 on a 4-bit bus too, where `db_lines` is 0xF0."""
        if not (0 <= db <= 0xFF and 0 <= db_lines <= 0xFF):
            raise ValueError(f"db and db_lines must be 0 to 255, not {db} and {db_lines}")
        self._model.set_pins(time, e != 0, rs != 0, rw != 0, db, db_oe != 0, db_lines, e2 != 0)
        self._deliver()

    def db(self, time: Picoseconds) -> int:
        """What the master reads: the answer inside the valid window, the pull-ups outside it."""
        self.advance(time)
        return self._model.db(time)

    def set_i2c_pins(self, time: Picoseconds, *, sda: int, scl: int) -> None:
        """For the backpack that --adapter names. 1 lets go of a line, and 0 pulls it low."""
        self._model.set_i2c_pins(time, sda != 0, scl != 0)
        self._deliver()

    def sda(self, time: Picoseconds) -> bool:
        """The wire, with the expander's acknowledges and answers on it."""
        self.advance(time)
        return self._model.sda(time)

    def set_shift_pins(self, time: Picoseconds, *, ser: int, sck: int, latch: int) -> None:
        """For --adapter 74hc595."""
        self._model.set_shift_pins(time, ser != 0, sck != 0, latch != 0)
        self._deliver()

    def apply(self, time: Picoseconds, pins: Pins) -> None:
        """All the pins, in four states. `pins.db` is what the master alone drives."""
        self._model.apply(time, pins.digits())
        self._deliver()

    def apply_wires(self, time: Picoseconds, wires: Pins, idle: str = "Z") -> None:
        """The same for a bus that has `drive` on it. `idle` is what an undriven line shows."""
        self._model.apply_wires(time, wires.digits(), idle)
        self._deliver()

    def drive(self, time: Picoseconds) -> str:
        """What the module puts on DB7..0."""
        self.advance(time)
        return self._model.drive(time)

    def next_drive_change(self, time: Picoseconds) -> Picoseconds | None:
        """When to call `drive` again, if no pin changes first."""
        self.advance(time)
        return self._model.next_drive_change(time)

    def advance(self, time: Picoseconds) -> None:
        """Declares that no pin changes before `time`, so that all earlier changes take effect."""
        self._model.advance(time)
        self._deliver()

    def row(self, number: int) -> str:
        """Row `number`, from 1, without trailing blanks, whether or not the display is on."""
        return self._model.row(number)

    def expect_row(self, number: int, text: str) -> None:
        """Fails the run unless that row shows `text` now."""
        self._model.expect_row(number, text)

    def take_messages(self) -> list[Message]:
        """The findings that no earlier call gave: one for each rule and cause."""
        return [Message(*fields) for fields in self._model.take_messages()]

    def screen(self) -> Glass:
        return Glass(**self._model.screen())

    def module(self) -> ModuleState:
        """The screen, margins and registers as they are now."""
        margins = {rule: Margin(**fields) for rule, fields in self._model.margins().items()}
        registers = [Registers(**fields) for fields in self._model.registers()]
        return ModuleState(self.screen(), margins, registers)

    def observe(self, observer: Observer) -> None:
        """Call it before the first pins."""
        if not self._observers:
            self._model.keep_events()
        self._observers.append(observer)

    def finish(self) -> Verdict:
        """Ends the run at the latest time given, and writes the outputs that the flags ask for."""
        self._model.finish()
        self._deliver()
        return self.verdict()

    def finished(self) -> bool:
        return self._model.finished()

    def verdict(self) -> Verdict:
        """INCONCLUSIVE until `finish`."""
        return Verdict(self._model.verdict())

    # These need `finish` first.

    def findings(self) -> list[Finding]:
        return self.result().findings

    def result(self) -> Run:
        return Report.from_json(self.json()).runs[0]

    def report(self) -> str:
        return self._model.report()

    def json(self) -> str:
        return self._model.json()

    def _deliver(self) -> None:
        if not self._observers:
            return
        self._events.extend(self._model.take_events())
        while self._events:
            event = self._events.popleft()
            for observer in self._observers:
                _tell(observer, *event)

"""The model, attached to a running simulation."""

from __future__ import annotations

import logging
import types
from asyncio import CancelledError
from collections.abc import Generator
from typing import Any

import cocotb
from cocotb.simtime import TimeUnit, convert, get_sim_time
from cocotb.task import current_task
from cocotb.triggers import (
    Event,
    First,
    NextTimeStep,
    ReadOnly,
    SimTimeoutError,
    Timer,
    current_gpi_trigger,
)

from lcdsim.cocotb.bus import LcdBus, Signal
from lcdsim.lcd import Lcd
from lcdsim.program import Flags, PathName
from lcdsim.report import Run
from lcdsim.state import RELEASED, US, Picoseconds

_LOG_LEVELS = {"error": logging.ERROR, "warning": logging.WARNING, "note": logging.INFO}
_PICOSECONDS_PER_SECOND = 10**12
# The pins of an instant count only once it is over, so the model is woken this long after the last.
_SETTLE: Picoseconds = 1 * US


@types.coroutine
def _pause() -> Generator[None, None, None]:
    yield


def _allow_failure() -> None:
    """cocotb turns what a cancelled task raises into a RuntimeError, unless it is uncancelled."""
    getattr(current_task(), "_uncancel", lambda: None)()


class LcdModule:
    """An LCD module on the pins of a design. It fails the test unless the run passes.

    `bus` is an LcdBus, or the entity to find one in, with LcdBus's keywords. `module` and `flags`
    are as for lcdsim.Lcd. The model's time starts when it is made.
    """

    def __init__(
        self,
        bus: Any,
        module: PathName = "jhd659",
        flags: Flags = (),
        *,
        name: str | None = None,
        **pins: Any,
    ) -> None:
        if isinstance(bus, LcdBus) and pins:
            raise TypeError(f"give {', '.join(pins)} to the LcdBus")
        self.bus = bus if isinstance(bus, LcdBus) else LcdBus(bus, **pins)
        self.name = name or self.bus.name
        self.log = logging.getLogger(f"cocotb.{self.name}.lcd")
        if self.log.level == logging.NOTSET and not self.log.isEnabledFor(logging.INFO):
            self.log.setLevel(logging.INFO)
        self.model = Lcd(module, flags, self.name)
        self.log.info("%s on %s", module, "; ".join(self.bus.notes))

        self._start = int(get_sim_time("step"))
        self._steps_per_second = int(convert(1, "sec", to="step"))
        self._pins_changed = Event()
        self._updated = Event()
        self._take_pins()
        judge = self._judge_at_end_of_test()
        judge.send(None)  # Into its `try`, so that even a test that never waits gets its verdict.
        cocotb.start_soon(judge)
        cocotb.start_soon(self._serve())

    @property
    def rows(self) -> list[str]:
        """What the glass shows now, without trailing blanks. A row that is off is empty."""
        self._catch_up()
        glass = self.model.screen()
        return [row.rstrip(" ") if glass.lit[n] else "" for n, row in enumerate(glass.rows)]

    def expect_row(self, number: int, text: str) -> None:
        """Fails the run unless row `number`, from 1, holds `text` now."""
        self._catch_up()
        self.model.expect_row(number, text)
        self._log_findings()

    async def wait_for_text(
        self, text: str, timeout: float = 500, unit: TimeUnit = "ms", *, row: int | None = None
    ) -> None:
        """Returns once the glass shows `text`, in any row or in `row`. Raises SimTimeoutError."""
        if row is not None:
            self.model.row(row)  # Refuses a row that the module lacks.
        deadline = get_sim_time("step") + convert(timeout, unit, to="step", round_mode="ceil")
        while not self._shows(text, row):
            left = deadline - get_sim_time("step")
            if left <= 0:
                raise SimTimeoutError(
                    f"{self.name}: no {text!r} within {timeout} {unit}; the glass shows {self.rows}"
                )
            self._updated.clear()
            await First(self._updated.wait(), Timer(left, "step"))

    def finish(self, *, must_pass: bool = True) -> Run:
        """Ends the run and logs its report. The end of the test does this if the test has not.

        Raises AssertionError unless the run passes. To test a faulty design, give
        `must_pass=False` and look at the result.
        """
        if not self.model.finished():
            self._take_pins()  # The test may have heard of this instant's changes first.
            self.model.finish()
            self._log_findings()
            self.log.info("\n%s", self.model.report().rstrip())
            self._pins_changed.set()
        run = self.model.result()
        if must_pass and not run:
            causes = [f"\n  {finding.rule}: {finding.message}" for finding in run.findings]
            raise AssertionError(f"{self.name}: the verdict is {run.verdict}" + "".join(causes))
        return run

    def _now(self) -> Picoseconds:
        steps = int(get_sim_time("step")) - self._start
        return steps * _PICOSECONDS_PER_SECOND // self._steps_per_second

    def _timer_until(self, time: Picoseconds) -> Timer:
        steps = -(-time * self._steps_per_second // _PICOSECONDS_PER_SECOND)
        return Timer(self._start + steps - int(get_sim_time("step")), "step")

    def _shows(self, text: str, row: int | None) -> bool:
        self._catch_up()
        glass = self.model.screen()
        places = range(len(glass.rows)) if row is None else [row - 1]
        return any(glass.lit[place] and text in glass.rows[place] for place in places)

    def _catch_up(self) -> None:
        if not self.model.finished():
            self.model.advance(self._now())

    def _take_pins(self) -> None:
        if self.bus.split:
            self.model.apply(self._now(), self.bus.sample())
        else:
            self.model.apply_wires(self._now(), self.bus.sample(), self.bus.idle)

    def _log_findings(self) -> None:
        for message in self.model.take_messages():
            self.log.log(_LOG_LEVELS[message.severity], "%s: %s", message.rule, message.text)

    async def _watch(self, signal: Signal) -> None:
        while True:
            await signal.value_change
            if self.model.finished():
                return
            self._take_pins()
            self._pins_changed.set()

    async def _judge_at_end_of_test(self) -> None:
        # A task of its own: one that waits in First ends too late for cocotb to see it fail.
        try:
            await _pause()
            await Event().wait()
        except CancelledError:
            if self.model.finished() or self.finish(must_pass=False):
                raise
        _allow_failure()
        self.finish()

    async def _serve(self) -> None:
        for signal in self.bus.signals:
            cocotb.start_soon(self._watch(signal))
        if isinstance(current_gpi_trigger(), ReadOnly):
            await NextTimeStep()
        self.bus.release()
        unsettled = True
        while not self.model.finished():
            now = self._now()
            self._pins_changed.clear()
            self._take_pins()
            self.bus.drive(self.model.drive(now))
            self._log_findings()
            self._updated.set()
            due = self.model.next_drive_change(now)
            if due is None and unsettled:
                due = now + _SETTLE
            if due is None:
                await self._pins_changed.wait()
            else:
                await First(self._pins_changed.wait(), self._timer_until(due))
            unsettled = self._pins_changed.is_set() or due != now + _SETTLE
        self.bus.drive(RELEASED)

"""The signals of one LCD bus, and how its levels are read and its reads are answered."""

from __future__ import annotations

import logging
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import cocotb
from cocotb.handle import Immediate, SimHandleBase
from cocotb.types import Logic, LogicArray

from lcdsim import _core
from lcdsim.state import RELEASED, Pins

Signal = Any  # A handle of one or more logic bits. Their classes differ between cocotb's releases.

_CONTROL_LEVELS = str.maketrans("LHUW-", "01XXX")
_DATA_LEVELS = str.maketrans("LHWU-", "ZZZXX")  # A weak level on DB is a resistor, not a driver.


@dataclass(frozen=True)
class _Bit:
    signal: Signal
    place: int  # In the value as text.


_Lines = list[_Bit | None]


def _is_signal(handle: Any) -> bool:
    return (
        hasattr(type(handle), "value_change")
        and not handle.is_const
        and isinstance(handle.value, (Logic, LogicArray))
    )


def _signals_of(entity: Any) -> list[Signal]:
    # cocotb warns of each function and block that it has no handle for. None of them is a pin.
    log = logging.getLogger("gpi")
    level = log.level
    log.setLevel(logging.ERROR)
    try:
        return [handle for handle in entity if _is_signal(handle)]
    finally:
        log.setLevel(level)


def _declared_range(signal: Signal) -> tuple[int, int]:
    value = signal.value
    if isinstance(value, Logic):
        return 0, 0
    return signal.left, signal.right


def _write(lines: _Lines, levels: str, immediate: bool = False) -> None:
    """Sets these bits, and keeps the other bits of their signals."""
    values: dict[Signal, list[str]] = {}
    for bit, level in zip(lines, levels, strict=False):
        if bit is not None:
            values.setdefault(bit.signal, list(str(bit.signal.value)))[bit.place] = level
    for signal, digits in values.items():
        signal.value = Immediate("".join(digits)) if immediate else "".join(digits)


class LcdBus:
    """The pins of an LCD among the signals of `entity`, found by name as the program finds them.

    A keyword names a pin that is not found, as `--pin` does: e, e2, rs, rw, db, db0 to db7, db_oe,
    db_oen or db_in. Its value is a signal, text such as "io_out[3:0]", or None for no connection.

    `answer` is a signal that the testbench drives onto an inout DB, and `answering` its enable.
    `pulled_up` says that a Verilog testbench has pull-ups on DB.
    """

    def __init__(
        self,
        entity: Any,
        prefix: str = "",
        *,
        answer: Signal | None = None,
        answering: Signal | None = None,
        pulled_up: bool = False,
        **pins: Signal | str | None,
    ) -> None:
        self.name: str = f"{entity._name}.{prefix}" if prefix else entity._name
        taken = [signal for signal in (answer, answering) if signal is not None]
        signals = {
            signal._name: signal
            for signal in _signals_of(entity)
            if not any(signal is other for other in taken)
        }
        choices = [(role, self._name_choice(pin, signals)) for role, pin in pins.items()]
        chosen = set(re.findall(r"[^\[\],\s]+", ",".join(text for _, text in choices)))
        names = [n for n in signals if n.lower().startswith(prefix.lower()) or n in chosen]
        found = _core.find_bus(
            self.name, [(name, *_declared_range(signals[name])) for name in names], choices
        )

        def bits(places: Iterable[tuple[int, int] | None]) -> _Lines:
            return [place and _Bit(signals[names[place[0]]], -1 - place[1]) for place in places]

        self.notes = found["notes"]
        self._control = bits(found["lines"][:4])
        self._data = bits(reversed(found["lines"][4:]))
        self._enables = bits(reversed(found["enables"]))
        self._inputs = bits(reversed(found["inputs"]))
        self._off = "0" if found["drives_when_high"] else "1"
        self._answer = self._answer_bits(answer, answering)
        self._answering = answering
        self._answered = RELEASED

        self.split = any(self._enables)
        """Whether the design has DB as an output and its enable, and not as the wires."""
        self.idle = "1" if pulled_up else "0" if _simulator_is("verilator") else "Z"
        """What a wire shows when nobody drives it."""

    @classmethod
    def from_entity(cls, entity: Any, **options: Any) -> LcdBus:
        return cls(entity, **options)

    @classmethod
    def from_prefix(cls, entity: Any, prefix: str, **options: Any) -> LcdBus:
        """Looks only at the signals whose names begin with `prefix`."""
        return cls(entity, prefix, **options)

    @property
    def signals(self) -> list[Signal]:
        """Those that the module listens to."""
        lines = self._control + self._data + self._enables
        return list(dict.fromkeys(bit.signal for bit in lines if bit))

    def sample(self) -> Pins:
        values = {signal: str(signal.value) for signal in self.signals}

        def levels(lines: _Lines, unwired: str) -> str:
            return "".join(values[bit.signal][bit.place] if bit else unwired for bit in lines)

        data = levels(self._data, "Z").translate(_DATA_LEVELS)
        if self.split:
            enables = levels(self._enables, self._off).translate(_CONTROL_LEVELS)
            data = "".join(
                "Z" if enable == self._off else level if enable in "01" else "X"
                for level, enable in zip(data, enables, strict=True)
            )
        return Pins.from_digits(levels(self._control, "0").translate(_CONTROL_LEVELS) + data)

    def release(self) -> None:
        """Gives the design's inputs their levels for a module that does not drive."""
        self._put(RELEASED)

    def drive(self, db: str) -> None:
        """Puts the module's output on the bus."""
        if db == self._answered:
            return
        if self.split or self._answer:
            self._put(db)
        else:
            self._overwrite_wires(db)
        self._answered = db

    def _put(self, db: str) -> None:
        pulled_up = db.replace("Z", "1")
        _write(self._inputs, pulled_up)
        if self._answering is None:
            _write(self._answer, db)
        else:
            _write(self._answer, pulled_up)
            self._answering.value = int(db != RELEASED)

    def _overwrite_wires(self, db: str) -> None:
        """In Icarus, a write to a wire stands until its driver changes, so it can play a driver."""
        wires = self.sample().db
        ours = [level in (self.idle, own) for level, own in zip(wires, self._answered, strict=True)]
        lines = [bit if free else None for bit, free in zip(self._data, ours, strict=True)]
        if any(lines) and not _simulator_is("icarus"):
            raise _core.Error(
                f"{self.name}: the design reads the module, but {cocotb.SIM_NAME} does not let "
                "cocotb share an inout with it. Give the test's top a signal that drives DB too, "
                "and name it with answer=; see 'Answering reads' in docs/python.md"
            )
        _write(lines, db.replace("Z", self.idle), immediate=True)

    def _answer_bits(self, answer: Signal | None, answering: Signal | None) -> _Lines:
        if answer is None:
            if answering is not None:
                raise _core.Error(f"{self.name}: answering= is the enable of answer=, so give both")
            return []
        width = 8 if self._data[-1] else 4
        if len(answer) != width:
            raise _core.Error(f"{self.name}: answer has {len(answer)} bits, but DB has {width}")
        if answering is None and _simulator_is("verilator"):
            raise _core.Error(f"{self.name}: Verilator has no Z, so answer= needs answering= too")
        return [_Bit(answer, place) for place in range(width)]

    def _name_choice(self, pin: Signal | str | None, signals: dict[str, Signal]) -> str:
        """The text that names `pin`. A signal from elsewhere is added to `signals`."""
        if pin is None or isinstance(pin, str):
            return pin or "none"
        if not (isinstance(pin, SimHandleBase) and _is_signal(pin)):
            raise _core.Error(f"{self.name}: {pin!r} is not a signal of logic bits")
        name = re.sub(r"\W", "_", pin._name)
        while signals.setdefault(name, pin) is not pin:
            name += "_"
        return name


def _simulator_is(name: str) -> bool:
    return cocotb.SIM_NAME.lower().startswith(name)

"""What a running model takes and gives. Levels are text in the digits 0, 1, X and Z."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

Picoseconds = int
NS: Picoseconds = 1_000
US: Picoseconds = 1_000_000
MS: Picoseconds = 1_000_000_000

Access = Literal["instruction", "write-data", "read-status", "read-data"]
RELEASED = "ZZZZZZZZ"


@dataclass(frozen=True)
class Pins:
    """The module's inputs in four states. `db` is DB7..0, or DB7..4 on a 4-bit bus."""

    e: str = "0"
    rs: str = "0"
    rw: str = "0"
    db: str = RELEASED
    e2: str = "0"

    def digits(self) -> str:
        control = (self.e, self.e2, self.rs, self.rw)
        if any(len(level) != 1 for level in control) or len(self.db) not in (4, 8):
            raise ValueError(f"db takes 4 or 8 digits, and each other pin takes one: {self}")
        return "".join((*control, self.db.ljust(8, "Z"))).upper()

    @classmethod
    def from_digits(cls, digits: str) -> Pins:
        return cls(e=digits[0], e2=digits[1], rs=digits[2], rw=digits[3], db=digits[4:])


@dataclass(frozen=True)
class Message:
    """A finding in words. Its severity is "error" if it fails the run, and "note" if waived."""

    rule: str
    severity: str
    time: Picoseconds
    text: str


@dataclass(frozen=True)
class Pulse:
    rise: Picoseconds
    fall: Picoseconds
    controller: int
    access: Access
    db: str


@dataclass(frozen=True)
class Transfer:
    """One whole byte. It is dropped if the controller was busy."""

    start: Picoseconds
    end: Picoseconds
    controller: int
    access: Access
    data: int
    dropped: bool


@dataclass(frozen=True)
class Registers:
    ddram: bytes
    cgram: bytes
    address: int
    in_cgram: bool
    shift: int
    eight_bit: bool
    two_lines: bool
    tall_font: bool
    display_on: bool
    cursor_on: bool
    blink_on: bool
    increment: bool
    shift_on_write: bool


@dataclass(frozen=True)
class Glass:
    """By row: the text at full width, the character codes, and whether its display is on."""

    rows: list[str]
    codes: list[bytes]
    lit: list[bool]


@dataclass(frozen=True)
class Margin:
    limit: Picoseconds
    worst: Picoseconds | None
    measured: int
    violations: int


@dataclass(frozen=True)
class ModuleState:
    """A copy of the model's state. `margins` is by rule, and `registers` by controller."""

    screen: Glass
    margins: dict[str, Margin]
    registers: list[Registers]

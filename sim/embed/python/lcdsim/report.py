"""The JSON report as objects. Each field is the key of the same name, so times are nanoseconds."""

from __future__ import annotations

import dataclasses
import enum
import json
from dataclasses import dataclass, field
from typing import Any


class Verdict(str, enum.Enum):
    """Only PASS is true, so that `assert lcd.finish()` means what it says."""

    PASS = "pass"
    FAIL = "fail"
    INCONCLUSIVE = "inconclusive"
    NOT_CHECKED = "not-checked"

    def __bool__(self) -> bool:
        return self is Verdict.PASS

    def __str__(self) -> str:
        return self.value


def _fields_of(kind: Any, data: dict[str, Any], /, **converted: object) -> dict[str, Any]:
    """The keys that `kind` has fields for. The report may gain others."""
    names = {member.name for member in dataclasses.fields(kind)}
    return {**{key: value for key, value in data.items() if key in names}, **converted}


@dataclass(frozen=True)
class SourceLine:
    file: str
    line: int
    column: int
    what: str


@dataclass(frozen=True)
class Finding:
    rule: str
    severity: str
    count: int
    first_ns: float
    message: str
    advice: str
    undecided: bool
    waived: bool
    expected: bool
    worst_at_ns: float
    measured_ns: float | None
    required_ns: float | None
    source: list[SourceLine]
    transfer: str | None = None
    consequence_of: str | None = None

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> Finding:
        source = [SourceLine(**_fields_of(SourceLine, line)) for line in data.get("source", [])]
        return cls(**_fields_of(cls, data, source=source))


@dataclass(frozen=True)
class Timing:
    limit_ns: float
    worst_ns: float | None
    measured: int
    violations: int
    undecided: int
    verdict: Verdict

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> Timing:
        return cls(**_fields_of(cls, data, verdict=Verdict(data["verdict"])))


@dataclass(frozen=True)
class Screen:
    on: bool
    rows: list[str]
    codes: list[list[int | None]] = field(repr=False)


@dataclass(frozen=True, repr=False)
class Run:
    """One design or recording on one module. It is true only if it passed."""

    name: str
    module: str
    verdict: Verdict
    duration_ns: float
    pulses: int
    writes: int
    reads: int
    dropped: int
    sample_period_ns: float
    timing: dict[str, Timing]
    not_checked: list[str]
    findings: list[Finding]
    screen: Screen
    intended: Screen
    data: dict[str, Any]
    """The run's whole JSON object, for the keys that have no field."""

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> Run:
        return cls(
            **_fields_of(
                cls,
                data,
                verdict=Verdict(data["verdict"]),
                timing={rule: Timing.from_data(row) for rule, row in data["timing"].items()},
                findings=[Finding.from_data(finding) for finding in data["findings"]],
                screen=Screen(**_fields_of(Screen, data["screen"])),
                intended=Screen(**_fields_of(Screen, data["intended"])),
                data=data,
            )
        )

    @property
    def rows(self) -> list[str]:
        """The final screen, without trailing blanks."""
        return [row.rstrip(" ") for row in self.screen.rows]

    def __bool__(self) -> bool:
        return bool(self.verdict)

    def __repr__(self) -> str:
        rules = [finding.rule for finding in self.findings]
        return f"<Run {self.name} on {self.module}: {self.verdict}, findings {rules}>"


@dataclass(frozen=True)
class Report:
    """All the runs of one command. It is true only if they all passed."""

    verdict: Verdict
    runs: list[Run]
    text: str = field(repr=False)
    """As the program prints it."""

    @classmethod
    def from_json(cls, document: str, text: str = "") -> Report:
        data = json.loads(document)
        return cls(Verdict(data["verdict"]), [Run.from_data(run) for run in data["runs"]], text)

    @property
    def findings(self) -> list[Finding]:
        return [finding for run in self.runs for finding in run.findings]

    def __bool__(self) -> bool:
        return bool(self.verdict)

    def __str__(self) -> str:
        return self.text

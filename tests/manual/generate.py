#!/usr/bin/env python3
"""Usage: generate.py BUILD_FOLDER [--check]

Writes docs/commands.md and docs/all-rules.md, or with --check fails unless they are current.
Each rule's faulty example is run, and must raise that rule.
"""

import difflib
import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path
from typing import Any

import tomllib

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = Path("docs/examples/faults/examples.toml")
RULES_HEAD = """\
# All rules

<!-- Generated from `lcdsim explain` and from runs of the examples by ./dev docs. -->

Every finding names one of these rules. Each rule below has a small example that breaks it, which
you can run from the checkout, or from `share/doc/lcdsim` of an installation. A scenario that
expects its fault counts as passed. [Rules and verdicts](rules.md) says how findings decide a run.

| Rule | Severity | Raised when |
|---|---|---|
"""


def lcdsim(build: Path, *words: str) -> str:
    environment = {"LCDSIM_CACHE": str(build / "test-cache"), **os.environ, "NO_COLOR": "1"}
    done = subprocess.run(
        [build / "bin/lcdsim", *words], cwd=ROOT, env=environment, capture_output=True, text=True
    )
    if done.returncode not in (0, 1, 3):
        sys.exit(f"lcdsim {shlex.join(words)}\n{done.stderr}")
    return done.stdout


def example_of(rule: str) -> tuple[str, str]:
    """What is wrong, and the command that shows it."""
    listed = tomllib.loads((ROOT / EXAMPLES).read_text())
    if rule in listed:
        return listed[rule]["fault"], listed[rule]["command"]
    scenario = f"scenarios/faults/{rule}.toml"
    if not (ROOT / scenario).exists():
        sys.exit(f"The rule {rule} has no example: write {scenario}, or add one to {EXAMPLES}")
    return tomllib.loads((ROOT / scenario).read_text())["description"], f"run {scenario}"


def finding_of(build: Path, rule: str, command: str) -> dict[str, Any]:
    report = json.loads(lcdsim(build, *shlex.split(command), "--json", "-"))
    for run in report["runs"]:
        for finding in run["findings"]:
            if finding["rule"] == rule:
                return dict(finding)
    sys.exit(f"lcdsim {command}\ndoes not raise {rule}")


def describe(build: Path, rule: str) -> tuple[str, str]:
    """The rule's row of the index, and its section."""
    paragraphs = lcdsim(build, "explain", rule).split("\n\n")
    heading, meaning, cure = (" ".join(text.split()) for text in paragraphs[:3])
    severity, title = heading.removeprefix(f"{rule} (").split("): ", 1)
    fault, command = example_of(rule)
    finding = finding_of(build, rule, command)
    file = next(word for word in shlex.split(command) if (ROOT / word).exists())
    link = os.path.relpath(ROOT / file, ROOT / "docs")
    section = f"""
## {rule}

**{title}.** {meaning}

{cure}

Example: {fault} ([`{Path(file).name}`]({link})).

```console
$ lcdsim {command}
...
{finding["severity"]} {rule}: {finding["message"]}
```
"""
    return f"| [`{rule}`](#{rule.lower()}) | {severity} | {title} |\n", section


def rules_page(build: Path) -> str:
    rules = re.findall(r"^\s*(\S+)", lcdsim(build, "explain"), re.MULTILINE)
    rows, sections = zip(*(describe(build, rule) for rule in rules), strict=True)
    return RULES_HEAD + "".join(rows) + "".join(sections)


def main(folder: str, mode: str = "") -> None:
    build = Path(folder).resolve()
    commands = (build / "commands.md").read_text()
    if "| Other flags |" in commands or "```sh\n```" in commands:
        sys.exit("A flag has no topic, or a command no example: see sim/cli/help/topics.cpp")
    stale = []
    for name, text in {"commands.md": commands, "all-rules.md": rules_page(build)}.items():
        page = ROOT / "docs" / name
        if mode == "--check":
            old = page.read_text().splitlines(keepends=True)
            stale += difflib.unified_diff(old, text.splitlines(keepends=True), name, "generated")
        else:
            draft = page.with_suffix(".new")
            draft.write_text(text)
            draft.replace(page)
    if stale:
        sys.exit("".join(stale) + "\nThe generated pages are out of date. Run ./dev docs")


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[2:] not in ([], ["--check"]):
        sys.exit(__doc__)
    main(*sys.argv[1:])

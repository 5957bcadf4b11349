import contextlib
import os
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from cocotb_tools.runner import get_runner

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
DESIGNS = HERE / "designs"
EXAMPLES = ROOT / "docs" / "examples"


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"there is no {program}")


def call(*words, **environment):
    """The exit status, and all that was printed."""
    done = subprocess.run(
        [str(word) for word in words],
        env={**os.environ, **environment},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        check=False,
    )
    return done.returncode, done.stdout


def run_example(name, *words, **environment):
    shutil.copytree(EXAMPLES, "examples", dirs_exist_ok=True)
    return call(sys.executable, Path("examples", name), *words, **environment)


def simulate(simulator, top, sources, benches, **options):
    """Whether each cocotb test passed, by name, and the log."""
    runner = get_runner(simulator)
    runner.build(sources=sources, hdl_toplevel=top, timescale=("1ns", "1ps"), **options)
    results = Path("results.xml").resolve()
    log = Path("simulation.log").resolve()
    with contextlib.suppress(SystemExit):  # Some are meant to fail.
        runner.test(hdl_toplevel=top, test_module=benches, results_xml=str(results), log_file=log)
    print(log.read_text())
    cases = ElementTree.parse(results).iter("testcase")
    bad = ("failure", "error", "skipped")
    passed = {case.get("name"): all(child.tag not in bad for child in case) for case in cases}
    return passed, log.read_text()


def check_puppet(simulator, source, benches, **options):
    """Just the tests named must_fail_* fail, and a finding is logged when it happens."""
    passed, log = simulate(simulator, "puppet", [DESIGNS / source], benches, **options)
    assert len(passed) >= 12
    assert passed == {name: not name.startswith("must_fail_") for name in passed}
    short_pulse = log[log.index("must_fail_on_a_short_pulse") :]
    assert short_pulse.index(" tPW: ") < short_pulse.index("the test goes on")
    assert "the verdict is fail" in short_pulse

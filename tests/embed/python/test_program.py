import shutil
import sys

import lcdsim
import pytest
from lcdsim import Verdict
from tools import ROOT, call, needs

HELLO = ROOT / "waves/hello.vcd"


def test_check_gives_the_report_as_objects():
    shutil.copy(HELLO, "-my capture.vcd")
    report = lcdsim.check("-my capture.vcd")
    assert report
    assert "PASS" in report.text
    (run,) = report.runs
    assert (run.module, run.rows) == ("jhd659", ["Hello, lcdsim!", "21.5ﾟC  50 MHz"])
    assert (run.timing["tPW"].limit_ns, run.timing["tPW"].verdict) == (450, Verdict.PASS)
    assert run.timing["tr"].verdict is Verdict.NOT_CHECKED


def test_a_failure_is_a_report_that_is_false():
    report = lcdsim.check(HELLO, "ks0066u-3v", "--expect-row '1=Good bye'")
    assert not report
    assert report.verdict is Verdict.FAIL
    assert "expect" in [finding.rule for finding in report.findings]


def test_what_cannot_be_judged_is_an_error():
    with pytest.raises(lcdsim.Error, match=r"absent\.vcd"):
        lcdsim.check("absent.vcd")


@needs("verilator")
def test_run_takes_a_design():
    report = lcdsim.run(ROOT / "scenarios/designs/hasty.v", flags=["--clock", "50MHz"])
    assert report.verdict is Verdict.FAIL
    assert "tSP1" in [finding.rule for finding in report.findings]


def test_the_command_hands_on_the_exit_status():
    status, text = call(sys.executable, "-m", "lcdsim", "check", HELLO, "--expect-row", "1=No")
    assert (status, "FAIL" in text) == (1, True)
    assert call(sys.executable, "-m", "lcdsim", "--version") == (
        0,
        f"lcdsim {lcdsim.__version__}\n",
    )

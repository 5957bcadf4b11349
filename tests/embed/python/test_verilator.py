import re

import pytest
from tools import call, check_puppet, needs, run_example

pytestmark = needs("verilator")


@pytest.fixture(autouse=True)
def a_verilator_for_cocotb(monkeypatch):
    version = re.search(r"\d+\.\d+", call("verilator", "--version")[1])
    if not version or version[0] < "5.036":
        pytest.skip("cocotb needs Verilator 5.036 or later")
    monkeypatch.setenv("MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0")


def test_the_module():
    check_puppet("verilator", "puppet.sv", "puppet_bench", build_args=["-Wno-fatal"])


def test_the_example():
    status, log = run_example("cocotb/test_text.py", SIM="verilator")
    assert status == 0, log
    assert "│Hi, cocotb " in log

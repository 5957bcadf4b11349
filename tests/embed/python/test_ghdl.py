from tools import check_puppet, needs, run_example

pytestmark = needs("ghdl")


def test_the_module():
    check_puppet("ghdl", "puppet.vhd", "puppet_bench")


def test_the_example():
    status, log = run_example("cocotb/test_polled.py")
    assert status == 0, log
    assert "│Hello " in log

import lcdsim
from tools import DESIGNS, check_puppet, needs, run_example, simulate

pytestmark = needs("iverilog")


def test_the_module():
    check_puppet("icarus", "puppet.sv", "puppet_bench")


def test_lcd_text():
    sources = [DESIGNS / "noisy_text.sv", *lcdsim.rtl_dir().glob("*.sv")]
    sources.append(lcdsim.rtl_dir() / "text" / "lcd_text.sv")
    passed, _ = simulate("icarus", "noisy_text", sources, "text_bench")
    assert list(passed.values()) == [True]


def test_the_example():
    status, log = run_example("cocotb/test_text.py")
    assert status == 0, log
    assert "│Hi, cocotb " in log

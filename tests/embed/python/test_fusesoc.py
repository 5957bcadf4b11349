import lcdsim
import pytest
from tools import EXAMPLES, call, needs

CORE = "lcdsim:rtl:lcd_master"


def fusesoc(*words):
    """With the core that is installed, and no settings of the user's."""
    open("fusesoc.conf", "w").close()
    roots = ["--cores-root", lcdsim.rtl_dir(), "--cores-root", EXAMPLES / "fusesoc"]
    return call("fusesoc", "--config", "fusesoc.conf", *roots, *words, XDG_CACHE_HOME="cache")


@needs("verilator")
@pytest.mark.parametrize(
    "words",
    [
        f"--target lint {CORE} --BusWidth 4 --Enables 2 --PollBusy 1",
        f"--target hello {CORE} --ClkHz 12000000",
        f"--target text {CORE} --Columns 40 --Rows 4",
    ],
)
def test_the_lint_targets_pass(words):
    status, log = fusesoc("run", *words.split())
    assert status == 0, log


@needs("verilator")
def test_parameters_reach_the_design():
    status, log = fusesoc("run", "--target", "text", CORE, "--Rows", "3")
    assert status != 0
    assert "lcd_text_has_a_bad_parameter" in log or "Rows must be 1, 2 or 4" in log


@needs("verilator")
def test_another_core_can_depend_on_it():
    status, log = fusesoc("run", "--target", "lint", "example:lcd:sign")
    assert status == 0, log


def test_the_core_has_the_version_of_the_program():
    assert f"{CORE}:{lcdsim.__version__}" in fusesoc("core", "list")[1]

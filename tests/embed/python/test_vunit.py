from tools import needs, run_example

pytestmark = needs("ghdl")


def test_the_example_passes():
    status, log = run_example("vunit/run.py", "--verbose", "--no-color")
    assert status == 0, log
    assert "pass 2 of 2" in log
    assert "│Hello " in log


def test_a_broken_limit_fails_the_vunit_test(tmp_path):
    run_example("vunit/run.py", "--list")
    script = tmp_path / "examples/vunit/faster.py"
    original = script.with_name("run.py").read_text()
    script.write_text(original.replace('"period_ns": 1000', '"period_ns": 400'))
    status, log = run_example("vunit/faster.py", "--no-color", "*jhd659*")
    assert status == 1, log
    assert "error tPW" in log
    assert "fail 1 of 1" in log

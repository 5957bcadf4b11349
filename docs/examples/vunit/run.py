"""Runs tb_hello.vhd under GHDL (mcode), once for each of two modules: python run.py"""

import os
from pathlib import Path

import lcdsim
from vunit import VUnit

here = Path(__file__).resolve().parent

# The entity calls liblcdsim.so, so GHDL must find it.
folders = [str(lcdsim.library_dir()), os.environ.get("LD_LIBRARY_PATH")]
os.environ["LD_LIBRARY_PATH"] = os.pathsep.join(filter(None, folders))
os.environ.setdefault("VUNIT_SIMULATOR", "ghdl")

vunit = VUnit.from_argv(compile_builtins=False)
vunit.add_vhdl_builtins()
lib = vunit.add_library("lib")
lib.add_source_files([lcdsim.hdl_dir() / "lcdsim_lcd.vhd", here.parent / "vhdl/hello.vhd"])
lib.add_source_file(here / "tb_hello.vhd")

for module in ("jhd659", "jhd629"):
    lib.test_bench("tb_hello").add_config(module, generics={"module": module, "period_ns": 1000})

vunit.main()

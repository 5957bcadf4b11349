import os
import sys
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def as_a_user(monkeypatch, tmp_path):
    """Each test runs in an empty folder, with the virtual environment's programs on the path."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.syspath_prepend(Path(__file__).parent / "benches")

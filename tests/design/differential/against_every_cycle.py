#!/usr/bin/env python3
"""A design's pins must change at the same picoseconds with and without `--no-skip`."""

import sys

import sample
from timer_designs import Design


def compare(lcdsim, folder, rng):
    design = Design(rng)
    (folder / "top.v").write_text(design.source)
    (folder / "run.toml").write_text(design.scenario())
    sample.report_of(lcdsim, folder, "run", "run.toml", "--wave", "skipped.vcd")
    sample.report_of(lcdsim, folder, "run", "run.toml", "--wave", "whole.vcd", "--no-skip")
    skipped, whole = ((folder / name).read_text() for name in ("skipped.vcd", "whole.vcd"))
    assert skipped == whole, "the waveforms differ"
    return "with events" if whole.count("\n#") > 6 else "with few events"


if __name__ == "__main__":
    sys.exit(sample.main(compare, __doc__))

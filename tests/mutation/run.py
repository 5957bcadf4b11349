#!/usr/bin/env -S python3 -B
"""Plants faults one at a time, and counts those that the tests catch."""

import argparse
import math
import random
import sys
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from itertools import islice
from pathlib import Path

from mutants import Mutant, by_rule, from_list
from tree import Tree, processor_seconds

ROOT = Path(__file__).resolve().parents[2]
LEAST_SHARE_KILLED = 0.9


@dataclass(frozen=True)
class Area:
    """Code that decides verdicts: its files, their CMake target, and the tests that cover it."""

    pattern: str
    target: str
    tests: tuple[str, ...]

    def files(self) -> list[str]:
        return sorted(str(path.relative_to(ROOT)) for path in ROOT.glob(self.pattern))


AREAS = (
    Area("cpp_model/src/*.cpp", "lcdsim_model", ("cpp_model_tests", "judge_tests")),
    Area("sim/judge/*.cpp", "lcdsim_judge", ("judge_tests", "diagnosis_tests")),
    Area("sim/regression/diff/*.cpp", "lcdsim_diff", ("diff_tests",)),
    Area("sim/regression/scenario/scoreboard.cpp", "lcdsim_scenario", ("scoreboard_tests",)),
)
AREA_OF = {path: area for area in AREAS for path in area.files()}


class Outcome(Enum):
    KILLED = "killed"
    SURVIVED = "SURVIVED"
    BROKEN = "unbuilt"


def report(tree: Tree, mutant: Mutant, outcome: Outcome) -> Outcome:
    text = (tree.folder / mutant.path).read_text(encoding="utf-8")
    print(f"{outcome.value:8} {mutant.describe(text)}", flush=True)
    return outcome


def time_limits(tree: Tree, programs: Iterable[str]) -> dict[str, int]:
    """Runs the tests with no fault planted. A mutant that takes far longer counts as killed."""
    limits = {}
    for name in programs:
        built = tree.build(name)
        before = processor_seconds()
        if not built or not tree.run([tree.program(name)]):
            raise ValueError(f"{name} fails with no fault planted; see {tree.log}")
        limits[name] = math.ceil(4 * (processor_seconds() - before)) + 2
    return limits


def try_cpp(tree: Tree, mutant: Mutant, limits: dict[str, int]) -> Outcome:
    with tree.planted(mutant):
        for name in AREA_OF[mutant.path].tests:
            if not tree.build(name):
                return Outcome.BROKEN
            if not tree.run([tree.program(name), "--abort"], limits[name]):
                return Outcome.KILLED
    return Outcome.SURVIVED


def sample_cpp(tree: Tree, seed: int, count: int, only: str) -> bool:
    paths = [path for path in AREA_OF if only in path]
    mutants = [mutant for path in paths for mutant in by_rule(tree.folder, path)]
    if not mutants:
        raise ValueError(f"no file with mutants has '{only}' in its path")
    random.Random(seed).shuffle(mutants)
    limits = time_limits(tree, sorted({name for path in paths for name in AREA_OF[path].tests}))
    start = processor_seconds()
    untried = iter(mutants)
    tally: Counter[Outcome] = Counter()
    tried = 0
    # Those that do not compile are replaced. Going file by file saves compilations.
    while batch := sorted(islice(untried, count - tried)):
        tally.update(report(tree, mutant, try_cpp(tree, mutant, limits)) for mutant in batch)
        tried = tally[Outcome.KILLED] + tally[Outcome.SURVIVED]
    print(
        f"{tally[Outcome.KILLED]} of {tried} mutants killed, drawn from {len(mutants)} with seed "
        f"{seed}; {tally[Outcome.BROKEN]} more did not compile; "
        f"{processor_seconds() - start:.0f} s of processor time"
    )
    return tried > 0 and tally[Outcome.KILLED] >= LEAST_SHARE_KILLED * tried


def rtl_outcome(tree: Tree) -> Outcome:
    if not tree.build("lcdsim", "rtl_tests"):
        return Outcome.BROKEN
    passed = tree.run(
        ["ctest", "--test-dir", tree.build_folder, "-R", "^(rtl|scenarios)", "--no-tests=error",
         "--stop-on-failure", "--timeout", "900"]
    )  # fmt: skip
    return Outcome.SURVIVED if passed else Outcome.KILLED


def plant_rtl(tree: Tree, only: str) -> bool:
    listed = from_list(tree.folder, Path(__file__).with_name("rtl.txt"))
    mutants = [mutant for mutant in listed if only in mutant.path]
    if not mutants:
        raise ValueError(f"no file with listed faults has '{only}' in its path")
    if rtl_outcome(tree) != Outcome.SURVIVED:
        raise ValueError(f"the RTL's tests fail with no fault planted; see {tree.log}")
    killed = 0
    for mutant in mutants:
        with tree.planted(mutant):
            outcome = rtl_outcome(tree)
        killed += report(tree, mutant, outcome) == Outcome.KILLED
    print(f"{killed} of {len(mutants)} listed faults killed")
    return killed == len(mutants)


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev mutate", description=__doc__)
    parser.add_argument("code", nargs="?", choices=("cpp", "rtl"), default="cpp")
    parser.add_argument("--seed", type=int, help="of the C++ sample; default: a new one")
    parser.add_argument("--count", type=int, default=100, help="the size of the C++ sample")
    parser.add_argument("--only", default="", metavar="TEXT", help="keep the paths that hold TEXT")
    given = parser.parse_args()
    if given.count < 1:
        parser.error("--count must be 1 or more")
    seed = random.randrange(1_000_000) if given.seed is None else given.seed
    try:
        tree = Tree(ROOT, list(AREA_OF), [area.target for area in AREAS])
        if given.code == "rtl":
            return 0 if plant_rtl(tree, given.only) else 1
        return 0 if sample_cpp(tree, seed, given.count, given.only) else 1
    except ValueError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())

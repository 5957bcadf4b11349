"""A copy of the project in which faults are planted, built and tested."""

import os
import resource
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from mutants import Mutant

COPIED = ("CMakeLists.txt", "CMakePresets.json", "LICENSE", "README.md", "cmake", "cpp_model",
          "docs", "rtl", "scenarios", "sim", "tests", "waves")  # fmt: skip
MOST_MEMORY = 2 << 30
LONGEST_RUN_SECONDS = 900


def files_under(root: Path) -> set[Path]:
    return {
        path.relative_to(root)
        for name in COPIED
        for path in (root / name, *(root / name).glob("**/*"))
        if path.is_file() and "__pycache__" not in path.parts
    }


def processor_seconds() -> float:
    """What all finished commands have used. Unlike the clock, it does not depend on the load."""
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


class Tree:
    """It is kept between runs, so that only what has changed is built again."""

    def __init__(self, root: Path, apart: Sequence[str], targets: Sequence[str]) -> None:
        """The files in `apart`, which belong to `targets`, are compiled each by itself."""
        self.folder = root / "build-mutation"
        self.build_folder = self.folder / "build"
        self.log = self.folder / "log"
        self._copy(root)
        options = [
            "-DCMAKE_BUILD_TYPE=Mutation",
            "-DCMAKE_CXX_FLAGS_MUTATION=-O0",
            "-DLCDSIM_TESTS=ON",
            f"-DCMAKE_PROJECT_INCLUDE={self.folder / 'tests/mutation/QuickRebuilds.cmake'}",
            f"-DLCDSIM_MUTATED_FILES={';'.join(apart)}",
            f"-DLCDSIM_MUTATED_TARGETS={';'.join(targets)}",
        ]
        if shutil.which("mold"):
            options.append("-DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=mold")
        if not self.run(["cmake", "--preset", "release", *options]):
            raise ValueError(f"the copy cannot be configured; see {self.log}")

    def _copy(self, root: Path) -> None:
        wanted = files_under(root)
        for path in files_under(self.folder) - wanted:
            (self.folder / path).unlink()
        for path in wanted:
            copy = self.folder / path
            if not copy.exists() or copy.read_bytes() != (root / path).read_bytes():
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(root / path, copy)

    def run(self, command: Sequence[str | Path], processor_limit: int | None = None) -> bool:
        """Whether `command` succeeds. A mutant may loop, eat memory or fill temporary files."""
        if processor_limit:
            command = ["prlimit", f"--cpu={processor_limit}", f"--as={MOST_MEMORY}", "--core=0",
                       *command]  # fmt: skip
        with self.log.open("wb") as log, tempfile.TemporaryDirectory() as scratch:
            process = subprocess.Popen(
                command,
                cwd=self.folder,
                env={**os.environ, "TMPDIR": scratch},
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                process_group=0,
            )
            try:
                return process.wait(LONGEST_RUN_SECONDS if processor_limit else None) == 0
            except subprocess.TimeoutExpired:
                return False
            finally:
                if process.returncode is None:
                    with suppress(ProcessLookupError):
                        os.killpg(process.pid, signal.SIGKILL)
                    process.wait()

    def build(self, *targets: str) -> bool:
        return self.run(["ninja", "-C", self.build_folder, f"-j{os.cpu_count()}", *targets])

    def program(self, name: str) -> Path:
        return next(path for path in self.build_folder.glob(f"tests/**/{name}") if path.is_file())

    @contextmanager
    def planted(self, mutant: Mutant) -> Iterator[None]:
        file = self.folder / mutant.path
        text = file.read_text(encoding="utf-8")
        file.write_text(mutant.applied_to(text), encoding="utf-8")
        try:
            yield
        finally:
            file.write_text(text, encoding="utf-8")

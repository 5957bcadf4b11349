#!/usr/bin/env bash
# Usage: newest.sh [quick]. Tests with the newest Verilator and Yosys, which it gets from conda-forge.
# In full, lcdsim is built again with them in build-newest. The quick slice takes the lcdsim in
# build, which was made with the system's Verilator, and so also shows that it survives an upgrade.
set -euo pipefail
cd "$(dirname "$(realpath "$0")")/../.."

readonly place=$PWD/build-newest
readonly tools=${LCDSIM_NEWEST_TOOLS:-$place/tools/bin}

fetch_tools() {
  local options=(--quiet --yes --override-channels --channel conda-forge)
  rm -rf "$place/tools"
  micromamba create --prefix "$place/tools/conda" "${options[@]}" yosys
  # Verilator's package would bring a compiler of its own, and its makefile names that one.
  micromamba install --prefix "$place/tools/conda" "${options[@]}" --no-deps --always-copy verilator
  sed -i -E 's/^(AR|CXX|LINK) = .*-gnu-/\1 = /; s/^(PERL) = .*/\1 = perl/; s/^(PYTHON3) = .*/\1 = python3/' \
    "$place/tools/conda/share/verilator/include/verilated.mk"
  mkdir "$tools"
  ln -s "$place"/tools/conda/bin/{verilator,verilator_bin,yosys,yosys-abc} "$tools"
}

quick() {
  local work=$place/quick lcdsim=$PWD/build/bin/lcdsim
  local hello=(run docs/examples/hello.sv --clock 1MHz --for 70ms --expect-row "1=Hello")
  rm -rf "$work"
  export LCDSIM_CACHE=$work/cache
  PATH=$system_path "$lcdsim" "${hello[@]}" --wave "$work/system.vcd" >/dev/null
  "$lcdsim" "${hello[@]}" --wave "$work/newest.fst" --wave-internals | tail -n 1
  "$lcdsim" diff "$work/system.vcd" "$work/newest.fst" | tail -n 1
  "$lcdsim" run scenarios/hello.toml | tail -n 1
  build/tests/rtl/rtl_tests '[quick]'
}

full() {
  cmake --preset release -B "$place/build" --log-level=WARNING -DLCDSIM_TESTS=ON \
    -DLCDSIM_VERILATOR="$tools/verilator" >/dev/null
  cmake --build "$place/build" --parallel "$(nproc)"
  ctest --test-dir "$place/build" --parallel "$(nproc)" --output-on-failure --no-tests=error \
    --exclude-regex 'html|fetch-content'
}

readonly task=${1:-full} system_path=$PATH
[[ $task == quick || $task == full ]] || { echo "Usage: newest.sh [quick]" >&2 && exit 2; }
if [[ -z ${LCDSIM_NEWEST_TOOLS:-} ]]; then
  if ! command -v micromamba >/dev/null; then
    echo "Skipped: install micromamba, or set LCDSIM_NEWEST_TOOLS to a folder with verilator and yosys." >&2
    exit 77
  fi
  fetch_tools
fi
PATH=$tools:$PATH
unset VERILATOR_ROOT
verilator --version
yosys -V
"$task"

#!/usr/bin/env bash
# Builds the fuzzers and runs each for SECONDS. Usage: run.sh SECONDS [vcd|table|sigrok|toml|verilog|vhdl]...
# Corpora, logs and failing inputs stay in build-fuzz/runs.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

seconds=${1:?Usage: run.sh SECONDS [vcd|table|sigrok|toml|verilog|vhdl]...}
shift
(($# > 0)) || set -- vcd table sigrok toml verilog vhdl

cmake --preset fuzz --log-level=WARNING >/dev/null
cmake --build build-fuzz --parallel "$(nproc)" --target fuzzers

root=$PWD
status=0
for name in "$@"; do
  fuzzer=$name
  seeds=("$root/tests/fuzz/seeds/$name")
  case $name in
    vcd | table) fuzzer=waveform ;;
    toml) seeds=("$root/scenarios" "$root/cpp_model/modules") ;;
    verilog) seeds=("$root/tests/cosim/designs" "$root/rtl") ;;
    vhdl) seeds=("$root/tests/vhdl" "$root/docs/examples/vhdl") ;;
  esac
  mkdir -p "$root/build-fuzz/runs/$name/corpus"
  cd "$root/build-fuzz/runs/$name"
  if "$root/build-fuzz/tests/fuzz/${fuzzer}_fuzzer" -max_total_time="$seconds" -max_len=4096 \
    -timeout=25 -malloc_limit_mb=64 corpus "${seeds[@]}" >log 2>&1; then
    echo "$name: $(tail -n 1 log)"
  else
    tail -n 40 log
    echo "$name: FAILED; the input is in $PWD"
    status=1
  fi
done
exit "$status"

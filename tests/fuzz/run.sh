#!/usr/bin/env bash
# Builds the fuzzers and runs each for SECONDS. Usage: run.sh SECONDS [vcd|table|sigrok|toml|verilog|vhdl|project]...
# Corpora, logs and failing inputs stay in build-fuzz/runs.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

seconds=${1:?Usage: run.sh SECONDS [vcd|table|sigrok|toml|verilog|vhdl|project]...}
shift
(($# > 0)) || set -- vcd table sigrok toml verilog vhdl project

cmake --preset fuzz --log-level=WARNING >/dev/null

# Freed memory is not used again until this much has gathered. With the default of 256 MB, nearly
# every buffer lands on new pages, which the kernel must supply.
export ASAN_OPTIONS=${ASAN_OPTIONS:-quarantine_size_mb=8:allocator_release_to_os_interval_ms=-1:malloc_context_size=2}

root=$PWD
status=0
for name in "$@"; do
  fuzzer=$name
  seeds=("$root/tests/fuzz/seeds/$name")
  options=()
  case $name in
    vcd) fuzzer=waveform options=("-dict=$root/tests/fuzz/vcd.dict") ;;
    table) fuzzer=waveform ;;
    toml) seeds=("$root/scenarios" "$root/cpp_model/modules") ;;
    verilog) seeds=("$root/tests/cosim/designs" "$root/rtl") ;;
    vhdl) seeds=("$root/tests/cosim/ghdl" "$root/docs/examples/vhdl") ;;
    project) seeds=("$root/tests/design/project/samples") ;;
  esac
  cmake --build "$root/build-fuzz" --parallel "$(nproc)" --target "${fuzzer}_fuzzer"
  mkdir -p "$root/build-fuzz/runs/$name/corpus"
  cd "$root/build-fuzz/runs/$name"
  # With this many features, the bookkeeping of the entropic schedule takes half of the time.
  if "$root/build-fuzz/tests/fuzz/${fuzzer}_fuzzer" -max_total_time="$seconds" -max_len=4096 \
    -entropic=0 -timeout=25 -malloc_limit_mb=64 "${options[@]}" corpus "${seeds[@]}" \
    >log 2>&1; then
    echo "$name: $(grep -m 1 -P '^#\d+\tDONE' log)"
  else
    tail -n 40 log
    echo "$name: FAILED; the input is in $PWD"
    status=1
  fi
done
exit "$status"

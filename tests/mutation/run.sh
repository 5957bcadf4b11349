#!/usr/bin/env bash
# Usage: run.sh [model|rtl]... Plants each fault of the lists in a copy of the tree, and reports
# whether the tests catch it. Fails if one survives, or does not apply or compile.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# What each list's faults can affect.
declare -A targets=([model]="cpp_model_tests" [rtl]="lcdsim rtl_tests")
declare -A tests=([model]='^cpp_model$' [rtl]='^(rtl|scenarios)')

build() {
  # shellcheck disable=SC2086 # a list of targets
  cmake --build "$work/build" --parallel "$(nproc)" --target ${targets[$1]} >"$work/log" 2>&1
}

passes() {
  ctest --test-dir "$work/build" -R "${tests[$1]}" --no-tests=error --stop-on-failure \
    --timeout 300 >"$work/log" 2>&1
}

# try LIST FILE OLD NEW: prints the outcome.
try() {
  local text
  text=$(<"$work/$2")
  if [[ $text != *"$3"* ]]; then
    echo "STALE"
    return
  fi
  printf '%s\n' "${text/"$3"/"$4"}" >"$work/$2"
  if ! build "$1"; then
    echo "BROKEN"
  elif passes "$1"; then
    echo "SURVIVED"
  else
    echo "killed"
  fi
  printf '%s\n' "$text" >"$work/$2"
}

cp -r "$root"/{CMakeLists.txt,CMakePresets.json,LICENSE,README.md,cmake,cpp_model,docs,rtl,scenarios,sim,tests,waves} "$work"
cmake -S "$work" --preset quick -DLCDSIM_WERROR=OFF >"$work/log"

(($# > 0)) || set -- model rtl
planted=0
killed=0
for list in "$@"; do
  if ! build "$list" || ! passes "$list"; then
    cat "$work/log"
    echo "The tests fail with no fault planted."
    exit 2
  fi
  while IFS= read -r -u 3 line; do
    case $line in
      '#'*) continue ;;
      '@ '*) file=${line#@ } && continue ;;
    esac
    new=${line#* ==>}
    outcome=$(try "$list" "$file" "${line%% ==>*}" "${new# }")
    printf '%-8s %s: %s\n' "$outcome" "${file##*/}" "$line"
    planted=$((planted + 1))
    [[ $outcome != killed ]] || killed=$((killed + 1))
  done 3<"$work/tests/mutation/$list.txt"
done
echo "$killed of $planted faults killed"
((killed == planted))

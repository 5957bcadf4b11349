#!/usr/bin/env bash
# includes.sh names each kind of wrong include in a small tree, and no right one.
set -euo pipefail
check=$(dirname "$(realpath "$0")")/includes.sh
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

mkdir -p sim/first sim/second/inner
printf 'add_subdirectory(%s)\n' first second >sim/CMakeLists.txt
printf '#include "%s"\n' sim/first/a.h sim/second/b.h sim/second/inner/c.h lcdsim/time.h >sim/second/b.cpp
"$check"

printf '#include "%s"\n' sim/second/b.h sim/third/d.h >sim/first/a.h
printf '#include "%s"\n' sim/second/b.h ../b.h >sim/second/inner/c.h
if "$check" >found; then exit 1; fi
LC_ALL=C sort found | diff - <(
  cat <<'TEXT'
sim/first/a.h includes sim/second/b.h, from a room below its own
sim/first/a.h includes sim/third/d.h, and one of them is in no room
sim/second/inner/c.h includes ../b.h, by a relative path
sim/second/inner/c.h includes sim/second/b.h, from its parent
TEXT
)

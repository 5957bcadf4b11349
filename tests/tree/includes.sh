#!/usr/bin/env bash
# Prints each include under ./sim that goes the wrong way, and fails if there is one.
# A room uses only those that sim/CMakeLists.txt lists before it, and a subfolder never its parent.
set -euo pipefail

rooms=$(sed -n 's/^add_subdirectory(\(.*\))$/\1/p' sim/CMakeLists.txt | xargs)
grep -rE --include='*.cpp' --include='*.h' '^ *# *include +"' sim | awk -F '"' -v rooms="$rooms" '
  function folder(path) { sub(/[^\/]*$/, "", path); return path }
  function room(path, parts) { split(path, parts, "/"); return parts[2] }
  function complain(why) { print file " includes " $2 ", " why; failed = 1 }
  BEGIN { for (n = split(rooms, names, " "); n > 0; n--) place[names[n]] = n }
  {
    file = substr($1, 1, index($1, ":") - 1)
    if ($2 ~ /\.\.\//) complain("by a relative path")
    else if ($2 !~ /^sim\//) next
    else if (!(room(file) in place) || !(room($2) in place)) complain("and one of them is in no room")
    else if (place[room($2)] > place[room(file)]) complain("from a room below its own")
    else if (folder(file) != folder($2) && index(file, folder($2)) == 1) complain("from its parent")
  }
  END { exit failed }'

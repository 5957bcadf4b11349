#!/usr/bin/env bash
# Usage: venv.sh PYTHON FOLDER. Makes FOLDER a virtual environment with requirements.txt in it.
set -euo pipefail
readonly python=$1 folder=$2
requirements=$(dirname "${BASH_SOURCE[0]}")/requirements.txt
wanted=$("$python" --version && cat "$requirements")

[[ -f $folder/installed.txt && $(<"$folder/installed.txt") == "$wanted" ]] && exit
"$python" -m venv --clear "$folder"
"$folder/bin/pip" install --quiet --disable-pip-version-check --requirement "$requirements"
echo "$wanted" >"$folder/installed.txt"

#!/usr/bin/env bash
# Installs the package as users do, outside the checkout, and runs the tests on each installation:
# from a wheel that is built from the source archive, and from the last commit by a git URL.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(git -C "$here" rev-parse --show-toplevel)
commit=$(git -C "$root" rev-parse HEAD)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset PYTHONPATH
export LCDSIM_CACHE=$work/cache PYTHONPYCACHEPREFIX=$work/bytecode

"$here/venv.sh" python3 venv
venv/bin/pip install --quiet build

try() {
  echo "pip install $1"
  venv/bin/pip install --quiet "$1"
  venv/bin/lcdsim run "$root/scenarios/hello.toml"
  venv/bin/python -m pytest -q -rs -p no:cacheprovider "$here"
  venv/bin/pip uninstall --quiet --yes lcdsim
}

venv/bin/python -m build --outdir dist "$root"
mkdir -p "$root/build/dist"
cp dist/* "$root/build/dist"
try dist/lcdsim-*.whl
try "git+file://$root@$commit"

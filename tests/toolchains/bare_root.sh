#!/usr/bin/env bash
# Usage: bare_root.sh 12|13, as root. Runs the README's two commands on the checkout's present files,
# in a new root that holds only Debian's essential packages, and installs lcdsim between them.
# The root is build-bare/debianN/root until the next run. Downloaded packages are kept beside it.
set -euo pipefail
script=$(realpath "$0")
cd "$(dirname "$script")/../.."

case ${1:-} in
  12) suite=bookworm ;;
  13) suite=trixie ;;
  *) echo "Usage: bare_root.sh 12|13" >&2 && exit 2 ;;
esac
readonly place=$PWD/build-bare/debian$1
readonly root=$place/root packages=$place/packages

make_root() {
  rm -rf --one-file-system "$root"
  mkdir -p "$packages"
  debootstrap --variant=minbase --cache-dir="$packages" "$suite" "$root" >"$place/debootstrap.log" ||
    { tail "$place/debootstrap.log" >&2 && exit 2; }
  # Packages are kept, start no services, and need not wait for the disk.
  echo 'APT::Keep-Downloaded-Packages "true";' >"$root/etc/apt/apt.conf.d/90keep"
  printf '#!/bin/sh\nexit 101\n' | install /dev/stdin "$root/usr/sbin/policy-rc.d"
  echo force-unsafe-io >"$root/etc/dpkg/dpkg.cfg.d/unsafe-io"
  # The tests use pip, which must trust what the host trusts, as behind a company's proxy.
  if [[ -d /usr/local/share/ca-certificates ]]; then
    cp -r --parents /usr/local/share/ca-certificates "$root"
  fi
  mkdir "$root/lcdsim"
  git -c safe.directory="$PWD" ls-files -z --cached --others --exclude-standard |
    tar --null --files-from=- --ignore-failed-read -c | tar -x --no-same-owner -C "$root/lcdsim"
}

# Not chroot, under which the tests could not make namespaces of their own.
enter_root() {
  mount --bind "$root" "$root"
  mount --bind "$packages" "$root/var/cache/apt/archives"
  mount --rbind /dev "$root/dev"
  mount -t proc proc "$root/proc"
  cd "$root"
  pivot_root . mnt
  /usr/bin/umount --lazy /mnt
  cd /lcdsim
  exec /usr/bin/env -i HOME=/root PATH=/usr/local/bin:/usr/sbin:/usr/bin bash -exc '
    ./dev demo
    cmake --install build >/dev/null
    lcdsim run scenarios/hello.toml
    ./dev test'
}

if [[ ${2:-} == --inside ]]; then enter_root; fi
make_root
unshare --mount --pid --fork --kill-child "$script" "$1" --inside
echo "The README's commands pass in a bare Debian $1."

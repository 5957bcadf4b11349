#!/bin/bash
# hide.sh BUILD SOURCE COMMAND...: runs COMMAND with both folders empty.
# Start it with `unshare --map-root-user --mount`, so that nothing else sees the change.
set -e
mount -t tmpfs hidden "$1"
mount -t tmpfs hidden "$2"
shift 2
exec "$@"

#!/usr/bin/env bash
# apt-get install, as root, with status lines and without the permanent cluster
# that a server's package would create.
set -euo pipefail

settings=/etc/postgresql-common/createcluster.d/zz-rounding.conf
if [[ " $* " =~ \ postgresql-[0-9]+\  ]]; then
    trap 'rm -f "$settings"' EXIT
    trap 'exit 130' INT TERM HUP
    umask 022
    mkdir -p "${settings%/*}"
    echo 'create_main_cluster = false' >"$settings"
fi
# In list mode needrestart, on Ubuntu, leaves running services alone.
# apt closes its status descriptor for the packages' scripts, so that cannot be 1.
DEBIAN_FRONTEND=noninteractive NEEDRESTART_MODE=l \
    apt-get install -y -qq --no-install-recommends -o APT::Status-Fd=3 "$@" 3>&1

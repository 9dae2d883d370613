# shellcheck shell=bash
# Minimal Debian roots, for what this machine's own release cannot run. The
# caller has run open_scratch, and keeps the root's folder in "root".

# shellcheck source=scripts/lib/download.sh
. "$(dirname "${BASH_SOURCE[0]}")/download.sh"

require_roots() {
    ((EUID == 0)) || die "debootstrap and chroot need root"
    require 'debootstrap:command -v debootstrap' 'git:command -v git'
}

# Its own namespaces take every mount and process with them when it ends.
isolated() { unshare --mount --ipc --pid --fork --kill-child "$@"; }

logged() { "$@" >"$work/log" 2>&1 || { tail "$work/log"; return 1; }; }

# make_root DIRECTORY RELEASE
# The user "tester" has sudo there, and a clone of the last commit.
make_root() {
    local security
    root=$1
    logged isolated --mount-proc debootstrap --variant=minbase --include=sudo \
        "$2" "$root" ${DEBIAN_MIRROR:+"$DEBIAN_MIRROR"} || return
    # A server's latest minor release comes from there.
    security=$(mirror_of Debian-Security)
    if [[ $security && $2 != sid ]]; then
        echo "deb $security $2-security main" >>"$root/etc/apt/sources.list"
    fi
    touch "$root/rounding-throwaway"
    # Installing a package must not start a server on this machine's ports.
    printf '#!/bin/sh\nexit 101\n' >"$root/usr/sbin/policy-rc.d"
    chmod 755 "$root/usr/sbin/policy-rc.d"
    echo 'tester ALL=(ALL) NOPASSWD: ALL' >"$root/etc/sudoers.d/tester"
    echo "127.0.0.1 localhost $(uname -n)" >"$root/etc/hosts"
    chroot "$root" useradd --create-home tester &&
        git clone --quiet --no-hardlinks "$LIBRARY/../.." "$root/home/tester/rounding" &&
        chroot "$root" chown -R tester: /home/tester
}

in_root() {
    # shellcheck disable=SC2016  # the inner shell expands its own arguments
    isolated sh -c 'mount -t proc proc "$0/proc" && exec chroot "$0" "$@"' "$root" "$@"
}

as_tester() {
    in_root runuser -u tester -- env -i -C /home/tester/rounding \
        HOME=/home/tester USER=tester PATH=/usr/bin:/bin CI=true "$@"
}

# try_each FUNCTION MAJOR...
# Ends on "N passed, N failed". "set -e" does not hold within the function.
try_each() {
    local major failed=0
    for major in "${@:2}"; do
        if ! "$1" "$major"; then
            echo "==== $major FAILED"
            failed=$((failed + 1))
        fi
    done
    echo "$(($# - 1 - failed)) passed, $failed failed"
    ((failed == 0))
}

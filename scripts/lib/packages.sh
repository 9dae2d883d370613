# shellcheck shell=bash
# Finding PostgreSQL, and installing with apt what a machine lacks.
#
# This file, server.sh, and the demo and test scripts must also run on macOS and
# Alpine. So they keep to bash 3.2, where "set -u" refuses an empty array, and
# to the options that BSD's and BusyBox's tools share with GNU's.

LIBRARY=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)

say() { printf '%s\n' "$*" >&2; }
die() { say "error: $*"; exit 1; }

# Prints a Debian package's version; fails if it is not installed.
installed_version() {
    local state
    state=$(dpkg-query -W -f '${db:Status-Status} ${Version}' "$1" 2>/dev/null)
    [[ $state == 'installed '* ]] && echo "${state#installed }"
}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Installing or upgrading a server's package starts or restarts its clusters,
# which is not our place. On a CI machine, only a running one matters.
refuse_to_touch_clusters() {
    local plan settings major
    plan=$(LC_ALL=C apt-get install --simulate --no-install-recommends "$@" 2>&1) || true
    for settings in /etc/postgresql/*/*/postgresql.conf; do
        IFS=/ read -r _ _ _ major _ <<<"$settings"
        [[ -e $settings ]] || continue
        grep -qE "^Inst postgresql-($major|common) " <<<"$plan" || continue
        if [[ -z ${CI:-} ]] || pg_lsclusters --no-header "$major" | grep -q ' online'; then
            die "installing $* would start or restart your PostgreSQL $major" \
                "clusters. Install that yourself, then try again."
        fi
    done
}

# Readies apt to install these.
prepare_apt() {
    command -v apt-get >/dev/null ||
        die "missing, by their Debian names: $*"
    ((EUID == 0)) || command -v sudo >/dev/null ||
        die "missing packages. As root, run: apt-get install $*"
    [[ -z ${apt_is_ready:-} ]] || return 0
    say "Some packages are missing. Updating apt's lists."
    as_root apt-get update -qq || say "apt-get update failed; using the lists at hand."
    apt_is_ready=yes
}

# Turns apt's status lines into one for each tenth, and passes on the others.
show_progress() {
    local line phase shown=''
    while IFS= read -r line; do
        if [[ $line =~ ^(dl|pm)status:.*:([0-9]+)\.[0-9]+: ]]; then
            [[ ${BASH_REMATCH[1]} == dl ]] && phase=downloading || phase=installing
            line="  $phase: $((BASH_REMATCH[2] - BASH_REMATCH[2] % 10))%"
            [[ $line == "$shown" ]] || say "$line"
            shown=$line
        else
            printf '%s\n' "$line"
        fi
    done
}

apt_install() {
    local output
    refuse_to_touch_clusters "$@"
    say "Installing with apt: $*"
    LC_ALL=C apt-get install --print-uris -y --no-install-recommends "$@" 2>/dev/null |
        sed -nE '/newly installed|^Need to get|^After this/s/^/  /p' >&2 || true
    output=$(set -o pipefail
        as_root bash "$LIBRARY/apt-install.sh" "$@" 2>&1 </dev/null | show_progress) || {
        say "$output"
        die "could not install. As root, run: apt-get install $*"
    }
}

# note_missing PACKAGE:PROBE...
# Adds to the caller's "missing" each package whose probe, a shell command, fails.
note_missing() {
    local entry
    for entry in "$@"; do
        [[ " ${missing[*]-} " == *" ${entry%%:*} "* ]] || eval "${entry#*:}" >/dev/null 2>&1 ||
            missing+=("${entry%%:*}")
    done
}

install_missing() {
    if ((${#missing[@]})); then
        prepare_apt "${missing[@]}"
        apt_install "${missing[@]}"
    fi
}

# require PACKAGE:PROBE...
require() {
    local missing=()
    note_missing "$@"
    install_missing
}

# Debian's Python packages belong to this interpreter, not the first on PATH.
[[ ${PYTHON:-} || ! -e /etc/debian_version ]] || PYTHON=/usr/bin/python3
: "${PYTHON:=python3}"
export PYTHONPATH=$LIBRARY${PYTHONPATH:+:$PYTHONPATH} PYTHONDONTWRITEBYTECODE=1

# shellcheck disable=SC2016,SC2034  # other scripts read it, and evaluate its probes later
FUZZING_TOOLS=('clang:command -v clang'
    'libclang-rt-dev:compgen -G "$(clang -print-resource-dir)/lib/*/libclang_rt.fuzzer*"')

# python_module MODULE [PACKAGE]
# Prints its PACKAGE:PROBE.
python_module() { printf "python3-%s:%q -c 'import %s'" "${2:-$1}" "$PYTHON" "$1"; }

# Prints the pg_config of the newest installed server, if there is one.
find_pg_config() {
    local server
    server=$(compgen -G '/usr/lib/postgresql/*/bin/postgres' | sort -V | tail -n 1)
    if [[ $server ]]; then
        echo "${server%/*}/pg_config"
    elif [[ -x $(pg_config --bindir 2>/dev/null)/postgres ]]; then
        command -v pg_config
    fi
}

# require_postgres [PACKAGE:PROBE...]
# Exports PG_CONFIG for a server that has its headers, and sets SERVER_MAJOR. What
# is missing of those, of a compiler and of the packages is installed in one go.
# shellcheck disable=SC2120  # most callers need no more packages
require_postgres() {
    local missing=() headers pinned
    note_missing 'gcc:command -v gcc' 'make:command -v make' \
        'libc6-dev:echo "#include <stdio.h>" | gcc -E -' "$@"
    PG_CONFIG=${PG_CONFIG:-$(find_pg_config)}

    if [[ $PG_CONFIG ]]; then
        PG_CONFIG=$(command -v "$PG_CONFIG") || die "PG_CONFIG names no program"
        [[ $PG_CONFIG == /* ]] || PG_CONFIG=$PWD/$PG_CONFIG
        SERVER_MAJOR=$("$PG_CONFIG" --version | sed -E 's/^PostgreSQL ([0-9]+).*/\1/')
        [[ -x $("$PG_CONFIG" --bindir)/postgres ]] ||
            die "$PG_CONFIG has no server; on Debian it is postgresql-$SERVER_MAJOR"
    else
        prepare_apt ${missing[@]+"${missing[@]}"} postgresql postgresql-server-dev-all
        SERVER_MAJOR=$(LC_ALL=C apt-cache depends postgresql |
            sed -nE 's/.*Depends: postgresql-([0-9]+)$/\1/p')
        [[ $SERVER_MAJOR ]] || die "apt knows no PostgreSQL server"
        PG_CONFIG=/usr/lib/postgresql/$SERVER_MAJOR/bin/pg_config
        missing+=("postgresql-$SERVER_MAJOR")
    fi
    export PG_CONFIG
    ((SERVER_MAJOR >= 15)) || die "rounding requires PostgreSQL 15 or later, not $SERVER_MAJOR"

    if [[ ! -f $("$PG_CONFIG" --includedir-server 2>/dev/null)/postgres.h ]]; then
        headers=postgresql-server-dev-$SERVER_MAJOR
        prepare_apt ${missing[@]+"${missing[@]}"} "$headers"
        # Headers of the installed versions, if apt has them, spare an upgrade.
        if pinned=("$headers=$(installed_version "postgresql-$SERVER_MAJOR")") &&
            pinned+=("libpq-dev=$(installed_version libpq5)") &&
            apt-get install --simulate ${missing[@]+"${missing[@]}"} "${pinned[@]}" \
                >/dev/null 2>&1; then
            missing+=("${pinned[@]}")
        else
            missing+=("$headers")
        fi
    fi
    install_missing
}

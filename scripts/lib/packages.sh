# shellcheck shell=bash
# Finding PostgreSQL, and installing with apt what a machine lacks.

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

# Upgrading a server's package restarts its clusters, which is not our place.
refuse_to_restart_clusters() {
    local plan major
    plan=$(LC_ALL=C apt-get install --simulate --no-install-recommends "$@" 2>&1) || true
    for major in $(pg_lsclusters --no-header 2>/dev/null | awk '$4 ~ /^online/ {print $1}'); do
        if grep -q "^Inst postgresql-$major \[" <<<"$plan"; then
            die "installing $* would upgrade and restart your running" \
                "PostgreSQL $major. Install that yourself, then try again."
        fi
    done
}

# Says what is missing, and readies apt to install it.
prepare_apt() {
    command -v apt-get >/dev/null ||
        die "missing, by their Debian names: $*"
    ((EUID == 0)) || command -v sudo >/dev/null ||
        die "missing packages. As root, run: apt-get install $*"
    say "Installing with apt: $*"
    as_root apt-get update -qq || say "apt-get update failed; using the lists at hand."
}

apt_install() {
    local output
    refuse_to_restart_clusters "$@"
    # In list mode needrestart, on Ubuntu, leaves running services alone.
    output=$(as_root env DEBIAN_FRONTEND=noninteractive NEEDRESTART_MODE=l \
        apt-get install -y -qq --no-install-recommends "$@" 2>&1 </dev/null) || {
        say "$output"
        die "could not install. As root, run: apt-get install $*"
    }
}

# require PACKAGE:PROBE...
# Installs each package whose probe, a shell command, fails.
require() {
    local entry missing=()
    for entry in "$@"; do
        eval "${entry#*:}" >/dev/null 2>&1 || missing+=("${entry%%:*}")
    done
    if ((${#missing[@]})); then
        prepare_apt "${missing[@]}"
        apt_install "${missing[@]}"
    fi
}

# Debian's Python packages belong to this interpreter, not the first on PATH.
PYTHON=${PYTHON:-/usr/bin/python3}
PYTHONPATH=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)${PYTHONPATH:+:$PYTHONPATH}
export PYTHONPATH PYTHONDONTWRITEBYTECODE=1

# require_python MODULE...
require_python() {
    local module entries=()
    for module in "$@"; do
        entries+=("python3-$module:$(printf %q "$PYTHON") -c 'import $module'")
    done
    require "${entries[@]}"
}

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

# Exports PG_CONFIG for a server that has its headers, and a compiler.
require_postgres() {
    local major headers matching
    require 'gcc:command -v gcc' 'make:command -v make' \
        'libc6-dev:echo "#include <stdio.h>" | gcc -E -'
    if [[ -z ${PG_CONFIG:-} ]]; then
        # shellcheck disable=SC2016  # "require" evaluates the probe
        require 'postgresql:[[ $(find_pg_config) ]]'
        PG_CONFIG=$(find_pg_config)
    fi
    PG_CONFIG=$(command -v "$PG_CONFIG") || die "PG_CONFIG names no program"
    PG_CONFIG=$(realpath -s "$PG_CONFIG")
    export PG_CONFIG

    major=$("$PG_CONFIG" --version | sed -E 's/^PostgreSQL ([0-9]+).*/\1/')
    ((major >= 15)) ||
        die "rounding requires PostgreSQL 15 or later; $PG_CONFIG is $major"
    [[ -x $("$PG_CONFIG" --bindir)/postgres ]] ||
        die "$PG_CONFIG has no server; on Debian it is postgresql-$major"
    [[ -f $("$PG_CONFIG" --includedir-server)/postgres.h ]] && return

    # Headers of the installed versions, if apt has them, spare an upgrade.
    headers=postgresql-server-dev-$major
    prepare_apt "$headers"
    if matching=("$headers=$(installed_version "postgresql-$major")") &&
        matching+=("libpq-dev=$(installed_version libpq5)") &&
        apt-get install --simulate "${matching[@]}" >/dev/null 2>&1; then
        apt_install "${matching[@]}"
    else
        apt_install "$headers"
    fi
}

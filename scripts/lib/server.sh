# shellcheck shell=bash
# Building the extension and running throwaway servers, all within one
# temporary directory, $WORK, that goes away when the script ends.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=scripts/lib/packages.sh
. "$ROOT/scripts/lib/packages.sh"

# PostgreSQL refuses to run as root.
as_server_user() {
    if ((EUID != 0)); then
        "$@"
    elif setpriv --reuid=nobody true 2>/dev/null; then
        (cd / && setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups "$@")
    else
        (cd / && su -m -s "$BASH" nobody -c "$(printf '%q ' "$@")")
    fi
}

stop_servers() {
    local pid_file
    for pid_file in "$WORK"/servers/*/postmaster.pid; do
        if [[ -f $pid_file ]]; then
            as_server_user "$PG_BIN/pg_ctl" stop --silent --mode=immediate \
                --pgdata="${pid_file%/*}" || true
        fi
    done
}

clean_up() {
    trap '' INT TERM HUP
    stop_servers
    rm -rf "$WORK"
}

# open_workspace [PACKAGE:PROBE...]
# Installs what is missing, makes $WORK, and forgets every setting that could
# lead to another server.
# shellcheck disable=SC2120  # most callers need no more packages
open_workspace() {
    local name parent=${TMPDIR:-/tmp}
    as_server_user true 2>/dev/null ||
        die 'as root this needs setpriv or su, and a user "nobody". Run it as an ordinary user.'
    require_postgres "$@"
    for name in "${!PG@}"; do
        [[ $name == PG_CONFIG ]] || unset "$name"
    done
    PG_BIN=$("$PG_CONFIG" --bindir)
    export PATH=$PG_BIN:$PATH

    # The server's user must be able to read what we build.
    umask 022
    # A socket's path may have only about 100 bytes.
    if ((${#parent} > 40)) || ! as_server_user test -x "$parent"; then parent=/tmp; fi
    WORK=$(mktemp -d "${parent%/}/rounding.XXXXXX")
    trap clean_up EXIT
    trap 'exit 130' INT
    trap 'exit 143' TERM HUP
    chmod 755 "$WORK"
    # Tells the Python tests that the server is theirs to abuse.
    export ROUNDING_WORK=$WORK

    # Whoever can enter this directory can use the sockets in it.
    mkdir -m 700 "$WORK/servers"
    ((EUID != 0)) || chown nobody "$WORK/servers"
}

# quietly COMMAND...
# Shows the command's output only if it fails.
quietly() {
    "$@" >"$WORK/output" 2>&1 || {
        cat "$WORK/output" >&2
        die "failed: $*"
    }
}

# link_contents DIRECTORY
# Leaves out an installed copy of ours, and makes anew the folders where one
# would be, lest "make install" follow a link.
link_contents() {
    local entry links=()
    mkdir -p "$STAGE$1"
    for entry in "$1"/*; do
        case ${entry##*/} in
            rounding* | '*') ;;
            extension | bitcode) link_contents "$entry" ;;
            *) [[ -e $STAGE$entry ]] || links+=("$entry") ;;
        esac
    done
    ((${#links[@]} == 0)) || ln -s "${links[@]}" "$STAGE$1"
}

# prepare_stage NAME
# Makes $STAGE, a DESTDIR that a server can run from. A server finds its
# libraries and extensions relative to its executable, so the stage gets a copy
# of that, and links to the rest of the real installation.
prepare_stage() {
    STAGE=$WORK/$1/stage
    mkdir -p "$STAGE$PG_BIN"
    cp "$PG_BIN/postgres" "$STAGE$PG_BIN"
    link_contents "$("$PG_CONFIG" --sharedir)"
    link_contents "$("$PG_CONFIG" --pkglibdir)"
}

# copy_sources DIRECTORY
copy_sources() {
    mkdir -p "$1"
    cp -R "$ROOT"/{Makefile,META.json,rounding.control,rounding--*.sql,src,sql,expected} "$1"
}

# build NAME [MAKE_ARGUMENT...]
# Builds a copy of the sources in $BUILD, and installs it in a new $STAGE.
build() {
    say "Building for $("$PG_CONFIG" --version)"
    prepare_stage "$1"
    BUILD=$WORK/$1/build
    copy_sources "$BUILD"
    quietly make -C "$BUILD" -j "$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)" \
        install DESTDIR="$STAGE" "${@:2}"
    if grep -A 5 'warning:' "$WORK/output" >&2 && [[ ${CI:-} ]]; then
        die "warnings are errors when CI is set"
    fi
}

# Some servers, such as conda's, use their own folders wherever the executable is.
# They would run an installed copy of ours, if there is one, and not the build.
require_staged_server() {
    local libraries
    libraries=$(psql -XAtc "SELECT setting FROM pg_config WHERE name = 'PKGLIBDIR'")
    [[ $libraries -ef $STAGE$("$PG_CONFIG" --pkglibdir) ]] ||
        die "this server loads only from $libraries. Set PG_CONFIG to another," \
            'or test this one with "make install" and "make installcheck".'
}

# start_server NAME [--loopback]
# Starts a server on the last build and points the PG* variables at it. It
# listens on a private socket and, with --loopback, on 127.0.0.1 for a password.
# If $WORK/servers/NAME exists, as a base backup, that is its data.
start_server() {
    local data=$WORK/servers/$1 addresses='' attempt
    [[ ${2:-} != --loopback ]] || addresses=127.0.0.1

    [[ -d $data ]] || quietly as_server_user "$PG_BIN/initdb" --pgdata="$data" --username=postgres \
        --auth-local=trust --auth-host=scram-sha-256 \
        --encoding=UTF8 --locale=C --no-sync
    cat >>"$data/postgresql.conf" <<SETTINGS
listen_addresses = '$addresses'
unix_socket_directories = '$data'
dynamic_shared_memory_type = mmap
fsync = off
max_prepared_transactions = 2
${SERVER_SETTINGS:-}
SETTINGS

    export PGHOST=$data PGUSER=postgres PGDATABASE=postgres PGPORT
    SERVER_LOG=$data/server.log
    # Only --loopback can find its port taken.
    for attempt in 1 2 3 4 5; do
        PGPORT=$((20000 + (RANDOM + attempt) % 10000))
        if as_server_user "$PG_BIN/pg_ctl" start --silent --pgdata="$data" \
            --log="$SERVER_LOG" -p "${SERVER_PROGRAM:-$STAGE$PG_BIN/postgres}"; then
            require_staged_server
            return
        fi
    done
    cat "$SERVER_LOG" >&2
    die "the server did not start"
}

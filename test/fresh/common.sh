# shellcheck shell=bash
# The scripts here change the machine for good, so only scripts/test-versions
# and scripts/test-windows run them, in a root of their own.
[[ -e /rounding-throwaway ]] || { echo "run scripts/test-versions or test-windows" >&2; exit 2; }

# start_cluster MAJOR NAME PORT
# A real cluster, where we are a superuser as the README says. The root shares
# this machine's network, so it listens on a socket only.
start_cluster() {
    export PGPORT=$3
    sudo pg_createcluster "$1" "$2" --port "$PGPORT" >/dev/null
    sudo pg_conftool "$1" "$2" set listen_addresses ''
    sudo pg_ctlcluster "$1" "$2" start
    sudo -u postgres createuser --port "$PGPORT" --superuser "$USER"
    [[ -z $(psql -XAt postgres -c 'SHOW listen_addresses') ]]
}

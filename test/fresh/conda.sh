#!/usr/bin/env bash
# usage: test/fresh/conda.sh MAJOR ENVIRONMENT
#
# Installs into a conda environment that has the server and a compiler, and runs
# pg_regress there. That server cannot run from a stage, as scripts/test needs.
set -euo pipefail
# shellcheck source=test/fresh/common.sh
. test/fresh/common.sh

# This is what "conda activate" does. Its scripts read variables that are not set.
export CONDA_PREFIX=$2 PATH=$2/bin:$PATH
set +u
for script in "$2"/etc/conda/activate.d/*.sh; do
    # shellcheck disable=SC1090  # they come with the packages
    . "$script" >/dev/null
done
set -u

pg_config --version | grep "^PostgreSQL $1\."
make -s COPT=-Werror
make -s install

export PGDATA=$HOME/data PGHOST=$HOME
initdb --auth=trust --encoding=UTF8 --locale=C --no-sync >/dev/null
trap 'pg_ctl stop --silent --mode=immediate' EXIT
pg_ctl start --silent --log="$HOME/server.log" \
    --options="-c listen_addresses= -c unix_socket_directories=$PGHOST -c dynamic_shared_memory_type=mmap"
make -s installcheck || { cat regression.diffs; exit 1; }

#!/usr/bin/env bash
# Takes a PostgreSQL 15 cluster that runs release 1.0 to 17 and to this release.
# scripts/test-versions runs it after new-user.sh, once it has installed 15.
set -euo pipefail
# shellcheck source=test/fresh/common.sh
. test/fresh/common.sh

sql() { psql -XAtq -v ON_ERROR_STOP=1 postgres "$@"; }

# Prints the versions, the number of sound indexes, and a checksum of all results.
state() {
    sql -c "SELECT current_setting('server_version_num')::integer / 10000, extversion,
                   (SELECT count(bt_index_parent_check(indexrelid, heapallindexed => true))
                    FROM pg_index WHERE indrelid = 'sales'::regclass),
                   count(*), md5(string_agg(result, '' ORDER BY result COLLATE \"C\"))
            FROM results, pg_extension WHERE extname = 'rounding' GROUP BY extversion"
}

expect() {
    local found
    found=$(state)
    echo "$found"
    [[ $found == "$1|2|40016|$checksum" ]]
}

echo "== pg_upgrade"
mkdir ~/old
git archive 9d0c3c4 | tar -x -C ~/old
# That release builds bitcode, with a clang that this machine lacks.
sudo make -s -C ~/old install with_llvm=no PG_CONFIG=/usr/lib/postgresql/15/bin/pg_config
start_cluster 15 old 5441
sql -f test/upgrade/dumps/1.0.sql >/dev/null
sql -c 'CREATE EXTENSION amcheck' \
    -c 'INSERT INTO sales SELECT n, 1000 + n * 7.915 FROM generate_series(9, 20008) AS n'
checksum=$(state | cut -d '|' -f 5)
expect '15|1.0'

sudo dpkg --install ~/unpacked/rounding-*/postgresql-17-rounding_*.deb
sudo pg_upgradecluster --method upgrade -v 17 15 old
expect '17|1.0'

sql -c 'ALTER EXTENSION rounding UPDATE'
latest=$(sed -n "s/^default_version = '\(.*\)'/\1/p" rounding.control)
expect "17|$latest"
# This computes the generated columns again.
sql -c 'UPDATE sales SET id = id, amount = amount'
expect "17|$latest"

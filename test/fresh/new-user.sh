#!/usr/bin/env bash
# usage: test/fresh/new-user.sh MAJOR
#
# What the README tells a new user, and then the package.
set -euo pipefail
# shellcheck source=test/fresh/common.sh
. test/fresh/common.sh
# shellcheck source=scripts/lib/packages.sh
. scripts/lib/packages.sh

clusters() {
    pg_lsclusters --no-header 2>/dev/null || true
    compgen -G '/etc/postgresql-common/createcluster.d/*' || true
}
system_files() { sudo find /usr /etc /var/lib/dpkg/info | sort; }

echo "== the two commands, which must leave no cluster"
before=$(clusters)
scripts/demo 2>&1 | tee ~/demo.log
grep -q 'After this operation, [0-9]' ~/demo.log
grep -q 'installing: 50%' ~/demo.log
require_postgres
((SERVER_MAJOR == $1)) || die "expected PostgreSQL $1, not $SERVER_MAJOR"
# From 18 it is a package of its own, and its test would be skipped.
require "postgresql-$SERVER_MAJOR-jit:test -e $("$PG_CONFIG" --pkglibdir)/llvmjit.so"
unset PG_CONFIG
ROUNDING_RELEASING=yes bash scripts/test 2>&1 | tee ~/test.log
(($(grep -c '^Installing with apt' ~/test.log) == 1)) || die "it should install once"
scripts/test slow
[[ $(clusters) == "$before" ]] || die "the clusters changed: $(clusters)"

echo "== installing into a real cluster"
start_cluster "$SERVER_MAJOR" fresh 5440
[[ $(apt_install --reinstall postgresql-common 2>&1) == *'would start or restart'* ]]
make -s
sudo make -s install
make -s installcheck
sudo make -s uninstall

echo "== the package, from the release archive"
require 'git:command -v git' 'lintian:command -v lintian' 'unzip:command -v unzip'
make -s dist
unzip -q rounding-*.zip -d ~/unpacked
make -C ~/unpacked/rounding-* deb >~/deb.log 2>&1 || { tail -n 50 ~/deb.log; exit 1; }
package=$(echo ~/unpacked/rounding-*/"postgresql-$SERVER_MAJOR-rounding_"*.deb)
lintian --fail-on error "$package"
# With no version after the name, installing it cannot upgrade the server.
dpkg-deb --field "$package" Depends | grep -E "(^|, )postgresql-$SERVER_MAJOR(,|$)"
before=$(system_files)
sudo dpkg --install "$package"
[[ $(psql -XAtq postgres -c 'CREATE EXTENSION rounding' -c 'SELECT round_half_even(2.345, 2)' \
    -c 'DROP EXTENSION rounding') == 2.34 ]]
make -s installcheck
sudo dpkg --purge "postgresql-$SERVER_MAJOR-rounding"
diff <(echo "$before") <(system_files)
sudo pg_dropcluster "$SERVER_MAJOR" fresh --stop

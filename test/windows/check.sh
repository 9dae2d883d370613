#!/usr/bin/env bash
# usage: test/windows/check.sh SERVER_FOLDER LINUX_HEADERS [PYTEST_PATH...]
#
# Builds with the CMake file, and tests the result under Wine. The folder is a
# Windows server's, which gets the files for developers that it lacks.
set -euo pipefail
# shellcheck source=test/fresh/common.sh
. test/fresh/common.sh
# shellcheck source=scripts/lib/packages.sh
. scripts/lib/packages.sh

server=$1
work=$(mktemp -d)
# Without those two libraries, Wine does not offer to download .NET and a browser.
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree=;mshtml='
export RUNTIME=$work/runtime PROCESSOR=x86_64 PATH=$work/bin:$PATH

# import_library PROGRAM LIBRARY
import_library() {
    gendef - "$1" >"$work/exports.def" 2>/dev/null
    llvm-dlltool --machine i386:x86-64 --input-def "$work/exports.def" --output-lib "$2"
}

# Debian's headers include the Windows ports. Only what configure found differs.
adapt_headers() {
    local headers=$server/include/server
    local absent=(
        'HAVE__BUILTIN_\w+' 'HAVE_GCC__\w+' 'HAVE__GET_CPUID\w*' HAVE__STATIC_ASSERT
        'HAVE_TYPEOF\w*' HAVE_COMPUTED_GOTO HAVE_VISIBILITY_ATTRIBUTE 'HAVE_X86_64\w+'
        '\w*PG_INT128_TYPE' 'PG_\w*PRINTF_ATTRIBUTE'
        HAVE_STRINGS_H HAVE_UNISTD_H 'HAVE_SYS_[A-Z]+_H' HAVE_STRUCT_SOCKADDR_UN
        'HAVE_\w*LOCALE\w*' ENABLE_NLS ENABLE_GSS 'USE_(AVX|ICU|LLVM|OPENSSL|SSE)\w*'
        HAVE_LONG_INT_64)
    local -A different=([SIZEOF_LONG]=4 [ALIGNOF_LONG]=4 [INT64_MODIFIER]='"ll"'
        [PG_INT64_TYPE]='long long' [pg_restrict]=__restrict [restrict]=__restrict)
    local name edits=()

    mkdir -p "${headers%/*}"
    cp -R "$1" "$headers"
    cp "$headers/port/win32.h" "$headers/pg_config_os.h"
    for name in "${absent[@]}"; do edits+=(-e "/^#define $name /d"); done
    for name in "${!different[@]}"; do edits+=(-e "s/^(#define $name) .*/\1 ${different[$name]}/"); done
    sed -i -E "${edits[@]}" "$headers"/pg_config*.h
    echo '#define HAVE_LONG_LONG_INT_64 1' >>"$headers/pg_config.h"
}

# configure BUILD_NAME SERVER_FOLDER
configure() {
    cmake -S scripts/windows -B "$work/$1" -DPGROOT="$2" --toolchain "$PWD/test/windows/toolchain.cmake"
}

# refused WORDS COMMAND...
refused() {
    if "${@:2}" >"$work/log" 2>&1 || ! grep -q "$1" "$work/log"; then
        cat "$work/log"
        die "expected to be told: $1"
    fi
}

echo "== building"
mkdir "$work/bin" "$RUNTIME"
ln -s "$(command -v clang)" "$work/bin/clang-cl"
adapt_headers "$2"
import_library "$server/bin/postgres.exe" "$server/lib/postgres.lib"
import_library /usr/lib/x86_64-linux-gnu/wine/x86_64-windows/ucrtbase.dll "$RUNTIME/ucrtbase.lib"
# Code that uses floats refers to this, which Microsoft's start-up code defines.
clang --target=x86_64-pc-windows-msvc -x c -c -o "$RUNTIME/floats.obj" - <<<'int _fltused = 1;'

refused 'PGROOT must name' configure wrong-folder "$server/bin"
PROCESSOR=i686 refused 'a 32-bit compiler' configure narrow "$server"
CFLAGS=/fp:fast configure fast "$server" >"$work/log"
refused 'must not be compiled with fast' cmake --build "$work/fast"

configure build "$server" >"$work/log"
cmake --build "$work/build" --parallel "$(nproc)" >"$work/log"
cmake --install "$work/build"

echo "== starting the server"
export PGHOST=127.0.0.1 PGPORT=$((20000 + RANDOM % 10000)) PGUSER=postgres PGDATABASE=postgres
PGPASSWORD=$(mcookie)
export PGPASSWORD
echo "$PGPASSWORD" >"$work/password"

# run_on_windows PROGRAM ARGUMENT...
run_on_windows() {
    (cd "$work" && wine "$server/bin/$1.exe" "${@:2}" </dev/null >"$1.log" 2>&1) ||
        { cat "$work"/*.log; return 1; }
}
run_on_windows initdb --pgdata=data --username=postgres --auth=scram-sha-256 --pwfile=password \
    --encoding=UTF8 --locale=C --no-sync
printf '%s\n' "listen_addresses = '$PGHOST'" "unix_socket_directories = ''" 'fsync = off' \
    >>"$work/data/postgresql.conf"
trap 'run_on_windows pg_ctl stop --pgdata=data --mode=immediate; wineserver --wait' EXIT
# Wine's user is an administrator, whose rights only pg_ctl gives up.
run_on_windows pg_ctl start --pgdata=data --log=server.log
psql -XAt -c 'SELECT version()'

echo "== pg_regress"
mapfile -t tests < <(basename --suffix=.sql sql/*.sql | grep -vx install)
regress=(/usr/lib/postgresql/*/lib/pgxs/src/test/regress/pg_regress)
"${regress[0]}" --bindir="${regress[0]%/lib/pgxs/*}/bin" --outputdir="$work" \
    --dbname=contrib_regression install "${tests[@]}" || { cat "$work/regression.diffs"; exit 1; }

if (($# > 2)); then
    echo "== the property tests"
    ROUNDING_WORK=$work "$PYTHON" -m pytest -q -p no:cacheprovider "${@:3}"
fi

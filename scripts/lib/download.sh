# shellcheck shell=bash
# Downloading packages of another Debian release or processor. This machine's
# apt does it, by its own settings, but with lists and a cache of their own, so
# that nothing changes here.

# shellcheck source=scripts/lib/packages.sh
. "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

# open_scratch NAME
# Sets "work" to a folder for roots and downloads, which goes when the script ends.
open_scratch() {
    work=$(mktemp -d "/var/tmp/rounding-$1.XXXXXX")
    trap 'rm -rf --one-file-system "$work"' EXIT
    trap 'exit 130' INT TERM HUP
    # apt downloads as a user of its own.
    chmod 755 "$work"
}

# mirror_of LABEL
mirror_of() {
    # shellcheck disable=SC2016  # apt expands the format
    apt-get indextargets --format '$(REPO_URI)' "Label: $1" | sed -n 1p
}

# open_archive DIRECTORY ARCHITECTURE STATUS_FILE RELEASE...
# STATUS_FILE is dpkg's list of what the target has already. Downloads will go
# to DIRECTORY/archives.
open_archive() {
    local release mirror=${DEBIAN_MIRROR:-}
    archive=$1
    [[ $mirror ]] || mirror=$(mirror_of Debian)
    [[ $mirror ]] || die "apt knows no Debian mirror; set DEBIAN_MIRROR"

    mkdir -p "$archive"/{lists,archives}/partial
    for release in "${@:4}"; do
        echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $release main"
    done >"$archive/sources.list"
    archive_options=(
        -o "APT::Architecture=$2" -o "APT::Architectures=$2" -o "Dir::State::status=$3"
        -o "Dir::Etc::sourcelist=$archive/sources.list" -o Dir::Etc::sourceparts=-
        -o "Dir::State::lists=$archive/lists" -o "Dir::Cache=$archive")
    archive_apt update --error-on=any
}

archive_apt() { apt-get -qq "${archive_options[@]}" "$@"; }

# download PACKAGE...
# Fetches the packages, and those that they need and the target lacks.
download() { archive_apt install --download-only --no-install-recommends "$@"; }

# unpack_alone PACKAGE DIRECTORY
# Unpacks a package's files, without what it depends on.
unpack_alone() {
    # This is the folder that apt's own user may write to.
    (cd "$archive/archives/partial" && archive_apt download "$1") &&
        dpkg-deb --extract "$archive/archives/partial/$1"_*.deb "$2"
}

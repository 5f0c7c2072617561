#!/usr/bin/env bash
# Runs the XML and hostile tests on the libxml2 of Debian testing. Its source comes through a private
# apt list and is built in build/libxml2, so the system's own copy is left alone.
# With a PREFIX, as in `newest_libxml2.sh PREFIX`, they run on the libxml2 that is installed there.
set -euo pipefail
cd "$(dirname "$0")/../.."

work=$PWD/build/libxml2
prefix=${1:-$work/installed}

# The system's first mirror of Debian itself, as opposed to its security updates.
mirror() {
    # shellcheck disable=SC2016 # apt expands this itself.
    apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -m1 '/debian/*$'
}

download_source() {
    local apt=(apt-get -qq -o "Dir::Etc::SourceList=$work/sources.list" -o Dir::Etc::SourceParts=-
        -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache" -o APT::Sandbox::User="$(id -un)")
    mkdir -p "$work"/{lists/partial,cache,source}
    echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $(mirror) forky main" \
        >"$work/sources.list"
    "${apt[@]}" update
    (cd "$work" && "${apt[@]}" source --download-only libxml2)
    tar -xf "$work"/libxml2_*.orig.tar.* -C "$work/source" --strip-components 1
}

if [[ -z ${1-} && ! -d $prefix ]]; then
    download_source
    meson setup "$work/build" "$work/source" --prefix "$prefix" --libdir lib --buildtype release \
        -Dauto_features=disabled -Dthreads=enabled -Dpush=enabled >/dev/null
    meson install --quiet -C "$work/build" >/dev/null
fi

export PKG_CONFIG_PATH=$prefix/lib/pkgconfig
version=$(pkg-config --modversion libxml-2.0)
build=$work/spanvg-$version
echo "libxml2 $version"
[[ -f $build/build.ninja ]] || meson setup "$build" -Dtype_check=true -Dqt=disabled >/dev/null
meson test -C "$build" --print-errorlogs xml_tree xml_repair confinement limit_exceeded \
    ordinary_files progress
meson test -C "$build" --print-errorlogs --suite hostile

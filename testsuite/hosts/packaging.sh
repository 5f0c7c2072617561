#!/usr/bin/env bash
# Installs the last commit from a `meson dist` archive and from a git URL, deletes each source, and
# uses what was installed. One build is shared with everything on, and also makes the wheel and the
# .deb; the other is static with every optional feature off, and is made as a subproject.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp "$root"/testsuite/hosts/{consumer.c,packaging/picture.svg} .

quietly() {
    "$@" >log 2>&1 || {
        tail -n 40 log
        return 1
    }
}

# install_from SOURCE PREFIX [OPTION...]
install_from() {
    rm -f "$1"/build/meson-private/{coredata.dat,cmd_line.txt}
    quietly meson setup "$1/build" "$1" --prefix "$work/$2" --libdir lib -Doptimization=0 \
        "${@:3}"
    quietly meson install -C "$1/build"
    rm -rf "$1"
}

draw_text() {
    echo "<svg xmlns='http://www.w3.org/2000/svg' width='90' height='40'>
        <text y='30' font-size='30'>$2</text></svg>" | "$1/bin/spanvg" --quiet | cksum
}

# use PREFIX [OPTION OF PKG-CONFIG]
use() {
    local flags blank text
    blank=$(draw_text "$1" '')
    text=$(draw_text "$1" Span)
    [[ $text != "$blank" ]]
    read -ra flags < <(PKG_CONFIG_PATH=$work/$1/lib/pkgconfig pkg-config --cflags --libs "${@:2}" spanvg)
    cc -std=c99 -Wall -Wextra -pedantic -Werror consumer.c "${flags[@]}" -o from-c
    c++ -std=c++11 -Wall -Wextra -pedantic -Werror -x c++ consumer.c "${flags[@]}" -o from-c++
    LD_LIBRARY_PATH=$1/lib ./from-c
    LD_LIBRARY_PATH=$1/lib ./from-c++
}

mkdir -p parent/subprojects
git clone -q "file://$root" parent/subprojects/spanvg

echo "packaging: an archive, shared, with every feature"
quietly meson setup dist parent/subprojects/spanvg -Dtests=disabled
quietly meson dist -C dist --no-tests
mkdir unpacked
tar -xf dist/meson-dist/spanvg-*.tar.xz -C unpacked --strip-components=1
options=(-Doptimization=0 -Dtype_check=true -Dauto_features=enabled -Dtests=disabled)
for kind in python debian; do
    MESON_ARGS=${options[*]} quietly "unpacked/plugin/$kind/package" packages unpacked/build
done
install_from unpacked full "${options[@]}"
ls full/{bin/spanvg,include/spanvg.h,lib/libspanvg.so.1,lib/spanvg/imlib2/{svg,spanvg}.so} \
    full/lib/spanvg/gdk-pixbuf/*.so full/share/{man/man1/spanvg.1,thumbnailers/spanvg.thumbnailer} \
    full/share/bash-completion/completions/spanvg >/dev/null
use full
full/bin/spanvg --strict picture.svg -o expected.png

echo "packaging: the wheel, in a new virtual environment"
quietly /usr/bin/python3 -m venv venv
quietly venv/bin/pip install --no-index packages/spanvg-*-abi3-*.whl
ls venv/lib/*/site-packages/spanvg/{py.typed,_core.pyi} >/dev/null
venv/bin/python -c 'import sys, spanvg
sys.stdout.buffer.write(spanvg.render("picture.svg", strict=True))' | cmp - expected.png

echo "packaging: the .deb, unpacked"
dpkg-deb --extract packages/spanvg_*.deb deb
deb/usr/bin/spanvg --strict picture.svg | cmp - expected.png
[[ $(dpkg-deb --field packages/spanvg_*.deb Depends) == *libxml2* ]]
ls deb/usr/{include/spanvg.h,share/man/man1/spanvg.1.gz} deb/usr/lib/*/libspanvg.so.1 \
    deb/usr/lib/*/spanvg/{imlib2/svg.so,gdk-pixbuf/*.so} >/dev/null
# No host looks in a folder of our name, and no other package has a file of our name.
strays=$(cd deb && find . ! -type d ! -path '*/spanvg/*' \
    \( ! -name '*spanvg*' -o -regex '.*\(loader\|imageformats\|thumbnailer\).*' \))
[[ -z $strays ]] || {
    echo "the .deb could displace the system's files or loaders with: $strays"
    exit 1
}

echo "packaging: a clone, static, with no optional feature, as a subproject"
cp consumer.c parent
cat >parent/meson.build <<'END'
project('parent', 'c')
executable('consumer', 'consumer.c', install: true,
  dependencies: dependency('spanvg', fallback: 'spanvg', default_options: 'type_check=true'))
END
install_from parent bare -Dauto_features=disabled -Ddefault_library=static \
    --force-fallback-for=spanvg
bare/bin/consumer
use bare
strays=$(nm --defined-only --extern-only bare/lib/libspanvg.a | awk 'NF == 3 && $3 !~ /^spanvg_/')
[[ -z $strays ]] || {
    echo "the static library exports: $strays"
    exit 1
}
echo "packaging: passed"

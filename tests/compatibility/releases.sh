#!/bin/bash
# Programs built against each release work with today's libraries. A release's folder holds its
# headers as they were, and the symbols that each of its libraries exported.
# 1.0.0 is commit 795db93, and 1.1.0 is 8b29836.
set -euo pipefail
here=$L2OPT_TEST_SRCDIR/tests/compatibility
libraries=$L2OPT_TEST_BUILDDIR/.libs
read -ra cc <<<"${CC:-cc} ${CFLAGS-} ${LDFLAGS-}"
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

fail() {
    echo "$*"
    exit 1
}

check_symbols() {
    local library symbol
    while read -r library symbol; do
        [[ $L2OPT_TEST_FLAVOUR || $library == libl2opt.so.* ]] || continue
        [[ $library != libl2opt-hook.so.* ]] || continue
        library=$libraries/${library/FLAVOUR/$L2OPT_TEST_FLAVOUR}
        [[ $(nm --dynamic --defined-only "$library")$'\n' == *" $symbol"$'\n'* ]] ||
            fail "$library no longer exports $symbol"
    done <"$1/symbols.txt"
}

# The hook of 1.0.0 exported names of MagickCore and of the C library. A program that was linked
# with it must now get them from there, and still reach the kernels.
check_hook() {
    local stub=$folder/stub flags
    mkdir -p "$stub"
    awk '$1 ~ /hook/ { print "void " $2 "(void) {}" }' "$1/symbols.txt" >"$stub/hook.c"
    "${CC:-cc}" -w -shared -fPIC -Wl,-soname,libl2opt-hook.so.0 "$stub/hook.c" -o "$stub/libold.so"
    read -ra flags < <(pkg-config --cflags --libs MagickWand)
    "${cc[@]}" "$L2OPT_TEST_SRCDIR/tests/install/clients/wand.c" -Wl,--as-needed -L"$stub" \
        -Wl,--push-state,--no-as-needed,-lold,--pop-state "${flags[@]}" -Wl,-rpath,"$libraries" \
        -o "$folder/linked"
    [[ $(env -u LD_PRELOAD "$folder/linked") == 0.070 ]] || fail "a program linked with $1's hook"
}

# A process that started under a release with a table of functions loads today's adapter.
check_table() {
    local symbol flags
    read -ra flags < <(pkg-config --cflags --libs MagickCore)
    "${cc[@]}" "$here/table_client.c" "${flags[@]}" -ldl -o "$folder/table"
    for symbol in L2OptPrivateTakeover1 L2OptPrivateAdapter2; do
        "$folder/table" "$libraries/libl2opt-magick-$L2OPT_TEST_FLAVOUR.so.0" "$symbol" || fail "$symbol"
    done
}

check_options() {
    "${cc[@]}" -I"$1" "$here/options_client.c" -L"$libraries" -Wl,-rpath,"$libraries" -ll2opt -lm \
        -o "$folder/client"
    "$folder/client"
}

check_examples() {
    local header
    CFLAGS="${CFLAGS-} -I$1 -H" "$L2OPT_TEST_SRCDIR/tests/core/examples.sh" 2>"$folder/log" ||
        fail "$(grep -v '^\.\+ /' "$folder/log")"
    for header in "$1"/*.h; do
        grep -qF "$header" "$folder/log" || fail "no example was compiled against $header"
    done
}

for release in "$here"/[0-9]*; do
    check_symbols "$release"
    check_options "$release"
    if [[ $L2OPT_TEST_FLAVOUR ]]; then
        check_examples "$release"
        check_hook "$release"
    fi
done
[[ -z $L2OPT_TEST_FLAVOUR ]] || check_table

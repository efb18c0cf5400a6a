#!/bin/bash
# Programs built against each release work with today's libraries. A release's folder holds its
# headers as they were, and the symbols that each of its libraries exported. 1.0.0 is commit 795db93.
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
        library=$libraries/${library/FLAVOUR/$L2OPT_TEST_FLAVOUR}
        [[ $(nm --dynamic --defined-only "$library")$'\n' == *" $symbol"$'\n'* ]] ||
            fail "$library no longer exports $symbol"
    done <"$1/symbols.txt"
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
    fi
done

#!/bin/bash
# Which commands ask for huge pages.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"
[[ -d /sys/kernel/mm/transparent_hugepage ]] || exit 77

# asks yes|no COMMAND...: its memory is looked at while it waits to write the rest of its result.
asks() {
    local found=no
    rm -f pipe && mkfifo pipe
    "${@:2}" ppm:- >pipe &
    exec 3<pipe
    head -c 1 <&3 >/dev/null
    ! grep -q '^VmFlags:.* hg' "/proc/$!/smaps" || found=yes
    cat <&3 >/dev/null
    exec 3<&-
    wait $! || fail "${*:2} failed"
    [[ $found == "$1" ]] || fail "huge pages: $found, from ${*:2}"
}
large=(-size 2000x1500 xc:red)
asks no magick "${large[@]}"
asks no env L2OPT_ACCELERATE=0 magick "${large[@]}" -define l2opt:fast-png=false
asks yes magick "${large[@]}" -filter L2Opt3
asks yes env L2OPT_ACCELERATE=1 magick "${large[@]}"
asks yes magick in.png -define l2opt:antiring=1 -resize 2000x1500
asks no env L2OPT_HUGE_PAGES=0 magick "${large[@]}" -filter L2Opt3 -resize 110%

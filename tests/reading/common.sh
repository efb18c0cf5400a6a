# shellcheck shell=bash
# What the tests of reading share.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

# route_of COMMAND...: how its first file was read: streamed, whole, or by stock.
route_of() {
    MAGICK_DEBUG=accelerate "$@" 2>&1 |
        sed -nE 's/.*l2opt: (JPEG|PNG) of [0-9x]+ (streamed|read (whole)).*/\2/p' | sed 's/read //' | grep -m 1 . ||
        echo stock
}

# goes streamed|whole|stock COMMAND...
goes() {
    local found
    found=$(route_of "${@:2}")
    [[ $found == "$1" ]] || fail "read as '$found', and not '$1': ${*:2}"
}

# Without what changes from run to run.
steady() {
    sed -E '/^ *(User|Elapsed) time|Pixels per second/d; s/magick-[-_A-Za-z0-9]{32}/COPY/g'
}

# streams_alike ARGUMENT...: magick streams, to the size, page and picture that it gives without.
streams_alike() {
    local describe=(-print '%w %h %g %[orientation] %r %z') fast plain
    goes streamed magick "$@" null:
    fast=$(magick "$@" "${describe[@]}" fast.mpc)
    plain=$(L2OPT_FAST_READ=0 magick "$@" "${describe[@]}" plain.mpc)
    [[ $fast && $fast == "$plain" ]] || fail "$*: '$fast', and unstreamed '$plain'"
    within 2 fast.mpc plain.mpc "$*"
}

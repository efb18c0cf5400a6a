# shellcheck shell=bash
# What the tests of reading share.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

# route_of COMMAND...: how its first file was read: streamed, whole, or by stock. The command must
# end with `wanted_status`, which is 0 if unset.
route_of() {
    local log ended=0
    log=$(MAGICK_DEBUG=accelerate "$@" 2>&1 | tr -d '\0'; exit "${PIPESTATUS[0]}") || ended=$?
    if ((ended != ${wanted_status-0})); then
        echo "a command that ended with status $ended"
    elif [[ $log =~ l2opt:\ (JPEG|PNG)\ of\ [0-9x]+\ (streamed|read\ whole) ]]; then
        echo "${BASH_REMATCH[2]#read }"
    else
        echo stock
    fi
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

# chunk TYPE DATA: with its length and CRC, which gzip's trailer holds backwards.
chunk() {
    local crc length
    read -ra crc < <(printf '%s%b' "$1" "$2" | gzip | tail -c 8 | head -c 4 | od -An -to1)
    length=$(printf '%b' "$2" | wc -c)
    printf '\0\0\0%b%s%b%b' "\\0$(printf %o "$length")" "$1" "$2" "\\0${crc[3]}\\0${crc[2]}\\0${crc[1]}\\0${crc[0]}"
}

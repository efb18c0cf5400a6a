# shellcheck shell=bash
# What the shell tests share. A test runs in a scratch folder that holds in.png, a small
# photograph, and alpha.png, the same with a gradient for alpha. It goes on after a failure, so that
# one run shows them all.

set -u
export SOURCE_DATE_EPOCH=1000000000
# Only `magick` and its siblings load the hook here. Where the plugin was built with a sanitizer,
# a stock program that loads any part of it needs that runtime first.
unset LD_PRELOAD
sanitizer=$(ldd "$L2OPT_TEST_HOOK" | awk '/libasan/ { print $3 }')
failures=0
scratch=$(mktemp -d)
cd "$scratch" || exit 99

finish() {
    local status=$?
    rm -rf "$scratch"
    ((failures == 0)) || status=1
    exit "$status"
}
trap finish EXIT

fail() {
    printf 'FAIL: %.900s\n' "$*"
    failures=$((failures + 1))
}

stock() {
    LD_PRELOAD='' "$L2OPT_TEST_STOCK" "$@"
}

# For a command that loads one of the plugin's modules.
unhooked() {
    LD_PRELOAD=$sanitizer "$L2OPT_TEST_STOCK" "$@"
}

# preloading 'LIBRARY...' COMMAND...
preloading() {
    LD_PRELOAD="$sanitizer $1" "${@:2}"
}

# The command's own loader says which library it uses.
magickcore_path() {
    LD_TRACE_LOADED_OBJECTS=1 "$L2OPT_TEST_STOCK" | awk '/libMagickCore/ { print $3 }'
}

# Makes bound.so, a copy of libMagickCore that binds its own calls. Fails where that cannot be done.
make_bound_library() {
    cp "$(magickcore_path)" bound.so && chmod u+w bound.so || exit 99
    "$L2OPT_TEST_BUILDDIR/tests/magick/bind-locally" bound.so
}

# succeeds COMMAND...: it exits with 0 and prints no message.
succeeds() {
    "$@" 2>messages && [[ ! -s messages ]] && return
    fail "$*: $(<messages)"
    return 1
}

# refuses PATTERN COMMAND...: it exits with 1, and its message matches the extended regexp.
refuses() {
    local pattern=$1 status=0
    shift
    "$@" >/dev/null 2>messages || status=$?
    ((status == 1)) && grep -Eq -- "$pattern" messages && return
    fail "wanted status 1 and /$pattern/, got $status and '$(head -c 400 messages)' from: $*"
}

# warns_once PATTERN COMMAND...: it succeeds, with one message.
warns_once() {
    "${@:2}" 2>messages && [[ $(wc -l <messages) == 1 ]] && grep -Eq "$1.*warning" messages && return
    fail "wanted one warning /$1/ from ${*:2}: $(<messages)"
}

# Every sample of every frame, as text that two results can be compared by.
samples() {
    stock "$1" -define quantum:format=floating-point -depth 32 -print '%wx%h ' rgba:- | cksum
}

# same_pixels FILE FILE LABEL
same_pixels() {
    cmp -s "$1" "$2" || [[ -s $1 && $(samples "$1") == "$(samples "$2")" ]] ||
        fail "the pixels differ: $3"
}

# within STEPS FILE FILE LABEL: no sample differs by more than so many 16-bit steps.
within() {
    local steps
    steps=$(stock "$2" "$3" -metric PAE -compare -format '%[distortion]' info: |
        awk '{ printf "%.0f", 65535 * $1 }')
    [[ $steps && $steps -le $1 ]] || fail "$steps steps apart: $4"
}

stock rose: -depth 16 -define png:bit-depth=16 -write in.png \
    -alpha set -channel A -fx 'i/w' alpha.png || exit 99

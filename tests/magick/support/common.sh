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
skips=0
scratch=$(mktemp -d)
cd "$scratch" || exit 99

finish() {
    local status=$?
    rm -rf "$scratch"
    ((status != 0 || skips == 0)) || status=77
    ((failures == 0)) || status=1
    exit "$status"
}
trap finish EXIT

fail() {
    printf 'FAIL: %.900s\n' "$*"
    failures=$((failures + 1))
}

# The rest goes on, but the test does not count as passed.
skip() {
    echo "skipped: $*"
    skips=$((skips + 1))
    return 1
}

stock() {
    LD_PRELOAD='' "$L2OPT_TEST_STOCK" "$@"
}

# built_with WORD: whether -version lists that feature or delegate.
built_with() {
    [[ ${build_words=$(stock -version)} =~ [[:space:]]$1([[:space:]\(]|$) ]]
}

# For a command that loads one of the plugin's modules. A build without modules needs the hook.
unhooked() {
    if built_with Modules; then
        LD_PRELOAD=$sanitizer "$L2OPT_TEST_STOCK" "$@"
    else
        magick "$@"
    fi
}

# preloading 'LIBRARY...' COMMAND...
preloading() {
    LD_PRELOAD="$sanitizer $1" "${@:2}"
}

# The command's own loader says which library it uses.
magickcore_path() {
    LD_TRACE_LOADED_OBJECTS=1 "$L2OPT_TEST_STOCK" | awk '/libMagickCore/ { print $3 }'
}

# Makes bound.so, a copy of libMagickCore that binds its own calls. Where that cannot be done it
# fails, and the test ends as skipped.
make_bound_library() {
    cp "$(magickcore_path)" bound.so && chmod u+w bound.so || exit 99
    "$L2OPT_TEST_BUILDDIR/tests/magick/bind-locally" bound.so || skip 'a library that binds its own calls'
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

# Every sample of every frame, as text that two results can be compared by. Fails if the file cannot
# be read whole.
samples() (
    set -o pipefail
    stock -regard-warnings "$1" -define quantum:format=floating-point -depth 32 -print '%wx%h ' rgba:- | cksum
)

# same_pixels FILE FILE LABEL
same_pixels() {
    local first second
    if ! first=$(samples "$1"); then
        fail "$1 cannot be read: $3"
    elif ! cmp -s "$1" "$2" && ! { second=$(samples "$2") && [[ $first == "$second" ]]; }; then
        fail "the pixels differ: $3"
    fi
}

# within STEPS FILE FILE LABEL: each is one image, of the same size, and no sample differs by more
# than so many 16-bit steps.
within() {
    local found
    found=$(stock "$2" "$3" -print '%n %[fx:u.w==v.w&&u.h==v.h] ' -metric PAE -compare -format '%[distortion]' info:)
    awk -v most="$1" 'NF == 3 && $1 == 2 && $2 == 1 && $3 ~ /^[0-9]/ && 65535 * $3 < most + 0.5 { near = 1 }
        END { exit !near }' <<<"$found" || fail "not within $1 steps (images, same size, distance: $found): $4"
}

# as_stock PATTERN COMMAND...: with magick and with stock for the word PROGRAM, it prints the same,
# which matches the regexp, and ends with the same status.
as_stock() {
    local command=("${@:2}") ours theirs
    ours=$("${command[@]/#PROGRAM/magick}" 2>&1; echo "status $?")
    theirs=$("${command[@]/#PROGRAM/stock}" 2>&1; echo "status $?")
    [[ $ours == "$theirs" && $ours =~ $1 ]] || fail "${*:2}: '$ours', and from stock '$theirs'"
}

stock rose: -depth 16 -define png:bit-depth=16 -write in.png \
    -alpha set -channel A -fx 'i/w' alpha.png || exit 99

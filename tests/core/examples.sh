#!/bin/bash
# Builds each example through pkg-config, runs it, and checks what it makes. An argument names
# another folder of examples.
set -euo pipefail
examples=${1-$L2OPT_TEST_SRCDIR/examples}
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

fail() {
    echo "$*"
    exit 1
}

# build EXAMPLE PROGRAM PACKAGE...
build() {
    local command
    read -ra command <<<"${CC:-cc} ${CFLAGS-} ${LDFLAGS-} -Wall -Wextra -Werror"
    local flags
    read -ra flags <<<"$(pkg-config --cflags --libs "${@:3}")"
    "${command[@]}" "$examples/$1.c" "${flags[@]}" -lm -o "$2"
}

unhooked() {
    env -u LD_PRELOAD "$@"
}

# refuses COMMAND...: it ends with status 1, and says why.
refuses() {
    local status=0
    "$@" >/dev/null 2>complaint </dev/null || status=$?
    [[ $status == 1 && -s complaint ]] || fail "$* ended with status $status"
}

# A row of 100s with one 200, doubled, is 100 + 100 h(x) at x = 0.25, 0.75 and so on. These are the
# values of H_3. Lanczos gives 101 103 93 87 127 189.
printf 'dddddd\310dddddd' >impulse.gray
magick -size 13x1 -depth 8 gray:impulse.gray -type TrueColor -write rgb:impulse.rgb impulse.ppm
response="107 109 86 81 129 189 "
expect_response() {
    local found
    found=$(od -An -v -tu1 -w3 -j $((3 * 7)) -N $((3 * 6)) "$1" | awk '{ printf "%s ", $2 }')
    [[ $found == "$response" ]] || fail "$1 holds $found"
}

build buffer buffer l2opt
unhooked ./buffer 13 1 26 1 <impulse.rgb >buffer.rgb
expect_response buffer.rgb
refuses ./buffer 13 1 26 1

build stream stream l2opt
unhooked ./stream 13 1 26 1 <impulse.rgb >stream.rgb16
found=$(od -An -v -tu2 -w6 -j $((6 * 7)) -N $((6 * 6)) stream.rgb16 | awk '{ printf "%.0f ", $1 / 257 }')
[[ $found == "$response" ]] || fail "stream.rgb16 holds $found"
# 60 MB of grey, which becomes 257 times 100 in every sample.
head -c $((2000 * 10000 * 3)) /dev/zero | tr '\0' d | unhooked ./stream 2000 10000 50 100 >grey.rgb16
cmp grey.rgb16 <(head -c $((50 * 100 * 6)) /dev/zero | tr '\0' d)
refuses ./stream 13 1 26 1
refuses ./stream 0 1 26 1

build volume volume l2opt
unhooked ./volume | tee volume.txt
# Within 1% of the ball's height. The nearest slice would be ten times as far off.
awk 'NR > 1 && ($2 - $3) ^ 2 < 14 ^ 2 { right++ } END { exit right != 6 }' volume.txt ||
    fail "the volume is not the ball"

build magickwand linked l2opt-hook MagickWand
unhooked ./linked impulse.ppm rgb:linked.rgb
expect_response linked.rgb
refuses ./linked absent.ppm out.ppm
build magickwand plain MagickWand
unhooked l2opt run ./plain impulse.ppm rgb:plain.rgb
expect_response plain.rgb

build magickcore magickcore l2opt-magick
magick rose: -depth 16 rose.ppm
unhooked ./magickcore rose.ppm turned.ppm
magick rose.ppm -filter L2Opt3 -resize 50% -filter L2Photo3 -rotate 17 wanted.ppm
cmp turned.ppm wanted.ppm
refuses ./magickcore absent.ppm out.ppm

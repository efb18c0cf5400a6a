#!/bin/bash
# Every file of Willem van Schaik's PngSuite and Robert Ancell's jpegsuite, if they are at hand, gives
# stock's samples, description, messages and status.
# shellcheck source=tests/reading/common.sh
. "$L2OPT_TEST_SRCDIR/tests/reading/common.sh"
[[ -d $L2OPT_TEST_DATA/pngsuite && -d $L2OPT_TEST_DATA/jpegsuite ]] || exit 77
files=("$L2OPT_TEST_DATA"/pngsuite/*.png "$L2OPT_TEST_DATA"/jpegsuite/*/*.jpg)

# The description has a signature of the samples, and the cache has a palette's indices too.
describe_all() {
    local file
    for file in "${files[@]}"; do
        "$1" "$file" -write "$1.mpc" -verbose info: 2>&1
        echo "$file: status $? $(cksum 2>/dev/null <"$1.cache")"
        rm -f "$1.cache"
    done | steady >"$1.txt"
}
L2OPT_FAST_READ=1 describe_all magick &
describe_all stock
wait
diff magick.txt stock.txt >differences || fail "$(head -n 30 differences)"

# is_served PATTERN: all the files of this kind go the fast way.
is_served() {
    local file count=0
    for file in "${files[@]}"; do
        [[ $file =~ $1 ]] || continue
        count=$((count + 1))
        goes whole env L2OPT_FAST_READ=1 magick "$file" null:
        streams_alike "$file" -filter L2Photo3 -resize 70x20! -background blue -flatten
    done
    ((count)) || fail "no file is like $1"
}
is_served '/(bas|tb.|bg.|f04)n[0-6].(08|16)\.png$'
is_served '/(baseline|progressive_huffman|extended_arithmetic)/32x32x8_(grayscale|ycbcr|ycbcr_2x2_2x1_1x2|rgb|restarts)\.jpg$'

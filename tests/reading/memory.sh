#!/bin/bash
# What a streamed read holds: little for a tiny result, and no more than the limits allow.
# shellcheck source=tests/reading/common.sh
. "$L2OPT_TEST_SRCDIR/tests/reading/common.sh"

stock in.png -scale '2400x2400!' -depth 8 -sampling-factor 1x1 -write large.jpg -interlace JPEG progressive.jpg &&
    stock alpha.png -channel A -threshold 50% +channel -rotate 90 -sample '333x1999!' -write tall.png \
        -depth 8 -colorspace Gray -define png:bit-depth=8 grey.png || exit 99

# peak ARGUMENT...: the most memory that ImageMagick's accounts showed, in bytes.
peak() {
    MAGICK_DEBUG=resource MAGICK_PRECISION=15 magick "$@" null: 2>&1 |
        awk -F / '/^ *Memory:/ { used = $2 * 1024 ^ index("KMG", substr($2, length($2) - 2, 1)); if (used > most) most = used }
            END { printf "%d", most }'
}
usual=$(peak large.jpg -filter L2Photo3 -resize 800x600)
((usual > 1000000)) || fail "the log shows only $usual bytes"
for operation in '-filter L2Photo3 -resize 1x1' '-filter L2Photo3 -resize 8x8' '-scale 1x1' '-thumbnail 8x8' \
    '-filter Triangle -define l2opt:linear-light=1 -resize 8x8' '-resize 2000x3!'; do
    read -ra words <<<"$operation"
    found=$(L2OPT_ACCELERATE=1 peak large.jpg "${words[@]}")
    ((found <= usual)) || fail "$operation takes $found bytes, and 800x600 takes $usual"
    L2OPT_ACCELERATE=1 streams_alike large.jpg "${words[@]}"
done

# Those results are summed in another way, which must follow every rule.
for file in tall.png grey.png; do
    for size in 1x1 5x9 333x14 700x30; do
        streams_alike $file -filter L2Opt3 -resize $size!
        streams_alike $file -filter L2Opt3 -define l2opt:antiring=0.7 -resize $size!
    done
    streams_alike $file -filter L2Opt2 -define l2opt:linear-light=1 -resize 7x5!
    streams_alike $file -filter L2Opt2 -define filter:blur=0.05 -resize 7x5!
    L2OPT_ACCELERATE=1 streams_alike $file -filter Point -resize 7x5!
done
stock -size 50x3000 'xc:rgb(255,77,1)' PNG32:flat.png
[[ $(magick flat.png -filter L2Opt3 -resize 3x7! -format '%k %[opaque] %[hex:p{1,1}]' info:) == '1 True FF4D01FF' ]] ||
    fail 'a flat image does not stay flat'
head -c 30000 large.jpg >short.jpg
L2OPT_ACCELERATE=1 as_stock 'Premature end' PROGRAM short.jpg -resize 4x4 null:

# A progressive file's coefficients take 35 MB.
export L2OPT_ACCELERATE=1
goes streamed magick progressive.jpg -resize 100x null:
for limit in MAGICK_MEMORY_LIMIT=16MiB MAGICK_AREA_LIMIT=4MP; do
    limited() {
        local -x "$limit" MAGICK_DISK_LIMIT=0
        "$@"
    }
    as_stock 'exhausted' limited PROGRAM progressive.jpg -resize 100x null:
    limited goes streamed magick large.jpg -resize 100x null:
    goes streamed env "$limit" magick progressive.jpg -resize 100x null:
done

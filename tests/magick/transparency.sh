#!/bin/bash
# What lies round a transparent shape, and alpha that is faint or outside its range.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

stock -size 200x200 xc:none -fill white -draw 'circle 100,100 100,30' PNG32:disc.png || exit 99

# has_no_ring ARGUMENT...: once alpha is dropped, what is white but not part of the disc amounts to a
# few specks at most.
has_no_ring() {
    succeeds magick "$@" -alpha off -threshold 50% shape.miff
    stock shape.miff -define connected-components:verbose=true -connected-components 4 null: >regions
    awk '/(255|65535|100%)[,)]/ { white += $4; if ($4 > disc) disc = $4 }
        END { exit !(disc > 1000 && white - disc < disc / 250) }' regions || fail "$* has a ring: $(head -n 5 regions)"
}

# The first streams the file, and the second reads it whole.
for is_fast in 1 0; do
    export L2OPT_FAST_READ=$is_fast
    for size in 50% 31% 130% 400%; do
        has_no_ring disc.png -filter L2Photo3 -resize $size
        has_no_ring disc.png -filter L2Opt8 -resize $size
        has_no_ring disc.png -define l2opt:accelerate=true -resize $size
    done
    has_no_ring disc.png -filter L2Edge -resize 300%
    has_no_ring disc.png -filter L2Photo3 -resize 100x60%
    has_no_ring disc.png -filter L2Photo3 -define l2opt:antiring=0.5 -resize 60x100%
done
has_no_ring disc.png -filter L2Photo3 -background none -rotate 17
has_no_ring disc.png -filter L2Photo3 -virtual-pixel Transparent -distort SRT 0.4,17
has_no_ring disc.png -colorspace Gray -filter L2Photo3 -resize 50%

# as_stock_within STEPS ARGUMENT...: in every sample, whatever its alpha and its range.
as_stock_within() {
    local floats=(-define quantum:format=floating-point -depth 32)
    L2OPT_ACCELERATE=1 succeeds magick "${@:2}" -print '%r %[type] ' "${floats[@]}" rgba:ours >ours.text
    stock "${@:2}" -print '%r %[type] ' "${floats[@]}" rgba:theirs >theirs.text
    cmp -s ours.text theirs.text || fail "${*:2}: $(<ours.text), and from stock $(<theirs.text)"
    paste <(od -An -v -w4 -f ours) <(od -An -v -w4 -f theirs) |
        awk -v most="$1" 'NF != 2 || ($1 - $2) ^ 2 > (most / 65535) ^ 2 { far = 1 } END { exit far || NR < 100 }' ||
        fail "not within $1 steps of stock: ${*:2}"
}

stock in.png -alpha set -channel A -fx 'i<30?0:i<50?1:0.37' +channel -write edge.miff -colors 40 palette.miff
as_stock_within 0.1 edge.miff -blur 0x0.1 -crop 28x46+0+0
as_stock_within 0.1 edge.miff -gaussian-blur 0x0.1 -crop 28x46+0+0
as_stock_within 0 edge.miff -scale 400%
as_stock_within 0 palette.miff -scale 300x100%
as_stock_within 0 alpha.png -scale 200%
if built_with HDRI; then
    stock edge.miff -unsharp 0x2+1+0 -define quantum:format=floating-point -depth 32 sharp.miff
    as_stock_within 2 sharp.miff -scale 50%
    as_stock_within 2 edge.miff -channel A -evaluate multiply 2 +channel -blur 0x1
    as_stock_within 2 edge.miff -channel A -evaluate multiply 2 +channel -scale 50%
    as_stock_within 4 edge.miff -channel A -evaluate multiply 2 +channel -unsharp 0x1+1+0
    as_stock_within 2 edge.miff -channel A -evaluate multiply -1 +channel -gaussian-blur 0x1
    as_stock_within 4 edge.miff -channel A -evaluate divide 500 -channel RGB -evaluate multiply 2 +channel -blur 0x1
fi

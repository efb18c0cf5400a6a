#!/bin/bash
# Where anti-ringing is the default, and that it removes halos but never a blur.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

stock in.png -depth 8 -write photo.png -write PNG8:palette.png -colorspace RGB -depth 16 linear.miff || exit 99

# has_default 0|1 ARGUMENT...: the result is that of this strength, and not of the other.
has_default() {
    local name
    succeeds magick "${@:2}" -depth 16 default.miff
    for name in 0 1; do
        L2OPT_ANTIRING=$name succeeds magick "${@:2}" -depth 16 $name.miff
    done
    same_pixels default.miff "$1.miff" "the default strength of ${*:2}"
    [[ $(samples 0.miff) != "$(samples 1.miff)" ]] || fail "anti-ringing changes nothing in ${*:2}"
}

light=(-define l2opt:linear-light=true)
kernel=(-define l2opt:kernel=L2Photo3)
# The first streams its files, and the second reads them whole.
for is_fast in 1 0; do
    export L2OPT_FAST_READ=$is_fast
    has_default 0 photo.png -filter L2Photo3 -resize 170%
    has_default 1 photo.png -filter L2Photo3 "${light[@]}" -resize 60%
    has_default 1 photo.png "${light[@]}" -thumbnail 30%
    has_default 0 photo.png "${kernel[@]}" -resize 60%
    has_default 1 photo.png "${kernel[@]}" -resize 170%
    has_default 0 photo.png "${kernel[@]}" -filter Lanczos -resize 170%
    has_default 0 photo.png "${kernel[@]}" -thumbnail 170%
    has_default 1 palette.png "${kernel[@]}" -resize 60%
    L2OPT_KERNEL=L2Opt3 has_default 1 alpha.png -resize 60%
done
has_default 1 photo.png -filter L2Photo3 "${light[@]}" -rotate 9
has_default 0 photo.png "${kernel[@]}" -rotate 9
has_default 1 linear.miff -filter L2Photo3 -resize 60%
has_default 1 linear.miff -filter L2Photo3 -distort SRT 9
has_default 1 linear.miff "${light[@]}" -resize 60%
has_default 0 linear.miff -define l2opt:accelerate=true -resize 60%
has_default 0 photo.png -colorspace CMYK -quiet -filter L2Photo3 "${light[@]}" -resize 60%

# A filter with no negative weights is left as it is.
for options in 'Gaussian -define filter:sigma=10' 'Gaussian' 'Spline' 'Quadratic' \
    'Triangle -define filter:support=1 -define filter:blur=4' 'Cubic -define filter:blur=3'; do
    read -ra words <<<"$options"
    for size in 100% 60% 150%; do
        L2OPT_ANTIRING=1 succeeds magick in.png -filter "${words[@]}" -resize $size -depth 32 ours.miff
        stock in.png -filter "${words[@]}" -resize $size -depth 32 theirs.miff
        within 2 ours.miff theirs.miff "$options to $size, anti-rung"
    done
done

# One that has them still blurs a dot, whose neighbours lie within its first zero, and loses its halo.
stock -size 41x41 'xc:gray(25%)' -fill 'gray(75%)' -draw 'point 20,20' -depth 16 dot.miff
for options in Mitchell 'Lanczos -define filter:blur=4' 'Jinc' 'Cubic -define filter:b=0.9 -define filter:c=0.3'; do
    read -ra words <<<"$options"
    L2OPT_ANTIRING=1 succeeds magick dot.miff -filter "${words[@]}" -resize 100% -depth 32 ours.miff
    stock dot.miff -filter "${words[@]}" -resize 100% -depth 32 theirs.miff
    within 2 'ours.miff[3x3+19+19]' 'theirs.miff[3x3+19+19]' "the blur of $options"
    [[ $(stock ours.miff -format '%[fx:minima>0.2499]' info:) == 1 ]] || fail "$options has a halo"
done

#!/bin/bash
# Linear light follows an image's profile or gamma.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

export L2OPT_LINEAR_LIGHT=1
for profile in {rgb,grey}-{1,1.8,2.2,srgb} rgb-clipped; do
    "$L2OPT_TEST_BUILDDIR/tests/magick/make-profile" "${profile%-*}" "${profile#*-}" "$profile.icc" || exit 99
done

# averages_to LEVEL WARNING OPTION...: black and white in equal shares, on each route.
averages_to() {
    local operation found
    for operation in '-resize 50%' '-filter L2Opt3 -thumbnail 25%' '-filter Linear -distort SRT 0.5,0' \
        "'(' +clone -negate ')' -process 'l2opt stack 1 Linear'"; do
        eval "words=($operation)"
        found=$(magick -size 64x64 pattern:gray50 "${@:3}" "${words[@]}" \
            -format '%[fx:round(255*p{w/2,h/2}.g+0.01)]' info: 2>messages)
        [[ $found == "$1" ]] || fail "${*:3} $operation gave '$found', and not $1"
        if [[ $2 ]]; then grep -Eq -- "$2.*warning" messages; else [[ ! -s messages ]]; fi ||
            fail "${*:3} $operation said '$(<messages)', and not '$2'"
    done
}
words=()
colour=(-colorspace sRGB -type TrueColor)

averages_to 128 '' "${colour[@]}" -profile rgb-1.icc
averages_to 128 '' -colorspace Gray -profile grey-1.icc
averages_to 128 '' -set gamma 1
for curve in srgb 2.2; do
    averages_to 188 '' "${colour[@]}" -profile "rgb-$curve.icc"
    averages_to 188 '' -colorspace Gray -profile "grey-$curve.icc"
done
averages_to 188 '' -set gamma 0
averages_to 188 '' "${colour[@]}" -set gamma 1 -profile rgb-srgb.icc

# 255 times the 1.8th root of a half is 173.5.
averages_to 174 '' "${colour[@]}" -profile rgb-1.8.icc
averages_to 174 '' -colorspace Gray -profile grey-1.8.icc
averages_to 174 '' -set gamma 0.55556

# -gamma changes neither black nor white, though it does change the image's gamma.
for gamma in 0.8 1.2 2.2; do
    averages_to 188 '' -gamma $gamma
    averages_to 188 '' +gamma $gamma
done
L2OPT_LINEAR_LIGHT='' averages_to 188 '' -gamma 1.5 -define l2opt:linear-light=true
[[ $(magick convert -size 64x64 pattern:gray50 -gamma 1.5 -resize 50% -format '%[fx:round(255*mean+0.1)]' info: 2>/dev/null) == 188 ]] ||
    fail "convert's -gamma"
L2OPT_LINEAR_LIGHT='' as_stock '^<>' PROGRAM -quiet xc: -gamma 2 -format '<%[l2opt:adjusted]>' info:
averages_to 188 '' -gamma 2.2 -set gamma 0.4545

# A curve that clips the highlights must not turn them white.
warns_once 'for sRGB' magick -size 16x16 'xc:rgb(200,210,220)' -profile rgb-clipped.icc -resize 50% -depth 8 flat.ppm
[[ $(stock flat.ppm -format '%k %[hex:p]' info:) == '1 C8D2DC' ]] || fail 'a clipped curve changes a flat colour'

# with_profile FILE: a JPEG from the standard input, with that profile after its first marker.
with_profile() {
    local length=$(($(stat -c %s "$1") + 16))
    printf '\xff\xd8\xff\xe2%b%bICC_PROFILE\0\1\1' "\\0$(printf %o $((length >> 8)))" "\\0$(printf %o $((length & 255)))"
    cat "$1"
    tail -c +3
}
# A profile for other channels counts as none.
for kind in TrueColor:grey-1 TrueColor:grey-1.8 Grayscale:rgb-1; do
    stock -size 64x64 pattern:gray50 -colorspace sRGB -type "${kind%:*}" -quality 100 jpeg:- |
        with_profile "${kind#*:}.icc" >other.jpg
    found=$(magick other.jpg -resize 50% -format '%[profiles] %[fx:abs(255*mean-187.5)<0.3]' info: 2>&1)
    [[ $found == 'icc 1' ]] || fail "$kind: $found"
done

# Another curve gives what stock does between two powers, and keeps flat areas flat.
for power in 1.8 2.6 0.7; do
    gamma=$(awk "BEGIN { printf \"%.12f\", 1 / $power }")
    for operation in '-filter Triangle -resize 60%' '-filter Triangle -resize 100x170%' '-filter Spline -resize 230%'; do
        read -ra words <<<"$operation"
        succeeds magick in.png +level 25%,100% -set gamma "$gamma" "${words[@]}" -depth 32 ours.miff
        stock in.png +level 25%,100% -evaluate Pow $power "${words[@]}" -evaluate Pow "$gamma" -depth 32 theirs.miff
        within 8 ours.miff theirs.miff "a power of $power, $operation"
    done
    stock -size 1x4096 gradient: -sample 8x4096! -depth 16 ramp.miff
    succeeds magick ramp.miff -set gamma "$gamma" -filter L2Opt3 -resize 5x4096! -depth 16 ours.miff
    within 0 ours.miff 'ramp.miff[5x4096+0+0]' "flat rows under a power of $power"
done

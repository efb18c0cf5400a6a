#!/bin/bash
# Linear light follows an image's profile or gamma, or says that it does not.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

export L2OPT_LINEAR_LIGHT=1
for profile in {rgb,grey}-{1,1.8,2.2,srgb} rgb-2.2,1.5; do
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
averages_to 128 '' -profile grey-1.icc
averages_to 128 '' -set gamma 1
for curve in srgb 2.2; do
    averages_to 188 '' "${colour[@]}" -profile "rgb-$curve.icc"
    averages_to 188 '' -profile "grey-$curve.icc"
done
averages_to 188 '' -set gamma 0
averages_to 188 '' "${colour[@]}" -set gamma 1 -profile rgb-srgb.icc

averages_to 188 'profile has another curve.*-profile' "${colour[@]}" -profile rgb-1.8.icc
averages_to 188 'profile has another curve' "${colour[@]}" -profile rgb-2.2,1.5.icc
averages_to 188 'profile has another curve' -profile grey-1.8.icc
averages_to 188 'gamma is 1\.8.*-evaluate Pow 0\.8182 \+channel -set gamma 0\.4545' -set gamma 0.55555
averages_to 128 'for linear.*-gamma made it so' -gamma 2.2

# What the warnings advise does end them.
averages_to 188 '' "${colour[@]}" -profile rgb-1.8.icc -profile rgb-srgb.icc
averages_to 188 '' -set gamma 0.55555 -channel RGB -evaluate Pow 0.8182 +channel -set gamma 0.4545
averages_to 188 '' -gamma 2.2 -set gamma 0.4545

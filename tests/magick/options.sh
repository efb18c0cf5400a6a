#!/bin/bash
# Anti-ringing and linear light on each route, and stacks with stock's filters. The C tests hold
# their pixels to the formulas.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

linear='-define l2opt:linear-light=true'
antiring='-define l2opt:antiring=true'

# gives TEXT 'ARGUMENTS'
gives() {
    local printed
    printed=$(eval "magick $2 info:" 2>&1)
    [[ $printed == "$1" ]] || fail "$2 gave '$printed', and not '$1'"
}

# Black and white in equal shares are half of the light, which sRGB calls 188 of 255.
middle="-format '%[fx:round(255*p{w/2,h/2}.g)]'"
for operation in '-resize 50%' '-filter L2Opt3 -resize 50%' '-filter Box -resize 50%' \
    '-filter Keys -thumbnail 25%' '-thumbnail 50%' '-thumbnail 8x8' '-density 72 -resample 36' \
    '-filter Linear -distort SRT "0.5 0"' '-filter Linear -distort Resize 50%' \
    '-process "l2opt resize 50%"' '-colorspace sRGB -type TrueColorAlpha -resize 50%'; do
    gives 188 "-size 64x64 pattern:gray50 $linear $operation $middle"
done
gives 65535 "-size 64x64 xc:white $linear -filter L2Photo3 -resize 50% -precision 9 -format '%[max]'"
for filter in Linear Triangle Box; do
    gives 188 "-size 3x3 xc:black xc:white $linear -process 'l2opt stack 1 $filter' $middle"
done

step="-size 20x40 'xc:gray(20%)' 'xc:gray(80%)' +append +repage -background 'gray(50%)'"
range="-format '%[fx:round(1000*minima)] %[fx:round(1000*maxima)]'"
for operation in '-filter Lanczos -resize 300%' '-filter L2Opt8 -resize 70%' '-thumbnail 60%' \
    '-filter L2Opt3 -rotate 17' '-filter L2Opt3 -distort Barrel 0,0,0.2' '-process "l2opt rotate 9"' \
    '-crop 1x40 +repage -process "l2opt stack 90 Lanczos" +append'; do
    gives '200 800' "$step $antiring $operation $range"
    gives '200 800' "$step $antiring $linear $operation $range"
    ringing=$(eval "magick $step $operation $range info:")
    [[ $ringing =~ ^[0-9]+\ [0-9]+$ && $ringing != '200 800' ]] || fail "no ringing in $operation: $ringing"
done

# A stock filter keeps its own weights. One with no negative part has nothing to anti-ring. At a
# depth of 16, HDRI would write half-precision floats.
for filter in Box Triangle Point; do
    for size in 150% 66.6667% 37%; do
        succeeds magick in.png -define l2opt:antiring=1 -filter "$filter" -resize "$size" -depth 32 ours.miff
        stock in.png -filter "$filter" -resize "$size" -depth 32 theirs.miff
        within 2 ours.miff theirs.miff "$filter to $size, anti-rung"
    done
done

# Off, or on an image that is linear already, they change no byte.
for off in '-define l2opt:antiring=0' '-define l2opt:antiring=false -define l2opt:linear-light=0'; do
    eval "L2OPT_ANTIRING=1 succeeds magick in.png $off -resize 50% -rotate 5 ours.miff"
    stock in.png -resize 50% -rotate 5 theirs.miff
    cmp -s ours.miff theirs.miff || fail "$off"
done
succeeds magick in.png -colorspace RGB -filter Keys -resize 50% theirs.miff
L2OPT_LINEAR_LIGHT=1 succeeds magick in.png -colorspace RGB -filter Keys -resize 50% ours.miff
cmp -s ours.miff theirs.miff || fail 'a linear image'

for value in -0.1 1.5 half 0.5x nan ''; do
    for operation in '-resize 50%' '-rotate 5' '-filter Keys -rotate 5'; do
        eval "refuses 'l2opt:antiring must be a number from 0 to 1' \
            magick in.png -define 'l2opt:antiring=$value' $operation null:"
    done
done
refuses 'L2OPT_LINEAR_LIGHT must be' env L2OPT_LINEAR_LIGHT=2 magick in.png -resize 50% null:

export L2OPT_LINEAR_LIGHT=1
warns_once 'does not apply to the CMYK image' magick in.png -colorspace CMYK -resize 50% null:
for operation in '-rotate 5' '-distort SRT 5' '-distort Resize 50%' \
    '-scale 50%' '-adaptive-resize 50%' '-interpolative-resize 50%' '-shear 5' \
    '-filter Triangle -define filter:support=2 -define filter:blur=0.3 -resize 150%'; do
    eval "warns_once 'linear-light is not applied' magick in.png $operation null:"
done
succeeds magick in.png -rotate 90 -sample 50% -scale 200% -resize 100% -filter Keys -rotate 5 null:
succeeds magick in.png -colors 16 -define l2opt:antiring=1 -filter Box -resize 200% null:
for colorspace in RGB scRGB XYZ LinearGray; do
    succeeds magick in.png -colorspace "$colorspace" -resize 50% -rotate 5 null:
done
if make_bound_library; then
    for operation in "'in.png[20x20]'" 'in.png -deskew 40%' 'in.png -polaroid 5'; do
        eval "warns_once 'linear-light is not applied.*Bsymbolic' \
            preloading '$L2OPT_TEST_HOOK $scratch/bound.so' '$L2OPT_TEST_STOCK' $operation null:"
    done
fi

# Labels keep their values, whatever else is set.
labels="-size 4x4 -depth 8 xc:'gray(0)' xc:'gray(3)' xc:'gray(7)' $antiring"
gives '0 0 3 3 3 7 7 ' "$labels -process 'l2opt stack 7 point' -format '%[fx:255*maxima] '"
gives '0 7 ' "$labels -process 'l2opt stack 2 Point' -format '%[fx:255*maxima] '"
unset L2OPT_LINEAR_LIGHT

# Across frames, a stock filter is what it is across columns.
stock in.png -crop 24x1+20+20 +repage +level 25%,75% row.miff
for filter in Box Mitchell Lanczos Gaussian; do
    for count in 7 24 40; do
        succeeds magick row.miff -crop 1x1 +repage -process "l2opt stack $count $filter" +append -depth 32 ours.miff
        stock row.miff -filter "$filter" -resize "${count}x1!" -depth 32 theirs.miff
        within 2 ours.miff theirs.miff "a stack of $count with $filter"
    done
done
refuses 'is not a kernel or a filter' magick in.png in.png -process 'l2opt stack 3 Point,Box' null:
refuses 'is not a kernel' magick in.png -process 'l2opt resize 50% Point' null:

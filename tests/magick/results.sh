#!/bin/bash
# Unusual images, on which a kernel must behave as a stock filter does.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

# as_stock 'BEFORE' 'AFTER': the same output, messages and status with Keys between them as with Catrom.
as_stock() {
    local ours theirs
    ours=$(eval "magick $1 -filter Keys $2" 2>&1; echo "status $?")
    theirs=$(eval "stock $1 -filter Catrom $2" 2>&1; echo "status $?")
    [[ $ours == "$theirs" ]] || fail "$1 $2: '$ours', and not '$theirs'"
}

for operation in '-resize 100x' '-thumbnail 20x' '-resample 40' '-rotate 10' '-distort SRT 5'; do
    as_stock '-ping in.png' "$operation -format %wx%h info:"
done
L2OPT_ACCELERATE=1 succeeds magick -ping in.png -resize 100x -sample 20x -thumbnail 9x null:

deactivated="-size 9x9 'xc:rgba(255,0,0,0.5)' -alpha deactivate"
alpha_at() {
    echo "-alpha activate -format '%[fx:round(100*p{$1}.a)]' info:"
}
as_stock "$deactivated -background none" "-rotate 10 $(alpha_at 5,5)"
as_stock "$deactivated -background none" "-distort SRT 10 $(alpha_at 5,5)"
as_stock "$deactivated" "-rotate 10 $(alpha_at 5,5)"

# Where the result's alpha is 0, so is its colour.
for kind in '' '-colorspace gray' '-colorspace CMYK -fill "cmyk(9,9,9,9)" -colorize 100'; do
    for operation in '-resize 50%' '-resize 170x60%' '-resize 100x210%' '-background none -rotate 10'; do
        hidden=$(eval "magick -size 40x40 xc:none -fill white -draw 'rectangle 11,11 28,28' $kind \
            -filter L2Opt3 $operation -fx 'a==0?abs(u):0' -alpha off -format '%[max]' info:")
        [[ $hidden == 0 ]] || fail "colour of $hidden under alpha 0: $kind $operation"
    done
done

# Three slices of raw grey, at 40, 80 and 120. Linear interpolation puts 56 and 104 between them.
printf '%016d' 0 | tr 0 '(' >volume.gray
printf '%016d' 0 | tr 0 P >>volume.gray
printf '%016d' 0 | tr 0 x >>volume.gray
slices=$(magick -size 4x4 -depth 8 volume.gray -process 'l2opt stack 5 Linear' \
    -format '%[colorspace] %[fx:round(255*mean)] ' info:)
[[ $slices == 'Gray 40 Gray 56 Gray 80 Gray 104 Gray 120 ' ]] || fail "a volume of raw grey: $slices"

# These leave a channel in the pixels that a result does not have.
for drop in '-type TrueColor' '-type Palette' '-type Bilevel' '-alpha disassociate' '-alpha off'; do
    for operation in '-sample 60%' '-filter Point -resize 60%' '-filter Point -thumbnail 10x10' '-define l2opt:fast-png=1'; do
        eval "succeeds magick alpha.png $drop -define l2opt:accelerate=1 $operation ours.png"
        eval "stock alpha.png $drop $operation theirs.png"
        within 257 ours.png theirs.png "$drop $operation"
    done
    eval "succeeds magick alpha.png +level 30%,70% $drop -filter Linear -resize 60% -depth 16 ours.miff"
    eval "stock alpha.png +level 30%,70% $drop -filter Triangle -resize 60% -depth 16 theirs.miff"
    within 2 ours.miff theirs.miff "$drop, with a kernel"
done

# The best fit is over the limit, and the result is not.
for distortion in 'SRT "20 0"' 'SRT "23 31"' 'Arc "300 0 900"' 'Polar 700' 'DePolar 900' \
    'Cylinder2Plane 170' 'Perspective "0,0 0,0 70,0 900,30 0,46 9,800 70,46 700,999"'; do
    for shrink in distort:scale=0.25 distort:scale=0.1 distort:viewport=40x30; do
        as_stock "-limit height 500 -limit width 500 in.png -define $shrink" \
            "+distort $distortion -format '%wx%h%O' info:"
        eval "magick in.png -filter Keys -define $shrink +distort $distortion free.miff"
        eval "magick -limit height 500 in.png -filter Keys -define $shrink +distort $distortion limited.miff"
        same_pixels free.miff limited.miff "$distortion with $shrink, under a limit"
    done
done
for scale in 0.9 1 2; do
    as_stock "-limit height 500 in.png -define distort:scale=$scale" "+distort SRT '20 0' null:"
done

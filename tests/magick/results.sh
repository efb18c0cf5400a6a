#!/bin/bash
# Unusual images, on which a kernel must behave as a stock filter does.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

with_keys() {
    local filter=Keys
    [[ $1 == magick ]] || filter=Catrom
    eval "$1 $2 -filter $filter $3"
}
# as_catrom 'BEFORE' 'AFTER' [STATUS]: the same output and messages with Keys between them as stock
# has with Catrom.
as_catrom() {
    as_stock "status ${3-0}\$" with_keys PROGRAM "$1" "$2"
}

for operation in '-resize 100x' '-thumbnail 20x' '-resample 40' '-rotate 10' '-distort SRT 5'; do
    as_catrom '-ping in.png' "$operation -format %wx%h info:"
done
L2OPT_ACCELERATE=1 succeeds magick -ping in.png -resize 100x -sample 20x -thumbnail 9x null:

deactivated="-size 9x9 'xc:rgba(255,0,0,0.5)' -alpha deactivate"
alpha_at() {
    echo "-alpha activate -format '%[fx:round(100*p{$1}.a)]' info:"
}
as_catrom "$deactivated -background none" "-rotate 10 $(alpha_at 5,5)"
as_catrom "$deactivated -background none" "-distort SRT 10 $(alpha_at 5,5)"
as_catrom "$deactivated" "-rotate 10 $(alpha_at 5,5)"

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
for distortion in 'SRT "20 0"' 'SRT "23 31"' 'Arc "300 0 900"' 'Polar 700' 'DePolar 600' \
    'Cylinder2Plane 159' 'Perspective "0,0 0,0 70,0 900,30 0,46 9,800 70,46 700,999"'; do
    limit=500
    [[ $distortion != Cylinder* ]] || limit=200
    for shrink in distort:scale=0.25 distort:scale=0.1 distort:viewport=40x30; do
        as_catrom "-limit height $limit -limit width $limit in.png -define $shrink" \
            "+distort $distortion -format '%wx%h%O' info:"
        eval "succeeds magick in.png -filter Keys -define $shrink +distort $distortion free.miff"
        eval "succeeds magick -limit height $limit in.png -filter Keys -define $shrink +distort $distortion limited.miff"
        same_pixels free.miff limited.miff "$distortion with $shrink, under a limit"
    done
done
for scale in 0.9 1 2; do
    as_catrom "-limit height 500 in.png -define distort:scale=$scale" "+distort SRT '20 0' null:" 1
done

# Stock weighs its second pass by an alpha that it has only copied. Acceleration gives its pixels.
for choice in '-channel RGB' '-channel R' '-alpha deactivate' '-channel A' '-channel RA' '-alpha discrete' \
    '-colorspace CMYK -channel CMYK' '-colorspace Gray -channel Gray'; do
    for operation in '-filter Triangle -resize 60%' '-filter Point -resize 60%' '-filter Box -thumbnail 20%'; do
        steps="alpha.png +level 30%,70% -channel A -fx '0.1+(i+j)%4/4' +channel $choice $operation +channel"
        eval "L2OPT_ACCELERATE=1 succeeds magick $steps -alpha off -depth 16 ours.pam"
        eval "stock $steps -alpha off -depth 16 theirs.pam"
        within 4 ours.pam theirs.pam "$choice $operation, accelerated"
    done
done

# The manual's recipe for a GIF keeps the inside of an outline transparent, at any size.
stock -size 200x150 xc:none +antialias -fill none -stroke black -strokewidth 3 \
    -draw 'rectangle 20,20 150,120' '(' +clone -roll +10+0 ')' -set dispose background outline.gif
recipe=$(grep -o -- '-coalesce .* -layers optimize' "$L2OPT_TEST_SRCDIR/docs/recipes.md") || fail 'no recipe'
for kernel in L2Opt3 L2Photo3; do
    for width in 60 97 120 170 310; do
        read -ra words < <(sed "s/L2Photo3/$kernel/; s/-resize [^ ]*/-resize ${width}x/" <<<"$recipe")
        succeeds magick outline.gif "${words[@]}" out.gif
        [[ $(stock out.gif -coalesce -format '%[fx:p{w/2,h/2}.a==0&&mean.a>0.02&&mean.a<0.08]' info:) == 11 ]] ||
            fail "the outline at a width of $width, with $kernel"
    done
done

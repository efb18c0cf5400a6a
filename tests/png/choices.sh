#!/bin/bash
# The fast writer's files have stock's chunks and samples, whatever the image and the options.
# shellcheck source=tests/png/common.sh
. "$L2OPT_TEST_SRCDIR/tests/png/common.sh"

# add ARGUMENT...: one more image for images.miff, which keeps HDRI's fractions.
recipe=()
add() {
    recipe+=('(' "$@" ')')
}
photo=(in.png -resize 150%)
last='point 104,68'

# In each of these, only the very last pixel tells stock what to choose.
add "${photo[@]}" -colorspace gray -colorspace sRGB -fill red -draw "$last"
add "${photo[@]}" -colorspace gray -colorspace sRGB -fill '#800080018000' -draw "$last"
add "${photo[@]}" -depth 8 -fill '#123456789abc' -depth 16 -draw "$last"
add "${photo[@]}" -alpha set -region 1x1+104+68 -channel A -evaluate set 50% +channel +region
add "${photo[@]}" -depth 8 -fill lime -draw "$last" -transparent lime
for colours in 255 256 257; do
    add -size "${colours}x1" xc:red -channel G -fx '(i%256)/255' -channel B -fx 'i>255' +channel
done
add -size 256x3 xc: -fx 'i/255' -colorspace gray
add -size 255x3 xc: -fx 'i/255' -colorspace gray -background red

add "${photo[@]}"
add "${photo[@]}" -evaluate multiply 1.3 -evaluate subtract 10%
add "${photo[@]}" -colorspace gray
add "${photo[@]}" -colorspace gray -colorspace sRGB
add "${photo[@]}" -colorspace RGB
add "${photo[@]}" -colorspace CMYK
add "${photo[@]}" -alpha opaque
add "${photo[@]}" -colors 40
add "${photo[@]}" -colorspace gray -threshold 50%
add alpha.png -resize 150%
add alpha.png -resize 150% -colorspace gray
add alpha.png -resize 150% -fill black -colorize 100
add -size 40x40 xc:red -alpha set -channel A -fx 'i<20' -blur 0x3 +channel
add -size 1x1 'xc:#123456789abc'
add -size 1x400 gradient:red-blue
add "${photo[@]}" -set comment "$(seq 400)" -set Title 'é %w' -set units PixelsPerInch -set density 300 -repage 200x100+3-4
add "${photo[@]}" -repage 105x69 -orient RightTop
add "${photo[@]}" -repage 0x1
stock -respect-parentheses "${recipe[@]}" -depth 32 -define quantum:format=floating-point images.miff || exit 99

while read -r format options; do
    for depth in 8 16; do
        read -ra words <<<"$options"
        write_both "$format" images.miff -set depth "$depth" "${words[@]}"
        cat report >>reports
    done
done <<'END'
png
png -strip
png -depth 8
png -type TrueColor
png -type TrueColorAlpha
png -channel R
png -background #123456789abc
png -define png:bit-depth=8
png -define png:bit-depth=16
png -define png:color-type=0
png -define png:color-type=2
png -define png:color-type=4
png -define png:color-type=6
png -define png:exclude-chunk=tRNS,date,bKGD
png -define quantum:polarity=min-is-white -define quantum:scale=0.5
png00
png24
png32
png48
png64
END
for kind in {0,2,4,6}/{8,16}; do
    grep -q "^fast $kind " reports || fail "the fast writer made no file of type/depth $kind"
done
! grep -E '^fast (3/|./[124] )' reports || fail 'the fast writer made a palette, or fewer than 8 bits'

# The usual images really are served, at either depth.
for format in png png32 png64; do
    write_both "$format" in.png alpha.png -resize 150% '(' -clone 0,1 -colorspace gray ')' '(' -clone 0--1 -set depth 8 ')'
    all_by fast
done

# Profiles, which stock compresses itself.
printf 'Exif\0\0II*\0\10\0\0\0\0\0\0\0\0\0' >p.exif
seq 2000 >p.xmp
write_both png "${photo[@]}" -profile app1:p.exif -profile xmp:p.xmp
all_by fast
grep -qa eXIf ours/000 || fail 'the profile was not written'

for options in '-quality 55' '-quality 91' '-quality 98' '-interlace PNG' '-define png:compression-level=0' \
    '-define png:compression-filter=2' '-define png:compression-strategy=3' '-define png:format=png8'; do
    read -ra words <<<"$options"
    write_both png in.png -resize 500% "${words[@]}"
    all_by stock
done

# Each of these has a few pixels, or a limit, that stock's writer asks about.
for rolled in 0 23 57; do
    write_both png in.png -depth 8 -roll "+$rolled+0" -dither FloydSteinberg \
        '(' -size 70x20 gradient:none-black ')' -gravity south -composite
done
stock in.png -depth 6 low.ppm
write_both png '(' in.png -depth 8 ')' low.ppm -append
write_both png '(' in.png -depth 5 ')' '(' in.png -depth 8 ')' -append -set depth 8 -define png:bit-depth=16
write_both png24 -size 1x1 'xc:#000000000000FFDC' 'xc:#004000400040FFDC' 'xc:#00C800C800C8FFDC' +append -set depth 8
{
    stock -size 2x300 gradient: -endian LSB -depth 32 -define quantum:format=floating-point gray:- | head -c -4
    printf '\0\0\300\177'
} >nan.gray
write_both png -size 2x300 -endian LSB -depth 32 -define quantum:format=floating-point nan.gray
for limit in 'height 45' 'width 69'; do
    read -ra words <<<"$limit"
    refuses 'exceeds user limit' magick in.png -limit "${words[@]}" "${fast[@]}" out.png
done

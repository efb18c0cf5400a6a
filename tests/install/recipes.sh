#!/bin/bash
# The commands for photographs, on the kinds of file that cameras and print shops give.
# shellcheck source=tests/install/common.sh
. "$L2OPT_TEST_SRCDIR/tests/install/common.sh"

"$L2OPT_TEST_BUILDDIR/tests/magick/make-profile" rgb srgb sRGB.icc
"$L2OPT_TEST_BUILDDIR/tests/magick/make-profile" rgb 1 linear.icc
"$L2OPT_TEST_BUILDDIR/tests/magick/make-profile" grey 1 grey.icc

# A phone's upright photograph is stored on its side, with a GPS position. Its top is white.
magick -size 200x300 xc:white xc:black +append -type TrueColor side.jpg
{
    printf '\xff\xd8\xff\xe1\0\x40Exif\0\0II*\0\x08\0\0\0\2\0'
    printf '\x12\1\3\0\1\0\0\0\6\0\0\0\x25\x88\4\0\1\0\0\0\x26\0\0\0\0\0\0\0'
    printf '\1\0\1\0\2\0\2\0\0\0N\0\0\0\0\0\0\0'
    tail -c +3 side.jpg
} >phone.jpg
expect 'RightTop N' "$(identify -format '%[orientation] %[exif:GPSLatitudeRef]' phone.jpg)" "the phone's file"

# results_of PAGE: runs its commands for photo.jpg in a new folder, and lists what they made.
results_of() {
    rm -rf made && mkdir made && cp sRGB.icc made && cp phone.jpg made/photo.jpg
    commands_of "$L2OPT_TEST_SRCDIR/$1" | grep 'magick photo\.jpg' >made/commands
    (cd made && bash -e commands && rm photo.jpg) >&2
    echo made/*.jpg
}
tried=0
for page in README.md docs/recipes.md; do
    for file in $(results_of $page); do
        expect '1 0' "$(magick "$file" -format '%[fx:round(p{0.7*w,0.3*h})] %[fx:round(p{0.3*w,0.7*h})]' info:)" \
            "the top and the bottom of $file, from $page"
        [[ $page == README.md || $(identify -format '%[exif:*]' "$file") != *GPS* ]] || fail "$file has a GPS position"
        tried=$((tried + 1))
    done
done
((tried >= 9)) || fail "only $tried results were found"

# to_srgb 'RED GREEN BLUE' ARGUMENT...: the recipe for profiles gives that colour, to within 2%.
recipe=$(commands_of "$L2OPT_TEST_SRCDIR/docs/recipes.md" | grep -- -profile)
to_srgb() {
    magick -size 40x30 "${@:2}" -quality 98 photo.jpg
    eval "$recipe"
    [[ $(identify -format '%[colorspace] %[profiles]' web.jpg 2>/dev/null) =~ ^(sRGB|Gray)\ $ ]] ||
        fail "${*:2} gives $(identify -format '%[colorspace] %[profiles]' web.jpg)"
    expect 1 "$(magick web.jpg -colorspace sRGB -size 40x30 "xc:$1" -compose Difference -composite \
        -format '%[fx:maxima<0.02]' info:)" "the colour of ${*:2}"
}
to_srgb '#c04020' 'xc:#c04020'
to_srgb '#c04020' 'xc:#c04020' -colorspace CMYK
to_srgb '#808080' 'xc:#808080' -colorspace Gray
to_srgb '#bc8900' 'xc:#804000' -profile linear.icc
to_srgb '#bcbcbc' 'xc:#808080' -colorspace Gray -profile grey.icc

#!/bin/bash
# The manual's Makefile for a web site's pictures.
# shellcheck source=tests/batch/common.sh
. "$(dirname "$0")/common.sh"

command -v exiftool >/dev/null || skip "exiftool is not installed"
unset MAKEFLAGS MAKELEVEL

mkdir -p site/photos/2024 && cd site || exit 99
# shellcheck disable=SC2016
sed -n '/^```make$/,/^```$/{/^```/d;p}' "$L2OPT_TEST_SRCDIR/docs/batches.md" >Makefile
"$L2OPT_TEST_BUILDDIR/tests/magick/make-profile" rgb srgb sRGB.icc
magick rose: -resize '1700x900!' photos/2024/phone.jpg
magick rose: -write photos/small.webp -write photos/shot.png -duplicate 1 photos/scan.tif
magick -size 40x40 xc:none photos/logo.png
exiftool -q -overwrite_original -GPSLatitude=48.85 -GPSLatitudeRef=N -XMP:GPSLongitude=2.35 \
    photos/2024/phone.jpg photos/small.webp photos/shot.png photos/scan.tif || exit 99
exiftool -q -overwrite_original -n -Orientation=6 photos/2024/phone.jpg || exit 99

# makes COUNT
makes() {
    make >messages 2>&1 || fail "make failed"
    said ": $1 written"
}

# positions FOLDER
positions() {
    exiftool -q -r -a -u -G "$1" | grep -ci gps
}

echo "The pictures are upright, and have no positions."
(($(positions photos) >= 8)) || fail "the sources have no positions"
makes 5
holds public 30
(($(positions public) == 0)) || fail "a position was published"
[[ $(magick public/img/2024/phone{,-800,-400}.{jpg,webp} -format '%wx%h ' info:) == \
    '900x1700 900x1700 800x1511 800x1511 400x756 400x756 ' ]] || fail "the sizes"
[[ $(magick public/img/logo.jpg -format '%[fx:minima]' info:) == 1 ]] || fail "the logo is not on white"
makes 0

echo "A fresh checkout with restored results has nothing to do."
mkdir ../fresh && cp -r Makefile sRGB.icc photos ../fresh && cp -r public ../fresh
cd ../fresh && rm -r ../site && touch photos/*.* || exit 99
makes 0
magick rose: -flip photos/shot.png
makes 1
"$L2OPT_TEST_BUILDDIR/tests/magick/make-profile" rgb 1.8 sRGB.icc
makes 5

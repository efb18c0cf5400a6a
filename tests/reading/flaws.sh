#!/bin/bash
# Ordinary files with a flaw or an oddity that costs no pixel.
# shellcheck source=tests/reading/common.sh
. "$L2OPT_TEST_SRCDIR/tests/reading/common.sh"

stock in.png -resize '300x200!' -strip -depth 8 -write photo.png photo.jpg || exit 99

# streams_with PATTERN FILE: it is streamed, or read whole, with stock's messages and status.
streams_with() {
    local options=(-auto-orient -resize 50% -format '%wx%h %[*]' info:)
    goes streamed magick "$2" -auto-orient -filter L2Opt3 -resize 50% null:
    goes whole magick "$2" -filter L2Opt3 null:
    L2OPT_ACCELERATE=1 as_stock "$1" PROGRAM "$2" "${options[@]}"
    L2OPT_ACCELERATE=1 as_stock "$1" PROGRAM -regard-warnings "$2" "${options[@]}"
    L2OPT_ACCELERATE=1 as_stock "$1" PROGRAM "$2" -format '%#' info:
    magick "$2" -filter L2Opt3 -resize 50% -depth 32 fast.miff 2>/dev/null
    L2OPT_FAST_READ=0 magick "$2" -filter L2Opt3 -resize 50% -depth 32 plain.miff 2>/dev/null
    within 2 fast.miff plain.miff "$2"
}

head -c -2 photo.jpg >no-end.jpg
streams_with 'Premature end of JPEG file.*warning' no-end.jpg
{ head -c -2 photo.jpg && printf 'stray bytes, as from many a webcam\xff\xd9'; } >stray.jpg
streams_with 'extraneous bytes.*warning' stray.jpg
{ head -c 20 photo.jpg && printf 'stray' && tail -c +21 photo.jpg; } >header.jpg
streams_with 'extraneous bytes.*warning' header.jpg

# The header of a baseline scan ends in 0, 63 and 0. Some phones write three zeros.
scan=$(LC_ALL=C grep -obUaP '\xff\xda\x00\x0c' photo.jpg | head -n 1 | cut -d: -f1)
{ head -c $((scan + 12)) photo.jpg && printf '\0' && tail -c +$((scan + 14)) photo.jpg; } >zeros.jpg
streams_with 'Invalid SOS.*warning' zeros.jpg

xmp='<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF><rdf:Description><a><b></a></rdf:RDF></x:xmpmeta>'
{
    printf '\xff\xd8\xff\xe1\0%bhttp://ns.adobe.com/xap/1.0/\0%s' "\\0$(printf %o $((${#xmp} + 31)))" "$xmp"
    tail -c +3 photo.jpg
} >xmp.jpg
streams_with 'status' xmp.jpg

# with_chunk FILE TYPE DATA: after the header.
with_chunk() {
    head -c 33 "$1" && chunk "$2" "$3" && tail -c +34 "$1"
}
with_chunk photo.png sBIT '\x09' >warning.png
streams_with 'sBIT.*warning' warning.png

# Rows of 100 zeros, in stored blocks under a window of 256 bytes.
stored_row() {
    printf '\\%o\\x64\\0\\x9b\\xff' "$1" && printf '\\0%.0s' {1..100}
}
{
    printf '\x89PNG\r\n\x1a\n'
    chunk IHDR '\0\0\0\x21\0\0\0\x04\x08\x02\0\0\0'
    chunk IDAT "\\x08\\x1d$(stored_row 0)$(stored_row 0)"
    chunk IDAT "$(stored_row 0)\\x01$(stored_row 0 | cut -c 3-)\\x01\\x90\\0\\x01"
    chunk IEND ''
} >window.png
streams_with '^[^@]*status 0$' window.png

# ImageMagick takes some keywords for settings of the image.
stock photo.png -resize 20% -strip -write PNG8:palette.png -write PNG24:colour.png -colorspace Gray grey.png
described() {
    "$1" "$2" -print '%r %[type] %g %[gamma] %z %[*]' "${@:3}" -write pgm:- -depth 8 rgba:- | cksum
}
for text in colorspace=Gray type=Grayscale type=Bilevel \
    depth=4 page=9x9+1+1 page=1x1 gamma=1 density=300 intensity=Average interpolate=Nearest; do
    for file in palette.png colour.png grey.png; do
        with_chunk $file tEXt "${text%=*}\\0${text#*=}" >text.png
        L2OPT_FAST_READ=1 as_stock 'status 0' described PROGRAM text.png
        L2OPT_ACCELERATE=1 as_stock 'status 0' PROGRAM text.png -resize 50% -format '%r %[type] %g %[*]' info:
    done
done
# Stock leaves the channels that these add uninitialised, so only the route can be checked.
for name in sRGB CMYK; do
    with_chunk grey.png tEXt "ColorSpace\\0$name" >text.png
    L2OPT_FAST_READ=1 goes stock magick text.png null:
done

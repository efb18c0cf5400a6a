#!/bin/bash
# Files and commands on which other streaming resizers have gone wrong.
# shellcheck source=tests/reading/common.sh
. "$L2OPT_TEST_SRCDIR/tests/reading/common.sh"

stock in.png -resize '500x399!' -depth 8 -write photo.png -sampling-factor 2x2 photo.jpg || exit 99

# The blocks' padding must not reach the last row or column, nor may anything shift.
stock -size 500x399 xc:white -sampling-factor 2x2 white.jpg
[[ $(magick white.jpg -filter L2Opt3 -resize 100x -format '%wx%h %[fx:minima]' info:) == '100x80 1' ]] ||
    fail 'a white JPEG has an edge'
streams_alike photo.jpg -filter L2Opt3 -resize 100x

# with_orientation NUMBER: photo.jpg, with an EXIF segment after its first marker.
with_orientation() {
    head -c 2 photo.jpg
    printf '\xff\xe1\0\x22Exif\0\0II*\0\x08\0\0\0\1\0\x12\1\3\0\1\0\0\0%b\0\0\0\0\0\0\0' "\\0$(printf %o "$1")"
    tail -c +3 photo.jpg
}
for orientation in 1 2 3 4 5 6 7 8; do
    with_orientation $orientation >turned.jpg
    ((orientation < 5)) && size=500x399 || size=399x500
    [[ $(stock turned.jpg -auto-orient -format %wx%h info:) == "$size" ]] || fail "no orientation $orientation"
    streams_alike turned.jpg -auto-orient -filter L2Photo3 -resize 111x
    L2OPT_ACCELERATE=1 streams_alike turned.jpg -auto-orient -thumbnail 61x61
    L2OPT_ACCELERATE=1 L2OPT_ANTIRING=1 streams_alike turned.jpg -auto-orient -thumbnail 61x61
done

# same_unstreamed ARGUMENT...
same_unstreamed() {
    goes whole magick "$@" null:
    magick "$@" fast.miff
    L2OPT_FAST_READ=0 magick "$@" plain.miff
    cmp -s fast.miff plain.miff || fail "other bytes than without fast reading: $*"
}
for file in photo.jpg photo.png; do
    same_unstreamed $file -filter L2Opt3 -resize '800x600>'
    same_unstreamed $file -filter L2Opt3 -fuzz 30% -trim -resize 50%
    same_unstreamed $file -filter L2Opt3 -crop 100x100+9+9 -resize 50%
    same_unstreamed $file -filter L2Opt3 -resize '%[fx:100*mean]x'
    streams_alike $file -filter L2Opt3 -resize 50%
    streams_alike $file -filter L2Opt3 -resize 50% -resize 50%
    streams_alike $file -filter L2Opt3 -define l2opt:linear-light=1 -define l2opt:antiring=1 -resize 130%
    streams_alike $file -define l2opt:accelerate=1 -scale 17%
done

# Columns of black and white become a flat grey, as the decoder does not shrink them.
stock -size 1200x64 xc: -fx 'i%2' -quality 98 stripes.jpg
goes streamed magick stripes.jpg -filter L2Photo3 -thumbnail 140x null:
[[ $(magick stripes.jpg -filter L2Photo3 -thumbnail 140x -shave 4x0 -format '%[fx:maxima-minima<0.02]' info:) == 1 ]] ||
    fail 'stripes give moiré'

export L2OPT_FAST_READ=1
for kind in '-colorspace CMYK' '-colorspace Gray' '-sampling-factor 2x1' '-interlace JPEG' \
    '-define jpeg:arithmetic-coding=true'; do
    read -ra words <<<"$kind"
    stock photo.png "${words[@]}" kind.jpg
    as_stock '^[0-9a-f]{64}status 0' PROGRAM kind.jpg -format '%#' info:
done

# A comment between the scans, or after them, is not in the header.
{ head -c -2 photo.jpg && printf '\xff\xfe\0\6late\xff\xd9'; } >late.jpg
as_stock '^late' PROGRAM late.jpg -format '%c' info:

# change_byte FILE OFFSET
change_byte() {
    head -c "$2" "$1" && printf '\xff\xd3' && tail -c +$(($2 + 3)) "$1"
}
piped() {
    "$1" "$2:-" "${@:4}" <"$3" 2>&1 | steady
}
as_blob() {
    echo "data:image/$2;base64,$(base64 -w 0 "$3")" >blob.txt
    "$1" inline:blob.txt "${@:4}"
}
stock photo.png -resize 12% -strip -write small.png small.jpg
for format in jpeg png; do
    extension=${format/jpeg/jpg}
    for file in "photo.$extension" "small.$extension"; do
        size=$(stat -c %s "$file")
        head -c $((size * 2 / 3)) "$file" >"short-$file"
        change_byte "$file" $((size * 2 / 3)) >"changed-$file"
    done
    for damage in short changed; do
        file=$damage-photo.$extension
        stock "$file" null: 2>/dev/null
        wanted_status=$? goes stock magick "$file" -filter L2Opt3 -resize 50% null:
        as_stock '(warning|error)/' PROGRAM "$file" -format '%#' info:
        as_stock '(warning|error)/' piped PROGRAM $format "$file" -format '%#' info:
        as_stock '(warning|error)/' as_blob PROGRAM $format "$damage-small.$extension" -format '%#' info:
        # Damage that shows only as it streams must not cost mogrify the original.
        for is_fast in 0 1; do
            cp "$file" "own.$extension"
            L2OPT_FAST_READ=$is_fast magick mogrify -filter L2Opt3 -resize 50% "own.$extension" 2>&1
            echo "$? $(cksum <"own.$extension")"
        done >both
        [[ $(sort both | uniq -u) == '' && $(tail -n 1 both) == [01]\ * ]] || fail "mogrify of $file: $(<both)"
    done
done

{ head -c -12 small.png && chunk tEXt 'Author\0late' && chunk IEND ''; } >text.png
goes whole magick text.png null:
as_stock '^late' PROGRAM text.png -format '%[Author]' info:
{ head -c -12 small.png && chunk tEXt 'Author\0late' | sed 's/late/lane/' && chunk IEND ''; } >checksum.png
as_stock 'CRC' PROGRAM checksum.png -format '%[Author] %#' info:

# Two pixels, the second with index 5 of a palette of 2.
{
    printf '\x89PNG\r\n\x1a\n'
    chunk IHDR '\0\0\0\x02\0\0\0\x01\x08\x03\0\0\0'
    chunk PLTE '\xff\0\0\0\xff\0'
    chunk IDAT '\x78\x01\x01\x03\0\xfc\xff\0\x01\x05\0\x0a\0\x07'
    chunk IEND ''
} >index.png
stock index.png null: 2>/dev/null
wanted_status=$? goes stock magick index.png null:
as_stock 'colormap index' PROGRAM index.png txt:

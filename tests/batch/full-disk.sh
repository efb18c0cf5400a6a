#!/bin/bash
# A result that could not be written whole is never published.
# shellcheck source=tests/batch/common.sh
. "$(dirname "$0")/common.sh"

command -v prlimit >/dev/null || skip "prlimit is not installed"
export SOURCE_DATE_EPOCH=1000000000
magick rose.ppm -resize 300% large.ppm || exit 99

# limited BYTES ARGUMENT...: l2opt-batch fails, and says why, if no file may be larger. The signal
# is ignored, so that the write fails as it does on a full disk or quota.
limited() {
    (trap '' XFSZ && exec prlimit --fsize="$1" l2opt-batch "${@:2}") 2>&1 | cat >messages
    ((PIPESTATUS[0] == 1)) || fail "it did not fail at $1 bytes: ${*:2}"
    said 'cannot write'
}

echo "In any format, whether the last byte is lost or half of them."
for format in bmp gif ico jp2 jpg json miff pdf png ppm ppm.bz2 ppm.gz psd tga tif txt webp xpm; do
    cp large.ppm "source.$format"
    batch 0 -o whole "source.$format" -- "${resize[@]}"
    size=$(stat -c %s "whole/source.$format")
    # JSON says how fast the file was read, so the next one may be a few digits shorter.
    [[ $format != json ]] || size=$((size - 16))
    for limit in $((size - 1)) $((size / 2)); do
        limited "$limit" -o short "source.$format" -- "${resize[@]}"
        holds short 0
    done
done

echo "With ImageMagick's own PNG writer too, and in a file that the options write."
batch 0 -o own -f png large.ppm
limited $(($(stat -c %s own/large.png) - 1)) -o short -f png large.ppm
limited $(($(stat -c %s large.ppm) - 1)) -o short large.ppm -- -write copy.ppm -resize 10%
said "cannot write $(pwd -P)/copy.ppm"
holds short 0

echo "The other files are done, an earlier result stays, and a second run does the rest."
mkdir mixed && cp rose.ppm mixed/1.ppm && cp large.ppm mixed/2.ppm && cp rose.ppm mixed/3.ppm
cp negative.ppm mixed/2.ppm && batch 0 -o out mixed/2.ppm && cp large.ppm mixed/2.ppm
limited $(($(stat -c %s large.ppm) - 1)) -j 1 -o out mixed
said "cannot write $(pwd -P)/out/2.ppm: File too large"
said '2 written'
same out/2.ppm negative.ppm
batch 0 -o out mixed
said '1 written, 2 done before'
same out/2.ppm large.ppm

echo "A result that the record has no room for is not published, and a second run does it."
mkdir dots
for i in {1..9}; do magick -size 1x1 "xc:gray$i" "dots/$i.ppm"; done
batch 0 -o noted dots/[1-5].ppm
limited $(($(stat -c %s "noted/$record") + 260)) -j 1 -o noted dots
said "$record': File too large"
holds noted 6
batch 0 -o noted dots
said '3 written, 6 done before'
batch 0 -o noted dots
said '0 written, 9 done before'

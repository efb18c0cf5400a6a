#!/bin/bash
# A source whose pixels are partly missing fails, although ImageMagick only warns.
# shellcheck source=tests/batch/common.sh
. "$(dirname "$0")/common.sh"

mkdir cut whole
magick rose.ppm -resize 300% -write baseline.jpg -interlace plane progressive.jpg
for name in baseline progressive; do
    half=$(($(stat -c %s "$name.jpg") / 2))
    head -c -2 "$name.jpg" >"whole/$name.jpg"
    head -c "$half" "$name.jpg" >"cut/$name.jpg"
    { cat "cut/$name.jpg" && printf '\xff\xd9'; } >"cut/$name-closed.jpg"
    { cat "cut/$name.jpg" && head -c "$half" /dev/zero; } >"cut/$name-padded.jpg"
done
last_scan=$(LC_ALL=C grep -obaP '\xff\xda' progressive.jpg | tail -n 1 | cut -d: -f1)
head -c "$last_scan" progressive.jpg >cut/between-scans.jpg

echo "A JPEG that is cut short fails on every run, however it is read."
for options in '-filter L2Opt3 -resize 50%' '-quiet {}[0] -flip'; do
    read -ra words <<<"$options"
    batch 1 -o out cut -- "${words[@]}"
    [[ $(grep -c 'part of the picture is missing' messages) == 7 ]] || fail "not all were seen"
    holds out 0
done

echo "So does a TIFF with a hole in its strip."
for hole in group4:40 jpeg:2000; do
    magick baseline.jpg -define tiff:rows-per-strip=999 -compress "${hole%:*}" holed.tif
    printf '\0\0\0\0\0\0\0\0\xff\xd9' | dd of=holed.tif bs=1 seek="${hole#*:}" conv=notrunc status=none
    batch 1 -o out holed.tif
    said 'part of the picture is missing'
done

echo "A JPEG that lacks only its end marker is whole."
batch 0 -o out -f ppm whole -- "${resize[@]}"
batch 0 -o intact -f ppm baseline.jpg progressive.jpg -- "${resize[@]}"
same out/baseline.ppm intact/baseline.ppm
same out/progressive.ppm intact/progressive.ppm

echo "Under -regard-warnings, any warning fails a file."
batch 1 -j 1 -o strict whole rose.ppm -- -regard-warnings "${resize[@]}"
holds strict 1
batch 1 -o strict whole -- -quiet -regard-warnings '{}'
batch 1 -o strict negative.ppm -- -regard-warnings -crop 5x5+900+900
holds strict 1

#!/usr/bin/env bash
# After 15 rotations by 24 degrees, L2Photo keeps more of a photograph than stock's Lanczos does.
# shellcheck source=tests/analysis/common.sh
. "$(dirname "$0")/common.sh"

photos=("${L2OPT_TEST_DATA-}"/kodak/*.png)
if [ ! -f "${photos[0]}" ]; then
    echo "skipped: the Kodak photographs are not here"
    exit 77
fi
magick "${photos[@]}" -gravity center -crop 320x320+0+0 +repage -grayscale Rec601Luma -depth 16 luma.miff
magick -size 320x320 xc:black +antialias -fill white -draw 'circle 159.5,159.5 159.5,25.5' -alpha off disc.miff
share=$(magick disc.miff -format '%[fx:mean]' info:)

# The mean PSNR within the disc, which no rotation brings the edge into.
spin() {
    local turns=() turn
    for ((turn = 0; turn < 15; turn++)); do
        turns+=(-distort SRT 24)
    done
    magick luma.miff -filter "$1" "${turns[@]}" +filter null: luma.miff -compose difference -layers composite \
        null: disc.miff -compose multiply -layers composite \
        -format '%[fx:mean^2 + standard_deviation^2]\n' info: |
        LC_ALL=C awk -v share="$share" '{ sum -= 10 * log($1 / share) / log(10) } END { print sum / NR }'
}

# The figures are those of an independent model, which does not clamp as a Q16 build does.
lanczos=$(spin Lanczos)
near "stock's Lanczos" 32.43 "$lanczos" 0.2
while read -r kernel expected margin; do
    psnr=$(spin "$kernel")
    echo "$kernel: $psnr dB, against $lanczos dB"
    near "$kernel" "$expected" "$psnr" 0.5
    LC_ALL=C awk "BEGIN { exit !($psnr >= $lanczos + $margin) }" || fail "$kernel is not $margin dB ahead"
done <<END
L2Photo3 34.47 1
L2Photo8 39.81 4
END

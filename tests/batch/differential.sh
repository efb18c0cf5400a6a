#!/bin/bash
# Each result of a batch is what one magick command writes for that file alone.
# shellcheck source=tests/batch/common.sh
. "$(dirname "$0")/common.sh"

export SOURCE_DATE_EPOCH=1000000000

# agrees 'JOBS...' FORMAT OPTION...: on the files of the folder `in`. FORMAT may be empty.
agrees() {
    local counts=$1 format=$2 source name jobs option words
    shift 2
    rm -rf out single && mkdir out
    for source in in/*; do
        name=${source#in/}
        [[ $format ]] && name=${name%.*}.$format
        words=()
        [[ " $* " == *' {} '* ]] || words=("$source")
        for option; do
            [[ $option == '{}' ]] && words+=("$source") || words+=("${option/'{stem}'/out/${name%.*}}")
        done
        # The same name, as some formats record it. Made first and declared so, it is only a name.
        : >"out/$name"
        [[ $name == *%* ]] && words+=(-define filename:literal=true)
        magick "${words[@]}" "out/$name" >/dev/null || fail "magick ${words[*]}"
    done
    mv out single
    for jobs in $counts; do
        batch 0 -j "$jobs" ${format:+-f "$format"} -o out in -- "$@"
        diff -r -x "$record" single out || fail "with $jobs jobs: $format $*"
        rm -r out
    done
}

mkdir in
magick rose: -write in/a.jpg -flop -write 'in/b c.png' -resize 90% -write in/d.ppm -negate \
    -write in/png.miff -alpha set -channel A -fx i/w +channel -write in/é.png -rotate 90 in/odd.png
mv in/d.ppm in/%d.ppm
mv in/png.miff in/png:x.miff
mv in/odd.png $'in/-it\'s [0]\n*.png'

echo "Settings, limits and the registry stay with their file."
agrees '1 2 7' miff -set comment '%[fx:w/3]' -precision 2
agrees '1 3' miff -resize 200% -filter L2Opt3 -resize 10% -limit width 100
agrees '1 2' miff -resize 50% -filter L2Opt3 -define l2opt:antiring=1 -quality 3 -gravity east
agrees '1 2' miff -quiet -set comment '%[registry:seen]' -define registry:seen=yes
agrees '1 4' '' -seed 7 +noise Gaussian -filter L2Photo3 -rotate 17

echo "Names are the file's own."
agrees '1 2' png -filter L2Photo3 -thumbnail 20x20
agrees 3 miff -label '%d %f' '{}' '(' '{}' -flip ')' -set comment '%t %e %i %M' -append
L2OPT_LINEAR_LIGHT=1 agrees 2 jpg -resize 50% -set comment %f -quality 70

echo "Further results are the same too."
mv in/%d.ppm .
rm in/png:x.miff
agrees '1 2' jpg -filter L2Photo3 -resize 60x -write '{stem}-60.tif' -write 'png8:{stem}-60.png' \
    -write '{stem}.xwd' -resize 30x
mv %d.ppm in

echo "So is the result's, in the formats that record it."
rm in/[!%]*
cp rose.ppm in/x:y.ppm
skipped=
for format in cin dpx eps h ps tif xpm xwd; do
    # A policy may forbid PostScript.
    if magick rose: "$format:/dev/null" 2>/dev/null || [[ $format != *ps ]]; then
        agrees 2 "$format" -resize 8x8
    else
        skipped+=" $format"
    fi
done

echo "A % in a path does not split the frames, as it would for a single command."
rm -r in && mkdir -p 'in/my%20docs' && magick rose.ppm negative.ppm -write frames.tif frames.gif
cp frames.gif 'in/50% %d.gif' && cp frames.tif 'in/my%20docs/scan.tif'
batch 0 -o 'o%20ut' in -- "${resize[@]}"
holds 'o%20ut' 2
for result in '50% %d.gif' my%20docs/scan.tif; do
    frames=$(magick - -format '%w ' info: <"o%20ut/$result")
    [[ $frames == '35 35 ' ]] || fail "$result has frames of the widths $frames"
done
[[ -z $skipped ]] || skip "the formats$skipped"

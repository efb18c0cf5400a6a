#!/bin/bash
# Every route reaches the kernel. Stock has Keys as the resize filter Catrom, and as the
# interpolation Catrom where a distortion does not reduce, so it can say what each must give.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"
# shellcheck source=tests/magick/support/routes.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/routes.sh"

check_route() {
    local keys='-filter Catrom' format=${3##* out.} verdict common=
    [[ $1 == distort ]] && keys='-filter Point' common='-interpolate Catrom'
    format=${format%% *}
    take_route stock "$keys $common" "$3" "keys.$format" || skip "stock cannot: $3: $(<messages)" || return
    take_route stock "-filter Lanczos $common" "$3" "carrier.$format" || fail "stock: $3: $(<messages)"
    take_route magick "-filter Keys $common" "$3" "ours.$format" || fail "$3: $(<messages)"
    verdict=$(stock "keys.$format" -metric MAE \
        \( +clone "carrier.$format" -compare -print '%[distortion] ' \) +delete \
        "ours.$format" -compare -print '%[distortion]' null:)
    checked=$((checked + 1))
    awk '{ exit !(NF == 2 && $2 < $1 / 10) }' <<<"$verdict" ||
        fail "$3: Lanczos and ours are this far from Keys: $verdict"
}
checked=0
for_each_route check_route
((checked >= 35)) || fail "only $checked routes were checked"

succeeds magick in.png -filter L2Opt3 -resize 150% -rotate 5 plain.miff
echo '-filter L2Opt3 in.png -resize 150% -rotate 5 -write script.miff' >commands
succeeds magick -script commands
same_pixels script.miff plain.miff -script
cp in.png copy.png
succeeds mogrify -format miff -filter L2Opt3 -resize 150% -rotate 5 copy.png
same_pixels copy.miff plain.miff 'the mogrify command'

# What -draw reads is a new image, which must get the kernel's settings too.
draw=(-draw 'image Over 2,2 55,45 small.png')
succeeds magick in.png -filter L2Opt5 "${draw[@]}" plain.miff
succeeds magick in.png -define l2opt:kernel=L2Opt -define filter:lobes=5 -define l2opt:antiring=0 \
    "${draw[@]}" drawn.miff
same_pixels drawn.miff plain.miff 'settings in -draw image'

cat >resize.msl <<'END'
<image><read filename="in.png"/><resize geometry="150%" filter="L2Opt3"/>
<write filename="conjured.miff"/></image>
END
succeeds magick msl:resize.msl null:
succeeds magick in.png -filter L2Opt3 -resize 150% plain.miff
same_pixels conjured.miff plain.miff 'a kernel named in MSL'

# Operators with a filter of their own keep it.
for operation in -magnify '-adaptive-resize 70%' '-sample 70%' '-shear 10' '-rotate 270' \
    '\( +clone \) -compose Blur -set option:compose:args 2 -composite'; do
    eval "succeeds magick in.png -filter L2Opt3 $operation ours.miff"
    eval "stock in.png -filter Lanczos $operation theirs.miff"
    same_pixels ours.miff theirs.miff "$operation"
done
succeeds magick in.png -filter L2Opt3 -scale 70% ours.mpc
stock in.png -scale 70% theirs.mpc
within 2 ours.mpc theirs.mpc -scale

# A thumbnail has the pixels of -resize, and is otherwise stock's.
succeeds magick in.png -filter L2Opt3 -thumbnail 10x7! -depth 16 ours.miff
succeeds magick in.png -filter L2Opt3 -resize 10x7! -depth 16 theirs.miff
same_pixels ours.miff theirs.miff 'the pixels of -thumbnail'
succeeds magick montage -font DejaVu-Sans -filter L2Opt3 in.png -geometry 10x7!+0+0 -depth 16 tile.miff
within 1 tile.miff theirs.miff 'the tile of a montage'
stock -size 1200x1 xc: -fx 'i%2' -sample 1200x600! columns.miff
succeeds magick columns.miff -filter L2Photo3 -thumbnail 140x -shave 3x0 -depth 16 ours.miff
stock ours.miff -evaluate set 50% theirs.miff
within 130 ours.miff theirs.miff 'alternating columns'
succeeds magick in.png -filter L2Opt -define filter:lobes=8 -thumbnail 10x ours.miff
succeeds magick in.png -filter L2Opt8 -thumbnail 10x theirs.miff
same_pixels ours.miff theirs.miff "the kernel's settings in a thumbnail"
describe=(in.png -set comment gone -repage +3+4 -thumbnail 30x30 -format '%g %z %[*]' info:)
properties=$(magick -filter L2Opt3 "${describe[@]}")
[[ $properties == *Thumb::Size* && $properties == "$(stock -filter Lanczos "${describe[@]}")" ]] ||
    fail "the properties of a thumbnail: $properties"

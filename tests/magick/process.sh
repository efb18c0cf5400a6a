#!/bin/bash
# The -process module in stock magick, with no hook. modules.sh has it with the hook.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

# equals 'INPUT' 'MODULE ARGUMENTS' 'OPTIONS'
equals() {
    eval "succeeds unhooked $1 -process 'l2opt $2' module.miff"
    eval "succeeds magick $1 $3 hook.miff"
    same_pixels module.miff hook.miff "l2opt $2"
    [[ $(stock module.miff -format '%g ' info:) == "$(stock hook.miff -format '%g ' info:)" ]] ||
        fail "the pages differ: l2opt $2"
}

for geometry in 125% 30x30 30x30! 30x30^ '30x30>' '30x30<' x20 900@ 50x200% 3:1; do
    equals alpha.png "resize $geometry L2Opt2" "-filter L2Opt2 -resize '$geometry'"
done
equals in.png 'resize 125%' '-filter L2Opt3 -resize 125%'
equals in.png 'RESIZE 125% keys' '-filter Keys -resize 125%'
equals 'in.png -define filter:lobes=4 -define filter:blur=0.9' 'resize 60% L2Photo' \
    '-filter L2Photo -resize 60%'
equals '-page 99x99+3+4 in.png -page +9+9 alpha.png' 'resize 60%' '-filter L2Opt3 -resize 60%'
equals in.png 'rotate 17' '-filter L2Opt3 -rotate 17'
equals 'in.png alpha.png -background none' 'rotate -100.5 Cubic3' '-filter Cubic3 -rotate -100.5'
equals alpha.png 'rotate 90' '-rotate 90'

# A stack of rows is an image, so resampling it is resizing that image's height.
for count in 80:80 50%:23 1:1 46:46; do
    succeeds unhooked alpha.png -crop 70x1 +repage -process "l2opt stack ${count%:*} L2Opt3" \
        -append module.miff
    succeeds magick alpha.png -filter L2Opt3 -resize "70x${count#*:}!" hook.miff
    within 1 module.miff hook.miff "l2opt stack ${count%:*}"
done
succeeds unhooked in.png -process 'l2opt stack 3' -delete 0,1 module.miff
same_pixels module.miff in.png 'a stack of one frame'
succeeds unhooked \( in.png -depth 1 \) in.png -process 'l2opt stack 4' module.miff
[[ $(stock module.miff -format '%z' info:) == "$(stock in.png -format '%z%z%z%z' info:)" ]] ||
    fail 'a stack lost depth to a 1-bit frame'

refuses 'frame.* 2|small' unhooked in.png in.png \( in.png -resize 50% -set filename small \) \
    -process 'l2opt stack 5' null:
refuses 'frame.* 1|alpha.png' unhooked in.png alpha.png -process 'l2opt stack 5' null:
for space in Gray Lab; do
    refuses 'frame.* 1' unhooked in.png \( in.png -colorspace $space \) -process 'l2opt stack 5' null:
done
refuses 'L2Opt33' unhooked in.png -process 'l2opt resize 50% L2Opt33' null:
refuses 'filter:blur' unhooked in.png -define filter:blur=0 -process 'l2opt resize 50%' null:

for arguments in '' resize 'shrink 50%' 'resize wide' 'resize 50% Keys more' rotate 'rotate left' \
    'resize ,50' 'rotate nan' 'rotate 1e999' 'stack 0' 'stack -3' 'stack many' 'stack 2.5' 'stack 0%'; do
    refuses '[Uu]sage.*resize' unhooked in.png alpha.png -process "l2opt $arguments" null:
done

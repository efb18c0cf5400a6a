#!/bin/bash
# A volume's description stays true when the stack is resampled, or is dropped.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

# describe TEXT: makes in.tif, of 20 frames.
describe() {
    stock -size 4x4 gradient: -duplicate 19 '(' -clone 0 -set comment "$1" ')' -swap 0 +delete in.tif
}
comments() {
    stock out.tif -format '%c|' info: | tr '\n' ' ' | tr -s '|'
}

# becomes 'LINES' FRAMES 'LINES': ImageJ's description, before and after, with spaces for newlines.
becomes() {
    describe "ImageJ=1.54f"$'\n'"${1// /$'\n'}"
    succeeds magick in.tif -process "l2opt stack $2" out.tif
    [[ $(comments) == "ImageJ= $3 |" ]] || fail "$1 became $(comments)"
}
becomes 'images=20 slices=20 unit=micron spacing=2.5 loop=false' 200% \
    'images=40 slices=40 spacing=1.25 unit=micron loop=false'
becomes 'images=20 slices=20 zorigin=9.5' '5 Point' 'images=5 slices=5 spacing=4 zorigin=2'
becomes 'images=20 channels=1 frames=20 finterval=0.5 fps=10' 80 \
    'images=80 frames=80 finterval=0.125 fps=40 channels=1'
becomes 'unit=mm' 10 'images=10 slices=10 spacing=2 unit=mm'

# is_dropped AUTHOR TEXT
is_dropped() {
    describe "$2"
    warns_once "$1 description of .in.tif.*dropped" magick in.tif -process 'l2opt stack 40' out.tif
    [[ $(comments) == '|' ]] || fail "$2 became $(comments)"
    # Stock's +set leaks.
    ASAN_OPTIONS=${ASAN_OPTIONS-}:detect_leaks=0 succeeds magick in.tif +set comment -process 'l2opt stack 40' out.tif
}
is_dropped ImageJ $'ImageJ=1.54f\nimages=20\nchannels=2\nslices=10\nhyperstack=true'
is_dropped ImageJ $'ImageJ=1.54f\nimages=20\nslices=4\nframes=5'
is_dropped ImageJ $'ImageJ=1.54f\nimages=30\nslices=30'
is_dropped OME '<?xml version="1.0"?><OME><Image><Pixels SizeZ="20"/></Image></OME>'
is_dropped tifffile '{"shape": [20, 4, 4]}'

describe 'a scan of 20 slices'
succeeds magick in.tif -process 'l2opt stack 20' out.tif
[[ $(comments) == 'a scan of 20 slices|' ]] || fail "a plain comment became $(comments)"

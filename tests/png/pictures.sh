#!/bin/bash
# Drawings and textures stay as small as stock makes them, across several bands too.
# shellcheck source=tests/png/common.sh
. "$L2OPT_TEST_SRCDIR/tests/png/common.sh"

magick -size 900x600 L2PLOT:L2Opt3,Keys,L2Photo4 -depth 8 chart.miff || exit 99
write_both png -respect-parentheses -seed 1 chart.miff \
    '(' chart.miff -colorspace gray -resize 150% ')' \
    '(' chart.miff '(' in.png -resize 500% ')' -geometry +300+200 -composite ')' \
    '(' logo: -transparent white -resize 120% ')' \
    '(' -size 800x600 'radial-gradient:#f80-#04f' ')' \
    '(' -size 64x64 xc: +noise Random -write mpr:tile +delete -size 128x6000 tile:mpr:tile ')' \
    '(' -size 300x300 xc: +noise Random ')' \
    '(' in.png -scale 1200% ')' '(' in.png -resize 900% ')' hald:8 -set depth 8
all_by fast
all_small
cat report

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
    '(' in.png -resize 1500% -crop 300x60+200+200 +repage -write mpr:soft +delete -size 3000x60 tile:mpr:soft ')' \
    '(' in.png -scale 1200% ')' '(' in.png -resize 900% ')' hald:8 -set depth 8
all_by fast
all_small
cat report

# Tiles repeat for longer than a match can, and gradients of 16 bits have many places to match.
# Sampling by the golden ratio stays in one column of 610 rows.
computed=('(' in.png -resize '67x67!' -write mpr:tile +delete -size 792x656 tile:mpr:tile -set depth 8 ')'
    '(' in.png -resize '103x103!' -write mpr:tile +delete -size 445x610 tile:mpr:tile -set depth 8 ')'
    '(' -size 501x794 'radial-gradient:#a9e8d4-#9a4bbd' ')' '(' -size 600x500 gradient:red-blue -rotate 45 ')'
    '(' -size 673x789 'gradient:#551493-#65b5df' -rotate 47 ')')
write_both png -respect-parentheses "${computed[@]}"
all_by fast
all_small
write_both png -respect-parentheses "${computed[@]}" -quality 95
all_small_for_a_level

# A compression that is chosen is met within 3%, by one writer or the other.
for options in '-quality 95' '-quality 70' \
    '-define png:compression-filter=5 -define png:compression-level=9 -define png:compression-strategy=1'; do
    read -ra words <<<"$options"
    write_both png -respect-parentheses -seed 1 '(' in.png -resize 600% -attenuate 0.3 +noise Gaussian ')' \
        '(' +clone -colorspace gray ')' '(' in.png -resize 700% ')' '(' in.png -resize 900% -blur 0x6 ')' \
        '(' in.png -resize 700% -background none -rotate 10 +repage ')' \
        chart.miff hald:8 '(' -size 400x300 'radial-gradient:#f80-#04f' ')' in.png -set depth 8 "${words[@]}"
    [[ $(head -n 5 report | cut -d' ' -f1 | sort -u) == fast ]] || fail "photographs went to stock: $options"
    all_small_for_a_level
done

# Gradients whose rows are each one run, or repeat a long pattern.
write_both png -respect-parentheses -size 1600x1200 gradient: -size 640x480 gradient:red-blue \
    '(' -define gradient:direction=east gradient:red-yellow ')' \
    '(' -define gradient:angle=45 gradient:red-blue '(' +clone -depth 8 ')' -size 1500x350 gradient:red-blue -depth 8 ')'
all_by fast
all_small

# A few strips say little about a page that is partly text and partly a photograph.
seq 900 | awk '{ printf "%s%s", $1 * $1 * 7919, NR % 15 ? " " : "\n" }' >words.txt
stock -size 1600x1200 xc:white -font DejaVu-Sans -pointsize 24 -interline-spacing 30 +antialias \
    -annotate +30+30 "$(head -n 20 words.txt)" -colorspace sRGB -depth 8 page.miff
stock -seed 1 in.png -resize '700x460!' -attenuate 0.3 +noise Gaussian -depth 8 photo.miff
pages=()
for y in 0 150 330 520 600 680; do
    pages+=('(' page.miff photo.miff -geometry "+$y+$y" -composite ')')
done
write_both png -respect-parentheses "${pages[@]}" -quality 95
all_small_for_a_level

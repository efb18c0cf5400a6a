#!/bin/bash
# Willem van Schaik's PngSuite and Kodak's photographs, if they are at hand.
# shellcheck source=tests/png/common.sh
. "$L2OPT_TEST_SRCDIR/tests/png/common.sh"
[[ -d $L2OPT_TEST_DATA/pngsuite && -d $L2OPT_TEST_DATA/kodak ]] || exit 77

for options in '' '-resize 150%'; do
    read -ra words <<<"$options"
    write_both png "$L2OPT_TEST_DATA"/pngsuite/*.png "${words[@]}"
    all_small
    for kind in {0,2,4,6}/{8,16}; do
        grep -q "^fast $kind " report || fail "the fast writer made no file of type/depth $kind: $options"
    done
done

write_both png "$L2OPT_TEST_DATA"/kodak/*.png '(' -clone 0--1 -resize 60% ')' '(' -clone 0--1 -colorspace gray ')'
all_by fast
all_small
cat report

write_both png "$L2OPT_TEST_DATA"/kodak/*.png '(' -clone 0--1 -resize 60% ')' -quality 95
all_by fast
all_small_for_a_level

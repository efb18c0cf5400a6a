#!/bin/bash
# ImageMagick's limits bind us, and extreme requests either work or are refused at once.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

# use_policy NAME=VALUE...: the resource policy of the commands that follow.
configure_path=${MAGICK_CONFIGURE_PATH:-}
use_policy() {
    local setting domain
    for setting in "$@"; do
        domain=resource
        [[ $setting == max-memory-request=* ]] && domain=system
        echo "<policy domain=\"$domain\" name=\"${setting%=*}\" value=\"${setting#*=}\"/>"
    done | sed -e '1i<policymap>' -e '$a</policymap>' >policy.xml
    export MAGICK_CONFIGURE_PATH=$PWD${configure_path:+:$configure_path}
}

# A refusal that needs more processor time than this is not a quick one.
capped() (
    ulimit -t 5
    exec "$@"
)

ours=(capped magick in.png -filter L2Opt3)
small=(memory=64MiB map=0 disk=0)

use_policy width=200 height=200 list-length=20 "${small[@]}"
for operation in '-resize 300%' '-resize 10x300!' '+distort SRT 4,0' '-distort Resize 300%'; do
    read -ra words <<<"$operation"
    refuses 'width or height exceeds limit' "${ours[@]}" "${words[@]}" null:
done
refuses 'list length' unhooked in.png in.png -process 'l2opt stack 21' null:
refuses 'width or height exceeds limit' "${ours[@]}" -limit width 80 -resize 120% null:

use_policy width=10GP height=10GP "${small[@]}"
exhausted='exhausted|exceeds (the )?limit|allocation failed|too large'
for size in 30000x30000! 2000000000x1! 1x2000000000! 4294967296x4294967296! 1e18x1e18!; do
    refuses "$exhausted|nvalid" "${ours[@]}" -resize "$size" null:
done
refuses "$exhausted" "${ours[@]}" +distort SRT 1e4,10 null:
refuses "$exhausted" "${ours[@]}" -define distort:scale=1e5 -rotate 10 null:
refuses 'from 1 to 65536 frames' unhooked in.png in.png -process 'l2opt stack 900000000' null:
refuses 'ero image size|nvalid' "${ours[@]}" -resize 0x0! null:
refuses 'singular' "${ours[@]}" -distort AffineProjection 1,2,2,4,0,0 null:
refuses 'reduces too much' "${ours[@]}" -virtual-pixel Tile -distort SRT 1e-7,10 null:

# The largest table has 32 million entries, so it shows that our own memory is counted too.
huge_table=(-filter L2Opt32 -define l2opt:table-size=1000000 -resize 50% null:)
refuses "$exhausted" capped magick in.png "${huge_table[@]}"
[[ $(wc -l <messages) == 1 ]] || fail "more than one message: $(<messages)"
use_policy max-memory-request=32MiB
refuses "$exhausted" capped magick in.png "${huge_table[@]}"

# Turning a row into a column must not pass through a square.
use_policy width=100KP height=100KP memory=16MiB map=0 disk=0
for sizes in '1x50000 50000x1!' '50000x1 1x50000!'; do
    succeeds capped magick -size "${sizes% *}" gradient: -filter L2Opt3 -resize "${sizes#* }" out.miff
    stock -size "${sizes#* }" 'xc:gray(50%)' grey.miff
    within 1 out.miff grey.miff "$sizes"
done

# Single precision would be a five-hundredth of a pixel off at the far end: a hundred steps.
far_end=(-seed 1 -size 40000x8 xc: +noise Random -distort SRT '0,0 0.004' -crop 60x8+39940+0
    -depth 32)
succeeds magick -filter Keys "${far_end[@]}" ours.miff
stock -filter Point -interpolate Catrom "${far_end[@]}" theirs.miff
within 1 ours.miff theirs.miff 'the far end of a wide image'

use_policy height=100KP
unset SOURCE_DATE_EPOCH # it stops ImageMagick's clock
refuses 'time limit' capped magick -limit time 1 -size 200x40000 xc: -filter L2Opt32 -distort SRT 0.01 null:

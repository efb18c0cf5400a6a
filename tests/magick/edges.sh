#!/bin/bash
# Every way to name L2Edge gives the same enlargement, and only an enlargement is not L2Photo3's.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

stock in.png -resize 400x300! -depth 16 large.miff
enlarge=(-resize 290% -depth 16)
succeeds magick large.miff -filter L2Edge "${enlarge[@]}" edge.miff
succeeds magick large.miff -filter L2Photo3 "${enlarge[@]}" photo.miff
! cmp -s <(stock edge.miff rgb:-) <(stock photo.miff rgb:-) || fail 'it enlarges as L2Photo3 does'

# agrees LABEL COMMAND...: the command writes other.miff.
agrees() {
    local label=$1
    shift
    rm -f other.miff
    succeeds "$@"
    same_pixels edge.miff other.miff "$label"
}
agrees -thumbnail magick large.miff -filter l2edge -thumbnail 290% -depth 16 other.miff
agrees l2opt:kernel magick large.miff -define l2opt:kernel=L2Edge -filter Lanczos "${enlarge[@]}" other.miff
agrees L2OPT_KERNEL env L2OPT_KERNEL=L2Edge L2OPT_ANTIRING=0 magick large.miff "${enlarge[@]}" other.miff
agrees -process magick large.miff -process 'l2opt resize 290% L2Edge' -depth 16 other.miff
agrees 'a cache on disk' magick -limit memory 16MiB -limit map 0 -limit area 1 large.miff -filter L2Edge "${enlarge[@]}" other.miff
for threads in 1 2; do
    agrees "$threads threads" env MAGICK_THREAD_LIMIT=$threads magick large.miff -filter L2Edge "${enlarge[@]}" other.miff
done
succeeds l2opt-batch --quiet -o batch large.miff -- -filter L2Edge "${enlarge[@]}"
same_pixels edge.miff batch/large.miff 'a batch'

MAGICK_DEBUG=accelerate magick in.png -filter L2Edge "${enlarge[@]}" null: 2>log
grep -q 'stream' log || fail "a PNG is not streamed into it: $(<log)"

for operation in '-resize 60%' '-resize 200x100%' '-rotate 17' '-distort Resize 200%'; do
    read -ra words <<<"$operation"
    succeeds magick in.png -filter L2Edge "${words[@]}" edge.miff
    succeeds magick in.png -filter L2Photo3 "${words[@]}" photo.miff
    same_pixels edge.miff photo.miff "$operation"
done

#!/bin/bash
# How l2opt-batch runs: its threads, its progress bar, and what a kill leaves.
# shellcheck source=tests/batch/common.sh
. "$(dirname "$0")/common.sh"

echo "Files at once times threads is the number of cores."
cores=$(nproc)
copies few 2
batch 0 -j 2 -o threads few -- -list resource
[[ $(grep -c "Thread: $((cores > 1 ? cores / 2 : 1))\$" messages) == 2 ]] || fail "two at once"
batch 0 -o alone rose.ppm -- -list resource
grep -q "Thread: $cores\$" messages || fail "one alone"

echo "A terminal gets a progress bar, and a log gets none."
grep -q '#' messages && fail "a bar in the log"
script -qec 'l2opt-batch -o bar few' /dev/null >messages </dev/null || fail "in a terminal"
said '[####################                    ] 1/2'

# Each job takes its overlay from a pipe, so it runs only when the test lets it.
mkfifo gate
let_one_through() {
    timeout 150 sh -c 'cat negative.ppm >gate' || fail "no job is waiting"
}
no_stage_left() {
    [[ -z $(ls tmp) ]]
}
copies many 5
gated=(-j 1 -o out many -- ppm:gate +delete "${resize[@]}")
count_is() {
    local found=(out/*.ppm)
    [[ -e ${found[0]} && ${#found[@]} == "$1" ]]
}

echo "A second run may not share the output folder."
l2opt-batch "${gated[@]}" &
started=($!)
let_one_through
wait_until count_is 1
batch 2 -o out many
said 'another run'

echo "When told to stop, it leaves nothing behind."
kill "${started[0]}"
wait "${started[0]}" && fail "a stopped run reported success"
no_stage_left || fail "temporary files are left"
holds out 1

echo "After a kill, a second run does only what is left."
l2opt-batch "${gated[@]}" &
started=($!)
let_one_through
wait_until count_is 2
kill -KILL "${started[0]}"
wait "${started[0]}"
# The job that it left waiting now ends, and its result must not appear.
let_one_through
finished=(out/*.ppm)
before=$(stat -c '%i %y' "${finished[@]}")
batch 0 -o out many -- "${resize[@]}"
said '3 written, 2 done before'
[[ $(stat -c '%i %y' "${finished[@]}") == "$before" ]] || fail "a finished result was redone"
for result in out/*; do same "$result" small-0.ppm; done
holds out 5

echo "A source that is newer than its result is redone, and with --force every source."
cp negative.ppm many/3.ppm
touch -d '1 hour ago' out/3.ppm
batch 0 -o out many -- "${resize[@]}"
said '1 written, 4 done before'
same out/3.ppm small-1.ppm
batch 0 --force -o out many/1.ppm
same out/1.ppm rose.ppm

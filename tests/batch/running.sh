#!/bin/bash
# How l2opt-batch runs: its threads, its progress bar, and what a kill leaves.
# shellcheck source=tests/batch/common.sh
. "$(dirname "$0")/common.sh"

echo "Files at once times threads is the number of cores."
unset OMP_NUM_THREADS MAGICK_THREAD_LIMIT
cores=$(nproc)
usable=1 # by one command, in an ImageMagick without OpenMP
[[ $(magick -version) != *OpenMP* ]] || usable=$cores
copies few 2
batch 0 -j 2 -o threads few -- -list resource
[[ $(grep -c "Thread: $((usable > 1 ? usable / 2 : 1))\$" messages) == 2 ]] || fail "two at once"
batch 0 -o alone rose.ppm -- -list resource
grep -q "Thread: $usable\$" messages || fail "one alone"
MAGICK_THREAD_LIMIT=1 batch 0 --force -o alone rose.ppm -- -list resource
grep -q 'Thread: 1$' messages || fail "a lower limit"
if ((usable > 1)); then
    batch 0 --force -o alone rose.ppm -- -debug accelerate -filter Keys -resize 1000%
    said ' threads'
fi

echo "One machine needs no other program, locale or home."
env -u HOME PATH=/nowhere LANG=xx_XX.UTF-8 "$(command -v l2opt-batch)" -o bare few >messages 2>&1 ||
    fail "in a bare environment"

echo "A terminal gets a progress bar, and a log gets none."
grep -q '#' messages && fail "a bar in the log"
script -qec 'l2opt-batch -o bar few' /dev/null >messages </dev/null || fail "in a terminal"
said '[####################                    ] 1/2'

# Each job takes its overlay from a pipe, so it runs only when the test lets it.
mkfifo gate
let_one_through() {
    timeout 150 sh -c 'cat negative.ppm >gate' || fail "no job is waiting"
}
copies many 5
gated=(-j 1 -o out many -- ppm:gate +delete "${resize[@]}")
count_is() {
    local found=(out/*.ppm)
    [[ -e ${found[0]} && ${#found[@]} == "$1" ]]
}

# How many commands wait at the gate.
is_waiting() {
    local server waiting=0
    for server in $(children_of "${started[0]}"); do
        [[ $(children_of "$server") ]] && waiting=$((waiting + 1))
    done
    ((waiting == $1))
}
children_of() {
    cat "/proc/$1/task/$1/children"
}
is_gone() {
    [[ ! -e /proc/$1 ]] || grep -qs 'State:.Z' "/proc/$1/status"
}

echo "The number of jobs follows the cores, whatever OpenMP is told."
copies crowd $((cores + 1))
for threads in 1 64; do
    OMP_NUM_THREADS=$threads l2opt-batch -o crowded crowd -- ppm:gate &
    started=($!)
    wait_until is_waiting "$cores"
    [[ $(children_of $! | wc -w) == "$cores" ]] || fail "jobs with OMP_NUM_THREADS=$threads"
    kill $!
    wait $!
    (($? == 143)) || fail "the exit status after SIGTERM"
done
holds crowded 0

echo "A file that crashes magick fails alone, and so does one that hangs it."
# A pixel cache that is a pipe never opens.
magick rose.ppm stuck.mpc && rm stuck.cache && mkfifo stuck.cache
batch 1 --timeout 3 -j 1 -f ppm -o hung few/1.ppm stuck.mpc few/2.ppm -- "${resize[@]}"
said "'./stuck.mpc': magick was stopped after 3 s"
same hung/2.ppm small-0.ppm
holds hung 2
l2opt-batch -j 1 -o crashed few -- ppm:gate +delete "${resize[@]}" >messages 2>&1 &
started=($!)
wait_until is_waiting 1
server=$(children_of $!)
kill -KILL "$(children_of "${server% }" | tr -d ' ')"
wait_until grep -q 'magick crashed' messages
let_one_through
wait $!
(($? == 1)) || fail "the exit status after a crash"
same crashed/2.ppm small-0.ppm
holds crashed 1

echo "A second run may not share the output folder."
l2opt-batch "${gated[@]}" &
started=($!)
let_one_through
wait_until count_is 1
batch 2 -o out many
said 'another run'

echo "A run that writes to a folder within another's leaves its drafts alone."
mkdir -p nested/sub && cp rose.ppm nested/sub
mkfifo inner-gate
l2opt-batch -o outer nested -- ppm:inner-gate +delete &
outer=$!
started+=("$outer")
wait_until compgen -G 'outer/sub/.l2opt-batch.part*/*'
batch 0 -o outer/sub negative.ppm
cat rose.ppm >inner-gate
wait "$outer" || fail "the outer run failed"
holds outer 2

echo "A killed run's drafts are removed even when nothing is left to do."
mkdir outer/sub/.l2opt-batch.part-1-0 && touch outer/sub/.l2opt-batch.part-1-0/rose.ppm
batch 0 -o outer nested
holds outer 2

echo "When told to stop, it leaves nothing behind."
kill "${started[0]}"
wait "${started[0]}" && fail "a stopped run reported success"
holds tmp 0
holds out 1

echo "After a kill, a second run does only what is left."
l2opt-batch "${gated[@]}" &
started=($!)
let_one_through
wait_until count_is 2
wait_until is_waiting 1
server=$(children_of "${started[0]}")
command=$(children_of "${server% }")
kill -KILL "${started[0]}"
wait "${started[0]}"
wait_until is_gone "${command% }"
finished=(out/*.ppm)
before=$(stat -c '%i %y' "${finished[@]}")
for count in 3 4 5; do let_one_through && wait_until count_is "$count"; done &
batch 0 "${gated[@]}"
said '3 written, 2 done before'
[[ $(stat -c '%i %y' "${finished[@]}") == "$before" ]] || fail "a finished result was redone"
for result in out/*; do same "$result" small-0.ppm; done
holds out 5

echo "A source that changes while it is converted fails."
copies moving 1
gated=(-o moved moving -- -write seen.ppm ppm:gate +delete)
l2opt-batch "${gated[@]}" >messages 2>&1 &
started=($!)
wait_until test -s seen.ppm
cp negative.ppm moving/1.ppm
let_one_through
wait $! && fail "a result of the earlier bytes was published"
said 'changed while it was being converted'
holds moved 0

echo "A file that is put in a result's place during the run stays."
rm seen.ppm
l2opt-batch "${gated[@]}" >messages 2>&1 &
started=($!)
wait_until test -s seen.ppm
cp rose.ppm moved/1.ppm
let_one_through
wait $! && fail "it was overwritten"
same moved/1.ppm rose.ppm

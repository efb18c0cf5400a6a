#!/bin/bash
# A run that is killed at any moment is finished by the same command.
# shellcheck source=tests/batch/common.sh
. "$(dirname "$0")/common.sh"

command -v strace >/dev/null || skip "strace is not installed"
strace -o /dev/null true || skip "strace cannot trace here"

copies photos 2
plain=(-j 1 -o out photos -- -write '{stem}-whole.ppm' "${resize[@]}")
negated=(-j 1 -o out photos -- -negate -write '{stem}-whole.ppm' "${resize[@]}")

# killed_at CALL NUMBER ARGUMENT...: false if the run ends before it makes that system call.
killed_at() {
    { strace -o /dev/null -e "inject=$1:signal=KILL:when=$2" l2opt-batch "${@:3}"; } >messages 2>&1
    local status=$?
    ((status == 0 || status == 137)) || fail "exit status $status, at call $2 of $1"
    ((status))
}

# has_results WHOLE SMALL
has_results() {
    for name in 1 2; do
        same "out/$name-whole.ppm" "$1"
        same "out/$name.ppm" "$2"
    done
    holds out 4
}

for call in write /^rename; do
    echo "Killed before each $call in turn, on a first run and after a change of options."
    for ((number = 1; ; number++)); do
        rm -rf out
        killed_at "$call" "$number" "${plain[@]}" || break
        batch 0 "${plain[@]}"
        has_results rose.ppm small-0.ppm
        killed_at "$call" "$number" "${negated[@]}"
        cp -a out interrupted
        batch 0 "${negated[@]}"
        has_results negative.ppm small-1.ppm
        # Nor does going back take a new result for an old one.
        rm -r out && mv interrupted out
        batch 0 "${plain[@]}"
        has_results rose.ppm small-0.ppm
    done
    ((number > 5)) || fail "only $number runs were killed"
done

echo "Killed again and again, each run keeps what the last one did."
for ((kills = 0; kills < 9; kills++)); do
    killed_at /^rename 2 "${negated[@]}" || break
done
((kills == 4)) || fail "it took $kills kills"
has_results negative.ppm small-1.ppm

# shellcheck shell=bash
# What the tests of l2opt-batch share. Each runs in a scratch folder, and ends at its first failure.
set -u

skip() {
    echo "skipped: $*"
    exit 77
}

fail() {
    echo "FAIL at line ${BASH_LINENO[-2]}: $*"
    [[ -e messages ]] && cat messages
    exit 1
}

# l2opt-batch must turn the plugin on by itself.
unset LD_PRELOAD
scratch=$(mktemp -d)
started=()
trap 'kill "${started[@]}" 2>/dev/null; rm -rf "$scratch"' EXIT
cd "$scratch" && mkdir tmp || exit 99
export HOME=$scratch TMPDIR=$scratch/tmp

record=.l2opt-batch.record
resize=(-filter L2Opt3 -resize 50%)

# Two pictures, and what a single magick command makes of them. PPM has no date in it.
magick rose: -write rose.ppm -negate negative.ppm &&
    magick rose.ppm negative.ppm "${resize[@]}" +adjoin small-%d.ppm || exit 99

# batch STATUS ARGUMENT...: l2opt-batch exits with that status. What it says is left in `messages`.
batch() {
    l2opt-batch "${@:2}" >messages 2>&1
    local status=$?
    ((status == $1)) || fail "exit status $status, not $1"
}

said() {
    grep -qF -- "$1" messages || fail "it did not say: $1"
}

same() {
    cmp -- "$1" "$2" || fail "${1@Q} differs from ${2@Q}"
}

# holds FOLDER COUNT: no file more or less, hidden ones included, apart from the record.
holds() {
    local found
    found=$(find "$1" ! -type d ! -name "$record" -printf x) || fail "there is no $1"
    ((${#found} == $2)) || fail "$1 holds ${#found} files, not $2: $(find "$1")"
}

# snapshot FOLDER...: text that changes if any file there is written, added or removed.
snapshot() {
    find "$@" ! -type d -printf '%p %i %s %T@\n' | sort
}

# refused FOLDER ARGUMENT...: l2opt-batch -o FOLDER starts nothing, and leaves it as it was.
refused() {
    local before
    before=$(snapshot "$1" 2>&1)
    batch 2 -o "$@"
    [[ $(snapshot "$1" 2>&1) == "$before" ]] || fail "a refused run changed $1"
}

# copies FOLDER COUNT: makes FOLDER/1.ppm and so on.
copies() {
    mkdir -p "$1"
    for ((i = 1; i <= $2; i++)); do cp rose.ppm "$1/$i.ppm"; done
}

# wait_until COMMAND...
wait_until() {
    for ((tries = 0; tries < 3000; tries++)); do
        "$@" && return
        sleep 0.05
    done
    fail "waited in vain for: $*"
}

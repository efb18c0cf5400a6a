# shellcheck shell=bash
# Shared by the shell tests of this folder. They run in a folder of their own, which is removed.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
    echo "FAIL: $*" >&2
    exit 1
}

# same WHAT EXPECTED ACTUAL
same() {
    [ "$2" = "$3" ] || fail "$1: expected '$2', got '$3'"
}

# near WHAT EXPECTED ACTUAL TOLERANCE
near() {
    LC_ALL=C awk -v a="$2" -v b="$3" -v tolerance="$4" \
        'BEGIN { exit !(b ~ /^-?[0-9]/ && a - b <= tolerance && b - a <= tolerance) }' ||
        fail "$1: expected $2, got '$3'"
}

# refused STATUS MESSAGE COMMAND...: the command prints nothing but that complaint.
refused() {
    local expected=$1 message=$2 status=0
    shift 2
    "$@" >stdout 2>stderr || status=$?
    same "the status of $*" "$expected" "$status"
    grep -qF -- "$message" stderr || fail "$*: '$message' is not in: $(cat stderr)"
    [ ! -s stdout ] || fail "$*: printed a result"
}

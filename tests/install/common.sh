# shellcheck shell=bash
# What these tests share. Each runs in a scratch folder, and stops at its first failure.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    echo "FAIL: $*" >&2
    exit 1
}

# expect WANTED GOT LABEL
expect() {
    [[ $2 == "$1" ]] || fail "$3: wanted '$1', got '$2'"
}

# exits STATUS PATTERN COMMAND...: it ends with that status, and prints a match of the regexp.
exits() {
    local wanted=$1 pattern=$2 status=0 output
    shift 2
    output=$("$@" 2>&1) || status=$?
    [[ $status == "$wanted" && $output =~ $pattern ]] ||
        fail "$*: wanted status $wanted and /$pattern/, got $status and: $output"
}

# build OUTPUT SOURCE 'PKG-CONFIG MODULES' OPTION...
build() {
    local flags=
    [[ -z $3 ]] || flags=$(pkg-config --cflags --libs "$3")
    # shellcheck disable=SC2086
    ${CC:-cc} ${CFLAGS-} -o "$1" "$L2OPT_TEST_SRCDIR/tests/install/clients/$2" "${@:4}" $flags \
        ${LDFLAGS-}
}

# uses_l2opt3 COMMAND...: COMMAND is a magick that really resizes with L2Opt3. An impulse that is
# enlarged by 2 shows the kernel's value at 2.75, which is 0.0696 by its formula.
uses_l2opt3() {
    expect 70 "$("$@" -size 16x1 xc: -fx 'i==8?0.75:0.25' -filter L2Opt3 -resize 32x1! \
        -format '%[fx:round((p{22,0}.r-0.25)*2000)]' info:)" "L2Opt3 through $*"
}

# Prints the commands of a Markdown page's sh blocks, one to a line.
commands_of() {
    # shellcheck disable=SC2016
    sed -n '/^```sh$/,/^```$/{/^```/d;p}' "$1" | sed -e :a -e '/\\$/{N;s/\\\n */ /;ba}' |
        grep -v '^ *\(#\|$\)'
}

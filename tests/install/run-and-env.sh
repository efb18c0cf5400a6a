#!/bin/bash
# l2opt run and l2opt env, from a shell that has the plugin off.
# shellcheck source=tests/install/common.sh
. "$L2OPT_TEST_SRCDIR/tests/install/common.sh"

l2opt=$(command -v l2opt)
off=(env -i PATH=/usr/bin:/bin L2OPT_HOME="$L2OPT_HOME")

uses_l2opt3 "${off[@]}" "$l2opt" run magick
# shellcheck disable=SC2016
{
    uses_l2opt3 "${off[@]}" "$l2opt" run sh -c 'magick "$@"' -
    uses_l2opt3 "${off[@]}" sh -c 'eval "$("$0" env)" && magick "$@"' "$l2opt"
}

exits 42 '^$' l2opt run sh -c 'exit 42'
expect in "$(echo in | l2opt run -- cat)" "standard input"
exits 127 'cannot run no-such-command' l2opt run no-such-command
exits 126 'cannot run /' l2opt run /
exits 2 'needs a command' l2opt run
exits 2 'needs a command' l2opt run --hdri magick
exits 2 'takes no arguments' l2opt env bash
exits 1 'is missing' env L2OPT_HOME="$PWD/none" l2opt run true

mkdir 'a b'
cp "$L2OPT_TEST_HOOK" 'a b'
exits 1 'has a space' env L2OPT_HOME="$PWD/a b/l2opt" l2opt run true

# shellcheck disable=SC2016
uses_l2opt3 "${off[@]}" sh -c 'eval "$("$0" env --commands)" && magick "$@"' "$l2opt"
expect "export PATH='$L2OPT_HOME/bin:/usr/bin:/bin'" "$("${off[@]}" "$l2opt" env --commands)" --commands

L2OPT_KERNEL=L2Opt3 L2OPT_ACCELERATE=1 l2opt env --service >service
expect "PATH LD_PRELOAD L2OPT_KERNEL L2OPT_ACCELERATE" "$(cut -d= -f1 service | xargs)" --service
mapfile -t variables <service
uses_l2opt3 env -i ASAN_OPTIONS="${ASAN_OPTIONS-}" "${variables[@]}" magick
[[ -f ${variables[1]#*=} && ${variables[1]} != *..* ]] || fail "not a real path: ${variables[1]}"
exits 1 'L2OPT_KERNEL cannot hold' env L2OPT_KERNEL=$'a\nB=c' l2opt env --service
exits 2 'one of' l2opt env --service --commands

# Turning it on twice changes nothing more.
once=$("${off[@]}" "$l2opt" run env | sort)
[[ $once == *libl2opt-hook* ]] || fail "a run has no hook: $once"
expect "$once" "$("${off[@]}" "$l2opt" run l2opt run env | sort)" "a nested run"

# A PATH stays text, and keeps its empty entry.
odd="/usr/bin::/it's \$(touch ran) \"here\""
(
    eval "$(PATH=$odd "$l2opt" env)"
    expect "$L2OPT_HOME/bin:$odd" "$PATH" "PATH"
)
[[ ! -e ran ]] || fail "l2opt env let a part of PATH run"

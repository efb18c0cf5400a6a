#!/bin/bash
# The man pages and the completions know every subcommand and option that --help lists.
# shellcheck source=tests/install/common.sh
. "$L2OPT_TEST_SRCDIR/tests/install/common.sh"

# completions COMMAND WORD...
completions() {
    COMP_WORDS=("$@")
    COMP_CWORD=$(($# - 1))
    "_${1//-/_}" || true
    echo " ${COMPREPLY[*]} "
}
# shellcheck source=completion/l2opt
. "$L2OPT_TEST_SRCDIR/completion/l2opt"
# shellcheck source=completion/l2opt-batch
. "$L2OPT_TEST_SRCDIR/completion/l2opt-batch"

# knows COMMAND [SUBCOMMAND] START WORD: WORD is in the man page, and completes START.
knows() {
    local word=${*: -1}
    grep -E '^\.B[IR]? |\\fB' "$L2OPT_TEST_SRCDIR/man/$1.1" | grep -F -- "${word//-/\\-}" >/dev/null ||
        fail "man $1 has no entry for $word"
    known=$((known + 1))
    [[ $(completions "${@:1:$#-1}") == *" $word "* ]] || fail "${*:1:$#-1} does not complete to $word"
}

known=0

options_in() {
    grep -oE -- '--[a-z][a-z-]+' | sort -u || true
}

mapfile -t subcommands < <(l2opt --help | sed -n 's/^l2opt \([a-z]*\).*/\1/p')
((${#subcommands[@]} >= 7)) || fail "--help lists only ${subcommands[*]}"
for subcommand in "${subcommands[@]}"; do
    knows l2opt '' "$subcommand"
    for option in $(l2opt "$subcommand" --help | options_in); do
        knows l2opt "$subcommand" - "$option"
    done
done
for option in $(l2opt-batch --help | options_in); do
    knows l2opt-batch - "$option"
done

((known >= 25)) || fail "--help lists only $known subcommands and options"

kernels=$(l2opt list | awk 'NR > 1 { print $1 }' | sort)
expect "$kernels" "$(completions l2opt info '' | xargs -n 1 | sort)" "l2opt's kernels"
expect "$kernels" "$(completions l2opt-batch -- -filter '' | xargs -n 1 | sort)" "l2opt-batch's"
expect " L2Photo3 L2Photo30 L2Photo31 L2Photo32 " "$(completions l2opt table l2photo3)" "any case"

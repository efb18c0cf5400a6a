#!/bin/bash
# Every link in the manual leads to a file, and to a heading in it if it names one.
# shellcheck source=tests/install/common.sh
. "$L2OPT_TEST_SRCDIR/tests/install/common.sh"

# As GitHub makes them from the headings.
anchors_of() {
    sed -n 's/^##* //p' "$1" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'
}

links=0
for page in "$L2OPT_TEST_SRCDIR"/{,docs/}*.md; do
    while IFS='#' read -r file anchor; do
        target=${page%/*}/${file:-${page##*/}}
        [[ -e $target ]] || fail "$page links to $file, which is missing"
        [[ -z $anchor ]] || grep -qx -- "$anchor" < <(anchors_of "$target") ||
            fail "$page links to $file#$anchor, which is no heading"
        links=$((links + 1))
    done < <(grep -oP '\]\(\K(?!https?:)[^)]+' "$page")
done
((links > 50)) || fail "only $links links were found"

#!/bin/bash
# In the manual's tables, a ratio is the time beside it divided by the last time without one.
# shellcheck source=tests/install/common.sh
. "$L2OPT_TEST_SRCDIR/tests/install/common.sh"

LC_ALL=C awk -F ' *[|] *' '
    BEGIN { unit["s"] = 1; unit["ms"] = 1e-3; unit["µs"] = 1e-6 }
    /^[|]/ {
        for (i = 2; i < NF; i++) {
            words = split($i, word, /,? /)
            if (!(word[2] in unit))
                continue
            seconds = word[1] * unit[word[2]]
            if (words == 2) {
                ours = seconds
                continue
            }
            ratios++
            exact = sprintf(word[3] ~ /[.]/ ? "%.1f×" : "%.0f×", seconds / ours)
            if (exact != word[3]) {
                print FILENAME ":" FNR ": the times give " exact ", not " word[3]
                wrong++
            }
        }
    }
    END { exit wrong || ratios < 50 }
' "$L2OPT_TEST_SRCDIR"/{README,docs/performance}.md || fail "wrong ratios, or too few were found"

#!/usr/bin/env bash
# The l2opt command's list, info, table and response.
# shellcheck source=tests/analysis/common.sh
. "$(dirname "$0")/common.sh"

l2opt list >list.txt
same "kernels listed" 66 "$(grep -cE '^(L2Opt|L2Photo|Linear|Keys|Cubic3)' list.txt)"
grep -qE '^L2Opt2 +2 +0.23012 +1.127$' list.txt || fail "L2Opt2 is listed wrongly"

# The first number under a key of the JSON on standard input.
member() {
    grep -oE "\"$1\": [^,}]+" | sed -n '1s/.* //p'
}

l2opt info l2photo3 --json >info.json
same name '"L2Photo3"' "$(member name <info.json)"
same support 3 "$(member support <info.json)"
near fae 0.21386 "$(member fae <info.json)" 1e-5
near least_fae 0.18571 "$(member least_fae <info.json)" 1e-5
near peak_gain 1.021 "$(member peak_gain <info.json)" 1e-3
same table_size 1024 "$(member table_size <info.json)"
l2opt info --json L2Photo | cmp - info.json

# For Linear in one dimension, Eq. 16 is log2(K / 4).
l2opt info Linear --json --table-size 4096 --dimensions=1 --bits 9 >linear.json
near "Eq. 16" 10 "$(member paper <linear.json)" 1e-6
near "its inverse" 2048 "$(grep '{"bits": 9' linear.json | member paper)" 1
same "no bound" null "$(l2opt info L2Opt3 --json --table-size 1 | member safe_nearest)"
grep -qE '^L2Edge +3 +0.21386 .*enlarges along edges' list.txt || fail "L2Edge is listed wrongly"
l2opt info L2Edge | grep -q "are L2Photo3's" || fail "info does not say whose figures L2Edge has"
same follows_edges 'true false' "$({ l2opt info L2Edge --json | member follows_edges && member follows_edges <info.json; } | xargs)"
l2opt info L2Opt2 >info.txt
grep -qE '^FAE +0.23012' info.txt || fail "info lacks the FAE"
grep -qE '^K for B = 16( +[0-9]+){4}$' info.txt || fail "info lacks the table sizes"

same table "x,weight 0,1 0.5,0.5625 1,0 1.5,-0.0625 2,0" "$(l2opt table Keys --table-size 2 | xargs)"
same "rows of the default table" 3074 "$(l2opt table L2Opt3 | wc -l | xargs)"
near "T_1(0.5), 1/2 - 2/pi" -0.136619772368 \
    "$(l2opt table L2Opt1 --aliasing --table-size 2 | sed -n 's/^0.5,//p')" 1e-12
l2opt response Linear --to 1 --steps 2 >response.csv
same frequencies "frequency 0 0.5 1" "$(cut -d, -f1 response.csv | xargs)"
near "Linear at 0.5, 4/pi^2" 0.405284734569 "$(sed -n 's/^0.5,//p' response.csv)" 1e-11

[[ $(l2opt --version) =~ ^l2opt\ [0-9]+\.[0-9]+\.[0-9]+$ ]] || fail "--version"
for name in list info table response; do
    [[ $(l2opt --help) == *"l2opt $name"* ]] || fail "--help lacks $name"
    [[ $(l2opt "$name" --help) == "Usage: l2opt $name"* ]] || fail "$name --help"
done

refused 2 "a command is needed" l2opt
refused 2 "Did you mean 'response'?" l2opt responce L2Opt3
refused 2 "no option '--jsno'" l2opt --jsno
refused 2 "no option '--jsno'" l2opt info L2Opt3 --jsno
refused 2 "no option '-xy'" l2opt info -xy L2Opt3
refused 2 "Did you mean L2Photo3?" l2opt info L2Foto3
refused 2 "Did you mean" l2opt table "$(printf 'x%.0s' {1..10000})"
refused 2 "needs a kernel" l2opt response
refused 2 "unexpected argument 'Keys'" l2opt info Linear Keys
refused 2 "unexpected argument 'Keys'" l2opt list -- Keys
refused 2 "--steps needs a value" l2opt response Keys --steps
for bad in 0 -1 1.5 1000001 nan inf 12x ""; do
    refused 2 "whole number from 1 to 1000000" l2opt table Keys --table-size "$bad"
done
if [ -w /dev/full ]; then
    refused 1 "cannot write" sh -c 'l2opt table Keys >/dev/full'
fi

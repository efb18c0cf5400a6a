#!/bin/bash
# Kernel names and settings on the command line, right and wrong.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

# agree 'OPTIONS' 'OPTIONS': both give the same pixels, in a resize and in a rotation.
agree() {
    local side=0 options
    for options in "$1" "$2"; do
        eval "succeeds magick in.png $options -resize 130% -rotate 10 $((side++)).miff"
    done
    same_pixels 0.miff 1.miff "$1 and $2"
}

differ() {
    local operation
    for operation in '-resize 130%' '-rotate 10'; do
        eval "succeeds magick in.png $1 $operation 0.miff"
        eval "succeeds magick in.png $2 $operation 1.miff"
        [[ $(samples 0.miff) != "$(samples 1.miff)" ]] || fail "$1 and $2 agree in $operation"
    done
}

agree '-filter l2OPT3' '-filter L2Opt3'
agree '-filter L2Opt' '-filter L2Opt3'
agree '-filter L2Photo' '-filter L2Photo3'
agree '-filter L2Opt -define filter:lobes=5' '-filter L2Opt5'
agree '-define filter:lobes=2 -filter L2Photo' '-filter L2Photo2'
agree '-filter L2Opt3 -define filter:blur=1.0' '-filter L2Opt3'
agree '-filter L2Opt3 -define l2opt:lookup=Linear' '-filter L2Opt3'
agree '-filter Keys -filter L2Opt3' '-filter L2Opt3'
agree '-filter L2Opt3 +filter' ''
agree '-filter L2Opt3 -filter Lanczos' '-filter Lanczos'
agree '-filter L2Opt3 -filter Catrom' '-filter Catrom'
agree '-filter L2Opt3 -resize 100% -filter Lanczos' '-filter Lanczos'
agree '-filter L2Opt3 -resize 100% +filter' ''
# Stock ImageMagick itself leaks an ImageInfo under -respect-parentheses.
ASAN_OPTIONS=${ASAN_OPTIONS-}:detect_leaks=0 \
    agree '-respect-parentheses \( -filter L2Opt3 rose: -resize 50% \) +delete' ''
ASAN_OPTIONS=${ASAN_OPTIONS-}:detect_leaks=0 \
    agree '-filter L2Opt3 -respect-parentheses \( -filter Point rose: \) +delete' '-filter L2Opt3'
L2OPT_ANTIRING=0 agree '-define l2opt:kernel=L2Opt4' '-filter L2Opt4'
agree '-define l2opt:kernel=L2Opt4 -filter Lanczos' '-filter L2Opt4'
agree '-define l2opt:kernel=L2Opt4 -filter Keys' '-filter Keys'
agree '-filter Keys -define l2opt:kernel=L2Opt4' '-filter Keys'
L2OPT_ANTIRING=0 agree '-define l2opt:kernel=L2Opt4 -filter Keys +filter' '-filter L2Opt4'
agree '-define l2opt:kernel=L2Opt4 -filter Catrom' '-filter Catrom'
agree '-define l2opt:kernel=L2Opt4 +define l2opt:kernel' ''
L2OPT_ANTIRING=0 agree '-set option:l2opt:kernel L2Opt4' '-filter L2Opt4'
agree '-define filter=L2Opt4' '-filter L2Opt4'
agree '-filter L2Opt1 -define l2opt:table-size=1' '-filter Linear -define l2opt:table-size=1'
differ '-filter L2Opt3' '-filter Lanczos'
differ '-filter L2Opt3 -define l2opt:table-size=4' '-filter L2Opt3'
differ '-filter Keys -define l2opt:table-size=9 -define l2opt:lookup=nearest' \
    '-filter Keys -define l2opt:table-size=9'

# With one entry per unit, the nearest entry is the nearest pixel.
succeeds magick in.png -filter Keys -define l2opt:table-size=1 -define l2opt:lookup=nearest \
    -resize 300% 0.miff
stock in.png -sample 300% 1.miff
same_pixels 0.miff 1.miff 'a table of one entry per unit'
succeeds magick in.png -filter L2Opt3 -define l2opt:table-size=1000000 -resize 130% 0.miff
succeeds magick in.png -filter L2Opt3 -resize 130% 1.miff
within 1 0.miff 1.miff 'the largest table'

for name in L2Opt0 L2Opt33 L2Opt3x L2Opt-1 L2Opt99999999999999999999 L2Photo1 L2Photo33; do
    refuses "$name" magick in.png -filter "$name" -resize 50% null:
    refuses "$name" magick in.png -define "l2opt:kernel=$name" -resize 50% null:
done
refuses L2Opt33 magick mogrify -filter L2Opt33 -resize 50% in.png
refuses 'l2opt:kernel|Lanczos' magick in.png -define l2opt:kernel=Lanczos -rotate 5 null:

# bad SETTING ACCEPTED VALUE...: the message names the setting and what it accepts.
bad() {
    local setting=$1 accepted=$2 value operation=(-resize -rotate) turn=0
    for value in "${@:3}"; do
        rm -f out.miff
        refuses "$setting.*$accepted" magick in.png -filter L2Opt -define "$setting=$value" \
            "${operation[turn++ % 2]}" 50 out.miff
        [[ ! -e out.miff ]] || fail "a file was written with $setting=$value"
    done
}

bad filter:blur '0\.01.*100' 0 -1 0.009 100.1 nan inf 1e999 '' abc 1x 0,9
bad filter:lobes '1.*32' 0 33 -3 2.5 nan '' three 4294967299
bad l2opt:table-size '1.*1,?000,?000' 0 1000001 -1 1.5 inf '' 18446744073709551617
bad l2opt:lookup '(nearest.*linear|linear.*nearest)' cubic ''
refuses 'filter:lobes.*2.*32' magick in.png -filter L2Photo -define filter:lobes=1 -resize 50 null:
refuses 'filter:blur' magick in.png -filter L2Opt3 -define filter:blur=0 -resize 100% null:
refuses 'filter:window.*-filter Keys' magick in.png -define filter:window=Keys -resize 50 null:
refuses 'filter:filter.*-filter Keys' magick in.png -define filter:filter=Keys -rotate 50 null:
L2OPT_ISA=sse9 refuses 'L2OPT_ISA.*scalar' magick in.png -filter L2Opt3 -resize 50 null:
L2OPT_ISA=sse9 refuses 'L2OPT_ISA.*scalar' magick in.png -filter L2Opt3 -rotate 50 null:

for setting in window=Hann support=2 b=1 c=1 sigma=1 filter=Sinc win-support=2 kaiser-beta=3; do
    magick in.png -filter L2Opt3 -define "filter:$setting" -resize 130% 0.miff 2>messages ||
        fail "filter:$setting is only worth a warning"
    grep -q "filter:${setting%=*}.*warning" messages || fail "no warning for filter:$setting"
done
same_pixels 0.miff 1.miff 'a setting that does not apply'
rm 0.miff
warns_once 'filter:lobes' magick in.png -filter L2Opt3 -define filter:lobes=5 -resize 130% 0.miff
same_pixels 0.miff 1.miff 'filter:lobes with a name that has its support'

# Keys is stock's Catrom, so apart from the names the two print the same graph.
graph() {
    "$@" -precision 4 -define filter:verbose=1 -resize 50% null: |
        awk '/^# (filter|window|B,C) / { next } /^#/ || NF < 2 { print; next }
             { printf "%s %.3f\n", $1, $2 + 1e-7 }' | sed 's/-0.000/0.000/' | uniq
}
for blur in 1 1.5; do
    graph magick in.png -filter Keys -define filter:blur=$blur >ours.graph
    (($(wc -l <ours.graph) > 200)) || fail "filter:verbose printed $(<ours.graph)"
    diff ours.graph <(graph stock in.png -filter Catrom -define filter:blur=$blur) >differences ||
        fail "filter:verbose at blur $blur: $(head differences)"
done
magick in.png -filter L2Opt3 -define filter:verbose=1 -rotate 5 null: >graph
[[ $(grep -c '^# filter = L2Opt3$' graph) == 1 ]] || fail 'filter:verbose names the kernel once'
grep -q $'^ 0.50\t0.619374$' graph || fail 'filter:verbose prints h(0.5)'

magick -list filter >names
for name in $(stock -list filter) L2Opt L2Opt3 L2Photo L2Photo3 Linear Keys Cubic3; do
    grep -qx "$name" names || fail "-list filter lacks $name"
done

for operation in Resize:-resize Distort:-rotate; do
    magick in.png -filter L2Opt3 -monitor "${operation#*:}" 200 null: 2>&1 | tr '\r' '\n' >progress
    grep -iq "^${operation%:*}.*100% complete" progress || fail "-monitor: $(tail -n 2 progress)"
done

# The bytes depend neither on the threads nor on where the pixels are kept.
stock alpha.png -resize 600x500! large.miff
for operation in '-resize 77%' '-resize 130x40%' '-rotate 17' '-distort Barrel 0,0,0.1' \
    '-virtual-pixel Tile -distort Perspective "0,0 250,200 600,0 350,200 0,500 0,500 600,500 600,500"'; do
    eval "succeeds magick -limit thread 1 large.miff -filter L2Opt2 $operation 0.miff"
    for limits in '-limit thread 2' '-limit thread 2 -limit memory 4MB -limit map 0'; do
        eval "succeeds magick $limits large.miff -filter L2Opt2 $operation 1.miff"
        same_pixels 0.miff 1.miff "$limits $operation"
    done
done

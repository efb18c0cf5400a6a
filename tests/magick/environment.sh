#!/bin/bash
# Settings from the environment, misspelt settings, and the log.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

# agree 'VARIABLES' 'OPTIONS' 'OPTIONS WITHOUT THEM'
agree() {
    local operations='-resize 130% -rotate 10 -thumbnail 40% -depth 16'
    eval "succeeds env $1 magick in.png $2 $operations 0.miff"
    eval "succeeds magick in.png $3 $operations 1.miff"
    same_pixels 0.miff 1.miff "$*"
}
agree 'L2OPT_KERNEL=l2opt4 L2OPT_ANTIRING=0' '' '-filter L2Opt4'
agree L2OPT_KERNEL=L2Photo '-filter Lanczos -define filter:lobes=2' '-filter L2Photo2'
agree L2OPT_KERNEL=L2Opt4 '-filter Catrom' '-filter Catrom'
agree L2OPT_KERNEL=L2Opt4 '-filter Keys' '-filter Keys'
agree L2OPT_KERNEL=nonesuch '-define l2opt:kernel=Keys -define l2opt:antiring=0' '-filter Keys'
agree 'L2OPT_KERNEL= L2OPT_ACCELERATE=' '' ''
agree 'L2OPT_TABLE_SIZE=4 L2OPT_LOOKUP=Nearest' '-filter Keys' \
    '-filter Keys -define l2opt:table-size=4 -define l2opt:lookup=nearest'
agree L2OPT_TABLE_SIZE=4 '-filter Keys -define l2opt:table-size=9' '-filter Keys -define l2opt:table-size=9'

for variable in KERNEL=L2Opt99 KERNEL=Lanczos TABLE_SIZE=0 LOOKUP=cubic ACCELERATE=maybe FAST_PNG=2; do
    refuses "L2OPT_${variable%=*} must be .*${variable#*=}" \
        env L2OPT_KERNEL=Keys "L2OPT_$variable" magick in.png -resize 50% out.png
done
refuses 'L2OPT_LOOKUP must be' env L2OPT_LOOKUP=cubic magick in.png -filter Keys -rotate 5 null:

warns_once 'l2opt:kernal.*mean l2opt:kernel' magick in.png -define l2opt:kernal=Keys -resize 50% -rotate 5 null:
warns_once 'mean l2opt:fast-png' magick in.png -define L2OPT:fastpng=1 out.png
warns_once 'mean l2opt:table-size' magick mogrify -filter Keys -define l2opt:tablesize=4 -resize 50% -format miff in.png
succeeds magick in.png -define L2Opt:Lookup=linear -define l2opt=1 -filter Keys -resize 50% null:

# What a named kernel refuses, L2OPT_KERNEL leaves to stock.
for operation in '-distort AffineProjection 1,2,2,4,0,0' '-define filter:blur=200 -resize 20x' \
    '-define filter:blur=200 -thumbnail 9x' '-define filter:blur=0.001 -rotate 9'; do
    read -ra words <<<"$operation"
    refuses 'singular|filter:blur' magick in.png -filter Keys "${words[@]}" null:
    warns_once 'L2OPT_KERNEL=Keys is not used.*(singular|filter:blur)' \
        env L2OPT_KERNEL=Keys magick in.png "${words[@]}" 0.miff
    stock in.png "${words[@]}" 1.miff
    same_pixels 0.miff 1.miff "$operation"
done
mkdir alone && cp "$L2OPT_TEST_HOOK" "$L2OPT_TEST_HANDLERS" alone
if ! PATH=$PATH:/sbin ldconfig -p | grep -q libl2opt-magick; then
    L2OPT_KERNEL=Keys warns_once 'is not used.*needs the plugin built for' \
        preloading "$PWD/alone/libl2opt-hook.so" "$L2OPT_TEST_STOCK" in.png -resize 50% out.png
fi

# logs 'LINE...' ARGUMENT...: the log has just these lines of ours, given as regexps. tests/reading
# has those of the readers.
logs() {
    local found wanted=${1//ISA/(scalar|avx2|avx512|neon)}
    L2OPT_FAST_READ=0 magick in.png "${@:2}" >log 2>&1 || fail "${*:2}: $(<log)"
    found=$(sed -n 's/^ *l2opt: //p' log)
    [[ $found =~ ^$wanted$ ]] || fail "the log of ${*:2}: $found"
}
export MAGICK_DEBUG=accelerate
logs 'resize of 70x46 to 35x23 with L2Opt5, ISA, 1 thread' -filter L2Opt5 -thumbnail 50% null:
logs 'distort of 70x46 to 76x54 with Keys, ISA, 1 thread' -filter Keys -rotate 5 null:
logs 'resize of 70x46 to 35x23 with Hann, ISA, 1 thread
PNG writing of 35x23, ISA, 1 thread' -define l2opt:accelerate=1 -filter Hann -resize 50% out.png
logs 'thumbnail of 70x46 is left to ImageMagick: no kernel applies, and acceleration is off' -thumbnail 9x null:
logs 'rotate of 70x46 is left to ImageMagick: no kernel applies' -define l2opt:accelerate=1 -rotate 5 null:
logs 'resize of 70x46 is left to ImageMagick: the weights nearly cancel.*' \
    -define l2opt:accelerate=1 -filter Triangle -define filter:support=2 -define filter:blur=0.3 -resize 150% null:
logs 'PNG writing of 70x46 is left to ImageMagick: -quality.*' -filter Keys -quality 30 out.png
L2OPT_KERNEL=Keys logs 'distort of 70x46 is left to ImageMagick: .*singular.*' \
    -quiet -distort AffineProjection 1,2,2,4,0,0 null:
unset MAGICK_DEBUG
logs 'sample of 70x46 to 35x23 with .*' -debug accelerate -define l2opt:accelerate=1 -sample 50% null:
logs '' -filter Keys -resize 50% out.png

L2OPT_ACCELERATE=1 as_stock 'Kaiser.*status 0' PROGRAM in.png -filter Kaiser -define filter:verbose=1 -resize 50% -resize 50% null:

#!/bin/bash
# When the fast writer is on, where it writes to, and how it fails.
# shellcheck source=tests/png/common.sh
. "$L2OPT_TEST_SRCDIR/tests/png/common.sh"

stock in.png -resize 1300% -depth 16 large.miff || exit 99
stock in.png stock.png

# written_by fast|stock COMMAND...: the command turns in.png into out.png.
written_by() {
    rm -f out.png
    succeeds "${@:2}" || return
    [[ $(writer_of out.png stock.png) == "$1" ]] || fail "not by the $1 writer: ${*:2}"
}
written_by stock magick in.png out.png
cmp -s out.png stock.png || fail 'a plain command changed its bytes'
written_by fast magick in.png "${fast[@]}" out.png
written_by fast magick in.png -filter L2Opt3 out.png
written_by fast magick -define l2opt:kernel=Keys in.png out.png
written_by fast magick in.png -define l2opt:accelerate=true out.png
written_by fast env L2OPT_ACCELERATE=1 magick in.png out.png
written_by fast env L2OPT_FAST_PNG=1 magick in.png out.png
written_by stock env L2OPT_FAST_PNG=0 magick in.png -filter L2Opt3 out.png
written_by stock magick in.png -filter L2Opt3 -define l2opt:fast-png=false out.png
written_by stock magick in.png "${fast[@]}" -write first.png +define l2opt:fast-png out.png
refuses 'l2opt:fast-png must be true.*maybe' magick in.png -define l2opt:fast-png=maybe out.png
refuses 'L2OPT_FAST_PNG must be true' env L2OPT_FAST_PNG=maybe magick in.png out.png

process=(magick in.png -process 'l2opt resize 150%')
succeeds "${process[@]}" -write out.png -define l2opt:fast-png=false processed.png
[[ $(writer_of out.png processed.png) == fast ]] || fail '-process names a kernel'

# The same bytes by every way out, on any number of threads, from any cache, under any memory limit.
large=(large.miff "${fast[@]}")
stock large.miff stock.png
succeeds magick -limit thread 1 "${large[@]}" wanted.png
[[ $(writer_of wanted.png stock.png) == fast ]] || fail 'a large file'
same_file() {
    cmp -s "$1" wanted.png || fail "other bytes: $2"
    rm -f "$1"
}
OMP_NUM_THREADS=3 MAGICK_THREAD_LIMIT=3 magick "${large[@]}" out.png
same_file out.png 'three threads'
MAGICK_THREAD_LIMIT=2 magick -limit memory 0 -limit map 0 "${large[@]}" out.png
same_file out.png 'a cache on disk'
L2OPT_ISA=scalar magick "${large[@]}" out.png
same_file out.png 'portable C'
magick "${large[@]}" png:- | cat >out.png
same_file out.png 'a pipe'
magick "${large[@]}" inline:png:- | sed 's/^[^,]*,//' | base64 -d >out.png
same_file out.png 'a blob'
magick mogrify "${fast[@]}" -format png large.miff
same_file large.png mogrify

if make_bound_library; then
    preloading "$L2OPT_TEST_HOOK $scratch/bound.so" "$L2OPT_TEST_STOCK" "${large[@]}" out.png
    same_file out.png 'a library that binds its own calls'
fi

read -ra build <<<"${CC:-cc} ${CFLAGS-} ${LDFLAGS-} $L2OPT_TEST_SRCDIR/tests/png/client.c \
    $(pkg-config --cflags --libs l2opt-hook MagickWand) -o client"
"${build[@]}" || exit 99
succeeds ./client large.miff >out.png
same_file out.png 'a program'

one_line() {
    "$@" 2>&1 | tr '\n' ' ' >&2
    return "${PIPESTATUS[0]}"
}
as_stock 'ave.*out-0.png.*status 0' PROGRAM large.miff -monitor "${fast[@]}" 'out-%d.png'

for source in 'in.png[40x25+0+0]' large.miff; do
    refuses 'No space left' magick "$source" "${fast[@]}" png:/dev/full
    magick "$source" "${fast[@]}" png:- >/dev/full 2>messages
    [[ $? == 1 && $(<messages) == *'No space left'* ]] || fail "a full standard output: $(<messages)"
    refuses 'No space left' magick "$source" "${fast[@]}" png:fd:5 5>/dev/full
done
# into_closed_pipe default|ignore PROGRAM: with that handling of SIGPIPE.
into_closed_pipe() {
    env "--$1-signal=PIPE" "${2/#stock/$L2OPT_TEST_STOCK}" "${large[@]}" png:- | head -c 100 >/dev/null
    return "${PIPESTATUS[0]}"
}
as_stock '^status 141$' into_closed_pipe default PROGRAM
refuses 'Broken pipe' into_closed_pipe ignore magick
as_stock 'Cannot write image with defined' PROGRAM in.png "${fast[@]}" -define png:color-type=0 out.png
refuses 'unable to open.*WriteBlob Failed' one_line magick "${large[@]}" absent/out.png

# Opening a file numbers its name, and the image must not keep that name.
# Later releases of 7.1.2 write under another name, which does not fail.
mogrified() {
    rm -rf mogrified && mkdir -p mogrified/a-1.png && cp in.png mogrified/a.png
    "$1" mogrify "${fast[@]}" -crop 50%x100% +repage mogrified/a.png 2>/dev/null
    echo "status $?" && cmp mogrified/a.png in.png && echo kept
}
as_stock '^status 0|kept' mogrified PROGRAM
named() {
    "$1" in.png in.png "${@:2}" -verbose 'out-%d.png' | sed -E 's/ [0-9]+B .*//'
}
as_stock 'out-%d' named PROGRAM "${fast[@]}"

export MAGICK_CONFIGURE_PATH=$PWD${MAGICK_CONFIGURE_PATH:+:$MAGICK_CONFIGURE_PATH}
use_policy() {
    echo "<policymap><policy $1/></policymap>" >policy.xml
    rm -f out.png
}
for policy in 'domain="coder" rights="read" pattern="PNG"' 'domain="path" rights="read" pattern="out.*"'; do
    use_policy "$policy"
    refuses 'security policy|not authorized' magick "${large[@]}" out.png
    [[ ! -e out.png ]] || fail "written against the policy $policy"
done

#!/bin/bash
# On a libMagickCore that binds its own calls, as -Bsymbolic-functions makes it do, each route gives
# the usual bytes or says why not.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"
# shellcheck source=tests/magick/support/routes.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/routes.sh"

make_bound_library || exit 77

copy=bound.so
bound() {
    preloading "$L2OPT_TEST_HOOK $scratch/$copy" "$L2OPT_TEST_STOCK" "$@"
}

# The copy must really hide its calls, or all that follows would prove nothing.
LD_DEBUG=bindings bound in.png -thumbnail 50% null: 2>&1 |
    grep -q "bound.so.* to .*bound.so.*symbol .ResizeImage" || fail 'the copy is not bound locally'

check_route() {
    local format=${3##* out.} status=0 said choice=${choices[turn++ % 2]}
    format=${format%% *}
    take_route bound "$choice" "$3" "bound.$format" || status=$?
    said=$(<messages)
    if ((status == 0)); then
        take_route magick "$choice" "$3" "usual.$format" || fail "$choice: $3: $(<messages)"
        same_pixels "bound.$format" "usual.$format" "$choice: $3"
    elif [[ $2 == always || $status != 1 ]] || ! grep -q 'L2Opt3.*+filter' messages; then
        take_route stock '' "$3" "usual.$format" || skip "stock cannot: $3" || return
        fail "$choice: $3: status $status: $said"
    fi
}
choices=('-filter L2Opt3' '-define l2opt:kernel=L2Opt3')
turn=0
for_each_route check_route

# What needs no resizing is not refused, and the ways round that the messages name do work.
ours=(bound -filter L2Opt3)
succeeds "${ours[@]}" 'in.png[0]' 'in.png[20x20+3+3]' -polaroid 0 out.png
! built_with lqr || succeeds "${ours[@]}" in.png -liquid-rescale 90% null:
! built_with Modules || succeeds "${ours[@]}" in.png out.ico
succeeds "${ours[@]}" in.png -draw "line 0,0 9,9 image Over 3,3 0,0 'small.png'" null:
succeeds "${ours[@]}" in.png -draw "font-family 'image' line 1,1 9,9" null:
succeeds "${ours[@]}" in.png small.png -resize 30x30! +filter -morph 1 -sketch 0x1 -deskew 40% null:
succeeds bound in.png -define l2opt:kernel=Keys -resize 50% +define l2opt:kernel -polaroid 5 null:
succeeds bound -filter Lanczos 'in.png[20x20]' -polaroid 5 null:

# Coders that are built into such a library are out of reach too. This copy claims to be one.
copy=built-in.so
LC_ALL=C sed 's/ Modules / Builtin /' bound.so >"$copy"
if ! bound -version | grep -q Modules; then
    refuses 'L2Opt3.*ICO.*\+filter' "${ours[@]}" in.png -define icon:auto-resize=48 out.ico
    refuses 'L2Opt3.*HRZ.*\+filter' "${ours[@]}" in.png hrz:out
    refuses 'L2Opt3.*VID.*\+filter' "${ours[@]}" vid:in.png null:
    succeeds "${ours[@]}" in.png -resize 50% -write out.png +filter out.hrz
else
    fail 'the copy still claims to load modules'
fi

copy=bound.so
# A kernel that only the environment names gives way, on every route.
check_default() {
    local format=${3##* out.}
    format=${format%% *}
    [[ $2 == maybe ]] || return 0
    take_route stock '' "$3" "stock.$format" || skip "stock cannot: $3" || return
    L2OPT_KERNEL=L2Opt3 L2OPT_ANTIRING=0 take_route bound '' "$3" "bound.$format" || fail "L2OPT_KERNEL: $3: $(<messages)"
    if grep -q 'L2OPT_KERNEL=L2Opt3 is not used.*warning' messages; then
        gave_way=$((gave_way + 1))
    else
        take_route magick '-filter L2Opt3' "$3" "usual.$format" || fail "$3: $(<messages)"
        same_pixels "bound.$format" "usual.$format" "L2OPT_KERNEL, with no warning: $3"
    fi
}
gave_way=0
for_each_route check_default
((gave_way > 3)) || fail "only $gave_way routes gave way"

# Acceleration reaches the steps of a thumbnail here too.
thumbnail=(in.png -define l2opt:fast-read=false -define l2opt:accelerate=true -thumbnail 12x -depth 16)
bound -debug accelerate "${thumbnail[@]}" bound.miff 2>log || fail "$(<log)"
succeeds magick "${thumbnail[@]}" usual.miff
cmp -s bound.miff usual.miff || fail 'an accelerated thumbnail'
[[ $(grep -c 'l2opt: .* with ' log) == 3 ]] || fail "the steps of a thumbnail: $(<log)"
# Where a ratio is whole, releases of ImageMagick round it differently, and so take other steps.
for size in 147x147 245x245 250x250; do
    thumbnail=(in.png +level '25%,75%' -sample "$size!" -thumbnail 49x49 -depth 16)
    L2OPT_ACCELERATE=1 succeeds bound "${thumbnail[@]}" bound.ppm
    stock "${thumbnail[@]}" stock.ppm
    within 3 bound.ppm stock.ppm "an accelerated thumbnail of $size"
done
[[ $(bound in.png -define l2opt:kernal=Keys null: 2>&1 | grep -c 'did you mean') == 1 ]] ||
    fail 'a misspelt setting'

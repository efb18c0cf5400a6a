#!/bin/bash
# -process l2opt, L2PLOT: and L2PHANTOM: work with the hook alone, where ImageMagick cannot load our
# modules, and policy.xml still applies to them.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

own_coders=$(tr : '\n' <<<"${MAGICK_CODER_MODULE_PATH-}" | grep -vF "$L2OPT_HOME/" | paste -sd:)
hooked() {
    MAGICK_CODER_MODULE_PATH=$own_coders MAGICK_CODER_FILTER_PATH=$PWD MAGICK_FILTER_MODULE_PATH=$PWD \
        preloading "${hook-$L2OPT_TEST_HOOK}" "$L2OPT_TEST_STOCK" "$@"
}

for input in L2PHANTOM: l2plot:Keys,L2Opt2 'in.png alpha.png -alpha set -process "l2opt stack 5"' \
    'alpha.png -process "l2opt rotate 17 Keys"'; do
    hook='' refuses 'no decode delegate|unable to (open image|load module)' eval "hooked $input null:"
    eval "succeeds hooked $input hook.miff"
    eval "succeeds unhooked $input module.miff"
    same_pixels hook.miff module.miff "$input"
done
succeeds hooked mogrify -format miff -process 'l2opt resize 50% Keys' in.png
succeeds magick in.png -filter Keys -resize 50% filter.miff
same_pixels in.miff filter.miff mogrify
[[ $(hooked identify -ping -format '%m %w ' L2PHANTOM: L2PLOT:) == 'L2PHANTOM 257 L2PLOT 960 ' ]] ||
    fail identify
refuses '[Uu]sage.*resize' hooked in.png -process 'l2opt shrink 50%' null:
as_stock 'status 1' PROGRAM in.png -process 'other 1' null:

# denied DOMAIN PATTERN ARGUMENT...: the command works until a policy forbids PATTERN.
denied() {
    local message="security policy .$2"
    # ImageMagick treats a forbidden coder module as a missing one.
    [[ $1 != module ]] || message+='|no decode delegate'
    succeeds hooked "${@:3}" null:
    mkdir -p policy
    echo "<policymap><policy domain=\"$1\" rights=\"none\" pattern=\"$2\"/></policymap>" >policy/policy.xml
    MAGICK_CONFIGURE_PATH=$PWD/policy:${MAGICK_CONFIGURE_PATH-} refuses "$message" hooked "${@:3}" null:
}
denied filter l2opt in.png -process 'l2opt resize 50%'
denied coder L2PLOT L2PLOT:
denied module L2PHANTOM L2PHANTOM:

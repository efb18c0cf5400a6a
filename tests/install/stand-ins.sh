#!/bin/bash
# The stand-ins: what they start, and with what arguments and environment.
# shellcheck source=tests/install/common.sh
. "$L2OPT_TEST_SRCDIR/tests/install/common.sh"

uses_l2opt3 magick
uses_l2opt3 env -i "$L2OPT_HOME/bin/magick"

# Each is the tool that its name says, with stock's messages and status.
mkdir stock
for tool in magick convert mogrify montage identify compare composite stream conjure; do
    ln -s "$L2OPT_TEST_STOCK" "stock/$tool"
    ours=$("$tool" a.png b.png c.png 2>&1) || ours+=" $?"
    theirs=$(env -u LD_PRELOAD "stock/$tool" a.png b.png c.png 2>&1) || theirs+=" $?"
    expect "$theirs" "$ours" "$tool"
done

# From here on, an installation that is tied to no ImageMagick, and mocks that print what they get.
mkdir -p lib/l2opt/bin
cp "$L2OPT_TEST_HOOK" lib
cp "$L2OPT_HOME/l2opt-launch" lib/l2opt
ln -s ../l2opt-launch lib/l2opt/bin/magick
home=$(pwd -P)/lib/l2opt

# mock FLAVOUR: a prefix whose magick names that flavour's library, and has two module folders.
mock() {
    mkdir -p "$1/bin" "$1"/lib/ImageMagick-7.1.{9,10}/"modules-$1"
    cat >"$1/bin/magick" <<END
#!/bin/sh
# libMagickCore-7.$1.so.10
printf '[%s]' "\$@"
echo
/usr/bin/env
END
    chmod +x "$1/bin/magick"
}
mock Q16
mock Q16HDRI

# seen NAME FOLDERS [VARIABLE=VALUE...]: a variable, as a magick on that PATH gets it.
seen() {
    env -i ASAN_OPTIONS="$ASAN_OPTIONS" PATH="$home/bin:$2" "${@:3}" magick | sed -n "s/^$1=//p"
}

for flavour in Q16 Q16HDRI; do
    own=$(pwd -P)/$flavour/lib/ImageMagick-7.1.10/modules-$flavour
    expect "$own/coders:$home/$flavour/coders" \
        "$(seen MAGICK_CODER_MODULE_PATH "$flavour/bin")" "the coders of $flavour"
    for variable in MAGICK_CODER_FILTER_PATH MAGICK_FILTER_MODULE_PATH; do
        expect "$own/filters:$home/$flavour/filters" "$(seen $variable "$flavour/bin")" $variable
    done
done
expect "/mine:$home/Q16/coders" \
    "$(seen MAGICK_CODER_MODULE_PATH Q16/bin MAGICK_CODER_MODULE_PATH=/mine)" "the user's coders"
expect "$(seen MAGICK_CODER_MODULE_PATH Q16HDRI/bin)" \
    "$(PATH=$home/bin:Q16HDRI/bin magick | sed -n 's/^MAGICK_CODER_MODULE_PATH=//p')" \
    "the coders under another installation's environment"

expect libm.so.6 "$(seen L2OPT_SAVED_LD_PRELOAD Q16/bin LD_PRELOAD="libm.so.6 $L2OPT_TEST_HOOK")" \
    "what delegates are to preload"
exits 0 '^\[\]\[a b\]\[\*\]' env PATH="$home/bin:Q16/bin" magick '' 'a b' '*'

# It passes over itself, a link to it, a copy of it, another installation, and what cannot be run.
mkdir link copy folder folder/magick plain
ln -s "$home/bin/magick" link
cp "$home/l2opt-launch" copy/magick
touch plain/magick
decoys=$home/bin:link:copy:$L2OPT_HOME/bin:folder:plain
exits 0 '^\[x\]' timeout 60 env PATH="$decoys:Q16/bin" magick x
exits 127 'magick is not on PATH' timeout 60 env PATH="$decoys" magick x

rm lib/libl2opt-hook.so
exits 1 'libl2opt-hook.so is missing' env PATH="$home/bin:Q16/bin" magick

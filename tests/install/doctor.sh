#!/bin/bash
# l2opt doctor passes a working plugin, and names what is wrong with a broken one.
# shellcheck source=tests/install/common.sh
. "$L2OPT_TEST_SRCDIR/tests/install/common.sh"

exits 0 "ImageMagick +7\.1.*flavour +$L2OPT_TEST_FLAVOUR.*-resize +ok.*coders +ok" l2opt doctor
exits 0 'variables +ok' env MAGICK_DEBUG=accelerate L2OPT_KERNEL=Keys l2opt doctor
for variable in ANTIRING=1 LINEAR_LIGHT=true TABLE_SIZE=2 LOOKUP=nearest ACCELERATE=1 FAST_READ=0; do
    exits 0 'coders +ok' env "L2OPT_$variable" l2opt doctor
done
exits 1 'variables +FAILED.*L2OPT_KERNEL must be' env L2OPT_KERNEL=bogus l2opt doctor
exits 1 'variables +FAILED.*L2OPT_LOOKUP must be' env L2OPT_LOOKUP=zz l2opt doctor
exits 1 'variables +FAILED.*L2OPT_TABLE_SIZE must be' env L2OPT_TABLE_SIZE=x l2opt doctor
L2OPT_ANTIRING=7 l2opt doctor >report && fail "a bad variable passed"
[[ $(grep -c FAILED report) == 1 && $(sed -n '/FAILED/,$p' report | grep -c Fix) == 1 ]] ||
    fail "one fault got other advice too: $(<report)"
exits 1 'L2OPT_ISA.*Fix' env L2OPT_ISA=mmx l2opt doctor

mkdir later
ln -s "$L2OPT_TEST_STOCK" later/magick
exits 0 'this shell +has the plugin on' env -u LD_PRELOAD l2opt doctor
exits 0 'this shell +has the plugin off' env -u LD_PRELOAD PATH="$PWD/later:$PATH" l2opt doctor

other=Q16HDRI
[[ $L2OPT_TEST_FLAVOUR == Q16 ]] || other=Q16
touch "libMagickCore-7.$other.so.99"
exits 0 "other flavour +$other is installed, but has no plugin.*libmagickwand-7.${other,,}-dev" \
    env LD_LIBRARY_PATH="$PWD" l2opt doctor

# As conda's is, whose Wand then loads that flavour.
mkdir conda
printf '#!/bin/sh\n# libMagickCore-7.%s.so\n' "$other" >conda/magick
chmod +x conda/magick
exits 1 "magick on PATH +FAILED: .*conda/magick is $other.*scripts/install" env PATH="$PWD/conda:$PATH" l2opt doctor
sed -i "s/$other/Q8/" conda/magick
exits 0 'conda/magick is Q8, which has no plugin' env PATH="$PWD/conda:$PATH" l2opt doctor

mkdir policy
echo '<policymap><policy domain="filter" rights="none" pattern="*"/></policymap>' >policy/policy.xml
exits 1 '-resize +ok.*-process +FAILED.*-list policy.*coders +ok' \
    env MAGICK_CONFIGURE_PATH="$PWD/policy" l2opt doctor

l2opt=$(command -v l2opt)
mkdir -p lib/l2opt bin
cp "$L2OPT_TEST_HOOK" lib
untied() {
    L2OPT_HOME=$PWD/lib/l2opt PATH=$PWD/bin "$l2opt" doctor
}
exits 1 'no magick on PATH.*Fix' untied

ln -s "$L2OPT_TEST_STOCK" bin/magick
exits 1 "$L2OPT_TEST_FLAVOUR FAILED.*--with-magick=MagickCore-7.$L2OPT_TEST_FLAVOUR" untied

# A magick that ignores the hook, as a static one does, takes l2opt:kernel without a word.
rm bin/magick
printf '#!/bin/sh\nLD_PRELOAD= exec "%s" "$@"\n' "$L2OPT_TEST_STOCK" >bin/magick
chmod +x bin/magick
exits 1 'l2opt:kernel +FAILED: the result is 0.00.*LD_PRELOAD' untied

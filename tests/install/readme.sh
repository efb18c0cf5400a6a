#!/bin/bash
# The README's commands, in order, in one shell, and then the manual's. The plugin is already built
# here, so scripts/run and scripts/install are played by this build. tests/install/new-user runs the
# real ones.
# shellcheck source=tests/install/common.sh
. "$L2OPT_TEST_SRCDIR/tests/install/common.sh"

mkdir scripts photos
cat >scripts/run <<'END'
#!/bin/sh
[ "$1" != --hdri ] || shift
exec "$L2OPT_TEST_BUILDDIR/uninstalled" "$@"
END
cat >scripts/install <<'END'
#!/bin/sh
[ "$1" = --prefix ] && mkdir -p "$2/bin" && cp -P "$L2OPT_HOME"/bin/l2opt* "$2/bin"
END
printf '#!/bin/sh\nmagick photo.jpg -thumbnail 20x20 thumbnail.png\n' >thumbnails.sh
chmod +x scripts/* thumbnails.sh
magick logo: -resize 25% -write in.png -write photos/a.jpg -write night.hdr \
    -write photos/b.png -duplicate 2 -write in.gif -write series.tif labels.tif
magick in.png -transparent white logo.png
magick -size 300x200 xc: -draw 'rectangle 30,50 270,60 rectangle 30,120 270,130' -rotate 3 +repage scan.png
"$L2OPT_TEST_BUILDDIR/tests/magick/make-profile" rgb srgb sRGB.icc
"$L2OPT_TEST_BUILDDIR/tests/magick/make-profile" rgb 1.8 camera.icc
magick logo: -resize 2000x -profile camera.icc photo.jpg
magick logo: huge.jpg

# These fetch, build or test the project, which is what has led here.
own_set_up='^(git clone|cd l2opt|scripts/(test|lint)|\.ci/run|autoreconf|\./configure|(sudo )?make)\b'
commands_of "$L2OPT_TEST_SRCDIR/README.md" | grep -Ev "$own_set_up" >commands || true
grep -q -- '-filter L2Opt3' commands || fail "the README does not show the main command"
for page in recipes usage choosing-a-kernel troubleshooting batches; do
    commands_of "$L2OPT_TEST_SRCDIR/docs/$page.md" | grep -E '^(L2OPT_|magick |l2opt-batch -o)' >>commands
done

HOME=$PWD PATH=/usr/bin:/bin env -u LD_PRELOAD bash -ex -o pipefail commands
exits 0 PNG identify out.png
exits 0 PNG identify small/b.png
exits 0 JPEG identify large/a-400.jpg

# What the recipes say makes them fast does happen.
recipes=0
while read -r command; do
    wanted='l2opt: (JPEG|PNG) of [0-9x]+ streamed'
    [[ $command != *.gif* && $command != *-deskew* ]] || wanted='l2opt: .* with L2'
    MAGICK_DEBUG=accelerate exits 0 "$wanted" eval "$command"
    recipes=$((recipes + 1))
done < <(commands_of "$L2OPT_TEST_SRCDIR/docs/recipes.md")
((recipes >= 9)) || fail "only $recipes recipes were found"
expect '800x800 1920x1440 1280x960 640x480 ' \
    "$(identify -format '%wx%h ' square.jpg 1920.jpg 1280.jpg 640.jpg)" "the recipes' sizes"

# The servers' block is run whole, with the variables that it sets.
commands_of "$L2OPT_TEST_SRCDIR/docs/servers.md" | grep -v '^docker ' >commands
bash -ex commands
exits 0 L2OPT_KERNEL= cat l2opt.env

# What the servers' page recommends leaves a logo no larger than ImageMagick does.
magick -size 600x300 xc:none -fill '#d6252b' -draw 'roundrectangle 20,50 320,250 40,40' -fill white \
    -draw 'circle 170,150 170,210' -fill navy -draw 'polygon 360,250 460,40 560,250' -depth 8 drawn.png
magick drawn.png -resize 60% plain.png
eval "$(commands_of "$L2OPT_TEST_SRCDIR/docs/servers.md" | grep -m 1 '^export L2OPT_')"
magick drawn.png -resize 60% served.png
(($(stat -c %s served.png) < $(stat -c %s plain.png))) || fail "the servers' settings make a logo larger"
